// The search for the line that a power of a PSK signal has at a multiple of its carrier.

import { loadDouble, productDouble, storeSingle } from "../lib/double-complex";
import { finiteOrZero, normOf, scaleDouble } from "../lib/tracking";

/**
 * Multiplies each sample's phase by 2^squarings, and weights it by its power and by `window`. The result is scaled by
 * the mean power, so that every stretch counts alike at any level.
 */
export function raisePhases(source: usize, window: usize, target: usize, count: i32, squarings: i32): void {
  let total: f64 = 1e-200;
  for (let i: usize = 0; i < usize(count); i++) total += normOf(finiteOrZero(loadDouble(source + (i << 3))));
  const scale = 1 / total;
  for (let i: usize = 0; i < usize(count); i++) {
    let z = finiteOrZero(loadDouble(source + (i << 3)));
    if (squarings === 0) z = scaleDouble(z, sqrt(normOf(z)));
    else z = productDouble(z, z);
    for (let k = 1; k < squarings; k++) z = scaleDouble(productDouble(z, z), 1 / sqrt(normOf(z) + 1e-200));
    storeSingle(target + (i << 3), scaleDouble(z, scale * f64(load<f32>(window + (i << 2)))));
  }
}

/** The index of the first of the greatest floats from `from` up to `to`. */
export function strongestBin(powers: usize, from: i32, to: i32): i32 {
  let best = from;
  let most: f32 = -1;
  for (let i = from; i < to; i++) {
    const power = load<f32>(powers + (usize(i) << 2));
    if (power > most) {
      most = power;
      best = i;
    }
  }
  return best;
}

/** target = max(target, source) */
export function keepGreater(source: usize, target: usize, count: i32): void {
  for (let at: usize = 0; at < usize(count) << 2; at += 4)
    store<f32>(target + at, max(load<f32>(target + at), load<f32>(source + at)));
}

/**
 * Multiplies by a chirp. `state` is eight float64: the chirp's value, its turn in a sample and that turn's own turn;
 * then the figure that `frequencies` gets, and its step.
 */
export function mixChirp(source: usize, target: usize, frequencies: usize, count: i32, state: usize): void {
  let value = v128.load(state);
  let turn = v128.load(state, 16);
  const bend = v128.load(state, 32);
  let frequency = load<f64>(state, 48);
  const step = load<f64>(state, 56);
  for (let i: usize = 0; i < usize(count); i++) {
    const mixed = productDouble(loadDouble(source + (i << 3)), value);
    // Under 1e76, the output fits float32.
    storeSingle(target + (i << 3), normOf(mixed) < 1e76 ? mixed : f64x2.splat(0));
    store<f32>(frequencies + (i << 2), f32(frequency));
    value = productDouble(value, turn);
    turn = productDouble(turn, bend);
    frequency += step;
  }
  v128.store(state, value);
  v128.store(state, turn, 16);
  store<f64>(state, frequency, 48);
}
