// A stream's correlation with itself `lag` samples later. Sums are float64, so that no amplitude is out of range.
import { loadDouble, swapDouble } from "../lib/double-complex";

/** A window whose variance is below this share of its power holds only a constant and rounding errors. */
const LEAST_VARIANCE: f64 = 1e-11;
/** Six vectors: Σ a∘b, Σ a∘swap(b), Σ a∘a, Σ b∘b, Σ a and Σ b, where a is a sample and b the one `lag` later. */
const SUMS_BYTES = 96;

/* @inline */
function total(z: v128): f64 {
  return f64x2.extract_lane(z, 0) + f64x2.extract_lane(z, 1);
}

/** The sums of `cells` runs of `stride` samples each. */
function sumCells(source: usize, sums: usize, cells: i32, lag: i32, stride: i32): void {
  for (const last = sums + SUMS_BYTES * cells; sums < last; sums += SUMS_BYTES) {
    let direct = f64x2.splat(0);
    let crossed = direct;
    let earlyPower = direct;
    let latePower = direct;
    let earlySum = direct;
    let lateSum = direct;
    for (const end = source + 8 * stride; source < end; source += 8) {
      const a = loadDouble(source);
      const b = loadDouble(source + 8 * lag);
      direct = f64x2.add(direct, f64x2.mul(a, b));
      crossed = f64x2.add(crossed, f64x2.mul(a, swapDouble(b)));
      earlyPower = f64x2.add(earlyPower, f64x2.mul(a, a));
      latePower = f64x2.add(latePower, f64x2.mul(b, b));
      earlySum = f64x2.add(earlySum, a);
      lateSum = f64x2.add(lateSum, b);
    }
    v128.store(sums, direct);
    v128.store(sums, crossed, 16);
    v128.store(sums, earlyPower, 32);
    v128.store(sums, latePower, 48);
    v128.store(sums, earlySum, 64);
    v128.store(sums, lateSum, 80);
  }
}

/** Adds to each cell's sums those of all the later cells. */
function sumSuffixes(sums: usize, cells: i32): void {
  for (let at = sums + SUMS_BYTES * (cells - 1); at > sums; ) {
    at -= 16;
    v128.store(at, f64x2.add(v128.load(at), v128.load(at, SUMS_BYTES)));
  }
}

/** Window i is suffix i of one group of cells, and the first i cells of the group that follows. */
function correlateGroup(suffixes: usize, following: usize, target: usize, count: i32, window: i32): void {
  let direct = f64x2.splat(0);
  let crossed = direct;
  let earlyPower = direct;
  let latePower = direct;
  let earlySum = direct;
  let lateSum = direct;
  const share = f64x2.splat(1 / f64(window));
  for (let cell = 0; cell < count; cell++) {
    const sums = suffixes + SUMS_BYTES * cell;
    const early = f64x2.add(earlySum, v128.load(sums, 64));
    const late = f64x2.add(lateSum, v128.load(sums, 80));
    const earlyMean = f64x2.mul(early, share);
    const re = total(f64x2.sub(f64x2.add(direct, v128.load(sums)), f64x2.mul(earlyMean, late)));
    const cross = f64x2.sub(f64x2.add(crossed, v128.load(sums, 16)), f64x2.mul(earlyMean, swapDouble(late)));
    const im = f64x2.extract_lane(cross, 0) - f64x2.extract_lane(cross, 1);
    const earlyEnergy = total(f64x2.add(earlyPower, v128.load(sums, 32)));
    const lateEnergy = total(f64x2.add(latePower, v128.load(sums, 48)));
    const earlyVariance = earlyEnergy - total(f64x2.mul(earlyMean, early));
    const lateVariance = lateEnergy - total(f64x2.mul(f64x2.mul(late, share), late));
    const varies = earlyVariance > LEAST_VARIANCE * earlyEnergy && lateVariance > LEAST_VARIANCE * lateEnergy;
    store<f64>(target + 24 * cell, varies ? (re * re + im * im) / (earlyVariance * lateVariance) : 0);
    store<f64>(target + 24 * cell, re, 8);
    store<f64>(target + 24 * cell, im, 16);
    const next = following + SUMS_BYTES * cell;
    direct = f64x2.add(direct, v128.load(next));
    crossed = f64x2.add(crossed, v128.load(next, 16));
    earlyPower = f64x2.add(earlyPower, v128.load(next, 32));
    latePower = f64x2.add(latePower, v128.load(next, 48));
    earlySum = f64x2.add(earlySum, v128.load(next, 64));
    lateSum = f64x2.add(lateSum, v128.load(next, 80));
  }
}

/**
 * Writes three float64 for each of `count` windows that start `stride` samples apart: the squared correlation
 * coefficient, and the covariance's real and imaginary parts. A group is window / stride cells, a whole number, and
 * calls that start at whole groups round alike. Nothing is ever subtracted from a running sum, so a NaN or a huge
 * sample spoils only the windows that hold it. `scratch` has 192 · window / stride bytes.
 */
export function lagCorrelations(
  source: usize,
  target: usize,
  count: i32,
  lag: i32,
  window: i32,
  stride: i32,
  scratch: usize,
): void {
  const group = window / stride;
  let current = scratch;
  let following = scratch + SUMS_BYTES * group;
  if (count > 0) sumCells(source, current, group, lag, stride);
  for (; count > 0; count -= group, target += 24 * group) {
    source += 8 * window;
    sumSuffixes(current, group);
    sumCells(source, following, min(group, count - 1), lag, stride);
    correlateGroup(current, following, target, min(group, count), window);
    const spent = current;
    current = following;
    following = spent;
  }
}
