import { loadDouble, productDouble, storeSingle } from "../lib/double-complex";
import { finiteOrZero, limitTo, normOf, recentPower, wrapAngle } from "../lib/tracking";
import { turnBack } from "./lib/turn-back";
import { weightedSum } from "./lib/weighted-sum";

// Byte offsets of the float64 fields of the loop's state.
const POWER: usize = 0;
const PHASE: usize = 32;
const OFFSET: usize = 40;
const WAITED: usize = 48;

/**
 * A frequency-locked loop, in radians a sample. It turns `samples` in place; the `length` − 1 before them are its
 * earlier outputs. `taps` has the even part of the upper edge's filter and then the odd part, and they are read at
 * every `stride` samples. `state` is seven float64.
 */
export function balanceEdges(
  samples: usize,
  frequencies: usize,
  count: i32,
  state: usize,
  taps: usize,
  length: i32,
  stride: i32,
  center: f64,
  maxOffset: f64,
  hertzPerRadian: f64,
  gain: f64,
): void {
  let phase = load<f64>(state, PHASE);
  let offset = load<f64>(state, OFFSET);
  let waited = i32(load<f64>(state, WAITED));
  for (let i: usize = 0; i < usize(count); i++) {
    const newest = samples + (i << 3);
    const mixed = productDouble(loadDouble(newest), turnBack(phase));
    // Under 1e76, the output fits float32.
    storeSingle(newest, normOf(mixed) < 1e76 ? mixed : f64x2.splat(0));
    store<f32>(frequencies + (i << 2), f32((center + offset) * hertzPerRadian));
    phase = wrapAngle(phase + center + offset);
    if (++waited < stride) continue;
    waited = 0;
    const first = newest - (usize(length - 1) << 3);
    const even = finiteOrZero(weightedSum(first, taps, length, 2));
    const odd = finiteOrZero(weightedSum(first, taps + (usize(length) << 2), length, 2));
    // The edges are even ∓ j·odd. These are half the difference of their powers, and half the sum.
    const excess =
      2 *
      (f64x2.extract_lane(even, 0) * f64x2.extract_lane(odd, 1) -
        f64x2.extract_lane(even, 1) * f64x2.extract_lane(odd, 0));
    const power = recentPower(state + POWER, normOf(even) + normOf(odd)) + 1e-200;
    offset = limitTo(offset + gain * limitTo(excess / power, 4), maxOffset);
  }
  store<f64>(state, phase, PHASE);
  store<f64>(state, offset, OFFSET);
  store<f64>(state, f64(waited), WAITED);
}
