import { halvedLanes, log2Lanes } from "../lib/base-two";
import { loadDouble, powerDouble } from "../lib/double-complex";
import { storeLanes } from "../lib/tap-sums";

/** A byte for each sample: 1 where sign·sample > sign·threshold. */
export function markExceeding(source: usize, target: usize, count: i32, threshold: f32, sign: f32): void {
  for (; count > 0; count -= 4, source += 16, target += 4) {
    const isPast = f32x4.gt(f32x4.mul(v128.load(source), f32x4.splat(sign)), f32x4.splat(sign * threshold));
    const marks = (i32x4.bitmask(isPast) * 0x204081) & 0x1010101;
    if (count >= 4) store<i32>(target, marks);
    else for (let i = 0; i < count; i++) store<u8>(target + i, marks >> (8 * i));
  }
}

/** 1 − log2(1 + e^−x), where x is the ratio in favour of the bit that was sent. */
export function bitInformation(bits: usize, ratios: usize, target: usize, count: i32): void {
  const one = f32x4.splat(1);
  for (; count > 0; count -= 4, bits += 4, ratios += 16, target += 16) {
    const signs = i32x4.shl(i32x4.extend_low_i16x8_u(v128.load8x8_u(bits)), 31);
    const x = f32x4.mul(v128.xor(v128.load(ratios), signs), f32x4.splat(f32(Math.LOG2E)));
    const loss = log2Lanes(f32x4.add(one, halvedLanes(f32x4.abs(x))));
    storeLanes(target, f32x4.add(f32x4.sub(one, loss), f32x4.min(x, f32x4.splat(0))), count);
  }
}

/** Each frame's peak power over `mean`, or over its own mean if that is 0, in dB. Silence over itself is 0 dB. */
export function peakToAverage(source: usize, target: usize, frames: i32, length: i32, mean: f64): void {
  for (; frames > 0; frames--, target += 4) {
    let peaks = f64x2.splat(0);
    let sums = peaks;
    for (let n = 0; n < length; n++, source += 8) {
      const power = powerDouble(loadDouble(source));
      peaks = f64x2.pmax(peaks, power);
      sums = f64x2.add(sums, power);
    }
    const sum = f64x2.extract_lane(sums, 0);
    // Only the sum keeps a NaN.
    const peak = sum >= 0 ? f64x2.extract_lane(peaks, 0) : sum;
    store<f32>(target, f32(10 * Math.log10(mean > 0 ? peak / mean : sum === 0 ? 1 : (peak * length) / sum)));
  }
}
