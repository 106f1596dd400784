import { storeLanes } from "../lib/tap-sums";

/**
 * Samples `first` on of a periodic wave of two straight pieces, which meet at `corner` cycles. `pieces` holds the
 * value at 0 cycles and the slope of each, as float64. Sample n lies at start + n·step cycles.
 */
export function straightWave(
  target: usize,
  count: i32,
  first: f64,
  start: f64,
  step: f64,
  corner: f64,
  pieces: usize,
): void {
  let n = f64x2(first, first + 1);
  for (; count > 0; count -= 2, target += 8) {
    const cycles = f64x2.add(f64x2.mul(n, f64x2.splat(step)), f64x2.splat(start));
    // A sample that falls on an edge belongs after it, whichever way the step was rounded.
    const nudged = f64x2.add(cycles, f64x2.mul(f64x2.add(f64x2.abs(cycles), f64x2.splat(1)), f64x2.splat(1e-15)));
    const place = f64x2.sub(nudged, f64x2.floor(nudged));
    const early = f64x2.add(v128.load64_splat(pieces), f64x2.mul(place, v128.load64_splat(pieces, 8)));
    const late = f64x2.add(v128.load64_splat(pieces, 16), f64x2.mul(place, v128.load64_splat(pieces, 24)));
    const value = v128.bitselect(early, late, f64x2.lt(place, f64x2.splat(corner)));
    storeLanes(target, f32x4.demote_f64x2_zero(value), min(2, count));
    n = f64x2.add(n, f64x2.splat(2));
  }
}
