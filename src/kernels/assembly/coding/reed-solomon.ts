// A word is `depth` interleaved codewords. `toField` and `fromField` change the symbols' basis, unless they are 0.
// biome-ignore lint/style/useImportType: AssemblyScript has no type imports
import { addTo, CyclicCode, divide, item, logOf, scaled } from "./lib/cyclic-code";
import { addToSyndromes, locateErrors, locatorTimesSyndromes } from "./lib/error-locator";
import { packBits, packRatios, unpackBits } from "./lib/symbol-bits";

function changeBasis(symbols: usize, count: i32, table: usize): void {
  if (table === 0) return;
  for (let i = 0; i < count; i++) store<u16>(symbols + 2 * i, item(table, item(symbols, i)));
}

export function encodeReedSolomon(
  plan: usize,
  depth: i32,
  toField: usize,
  fromField: usize,
  message: usize,
  target: usize,
  words: i32,
): void {
  const code = changetype<CyclicCode>(plan);
  const width = popcnt(code.order);
  const messageBits = code.k * depth * width;
  const parityBits = code.roots * depth * width;
  const parity = code.symbols + 2 * code.k * depth;
  for (let word = 0; word < words; word++, message += messageBits, target += messageBits + parityBits) {
    packBits(message, code.symbols, code.k * depth, width);
    changeBasis(code.symbols, code.k * depth, toField);
    for (let lane = 0; lane < depth; lane++) {
      divide(code, code.symbols + 2 * lane, code.k, depth);
      for (let i = 0; i < code.roots; i++) store<u16>(parity + 2 * (i * depth + lane), item(code.remainder, i));
    }
    changeBasis(parity, code.roots * depth, fromField);
    memory.copy(target, message, messageBits);
    unpackBits(parity, target + messageBits, parityBits, width);
  }
}

/** Forney's formula: at X = α^place the error is X^(1 − firstRoot)·Ω(1/X)/Λ′(1/X). */
function errorAt(code: CyclicCode, evaluator: usize, degree: i32, place: i32): i32 {
  const order = code.order;
  const inverse = place === 0 ? 0 : order - place;
  let numerator = 0;
  let slope = 0;
  for (let i = 0, exponent = 0; i < degree; i++) {
    numerator ^= scaled(code, item(evaluator, i), exponent);
    if ((i & 1) === 0) slope ^= scaled(code, item(code.locator, i + 1), exponent);
    exponent += inverse;
    exponent = select(exponent - order, exponent, exponent >= order);
  }
  return scaled(code, numerator, u32(inverse * code.firstRoot + place + order - logOf(code, slope)) % u32(order));
}

/** Corrects one codeword in place, or leaves it as it is and returns false. */
function correct(code: CyclicCode, lane: i32, depth: i32): bool {
  const symbols = code.symbols + 2 * lane;
  const unknown = code.unknown + 2 * lane;
  const n = code.n;
  let erasures = 0;
  for (let i = 0; i < n; i++) {
    if (item(unknown, i * depth) !== 0) store<u16>(code.places + 2 * erasures++, n - 1 - i);
  }
  if (erasures > code.roots) return false;

  divide(code, symbols, code.k, depth);
  memory.fill(code.syndromes, 0, 2 * code.roots);
  let isCodeword = true;
  for (let i = 0; i < code.roots; i++) {
    const coefficient = item(code.remainder, i) ^ item(symbols, (code.k + i) * depth);
    if (coefficient === 0) continue;
    addToSyndromes(code, coefficient, code.roots - 1 - i);
    isCodeword = false;
  }
  if (isCodeword) return true;

  const degree = locateErrors(code, erasures);
  if (degree < 0) return false;
  const evaluator = code.spareLocator;
  for (let i = 0; i < degree; i++) store<u16>(evaluator + 2 * i, locatorTimesSyndromes(code, degree, i));
  for (let i = 0; i < degree; i++) {
    const place = item(code.places, i);
    addTo(symbols, (n - 1 - place) * depth, errorAt(code, evaluator, degree, place));
  }
  return true;
}

export function decodeReedSolomon(
  plan: usize,
  depth: i32,
  toField: usize,
  fromField: usize,
  ratios: usize,
  message: usize,
  verdicts: usize,
  words: i32,
): void {
  const code = changetype<CyclicCode>(plan);
  const width = popcnt(code.order);
  const messageBits = code.k * depth * width;
  for (let word = 0; word < words; word++, ratios += 4 * code.n * depth * width, message += messageBits) {
    packRatios(ratios, code.symbols, code.unknown, code.n * depth, width);
    changeBasis(code.symbols, code.n * depth, toField);
    let isGood = true;
    for (let lane = 0; lane < depth; lane++) if (!correct(code, lane, depth)) isGood = false;
    changeBasis(code.symbols, code.k * depth, fromField);
    unpackBits(code.symbols, message, messageBits, width);
    store<u8>(verdicts + word, isGood);
  }
}
