// Between one value for each bit and symbols of up to 16 bits, first bit highest.

/* @inline */
function leadingFlags(flags: v128, width: i32): i32 {
  return (
    i8x16.bitmask(i8x16.swizzle(flags, i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0))) >> (16 - width)
  );
}

export function packBits(bits: usize, symbols: usize, count: i32, width: i32): void {
  for (let i = 0; i < count; i++, bits += width) {
    store<u16>(symbols + 2 * i, leadingFlags(i8x16.ne(v128.load(bits), i8x16.splat(0)), width));
  }
}

/** For each of 8 ratios, a high byte that is set if it is negative, and a low byte that is set unless it is 0 or NaN. */
/* @inline */
function classify(ratios: usize): v128 {
  const zero = f32x4.splat(0);
  const first = v128.load(ratios);
  const second = v128.load(ratios, 16);
  const negative = i16x8.narrow_i32x4_s(f32x4.lt(first, zero), f32x4.lt(second, zero));
  const positive = i16x8.narrow_i32x4_s(f32x4.gt(first, zero), f32x4.gt(second, zero));
  return v128.or(negative, v128.and(positive, i16x8.splat(0xff)));
}

/** Hard decisions. `unknown` gets the bits of each symbol whose ratio is 0 or NaN; they are decided as 0. */
export function packRatios(ratios: usize, symbols: usize, unknown: usize, count: i32, width: i32): void {
  const mask = (1 << width) - 1;
  for (let i = 0; i < count; i++, ratios += 4 * width) {
    const head = classify(ratios);
    const tail = width > 8 ? classify(ratios + 32) : head;
    const ones = i8x16.shuffle(tail, head, 15, 13, 11, 9, 7, 5, 3, 1, 31, 29, 27, 25, 23, 21, 19, 17);
    const known = i8x16.shuffle(tail, head, 14, 12, 10, 8, 6, 4, 2, 0, 30, 28, 26, 24, 22, 20, 18, 16);
    store<u16>(symbols + 2 * i, i8x16.bitmask(ones) >> (16 - width));
    store<u16>(unknown + 2 * i, (i8x16.bitmask(known) >> (16 - width)) ^ mask);
  }
}

/** Writes the first `length` bits of the symbols, and nothing past them. */
export function unpackBits(symbols: usize, bits: usize, length: i32, width: i32): void {
  const weights = i8x16(-128, 64, 32, 16, 8, 4, 2, 1, -128, 64, 32, 16, 8, 4, 2, 1);
  const halves = i8x16(1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0);
  const one = i8x16.splat(1);
  let at = 0;
  for (; at + 16 <= length; at += width, symbols += 2) {
    const spread = i8x16.swizzle(i32x4.splat(i32(load<u16>(symbols)) << (16 - width)), halves);
    v128.store(bits + at, i8x16.min_u(v128.and(spread, weights), one));
  }
  for (; at < length; symbols += 2) {
    const symbol = i32(load<u16>(symbols));
    for (let bit = width - 1; bit >= 0 && at < length; bit--, at++) store<u8>(bits + at, (symbol >> bit) & 1);
  }
}
