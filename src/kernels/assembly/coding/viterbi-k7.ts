// The trellis of a code with K = 7 and two or three outputs, in 16-bit integers, with all 64 metrics in registers. It
// takes and leaves metrics and decisions as viterbi.ts does, so the two can take turns on one stream.
import { greatestMagnitude, leastLane } from "./lib/lane-extremes";

/** The most that a step's soft bits add up to. Metrics then spread over 12·PEAK at most, and drift by 8·PEAK in a run. */
const PEAK: f32 = 1600;
/** A code's shape. 0 and 1 are the code (133, 171), by the place of 133. In a mirrored one, every generator taps both ends. */
const MIRRORED = 2;
const GENERAL = 3;
const STEPS_IN_RUN = 8;
/** Metrics that span fewer levels than this come from far weaker soft bits, and rounding would wipe them out. */
const LEAST_SPREAD: f32 = 10;
/** Adding this to a small float leaves the nearest integer in its low bits. */
const ROUNDER: f32 = 12582912;

/* @inline */
function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

/* @inline */
function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/* @inline */
function rounded(first: v128, second: v128, rounder: v128): v128 {
  return i16x8.narrow_i32x4_s(
    i32x4.sub(f32x4.add(first, rounder), rounder),
    i32x4.sub(f32x4.add(second, rounder), rounder),
  );
}

function peakOf(floats: usize, count: i32): f32 {
  const magnitude = i32x4.splat(0x7fffffff);
  let first = i32x4.splat(0);
  let second = first;
  for (let at = floats; at < floats + 4 * count; at += 32) {
    first = i32x4.max_s(first, v128.and(v128.load(at), magnitude));
    second = i32x4.max_s(second, v128.and(v128.load(at, 16), magnitude));
  }
  return greatestMagnitude(i32x4.max_s(first, second));
}

/** Writes each level twice. Fails if rounding would blur more than an eighth of the soft bits, or eight in a row. */
function quantise(soft: usize, count: i32, gain: f32, levels: usize): bool {
  // Read back from memory, since V8 would rebuild a constant at every use.
  v128.store(levels, f32x4.splat(gain));
  v128.store(levels, f32x4.splat(ROUNDER), 16);
  v128.store(levels, i16x8.splat(2), 32);
  const gains = v128.load(levels);
  const rounder = v128.load(levels, 16);
  const two = v128.load(levels, 32);
  const zero = i16x8.splat(0);
  let blurred = zero;
  for (let at = 0; at < 4 * count; at += 32) {
    const first = v128.load(soft + at);
    const second = v128.load(soft + at, 16);
    const level = rounded(f32x4.mul(first, gains), f32x4.mul(second, gains), rounder);
    v128.store(levels + at, zipLow(level, level));
    v128.store(levels + at, zipHigh(level, level), 16);
    const size = i16x8.abs(level);
    const erased = i16x8.narrow_i32x4_s(f32x4.eq(first, zero), f32x4.eq(second, zero));
    blurred = i16x8.sub(blurred, v128.xor(i16x8.gt_s(two, size), erased));
    if (v128.any_true(i16x8.gt_s(size, two))) continue;
    if (i8x16.bitmask(erased) !== 0xffff) return false;
  }
  let sums = i32x4.extadd_pairwise_i16x8_s(blurred);
  sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return 8 * (i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1)) <= count;
}

/** Every second one of 16. A state further behind than the limit is overtaken within six steps, whatever they hold. */
/* @inline */
function loadMetrics(at: usize, gains: v128): v128 {
  const limit = f32x4.splat(12 * PEAK + 1);
  const first = f32x4.mul(v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6), gains);
  const second = f32x4.mul(v128.shuffle<f32>(v128.load(at, 32), v128.load(at, 48), 0, 2, 4, 6), gains);
  return rounded(f32x4.pmin(first, limit), f32x4.pmin(second, limit), f32x4.splat(ROUNDER));
}

/* @inline */
function storeMetrics(at: usize, metrics: v128): void {
  v128.store(at, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(metrics)));
  v128.store(at, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(metrics)), 16);
}

function rescaleMetrics(metrics: usize, factor: f32): void {
  let least = v128.load(metrics);
  for (let at = metrics; at < metrics + 256; at += 16) least = f32x4.pmin(least, v128.load(at));
  least = leastLane(least);
  for (let at = metrics; at < metrics + 256; at += 16) {
    v128.store(at, f32x4.mul(f32x4.sub(v128.load(at), least), f32x4.splat(factor)));
  }
}

/* @inline */
function storeDecisions(at: usize, fromLow: v128, best: v128, nextFromLow: v128, nextBest: v128): void {
  store<u16>(at, i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.gt_s(fromLow, best), i16x8.gt_s(nextFromLow, nextBest))));
}

/** The costs of eight branches, picked from those of the eight words that a step may send. */
/* @inline */
function picked(costs: v128, picks: usize): v128 {
  return i8x16.swizzle(costs, v128.load(picks));
}

/** Metrics after one of a butterfly's four ways. Unless the code is general, they cost `straight`, or minus that. */
/* @inline */
function along(metrics: v128, way: i32, straight: v128, costs: v128, picks: usize, shape: i32): v128 {
  if (shape === GENERAL) return i16x8.add(metrics, picked(costs, picks + 16 * way));
  return way === 0 || way === 3 ? i16x8.add(metrics, straight) : i16x8.sub(metrics, straight);
}

/**
 * The metrics stay split into even and odd states from step to step, and are zipped only when they are needed. In
 * this order they fit the processor's 16 registers.
 */
/* @inline */
function advance(
  levels: usize,
  steps: i32,
  decisions: usize,
  metrics: usize,
  gain: f32,
  outputs: i32,
  picks: usize,
  shape: i32,
  placeOf133: i32,
): void {
  // Branches cost ±level here, which doubles every difference.
  const gains = f32x4.splat(2 * gain);
  let even0 = loadMetrics(metrics, gains);
  let odd0 = loadMetrics(metrics + 4, gains);
  let even1 = loadMetrics(metrics + 64, gains);
  let odd1 = loadMetrics(metrics + 68, gains);
  let even2 = loadMetrics(metrics + 128, gains);
  let odd2 = loadMetrics(metrics + 132, gains);
  let even3 = loadMetrics(metrics + 192, gains);
  let odd3 = loadMetrics(metrics + 196, gains);
  // The signs wait in memory, in the metrics' place, to spare registers.
  const signs = metrics;
  if (shape < MIRRORED) {
    // What 133 and 171 send from states 0 to 7 on a zero. States 8 to 15 do the same; from 16 on, 133 is inverted.
    v128.store(signs, i16x8(-1, -1, 1, 1, 1, 1, -1, -1));
    v128.store(signs, i16x8(-1, 1, 1, -1, 1, -1, -1, 1), 16);
  } else {
    // The three bits of the words 0 to 7.
    v128.store(signs, i16x8(-1, 1, -1, 1, -1, 1, -1, 1));
    v128.store(signs, i16x8(-1, -1, 1, 1, -1, -1, 1, 1), 16);
    v128.store(signs, outputs === 3 ? i16x8(-1, -1, -1, -1, 1, 1, 1, 1) : i16x8.splat(0), 32);
  }
  const firsts = levels + 4 * placeOf133;
  const seconds = levels + 4 - 4 * placeOf133;
  for (let at = 0; at < 8 * steps; ) {
    const runEnd = min(at + 8 * STEPS_IN_RUN, 8 * steps);
    do {
      const step = shape < MIRRORED ? at : (at >> 1) * outputs;
      const a = i16x8.mul(v128.load32_splat(firsts + step), v128.load(signs));
      const b = i16x8.mul(v128.load32_splat(seconds + step), v128.load(signs, 16));
      let costs = i16x8.add(a, b);
      if (shape >= MIRRORED)
        costs = i16x8.add(costs, i16x8.mul(v128.load32_splat(levels + step, 8), v128.load(signs, 32)));
      const straight0 = shape < MIRRORED ? costs : picked(costs, picks);
      const straight1 = shape < MIRRORED ? costs : picked(costs, picks + 64);
      const flipped = i16x8.sub(b, a);
      const low0 = zipLow(even0, odd0);
      const low1 = zipHigh(even0, odd0);
      const high0 = zipLow(even2, odd2);
      const high1 = zipHigh(even2, odd2);
      const low2 = zipLow(even1, odd1);
      const low3 = zipHigh(even1, odd1);
      const high2 = zipLow(even3, odd3);
      const high3 = zipHigh(even3, odd3);
      const lowToEven0 = along(low0, 0, straight0, costs, picks, shape);
      even0 = i16x8.min_s(lowToEven0, along(high0, 1, straight0, costs, picks, shape));
      const lowToEven1 = along(low1, 0, straight1, costs, picks + 64, shape);
      even1 = i16x8.min_s(lowToEven1, along(high1, 1, straight1, costs, picks + 64, shape));
      storeDecisions(decisions + at, lowToEven0, even0, lowToEven1, even1);
      const lowToOdd0 = along(low0, 2, straight0, costs, picks, shape);
      odd0 = i16x8.min_s(lowToOdd0, along(high0, 3, straight0, costs, picks, shape));
      const lowToOdd1 = along(low1, 2, straight1, costs, picks + 64, shape);
      odd1 = i16x8.min_s(lowToOdd1, along(high1, 3, straight1, costs, picks + 64, shape));
      storeDecisions(decisions + at + 4, lowToOdd0, odd0, lowToOdd1, odd1);
      // Never true. Without a branch here V8 works on both halves at once, and runs out of registers.
      if (at < 0) return;
      const straight2 = shape < MIRRORED ? flipped : picked(costs, picks + 128);
      const straight3 = shape < MIRRORED ? flipped : picked(costs, picks + 192);
      const lowToEven2 = along(low2, 0, straight2, costs, picks + 128, shape);
      even2 = i16x8.min_s(lowToEven2, along(high2, 1, straight2, costs, picks + 128, shape));
      const lowToEven3 = along(low3, 0, straight3, costs, picks + 192, shape);
      even3 = i16x8.min_s(lowToEven3, along(high3, 1, straight3, costs, picks + 192, shape));
      storeDecisions(decisions + at + 2, lowToEven2, even2, lowToEven3, even3);
      const lowToOdd2 = along(low2, 2, straight2, costs, picks + 128, shape);
      odd2 = i16x8.min_s(lowToOdd2, along(high2, 3, straight2, costs, picks + 128, shape));
      const lowToOdd3 = along(low3, 2, straight3, costs, picks + 192, shape);
      odd3 = i16x8.min_s(lowToOdd3, along(high3, 3, straight3, costs, picks + 192, shape));
      storeDecisions(decisions + at + 6, lowToOdd2, odd2, lowToOdd3, odd3);
      at += 8;
    } while (at < runEnd);
    const drift = v128.shuffle<i16>(even0, even0, 0, 0, 0, 0, 0, 0, 0, 0);
    even0 = i16x8.sub(even0, drift);
    odd0 = i16x8.sub(odd0, drift);
    even1 = i16x8.sub(even1, drift);
    odd1 = i16x8.sub(odd1, drift);
    even2 = i16x8.sub(even2, drift);
    odd2 = i16x8.sub(odd2, drift);
    even3 = i16x8.sub(even3, drift);
    odd3 = i16x8.sub(odd3, drift);
  }
  storeMetrics(metrics, zipLow(even0, odd0));
  storeMetrics(metrics + 32, zipHigh(even0, odd0));
  storeMetrics(metrics + 64, zipLow(even1, odd1));
  storeMetrics(metrics + 96, zipHigh(even1, odd1));
  storeMetrics(metrics + 128, zipLow(even2, odd2));
  storeMetrics(metrics + 160, zipHigh(even2, odd2));
  storeMetrics(metrics + 192, zipLow(even3, odd3));
  storeMetrics(metrics + 224, zipHigh(even3, odd3));
  rescaleMetrics(metrics, 0.5 / gain);
}

/**
 * Scales the soft bits to their peak, so none is clipped. Returns 0, having done nothing, if 16 bits cannot hold them
 * and the metrics together. `soft` is filled with zeros to a multiple of 8 values, and `levels` is one value larger.
 * For each eight butterflies, `picks` has a vector for each way: low to even, high to even, low to odd, high to odd.
 * Its lanes hold the two byte indices of the word that the branch sends.
 */
export function advanceK7Trellis(
  soft: usize,
  steps: i32,
  decisions: usize,
  metrics: usize,
  levels: usize,
  outputs: i32,
  picks: usize,
  shape: i32,
): i32 {
  const peak = peakOf(soft, outputs * steps);
  if (!(peak > 1e-34 && peak <= f32(1e36))) return 0;
  const gain = floor(PEAK / f32(outputs)) / peak;
  const spread = peakOf(metrics, 64);
  if ((spread > 0 && spread * gain < LEAST_SPREAD) || !quantise(soft, outputs * steps, gain, levels)) return 0;
  if (shape === GENERAL) advance(levels, steps, decisions, metrics, gain, outputs, picks, GENERAL, 0);
  else if (shape === MIRRORED) advance(levels, steps, decisions, metrics, gain, outputs, picks, MIRRORED, 0);
  else advance(levels, steps, decisions, metrics, gain, 2, picks, 0, shape);
  return 1;
}
