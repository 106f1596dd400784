import { productDouble } from "../../lib/double-complex";

/** exp(−j·angle) within 2e-8 for |angle| ≤ π: the square of the Taylor series at half the angle. */
/* @inline */
export function turnBack(angle: f64): v128 {
  const half = -0.5 * angle;
  const x = f64x2.splat(half * half);
  const x2 = f64x2.mul(x, x);
  const low = f64x2.sub(f64x2(1, 1), f64x2.mul(x, f64x2(1.0 / 2, 1.0 / 6)));
  const middle = f64x2.sub(f64x2(1.0 / 24, 1.0 / 120), f64x2.mul(x, f64x2(1.0 / 720, 1.0 / 5040)));
  const high = f64x2.sub(f64x2(1.0 / 40320, 1.0 / 362880), f64x2.mul(x, f64x2(1.0 / 3628800, 1.0 / 39916800)));
  const top = f64x2.add(high, f64x2.mul(x2, f64x2(1.0 / 479001600, 1.0 / 6227020800.0)));
  const series = f64x2.add(f64x2.add(low, f64x2.mul(x2, middle)), f64x2.mul(f64x2.mul(x2, x2), top));
  const root = f64x2.mul(series, f64x2.replace_lane(f64x2.splat(1), 1, half));
  return productDouble(root, root);
}
