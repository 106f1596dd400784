import { splatComplex, swapParts } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/** The smallest normal float32. A denominator below it counts as zero. */
const SMALLEST_POWER: f32 = 1.1754944e-38;

/**
 * conj(h)/(|h|² + noiseToSignal) for each gain h: zero forcing when the ratio is 0, MMSE otherwise.
 * A gain of zero gets a weight of zero.
 */
export function equalizerWeights(gains: usize, target: usize, count: i32, noiseToSignal: f32): void {
  const ratio = f32x4.splat(noiseToSignal);
  const smallest = f32x4.splat(SMALLEST_POWER);
  const signs = splatComplex(1, -1);
  const bytes = 8 * count;
  for (let at = 0; at < bytes; at += 16) {
    const gain = v128.load(gains + at);
    const squares = f32x4.mul(gain, gain);
    const power = f32x4.add(f32x4.add(squares, swapParts(squares)), ratio);
    const weight = f32x4.div(f32x4.mul(gain, signs), power);
    storeUpTo(target + at, v128.andnot(weight, f32x4.lt(power, smallest)), bytes - at);
  }
}
