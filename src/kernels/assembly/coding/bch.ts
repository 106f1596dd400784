// The divider takes 16 bits a step. A message's odd bits go first, where leading zeros change nothing.
// biome-ignore lint/style/useImportType: AssemblyScript has no type imports
import { CyclicCode, divide, item } from "./lib/cyclic-code";
import { addToSyndromes, locateErrors } from "./lib/error-locator";
import { packBits, packRatios, unpackBits } from "./lib/symbol-bits";

export function encodeBch(plan: usize, message: usize, target: usize, words: i32): void {
  const code = changetype<CyclicCode>(plan);
  const k = code.k;
  for (let word = 0; word < words; word++, message += k, target += code.n) {
    packBits(message, code.symbols, 1, k & 15);
    packBits(message + (k & 15), code.symbols + 2, k >> 4, 16);
    divide(code, code.symbols, 1 + (k >> 4), 1);
    memory.copy(target, message, k);
    unpackBits(code.remainder, target + k, code.n - k, 16);
  }
}

/** Corrects the message, whose word is in `symbols`, or leaves it as it is and returns false. */
function correct(code: CyclicCode, message: usize): bool {
  const parityBits = code.n - code.k;
  const steps = 1 + (code.k >> 4);
  divide(code, code.symbols, steps, 1);
  memory.fill(code.syndromes, 0, 2 * code.roots);
  let isCodeword = true;
  for (let i = 0; 16 * i < parityBits; i++) {
    for (let terms = item(code.remainder, i) ^ item(code.symbols, steps + i); terms !== 0; terms &= terms - 1) {
      addToSyndromes(code, 1, parityBits - 16 * (i + 1) + ctz(terms));
      isCodeword = false;
    }
  }
  if (isCodeword) return true;

  const errors = locateErrors(code, 0);
  for (let i = 0; i < errors; i++) {
    const at = code.n - 1 - item(code.places, i);
    if (at < code.k) store<u8>(message + at, load<u8>(message + at) ^ 1);
  }
  return errors >= 0;
}

export function decodeBch(plan: usize, ratios: usize, message: usize, verdicts: usize, words: i32): void {
  const code = changetype<CyclicCode>(plan);
  const k = code.k;
  const head = k & 15;
  const last = (code.n - head + 15) >> 4;
  const lastMask = 0xffff << (16 * last + head - code.n);
  for (let word = 0; word < words; word++, ratios += 4 * code.n, message += k) {
    packRatios(ratios, code.symbols, code.unknown, 1, head);
    packRatios(ratios + 4 * head, code.symbols + 2, code.unknown + 2, last, 16);
    store<u16>(code.symbols + 2 * last, item(code.symbols, last) & lastMask);
    store<u16>(code.unknown + 2 * last, item(code.unknown, last) & lastMask);
    unpackBits(code.symbols, message, head, head);
    unpackBits(code.symbols + 2, message + head, k - head, 16);
    // With more than 2t bits unknown, two codewords may fit equally well: silence is not the zero word.
    let unknown = 0;
    for (let i = 0; i <= last; i++) unknown += popcnt(item(code.unknown, i));
    store<u8>(verdicts + word, correct(code, message) && unknown <= code.roots);
  }
}
