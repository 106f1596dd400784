/** A Reed-Solomon or BCH code and its scratch arrays, as src/dsp/coding/algebraic/cyclic-plan.ts lays them out. */
export class CyclicCode {
  /** Lengths of one codeword, in symbols: bits, for BCH. */
  n: i32;
  k: i32;
  /** The generator has `roots` consecutive powers of the primitive element as roots, from `firstRoot` on. */
  roots: i32;
  firstRoot: i32;
  /** Nonzero elements of the field. */
  order: i32;
  /** Vectors of 8 symbols in the remainder, and in a row of `feedback`. */
  vectors: i32;
  /** i32 for each element. That of 0 is 2·order, so that a sum with it finds a 0 in `powers`. */
  logs: usize;
  powers: usize;
  /** What a symbol that leaves the divider adds to the remainder: 256 rows for its low byte, then those for its high. */
  feedback: usize;
  // All the rest hold u16.
  symbols: usize;
  unknown: usize;
  remainder: usize;
  syndromes: usize;
  locator: usize;
  earlierLocator: usize;
  spareLocator: usize;
  locatorValues: usize;
  /** The power of x at which each wrong or erased symbol stands. */
  places: usize;
}

/* @inline */
export function item(array: usize, index: i32): i32 {
  return i32(load<u16>(array + 2 * index));
}

/* @inline */
export function addTo(array: usize, index: i32, value: i32): void {
  store<u16>(array + 2 * index, item(array, index) ^ value);
}

/* @inline */
export function logOf(code: CyclicCode, element: i32): i32 {
  return load<i32>(code.logs + 4 * element);
}

/** element · α^exponent, where the exponent is below the order, or is the log of 0. */
/* @inline */
export function scaled(code: CyclicCode, element: i32, exponent: i32): i32 {
  return item(code.powers, logOf(code, element) + exponent);
}

/** Sets `remainder` to m(x)·x^(n−k) mod g(x), highest power first. The message's symbols lie `stride` apart. */
export function divide(code: CyclicCode, message: usize, count: i32, stride: i32): void {
  const remainder = code.remainder;
  const feedback = code.feedback;
  const rowBytes = 16 * code.vectors;
  memory.fill(remainder, 0, rowBytes);
  let leading = 0;
  for (let i = 0; i < count; i++, message += 2 * stride) {
    const leaving = leading ^ item(message, 0);
    const low = feedback + (leaving & 255) * rowBytes;
    const high = feedback + (256 + (leaving >> 8)) * rowBytes;
    // The next step waits for this symbol alone, so it does not go through the vectors.
    leading = item(remainder, 1) ^ item(low, 0) ^ item(high, 0);
    let current = v128.load(remainder);
    for (let at = 0; at < rowBytes; at += 16) {
      const next = v128.load(remainder + at, 16);
      const shifted = i8x16.shuffle(current, next, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17);
      v128.store(remainder + at, v128.xor(shifted, v128.xor(v128.load(low + at), v128.load(high + at))));
      current = next;
    }
  }
}
