/** Adds |z|² of each complex sample to its own float64 in `sums`. */
export function addBinPowers(source: usize, sums: usize, count: i32): void {
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    const z = v128.load(source + 8 * i);
    const re = f64x2.promote_low_f32x4(f32x4.shuffle(z, z, 0, 2, 0, 2));
    const im = f64x2.promote_low_f32x4(f32x4.shuffle(z, z, 1, 3, 1, 3));
    v128.store(sums + 8 * i, f64x2.add(v128.load(sums + 8 * i), f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im))));
  }
  if (i === count) return;
  const re = f64(load<f32>(source + 8 * i));
  const im = f64(load<f32>(source + 8 * i, 4));
  store<f64>(sums + 8 * i, load<f64>(sums + 8 * i) + (re * re + im * im));
}
