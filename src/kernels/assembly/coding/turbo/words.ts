// Turbo words on their way into the lanes of a decoder, and out. A `lane` is the address of a word's first item, and
// its items are a vector apart. `slots` gives the item of each bit that is sent, and starts over after `period` bits.

/** What an infinite ratio becomes, so that sums stay finite. */
const CERTAIN: f32 = 1e30;
/** A true ratio past this is as good as certain. */
const STRONG: f32 = 32;
/** Adding this to a small float leaves the nearest integer in its low bits. */
const ROUNDER: f32 = 12582912;

/* @inline */
function within(values: v128, low: v128, high: v128): v128 {
  return f32x4.pmax(f32x4.pmin(values, high), low);
}

/* @inline */
function finite(ratios: v128, low: v128, high: v128): v128 {
  return within(v128.and(ratios, f32x4.eq(ratios, ratios)), low, high);
}

/* @inline */
function laneSum(values: v128): f32 {
  const pairs = f32x4.add(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Sums the ratios of each bit's repeats. `sums` is padded with zeros to whole vectors. */
export function turboCombine(ratios: usize, count: i32, period: i32, sums: usize): void {
  const high = f32x4.splat(CERTAIN);
  const low = f32x4.neg(high);
  for (let at = 0; at < 4 * period; at += 16) v128.store(sums + at, finite(v128.load(ratios + at), low, high));
  // A word with repeats has a period of 3k + 12, which is whole vectors.
  for (let start = period; start < count; start += period) {
    const length = min(period, count - start);
    for (let i = 0; i < length; i += 4) {
      const isSent = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(length - i));
      const more = v128.and(finite(v128.load(ratios + 4 * (start + i)), low, high), isSent);
      v128.store(sums + 4 * i, within(f32x4.add(v128.load(sums + 4 * i), more), low, high));
    }
  }
  for (let i = period; i & 3; i++) store<f32>(sums + 4 * i, 0);
}

/**
 * The mean magnitude of a word's ordinary ratios. Zeros are left out, and so are those far past STRONG, such as of
 * known bits. Where few are weaker than that, the word is on a larger scale, and the bound grows to suit.
 */
export function turboTypicalRatio(sums: usize, count: i32): f32 {
  const zero = f32x4.splat(0);
  const certain = f32x4.splat(CERTAIN);
  for (let bound = STRONG; bound < CERTAIN; bound *= 8) {
    const strong = f32x4.splat(bound);
    const outlying = f32x4.splat(min<f32>(bound * 4, CERTAIN));
    let total = zero;
    let uncertain = zero;
    let weak = zero;
    let ordinary = zero;
    for (let at = 0; at < 4 * count; at += 16) {
      const size = f32x4.abs(v128.load(sums + at));
      const isHeard = f32x4.gt(size, zero);
      const isOrdinary = v128.and(isHeard, f32x4.lt(size, outlying));
      total = f32x4.add(total, v128.and(size, isOrdinary));
      ordinary = i32x4.sub(ordinary, isOrdinary);
      weak = i32x4.sub(weak, v128.and(isHeard, f32x4.lt(size, strong)));
      uncertain = i32x4.sub(uncertain, v128.and(isHeard, f32x4.lt(size, certain)));
    }
    const heard = laneSum(f32x4.convert_i32x4_s(uncertain));
    if (heard === 0) return STRONG;
    if (laneSum(f32x4.convert_i32x4_s(weak)) * 8 < heard) continue;
    return max<f32>(laneSum(total) / laneSum(f32x4.convert_i32x4_s(ordinary)), 1e-30);
  }
  return CERTAIN;
}

/** Writes `gain` times each sum, within ±`limit`, to its slot. `slots` is padded to whole vectors with a spare one. */
export function turboLoad(
  inFloat: i32,
  sums: usize,
  period: i32,
  slots: usize,
  gain: f32,
  limit: f32,
  lane: usize,
): void {
  const gains = f32x4.splat(gain);
  const high = f32x4.splat(limit);
  const low = f32x4.neg(high);
  const rounder = f32x4.splat(inFloat ? 0 : ROUNDER);
  for (let at = 0; at < 4 * period; at += 16) {
    const levels = f32x4.add(within(f32x4.mul(v128.load(sums + at), gains), low, high), rounder);
    const first = lane + 16 * load<i32>(slots + at);
    const second = lane + 16 * load<i32>(slots + at, 4);
    const third = lane + 16 * load<i32>(slots + at, 8);
    const fourth = lane + 16 * load<i32>(slots + at, 12);
    if (inFloat) {
      v128.store32_lane(first, levels, 0);
      v128.store32_lane(second, levels, 1);
      v128.store32_lane(third, levels, 2);
      v128.store32_lane(fourth, levels, 3);
    } else {
      v128.store16_lane(first, levels, 0);
      v128.store16_lane(second, levels, 2);
      v128.store16_lane(third, levels, 4);
      v128.store16_lane(fourth, levels, 6);
    }
  }
}

export function turboDecide(inFloat: i32, lane: usize, count: i32, message: usize): void {
  if (inFloat) for (let i = 0; i < count; i++) store<u8>(message + i, u8(load<f32>(lane + 16 * i) < 0));
  else for (let i = 0; i < count; i++) store<u8>(message + i, load<u16>(lane + 16 * i) >> 15);
}

/** Adds what the decoder learnt to the ratios as they came, so that rounding and limits take nothing from those. */
export function turboSoftOutput(
  inFloat: i32,
  ratios: usize,
  count: i32,
  sums: usize,
  period: i32,
  slots: usize,
  channelLane: usize,
  posteriorLane: usize,
  gain: f32,
  soft: usize,
): void {
  for (let i = 0; i < period; i++) {
    const at = 16 * load<i32>(slots + 4 * i);
    const learnt = inFloat
      ? load<f32>(posteriorLane + at) - load<f32>(channelLane + at)
      : f32(i32(load<i16>(posteriorLane + at)) - i32(load<i16>(channelLane + at)));
    const posterior = load<f32>(sums + 4 * i) + learnt / gain;
    for (let repeat = i; repeat < count; repeat += period) {
      const ratio = load<f32>(ratios + 4 * repeat);
      store<f32>(soft + 4 * repeat, abs(ratio) >= CERTAIN ? ratio : posterior);
    }
  }
}
