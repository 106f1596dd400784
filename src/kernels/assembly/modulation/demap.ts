// Log-likelihood ratios, ln P(0)/P(1), for `count` complex samples. `precision` is 1 over the noise variance, finite.
import { clampLanes, loadImaginaries, loadReals, sumOfSquares } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/** Leaves a decoder room to add many ratios in float32. */
const MAX_LLR: f32 = 1e30;
/** Keeps squared distances finite. */
const MAX_SAMPLE: f32 = 1e18;
const LN_2: f32 = f32(Math.LN2);

/** For one bit to an axis the ratio is the sample times `slope`, exactly. `count` is in floats; in place is allowed. */
export function demapAntipodal(source: usize, target: usize, count: i32, slope: f32): void {
  const slopes = f32x4.splat(slope);
  const limit = f32x4.splat(MAX_LLR);
  for (let at = 0; at < 4 * count; at += 16) {
    const llr = f32x4.mul(v128.load(source + at), slopes);
    storeUpTo(target + at, v128.and(clampLanes(llr, f32x4.neg(limit), limit), f32x4.eq(llr, llr)), 4 * count - at);
  }
}

/**
 * Writes `width` ratios for each sample, `stride` floats apart, from the 2^width `points`. `axes` has bit 0 set to
 * heed the real part and bit 1 for the imaginary part, so that a grid is taken one axis at a time.
 * `scratch` holds 32 bytes for each point. Unless `ownPrecisions` is 0, it holds a precision for each sample.
 */
export function demapPoints(
  source: usize,
  target: usize,
  count: i32,
  stride: i32,
  points: usize,
  width: i32,
  axes: i32,
  precision: f32,
  ownPrecisions: usize,
  exact: bool,
  scratch: usize,
): void {
  const limit = f32x4.splat(MAX_SAMPLE);
  const heedRe = i32x4.splat(-(axes & 1));
  const heedIm = i32x4.splat(-(axes >> 1));
  const llrLimit = f32x4.splat(MAX_LLR);
  const one = f32x4.splat(1);
  for (let done = 0; done < count; done += 4) {
    const precisions = ownPrecisions ? v128.load(ownPrecisions + 4 * done) : f32x4.splat(precision);
    const re = v128.and(clampLanes(loadReals(source + 8 * done), f32x4.neg(limit), limit), heedRe);
    const im = v128.and(clampLanes(loadImaginaries(source + 8 * done), f32x4.neg(limit), limit), heedIm);
    for (let label = 0; label < 1 << width; label++) {
      const point = points + 8 * label;
      const distance = sumOfSquares(
        f32x4.sub(re, v128.load32_splat(point)),
        f32x4.sub(im, v128.load32_splat(point, 4)),
      );
      v128.store(scratch + 32 * label, distance);
      v128.store(scratch + 32 * label, one, 16);
    }
    for (let bit = 0; bit < width; bit++) {
      const llr = exact
        ? leadingBit(scratch, width - bit, precisions, true)
        : leadingBit(scratch, width - bit, precisions, false);
      scatter(
        target + 4 * (done * stride + bit),
        4 * stride,
        clampLanes(llr, f32x4.neg(llrLimit), llrLimit),
        count - done,
      );
    }
  }
}

/**
 * The ratio for the first of `width` bits. Then merges the labels that differ in that bit alone, leaving half as many
 * groups, so that all bits together cost 3·2^width merges. A group is 32 bytes: the least squared distance d of its
 * points, and the sum of their likelihoods over exp(−d·precision), which cannot underflow.
 */
/* @inline */
function leadingBit(zeros: usize, width: i32, precision: v128, exact: bool): v128 {
  const half = 16 << width;
  const ones = zeros + half;
  let nearZero = v128.load(zeros);
  let nearOne = v128.load(ones);
  let sumZero = v128.load(zeros, 16);
  let sumOne = v128.load(ones, 16);
  for (let at = 32; at < half; at += 32) {
    if (exact) sumZero = mergedSum(nearZero, sumZero, zeros + at, precision);
    if (exact) sumOne = mergedSum(nearOne, sumOne, ones + at, precision);
    nearZero = f32x4.pmin(nearZero, v128.load(zeros + at));
    nearOne = f32x4.pmin(nearOne, v128.load(ones + at));
  }
  for (let at = 0; width > 1 && at < half; at += 32) {
    const near = v128.load(zeros + at);
    if (exact) v128.store(zeros + at, mergedSum(near, v128.load(zeros + at, 16), ones + at, precision), 16);
    v128.store(zeros + at, f32x4.pmin(near, v128.load(ones + at)));
  }
  const maxLog = f32x4.mul(f32x4.sub(nearOne, nearZero), precision);
  return exact ? f32x4.add(maxLog, logarithm(f32x4.div(sumZero, sumOne))) : maxLog;
}

/* @inline */
function mergedSum(near: v128, sum: v128, other: usize, precision: v128): v128 {
  const otherNear = v128.load(other);
  const otherSum = v128.load(other, 16);
  const weight = decay(f32x4.mul(f32x4.abs(f32x4.sub(near, otherNear)), precision));
  const isNearer = f32x4.lt(near, otherNear);
  return f32x4.add(v128.bitselect(sum, otherSum, isNearer), f32x4.mul(v128.bitselect(otherSum, sum, isNearer), weight));
}

/** exp(−x) for x ≥ 0. It stops falling at e^−40, which no float32 sum of 1 or more can feel. */
/* @inline */
function decay(x: v128): v128 {
  const exponent = f32x4.mul(f32x4.pmin(x, f32x4.splat(40)), f32x4.splat(f32(-Math.LOG2E)));
  // Adding 1.5·2^23 rounds to a whole number and leaves it in the low bits.
  const bias = f32x4.splat(12582912);
  const biased = f32x4.add(exponent, bias);
  const rest = f32x4.mul(f32x4.sub(exponent, f32x4.sub(biased, bias)), f32x4.splat(LN_2));
  let series = multiplyAdd(f32x4.splat(1.0 / 720), rest, 1.0 / 120);
  series = multiplyAdd(multiplyAdd(series, rest, 1.0 / 24), rest, 1.0 / 6);
  series = multiplyAdd(multiplyAdd(multiplyAdd(series, rest, 0.5), rest, 1), rest, 1);
  return i32x4.add(series, i32x4.shl(biased, 23));
}

/** ln x = e·ln 2 + 2·atanh((m − 1)/(m + 1)), where x = m·2^e and m is within a factor √2 of 1. */
/* @inline */
function logarithm(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, f32x4.splat(f32(Math.SQRT1_2))), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const z = f32x4.div(f32x4.sub(mantissa, f32x4.splat(1)), f32x4.add(mantissa, f32x4.splat(1)));
  const square = f32x4.mul(z, z);
  const series = multiplyAdd(
    multiplyAdd(multiplyAdd(f32x4.splat(2.0 / 7), square, 2.0 / 5), square, 2.0 / 3),
    square,
    2,
  );
  return f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(LN_2)), f32x4.mul(z, series));
}

/* @inline */
function multiplyAdd(a: v128, b: v128, constant: f32): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.splat(constant));
}

/* @inline */
function scatter(target: usize, strideBytes: i32, lanes: v128, left: i32): void {
  v128.store32_lane(target, lanes, 0);
  if (left > 1) v128.store32_lane(target + strideBytes, lanes, 1);
  if (left > 2) v128.store32_lane(target + 2 * strideBytes, lanes, 2);
  if (left > 3) v128.store32_lane(target + 3 * strideBytes, lanes, 3);
}
