// Which of the words abreast are done. A set of words is a mask with a bit for each byte of a vector; a word in
// float32 has the bit of its highest byte, which holds its sign.

/** Those of `words` whose signs meet every check. It gives up as soon as none is left. */
export function ldpcWordsThatCheck(degrees: usize, checks: i32, edges: usize, words: i32): i32 {
  for (let check = 0; check < checks && words !== 0; check++) {
    let signs = i8x16.splat(0);
    for (const end = edges + 4 * load<u32>(degrees + 4 * check); edges < end; edges += 4) {
      signs = v128.xor(signs, v128.load(load<u32>(edges)));
    }
    words &= ~i8x16.bitmask(signs);
  }
  return words;
}

/** The words in which some total is 0, and so says nothing of its bit. */
export function ldpcUndecidedWords(totals: usize, variables: i32, isFloat: i32): i32 {
  const zero = i8x16.splat(0);
  let found = zero;
  for (let at = totals; at < totals + 16 * variables; at += 16) {
    found = v128.or(found, isFloat ? f32x4.eq(v128.load(at), zero) : i8x16.eq(v128.load(at), zero));
  }
  return i8x16.bitmask(found);
}

/** Copies the totals of `words`, and leaves those of the others in `kept`. */
export function ldpcKeepWords(totals: usize, kept: usize, variables: i32, words: i32, isFloat: i32): void {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const spread = i8x16.swizzle(i32x4.splat(words), i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1));
  const bytes = i8x16.eq(v128.and(spread, bits), bits);
  const mask = isFloat ? i32x4.shr_s(bytes, 31) : bytes;
  for (let at = 0; at < 16 * variables; at += 16) {
    v128.store(kept + at, v128.bitselect(v128.load(totals + at), v128.load(kept + at), mask));
  }
}
