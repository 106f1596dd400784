// Vectors with one complex sample for each antenna.
import { splatComplex, swapParts } from "../lib/complex-lanes";
import {
  conjugateDouble,
  loadDouble,
  powerDouble,
  productDouble,
  storeSingle,
  swapDouble,
} from "../lib/double-complex";
import { storeUpTo } from "../lib/partial-store";

/** Sums go over to float64 after this many bytes, so that a million antennas lose no precision. */
const RUN_BYTES = 1024;

/** For each of `count` vectors x of `users` samples, H·x. `gains` holds H column by column. */
export function spreadOverAntennas(
  source: usize,
  gains: usize,
  target: usize,
  users: i32,
  antennas: i32,
  count: i32,
): void {
  const rowBytes = 8 * antennas;
  const signs = splatComplex(-1, 1);
  const zero = f32x4.splat(0);
  for (; count > 0; count--, source += 8 * users, target += rowBytes) {
    // Four antennas at a time. Real and imaginary parts of x are summed apart, so that one swap serves all users.
    for (let at = 0; at < rowBytes; at += 32) {
      let firstByRe = zero;
      let firstByIm = zero;
      let secondByRe = zero;
      let secondByIm = zero;
      for (let user = source, column = gains + at; user < source + 8 * users; user += 8, column += rowBytes) {
        const re = v128.load32_splat(user);
        const im = v128.load32_splat(user, 4);
        const first = v128.load(column);
        const second = v128.load(column, 16);
        firstByRe = f32x4.add(firstByRe, f32x4.mul(first, re));
        firstByIm = f32x4.add(firstByIm, f32x4.mul(first, im));
        secondByRe = f32x4.add(secondByRe, f32x4.mul(second, re));
        secondByIm = f32x4.add(secondByIm, f32x4.mul(second, im));
      }
      const left = rowBytes - at;
      storeUpTo(target + at, f32x4.add(firstByRe, f32x4.mul(swapParts(firstByIm), signs)), left);
      if (left <= 16) break;
      storeUpTo(target + at + 16, f32x4.add(secondByRe, f32x4.mul(swapParts(secondByIm), signs)), left - 16);
    }
  }
}

/* @inline */
function foldToDouble(lanes: v128): v128 {
  return f64x2.promote_low_f32x4(f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1)));
}

/**
 * For each of `count` pairs of vectors, the mean of a·conj(b) over their `width` samples. The vectors of `a` follow
 * each other; the strides are in bytes.
 */
export function meanProducts(
  a: usize,
  b: usize,
  bStride: i32,
  target: usize,
  targetStride: i32,
  width: i32,
  count: i32,
): void {
  const rowBytes = 8 * width;
  const pairedBytes = rowBytes & ~15;
  const scale = f64x2.splat(1.0 / f64(width));
  const zero = f32x4.splat(0);
  for (; count > 0; count--, a += rowBytes, b += bStride, target += targetStride) {
    let direct = zero;
    let crossed = zero;
    for (let at = 0; at < pairedBytes; ) {
      let directRun = zero;
      let crossedRun = zero;
      for (const end = min(pairedBytes, at + RUN_BYTES); at < end; at += 16) {
        const first = v128.load(a + at);
        const second = v128.load(b + at);
        directRun = f32x4.add(directRun, f32x4.mul(first, second));
        crossedRun = f32x4.add(crossedRun, f32x4.mul(swapParts(first), second));
      }
      direct = f64x2.add(direct, foldToDouble(directRun));
      crossed = f64x2.add(crossed, foldToDouble(crossedRun));
    }
    if (pairedBytes < rowBytes) {
      const first = loadDouble(a + pairedBytes);
      const second = loadDouble(b + pairedBytes);
      direct = f64x2.add(direct, f64x2.mul(first, second));
      crossed = f64x2.add(crossed, f64x2.mul(swapDouble(first), second));
    }
    const lows = v128.shuffle<f64>(direct, crossed, 0, 2);
    const highs = conjugateDouble(v128.shuffle<f64>(direct, crossed, 1, 3));
    storeSingle(target, f64x2.mul(f64x2.add(lows, highs), scale));
  }
}

/**
 * Makes a pair of samples stand for many antennas of noise. Each pair comes with w, the noise along the vector
 * before, in its first place; `gammas` times `variance` is the energy across that vector. With u the unit vector of
 * the pair before, kept in `direction` as four float64, the pair becomes w·u + √energy·u⊥.
 */
export function foldNoise(pairs: usize, stride: i32, gammas: usize, direction: usize, count: i32, variance: f64): void {
  let first = v128.load(direction);
  let second = v128.load(direction, 16);
  for (; count > 0; count--, pairs += stride, gammas += 4) {
    const along = loadDouble(pairs);
    const energy = variance * f64(load<f32>(gammas));
    const across = f64x2.splat(Math.sqrt(energy));
    const length = Math.sqrt(f64x2.extract_lane(powerDouble(along), 0) + energy);
    const upper = f64x2.sub(productDouble(first, along), f64x2.mul(conjugateDouble(second), across));
    const lower = f64x2.add(productDouble(second, along), f64x2.mul(conjugateDouble(first), across));
    storeSingle(pairs, upper);
    storeSingle(pairs + 8, lower);
    if (length > 0) {
      const inverse = f64x2.splat(1.0 / length);
      first = f64x2.mul(upper, inverse);
      second = f64x2.mul(lower, inverse);
    }
  }
  v128.store(direction, first);
  v128.store(direction, second, 16);
}
