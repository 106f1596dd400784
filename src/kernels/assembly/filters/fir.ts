import { addProduct, addTimesJ, storeLanes, sumComplexTaps, sumRealTaps } from "../lib/tap-sums";

/** target[i] = Σ taps[k] · (source + offsets[k])[i] over `floats` floats; the offsets are signed, in bytes. */
export function firReal(source: usize, offsets: usize, taps: usize, tapCount: i32, target: usize, floats: i32): void {
  sumRealTaps(source, offsets, taps, tapCount, target, floats);
}

/** As firReal, with complex taps on complex samples. */
export function firComplex(
  source: usize,
  offsets: usize,
  taps: usize,
  tapCount: i32,
  target: usize,
  floats: i32,
): void {
  sumComplexTaps(source, offsets, taps, tapCount, target, floats);
}

/** As firComplex, but `taps` holds a row of `tapCount` taps for each complex sample. */
export function firVarying(
  source: usize,
  offsets: usize,
  taps: usize,
  tapCount: i32,
  target: usize,
  floats: i32,
): void {
  const rowBytes = (<usize>tapCount) << 3;
  const end = offsets + ((<usize>tapCount) << 2);
  for (; floats > 0; floats -= 4, source += 16, target += 16, taps += 2 * rowBytes) {
    const nextRow = floats > 2 ? rowBytes : 0;
    let a = f32x4.splat(0);
    let b = a;
    for (let offset = offsets, tap = taps; offset < end; offset += 4, tap += 8) {
      const x = v128.load(source + load<i32>(offset));
      const first = v128.load64_zero(tap);
      const pair = v128.load64_lane(tap + nextRow, first, 1);
      a = addProduct(a, v128.shuffle<f32>(pair, pair, 0, 0, 2, 2), x);
      b = addProduct(b, v128.shuffle<f32>(pair, pair, 1, 1, 3, 3), x);
    }
    storeLanes(target, addTimesJ(a, b), floats);
  }
}

/** Copies a matrix of cells of `bytes` bytes so that rows become columns. A stride is a row's length in bytes. */
export function transposeCells(
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  bytes: i32,
  rows: i32,
  columns: i32,
): void {
  // The inner loop runs along the longer side.
  const alongRow = columns >= rows;
  const inner = alongRow ? columns : rows;
  const sourceStep = alongRow ? bytes : sourceStride;
  const targetStep = alongRow ? targetStride : bytes;
  for (let outer = alongRow ? rows : columns; outer > 0; outer--) {
    let from = source;
    let to = target;
    if (bytes === 8) {
      for (let i = inner; i > 0; i--, from += sourceStep, to += targetStep) store<u64>(to, load<u64>(from));
    } else if (bytes === 4) {
      for (let i = inner; i > 0; i--, from += sourceStep, to += targetStep) store<u32>(to, load<u32>(from));
    } else {
      for (let i = inner; i > 0; i--, from += sourceStep, to += targetStep) {
        for (let at = 0; at < bytes; at += 16) storeLanes(to + at, v128.load(from + at), (bytes - at) >> 2);
      }
    }
    source += alongRow ? sourceStride : bytes;
    target += alongRow ? bytes : targetStride;
  }
}
