import { loadPair, storePair } from "../lib/float-pair";

/* @inline */
function cascade(
  source: usize,
  target: usize,
  count: i32,
  itemFloats: i32,
  coefficients: usize,
  sections: i32,
  order: i32,
  state: usize,
): void {
  const tiny = f64x2.splat(1e-150);
  const huge = f64x2.splat(1e150);
  const stride = (<usize>itemFloats) << 2;
  for (let lane = 0; lane < itemFloats; lane += 2, state += <usize>(16 * sections * (order + 1))) {
    const isSingle = lane + 1 === itemFloats;
    for (let n = 0, at = (<usize>lane) << 2; n < count; n++, at += stride) {
      let x = loadPair(source + at, isSingle);
      let damage = f64x2.splat(0);
      let pair = coefficients;
      let cell = state;
      for (let section = 0; section < sections; section++, pair += 16, cell += 16) {
        let y = f64x2.add(f64x2.mul(v128.load64_splat(pair), x), v128.load(cell));
        // Neither a denormal nor a NaN is fed back. As a branch, the test stays off the path from sample to sample.
        const isSound = v128.and(f64x2.gt(f64x2.abs(y), tiny), f64x2.lt(f64x2.abs(y), huge));
        let fed = y;
        if (!i64x2.all_true(isSound)) {
          // A NaN or infinite input counts as 0, so that the state outlives it. Its own output is NaN.
          const zeroOrNan = f64x2.sub(x, x);
          const isIntact = f64x2.eq(zeroOrNan, zeroOrNan);
          damage = v128.or(damage, zeroOrNan);
          x = v128.and(x, isIntact);
          y = v128.bitselect(y, v128.load(cell), isIntact);
          fed = v128.and(y, v128.and(f64x2.gt(f64x2.abs(y), tiny), f64x2.lt(f64x2.abs(y), huge)));
        }
        for (let k = 0; k < order; k++, pair += 16, cell += 16) {
          const forward = f64x2.add(f64x2.mul(v128.load64_splat(pair, 16), x), v128.load(cell, 16));
          v128.store(cell, f64x2.sub(forward, f64x2.mul(v128.load64_splat(pair, 24), fed)));
        }
        x = y;
      }
      storePair(target + at, v128.or(x, damage), isSingle);
    }
  }
}

/**
 * Sections in transposed direct form II, in float64; each float of an item is filtered by itself. A section has
 * `order` + 1 pairs (b[k], a[k]) with a[0] = 1, and as many vectors of state for each two floats, the last always 0.
 */
export function iirCascade(
  source: usize,
  target: usize,
  count: i32,
  itemFloats: i32,
  coefficients: usize,
  sections: i32,
  order: i32,
  state: usize,
): void {
  if (order === 1 && sections === 1) cascade(source, target, count, itemFloats, coefficients, 1, 1, state);
  else cascade(source, target, count, itemFloats, coefficients, sections, order, state);
}
