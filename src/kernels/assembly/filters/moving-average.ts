import { loadPair, storePair } from "../lib/float-pair";

/**
 * The mean of the last `length` items. A window is the end of the previous block of `length` items plus the start of
 * this one, so nothing is ever subtracted, and a spike or a NaN leaves no trace. `position` is the first item's place
 * in its block. For each two floats, `state` has `length` + 2 vectors: this block's samples, followed by the sums to
 * the previous block's end; a zero; the sum of this block so far.
 */
export function movingMeans(
  source: usize,
  target: usize,
  count: i32,
  itemFloats: i32,
  length: i32,
  position: i32,
  state: usize,
): void {
  const scale = f64x2.splat(1 / f64(length));
  const stride = (<usize>itemFloats) << 2;
  for (let lane = 0; lane < itemFloats; lane += 2, state += (<usize>length + 2) << 4) {
    const isSingle = lane + 1 === itemFloats;
    const end = state + ((<usize>length) << 4);
    let cell = state + ((<usize>position) << 4);
    let sum = v128.load(end, 16);
    for (let n = 0, at = (<usize>lane) << 2; n < count; n++, at += stride) {
      const x = loadPair(source + at, isSingle);
      sum = f64x2.add(sum, x);
      v128.store(cell, x);
      cell += 16;
      storePair(target + at, f64x2.mul(f64x2.add(sum, v128.load(cell)), scale), isSingle);
      if (cell < end) continue;
      sum = f64x2.splat(0);
      for (let rest = sum; cell > state; ) {
        cell -= 16;
        rest = f64x2.add(rest, v128.load(cell));
        v128.store(cell, rest);
      }
    }
    v128.store(end, sum, 16);
  }
}
