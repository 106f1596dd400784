// The two steps that a packet receiver takes for every sample of a symbol.
import { loadImaginaries, loadReals, sumOfSquares } from "../lib/complex-lanes";
import { storePair } from "../lib/pairs";
import { storeUpTo } from "../lib/partial-store";

/**
 * (source[picks[i]] − offset) · weights[i] · factor, for complex samples. Returns the energy of the first brackets.
 * `picks` holds offsets in bytes, and zeros up to a multiple of four.
 */
export function correctPicks(
  source: usize,
  picks: usize,
  weights: usize,
  offset: usize,
  target: usize,
  count: i32,
  re: f32,
  im: f32,
): f32 {
  const offsetRe = v128.load32_splat(offset);
  const offsetIm = v128.load32_splat(offset, 4);
  const factorRe = f32x4.splat(re);
  const factorIm = f32x4.splat(im);
  let energy = f32x4.splat(0);
  for (let bytes = 8 * count; bytes > 0; bytes -= 32, picks += 16, weights += 32, target += 32) {
    const low = v128.load64_lane(source + load<u32>(picks, 4), v128.load64_zero(source + load<u32>(picks)), 1);
    const high = v128.load64_lane(source + load<u32>(picks, 12), v128.load64_zero(source + load<u32>(picks, 8)), 1);
    const x = f32x4.sub(v128.shuffle<f32>(low, high, 0, 2, 4, 6), offsetRe);
    const y = f32x4.sub(v128.shuffle<f32>(low, high, 1, 3, 5, 7), offsetIm);
    const a = loadReals(weights);
    const b = loadImaginaries(weights);
    const weighedRe = f32x4.sub(f32x4.mul(x, a), f32x4.mul(y, b));
    const weighedIm = f32x4.add(f32x4.mul(y, a), f32x4.mul(x, b));
    const turnedRe = f32x4.sub(f32x4.mul(weighedRe, factorRe), f32x4.mul(weighedIm, factorIm));
    const turnedIm = f32x4.add(f32x4.mul(weighedIm, factorRe), f32x4.mul(weighedRe, factorIm));
    const firstTwo = v128.shuffle<f32>(turnedRe, turnedIm, 0, 4, 1, 5);
    const lastTwo = v128.shuffle<f32>(turnedRe, turnedIm, 2, 6, 3, 7);
    if (bytes >= 32) {
      energy = f32x4.add(energy, sumOfSquares(x, y));
      storePair(target, firstTwo, lastTwo);
    } else {
      energy = f32x4.add(energy, v128.and(sumOfSquares(x, y), i32x4.lt_s(i32x4(0, 8, 16, 24), i32x4.splat(bytes))));
      storeUpTo(target, firstTwo, bytes);
      if (bytes > 16) storeUpTo(target + 16, lastTwo, 8);
    }
  }
  energy = f32x4.add(energy, v128.shuffle<f32>(energy, energy, 2, 3, 0, 1));
  return f32x4.extract_lane(energy, 0) + f32x4.extract_lane(energy, 1);
}

/** Two points at a time, for a `depth` of 1 to 3. The shuffles are all of kinds that x86 has one instruction for. */
/* @inline */
function foldPairs(points: usize, weights: usize, target: usize, pairs: i32, depth: i32, unit: f32): void {
  const gain = f32x4.splat(4 * unit);
  const outer = f32x4.splat(unit * f32(1 << (depth - 1)));
  const inner = f32x4.mul(outer, f32x4.splat(0.5));
  const sign = i32x4.splat(0x80000000);
  const size = i32x4.splat(0x7fffffff);
  const end = points + 16 * pairs;
  do {
    const pair = v128.load64_zero(weights);
    const slope = f32x4.mul(v128.shuffle<f32>(pair, pair, 0, 0, 1, 1), gain);
    const z = v128.load(points);
    const first = f32x4.mul(v128.xor(z, sign), slope);
    const folded = f32x4.sub(v128.and(z, size), outer);
    const second = f32x4.mul(folded, slope);
    if (depth === 1) v128.store(target, first);
    else if (depth === 2) {
      v128.store(target, v128.shuffle<f32>(first, second, 0, 4, 1, 5));
      v128.store(target, v128.shuffle<f32>(first, second, 2, 6, 3, 7), 16);
    } else {
      const third = f32x4.mul(f32x4.sub(v128.and(folded, size), inner), slope);
      const firstSecond = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
      const thirdFirst = v128.shuffle<f32>(third, first, 0, 2, 5, 7);
      const secondThird = v128.shuffle<f32>(second, third, 1, 3, 5, 7);
      v128.store(target, v128.shuffle<f32>(firstSecond, thirdFirst, 0, 2, 4, 6));
      v128.store(target, v128.shuffle<f32>(secondThird, firstSecond, 0, 2, 5, 7), 16);
      v128.store(target, v128.shuffle<f32>(thirdFirst, secondThird, 1, 3, 5, 7), 32);
    }
    points += 16;
    weights += 8;
    target += 16 * depth;
  } while (points < end);
}

/** Soft bits of square QAM with `depth` bits on each axis, and levels at odd multiples of `unit`. */
export function foldedSoftBits(points: usize, weights: usize, target: usize, count: i32, depth: i32, unit: f32): void {
  const pairs = depth <= 3 ? count >> 1 : 0;
  if (pairs > 0) {
    if (depth === 3) foldPairs(points, weights, target, pairs, 3, unit);
    else if (depth === 2) foldPairs(points, weights, target, pairs, 2, unit);
    else foldPairs(points, weights, target, pairs, 1, unit);
  }
  target += 16 * depth * pairs;
  for (let axis = 4 * pairs; axis < 2 * count; axis++) {
    const slope = load<f32>(weights + 4 * (axis >> 1)) * (4 * unit);
    let distance = -load<f32>(points + 4 * axis);
    for (let bit = depth - 1; bit >= 0; bit--, target += 4) {
      store<f32>(target, distance * slope);
      distance = abs(distance) - unit * f32(1 << bit);
    }
  }
}
