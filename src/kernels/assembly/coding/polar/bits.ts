// The linear steps of a polar code, on slices: byte i holds bit i of up to eight words, word w in its bit w.

/** Writes whole vectors, so `slices` needs room past `length`. */
export function sliceWords(words: usize, length: i32, count: i32, slices: usize): void {
  const one = i8x16.splat(1);
  for (let i = 0; i < length; i += 16) {
    let slice = i8x16.splat(0);
    for (let word = count - 1; word >= 0; word--) {
      slice = v128.or(i8x16.add(slice, slice), v128.and(v128.load(words + word * length + i), one));
    }
    v128.store(slices + i, slice);
  }
}

export function unsliceWord(slices: usize, length: i32, lane: i32, word: usize): void {
  const one = i8x16.splat(1);
  if (length < 16) {
    for (let i = 0; i < length; i++) store<u8>(word + i, (load<u8>(slices + i) >> <u8>lane) & 1);
    return;
  }
  const last = length - 16;
  for (let i = 0; i < last; i += 16) v128.store(word + i, v128.and(i16x8.shr_u(v128.load(slices + i), lane), one));
  v128.store(word + last, v128.and(i16x8.shr_u(v128.load(slices + last), lane), one));
}

/** x[j] becomes the XOR of all x[i] with i & j = j, which is its own inverse. Below 16 bytes, zeros must follow. */
export function polarTransform(slices: usize, size: i32): void {
  const end = slices + size;
  const zero = i8x16.splat(0);
  for (let at = slices; at < end; at += 16) {
    let x = v128.load(at);
    x = v128.xor(x, i16x8.shr_u(x, 8));
    x = v128.xor(x, i32x4.shr_u(x, 16));
    x = v128.xor(x, i64x2.shr_u(x, 32));
    v128.store(at, v128.xor(x, v128.shuffle<i64>(x, zero, 1, 2)));
  }
  for (let half = 16; half < size; half *= 2) {
    for (let block = slices; block < end; block += 2 * half) {
      for (let at = block; at < block + half; at += 16) v128.store(at, v128.xor(v128.load(at), v128.load(at + half)));
    }
  }
}

export function gatherSlices(source: usize, places: usize, count: i32, target: usize): void {
  for (let i = 0; i < count; i++) store<u8>(target + i, load<u8>(source + load<u16>(places + 2 * i)));
}

export function scatterSlices(source: usize, places: usize, count: i32, target: usize): void {
  for (let i = 0; i < count; i++) store<u8>(target + load<u16>(places + 2 * i), load<u8>(source + i));
}

/**
 * XORs each check's value onto its slice, which follows the k of the message, and returns the OR of the results.
 * A row has 255 for each message bit in the check, zeros up to `rowBytes` − 1, and then the check's constant.
 */
export function addCheckSlices(slices: usize, k: i32, rows: usize, rowBytes: i32, checks: i32): i32 {
  let any = 0;
  for (let check = 0; check < checks; check++) {
    const row = rows + check * rowBytes;
    let sum = i8x16.splat(0);
    for (let i = 0; i < k; i += 16) sum = v128.xor(sum, v128.and(v128.load(slices + i), v128.load(row + i)));
    let folded = i64x2.extract_lane(sum, 0) ^ i64x2.extract_lane(sum, 1);
    folded ^= folded >>> 32;
    folded ^= folded >>> 16;
    folded ^= folded >>> 8;
    const slice = (<i32>folded ^ load<u8>(row + rowBytes - 1) ^ load<u8>(slices + k + check)) & 255;
    store<u8>(slices + k + check, slice);
    any |= slice;
  }
  return any;
}
