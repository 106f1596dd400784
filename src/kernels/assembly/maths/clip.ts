import { hypotenuse, loadImaginaries, loadReals } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/** Limits the magnitude to `level` and keeps the phase. Samples within the level keep their bits. */
export function clipComplex(source: usize, target: usize, count: i32, level: f32): void {
  const levels = f32x4.splat(level);
  const one = f32x4.splat(1);
  const bytes = 8 * count;
  for (let at = 0; at < bytes; at += 32) {
    const magnitude = hypotenuse(loadReals(source + at), loadImaginaries(source + at));
    // pmin keeps its first operand when the quotient is NaN.
    const scale = f32x4.pmin(one, f32x4.div(levels, magnitude));
    const low = f32x4.mul(v128.load(source + at), v128.shuffle<f32>(scale, scale, 0, 0, 1, 1));
    const high = f32x4.mul(v128.load(source + at, 16), v128.shuffle<f32>(scale, scale, 2, 2, 3, 3));
    storeUpTo(target + at, low, bytes - at);
    if (bytes - at > 16) storeUpTo(target + at + 16, high, bytes - at - 16);
  }
}

export function clipFloats(source: usize, target: usize, count: i32, level: f32): void {
  const high = f32x4.splat(level);
  const low = f32x4.neg(high);
  const bytes = 4 * count;
  for (let at = 0; at < bytes; at += 16) {
    storeUpTo(target + at, f32x4.pmin(f32x4.pmax(v128.load(source + at), low), high), bytes - at);
  }
}
