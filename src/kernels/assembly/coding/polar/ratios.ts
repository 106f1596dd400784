// Brings a polar word's ratios into the order and the lanes that the decoders want.

/** Certainty in float. The sum of all ratios and metrics of a word stays finite. */
const CERTAIN: f32 = 1e30;
/** What a word's largest ratio becomes in 16 bits. Sums saturate at 16 times that. */
const PEAK: f32 = 2047;
/** Adding this to a small float leaves the nearest integer in its low bits. */
const ROUNDER: f32 = 12582912;

/** Copies whole vectors, with NaN as 0 and magnitudes cut to CERTAIN. Returns how many of the `count` are not 0. */
export function tamePolarRatios(ratios: usize, count: i32, tamed: usize): i32 {
  const most = f32x4.splat(CERTAIN);
  const least = f32x4.neg(most);
  let heard = 0;
  for (let i = 0; i < count; i += 4) {
    const given = v128.load(ratios + 4 * i);
    const ratio = f32x4.pmax(f32x4.pmin(v128.and(given, f32x4.eq(given, given)), most), least);
    v128.store(tamed + 4 * i, ratio);
    const lanes = i32x4.bitmask(f32x4.ne(ratio, f32x4.splat(0)));
    heard += popcnt(count - i < 4 ? lanes & ((1 << (count - i)) - 1) : lanes);
  }
  return heard;
}

/** Undoes rate matching: each ratio is added to its place, and the `known` places are certain zeros. */
export function recoverPolarRatios(
  ratios: usize,
  places: usize,
  count: i32,
  known: usize,
  knownCount: i32,
  word: usize,
  size: i32,
): void {
  for (let i = 0; i < size; i += 4) v128.store(word + 4 * i, f32x4.splat(0));
  for (let i = 0; i < count; i++) {
    const at = word + 4 * <usize>load<u16>(places + 2 * i);
    store<f32>(at, load<f32>(at) + load<f32>(ratios + 4 * i));
  }
  for (let i = 0; i < knownCount; i++) store<f32>(word + 4 * <usize>load<u16>(known + 2 * i), CERTAIN);
}

/* @inline */
function storeTransposed(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = v128.shuffle<i32>(a, b, 0, 4, 1, 5);
  const abHigh = v128.shuffle<i32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<i32>(c, d, 0, 4, 1, 5);
  const cdHigh = v128.shuffle<i32>(c, d, 2, 6, 3, 7);
  v128.store(target, v128.shuffle<i64>(abLow, cdLow, 0, 2));
  v128.store(target, v128.shuffle<i64>(abLow, cdLow, 1, 3), 16);
  v128.store(target, v128.shuffle<i64>(abHigh, cdHigh, 0, 2), 32);
  v128.store(target, v128.shuffle<i64>(abHigh, cdHigh, 1, 3), 48);
}

/** Four words, `pitch` bytes apart, become one vector for each bit. */
export function polarFloatLanes(words: usize, pitch: i32, size: i32, lanes: usize): void {
  for (let i = 0; i < size; i += 4) {
    const at = words + 4 * i;
    const upper = at + 2 * pitch;
    storeTransposed(lanes + 16 * i, v128.load(at), v128.load(at + pitch), v128.load(upper), v128.load(upper + pitch));
  }
}

/** 0 for a word that holds NaN or an infinity, or is too faint to scale. */
function gainOf(word: usize, size: i32): f32 {
  let first = i32x4.splat(0);
  let second = first;
  const magnitude = i32x4.splat(0x7fffffff);
  for (let at = word; at < word + 4 * size; at += 64) {
    first = i32x4.max_s(first, i32x4.max_s(v128.and(v128.load(at), magnitude), v128.and(v128.load(at, 16), magnitude)));
    second = i32x4.max_s(
      second,
      i32x4.max_s(v128.and(v128.load(at, 32), magnitude), v128.and(v128.load(at, 48), magnitude)),
    );
  }
  first = i32x4.max_s(first, second);
  first = i32x4.max_s(first, v128.shuffle<i32>(first, first, 2, 3, 0, 1));
  const peak = f32x4.extract_lane(i32x4.max_s(first, v128.shuffle<i32>(first, first, 1, 0, 3, 2)), 0);
  return peak > 1e-30 && peak < CERTAIN ? PEAK / peak : 0;
}

/* @inline */
function levelPairs(even: usize, odd: usize, gains: usize, rounder: v128): v128 {
  const low = f32x4.add(f32x4.mul(v128.load(even), v128.load(gains)), rounder);
  const high = f32x4.add(f32x4.mul(v128.load(odd), v128.load(gains, 16)), rounder);
  return v128.shuffle<i16>(low, i32x4.shl(high, 16), 0, 9, 2, 11, 4, 13, 6, 15);
}

/**
 * Eight words become one vector of 16-bit levels for each bit, each word at a scale of its own. Returns a bit for each
 * word that 16 bits do not serve: one that cannot be scaled, or has over `mostZeros` levels of 0. `gains` is scratch.
 */
export function polarFixedLanes(words: usize, size: i32, mostZeros: i32, gains: usize, lanes: usize): i32 {
  const pitch: usize = 4 * size;
  let unfit = 0;
  for (let word = 0; word < 8; word++) {
    const gain = gainOf(words + pitch * word, size);
    if (gain === 0) unfit |= 1 << word;
    v128.store(gains + 16 * word, f32x4.splat(gain));
  }
  // Read back from memory, since V8 would rebuild a constant at every use.
  v128.store(gains, f32x4.splat(ROUNDER), 128);
  const rounder = v128.load(gains, 128);
  const zero = i16x8.splat(0);
  let zeros = zero;
  for (let i = 0; i < size; i += 4) {
    const at = words + 4 * i;
    const target = lanes + 16 * i;
    storeTransposed(
      target,
      levelPairs(at, at + pitch, gains, rounder),
      levelPairs(at + 2 * pitch, at + 3 * pitch, gains + 32, rounder),
      levelPairs(at + 4 * pitch, at + 5 * pitch, gains + 64, rounder),
      levelPairs(at + 6 * pitch, at + 7 * pitch, gains + 96, rounder),
    );
    const first = i16x8.add(i16x8.eq(v128.load(target), zero), i16x8.eq(v128.load(target, 16), zero));
    const second = i16x8.add(i16x8.eq(v128.load(target, 32), zero), i16x8.eq(v128.load(target, 48), zero));
    zeros = i16x8.sub(zeros, i16x8.add(first, second));
  }
  return unfit | i16x8.bitmask(i16x8.gt_s(zeros, i16x8.splat(<i16>mostZeros)));
}

export function markKnownPolarLevels(known: usize, count: i32, lanes: usize): void {
  for (let i = 0; i < count; i++) v128.store(lanes + 16 * <usize>load<u16>(known + 2 * i), i16x8.splat(32767));
}
