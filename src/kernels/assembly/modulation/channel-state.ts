// The state of an equalized sample z = g·x + n is two floats: the real gain g, and the variance of n.
import { loadImaginaries, loadReals, splatComplex, swapParts } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/** Keeps every ratio finite where there is no noise. */
const MAX_PRECISION: f32 = 1e28;

/** The states Re(h·w) and noiseVariance·|w|², for gains h and an equalizer's weights w. In place is allowed. */
export function channelStates(gains: usize, weights: usize, target: usize, count: i32, noiseVariance: f32): void {
  const signs = splatComplex(1, -1);
  const variance = f32x4.splat(noiseVariance);
  const bytes = 8 * count;
  for (let at = 0; at < bytes; at += 16) {
    const weight = v128.load(weights + at);
    const products = f32x4.mul(f32x4.mul(v128.load(gains + at), weight), signs);
    const squares = f32x4.mul(weight, weight);
    const signal = f32x4.add(products, swapParts(products));
    const noise = f32x4.mul(f32x4.add(squares, swapParts(squares)), variance);
    storeUpTo(target + at, v128.shuffle<f32>(signal, noise, 0, 5, 2, 7), bytes - at);
  }
}

/**
 * Writes z/g to `samples`, times its precision if `weighted`, and that precision, g²/variance, to `precisions`. Both
 * are 0 where g is 0 or the variance is no variance. Both targets need room for a multiple of four samples.
 */
export function removeBias(
  source: usize,
  states: usize,
  samples: usize,
  precisions: usize,
  count: i32,
  weighted: bool,
): void {
  const zero = f32x4.splat(0);
  for (let done = 0; done < count; done += 4) {
    const at = 8 * done;
    const gain = loadReals(states + at);
    const variance = loadImaginaries(states + at);
    const isHeard = v128.and(f32x4.gt(f32x4.abs(gain), zero), f32x4.ge(variance, zero));
    const precision = f32x4.pmin(f32x4.splat(MAX_PRECISION), f32x4.abs(f32x4.mul(gain, f32x4.div(gain, variance))));
    const scale = v128.and(f32x4.div(weighted ? precision : f32x4.splat(1), gain), isHeard);
    v128.store(precisions + 4 * done, v128.and(precision, isHeard));
    v128.store(samples + at, f32x4.mul(v128.load(source + at), v128.shuffle<f32>(scale, scale, 0, 0, 1, 1)));
    v128.store(samples + at, f32x4.mul(v128.load(source + at, 16), v128.shuffle<f32>(scale, scale, 2, 2, 3, 3)), 16);
  }
}
