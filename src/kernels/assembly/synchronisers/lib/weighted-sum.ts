/** Σ taps[k]·x[k] over `length` real or complex samples from `first`, as a float64 pair. `length` is a multiple of 8. */
/* @inline */
export function weightedSum(first: usize, taps: usize, length: i32, floats: i32): v128 {
  const end = taps + (usize(length) << 2);
  let sum = f32x4.splat(0);
  if (floats === 1) {
    do {
      const early = f32x4.mul(v128.load(first), v128.load(taps));
      sum = f32x4.add(sum, f32x4.add(early, f32x4.mul(v128.load(first, 16), v128.load(taps, 16))));
      first += 32;
      taps += 32;
    } while (taps < end);
    const two = f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 0, 1));
    return f64x2.replace_lane(f64x2.splat(0), 0, f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1));
  }
  do {
    const a = v128.load(taps);
    const b = v128.load(taps, 16);
    const early = f32x4.add(
      f32x4.mul(v128.load(first), v128.shuffle<f32>(a, a, 0, 0, 1, 1)),
      f32x4.mul(v128.load(first, 16), v128.shuffle<f32>(a, a, 2, 2, 3, 3)),
    );
    const late = f32x4.add(
      f32x4.mul(v128.load(first, 32), v128.shuffle<f32>(b, b, 0, 0, 1, 1)),
      f32x4.mul(v128.load(first, 48), v128.shuffle<f32>(b, b, 2, 2, 3, 3)),
    );
    sum = f32x4.add(sum, f32x4.add(early, late));
    first += 64;
    taps += 32;
  } while (taps < end);
  return f64x2.promote_low_f32x4(f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 0, 1)));
}
