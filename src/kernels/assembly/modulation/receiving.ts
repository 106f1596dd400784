// The two steps that a packet receiver takes for every sample of a symbol.
import { signedProduct, splatComplex } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/**
 * (source[picks[i]] − offset) · weights[i] · factor, for complex samples. Returns the energy of the first brackets.
 * `picks` holds offsets in bytes.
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
  const offsets = v128.load64_splat(offset);
  const factor = splatComplex(re, im);
  const signs = splatComplex(-1, 1);
  let energy = f32x4.splat(0);
  let at = 0;
  for (; at + 16 <= 8 * count; at += 16, picks += 8) {
    const pair = v128.load64_lane(source + load<u32>(picks, 4), v128.load64_zero(source + load<u32>(picks)), 1);
    const z = f32x4.sub(pair, offsets);
    energy = f32x4.add(energy, f32x4.mul(z, z));
    v128.store(target + at, signedProduct(signedProduct(z, v128.load(weights + at), signs), factor, signs));
  }
  if (count & 1) {
    const z = f32x4.sub(v128.load64_zero(source + load<u32>(picks)), v128.load64_zero(offset));
    energy = f32x4.add(energy, f32x4.mul(z, z));
    storeUpTo(target + at, signedProduct(signedProduct(z, v128.load64_zero(weights + at), signs), factor, signs), 8);
  }
  energy = f32x4.add(energy, v128.shuffle<f32>(energy, energy, 2, 3, 0, 1));
  return f32x4.extract_lane(energy, 0) + f32x4.extract_lane(energy, 1);
}

/** Soft bits of square QAM with `depth` bits on each axis, and levels at odd multiples of `unit`. */
export function foldedSoftBits(points: usize, weights: usize, target: usize, count: i32, depth: i32, unit: f32): void {
  const gain = f32x4.splat(4 * unit);
  const outer = f32x4.splat(unit * f32(1 << (depth - 1)));
  const inner = f32x4.mul(outer, f32x4.splat(0.5));
  for (; count >= 2 && depth <= 3; count -= 2, points += 16, weights += 8, target += 16 * depth) {
    const pair = v128.load64_zero(weights);
    const slope = f32x4.mul(v128.shuffle<f32>(pair, pair, 0, 4, 1, 5), gain);
    const z = v128.load(points);
    const first = f32x4.mul(f32x4.neg(z), slope);
    if (depth === 1) {
      v128.store(target, first);
      continue;
    }
    const folded = f32x4.sub(f32x4.abs(z), outer);
    const second = f32x4.mul(folded, slope);
    const low = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
    const high = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
    if (depth === 2) {
      v128.store(target, low);
      v128.store(target, high, 16);
      continue;
    }
    const third = f32x4.mul(f32x4.sub(f32x4.abs(folded), inner), slope);
    v128.store(target, v128.shuffle<f32>(low, third, 0, 1, 4, 2));
    v128.store(target, v128.shuffle<f32>(v128.shuffle<f32>(second, third, 1, 5, 1, 5), high, 0, 1, 4, 5), 16);
    v128.store(target, v128.shuffle<f32>(high, third, 6, 2, 3, 7), 32);
  }
  for (let axis = 0; axis < 2 * count; axis++) {
    const slope = load<f32>(weights + 4 * (axis >> 1)) * (4 * unit);
    let distance = -load<f32>(points + 4 * axis);
    for (let bit = depth - 1; bit >= 0; bit--, target += 4) {
      store<f32>(target, distance * slope);
      distance = abs(distance) - unit * f32(1 << bit);
    }
  }
}
