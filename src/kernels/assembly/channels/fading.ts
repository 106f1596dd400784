import { addProduct, storeLanes, sumRealTaps } from "../lib/tap-sums";

/** The four weights' coefficients of t³, t², t and 1. Loaded once, where literals would be rebuilt in every turn. */
const LAGRANGE = memory.data<f32>(
  [-1.0 / 6, 0.5, -0.5, 1.0 / 6, 0.5, -1, 0.5, 0, -1.0 / 3, -0.5, 1, -1.0 / 6, 0, 1, 0, 0],
  16,
);

/**
 * Writes `rows` rows of `floats` floats: Σ cos·weights[2k] + sin·weights[2k + 1], where `offsets` locates each row of
 * weights. `phasors` holds (cos, sin) in float64, and each is turned by its entry in `turns` after every row.
 * `scratch` has room for two floats a sinusoid.
 */
export function sumSinusoids(
  phasors: usize,
  turns: usize,
  sinusoids: i32,
  weights: usize,
  offsets: usize,
  scratch: usize,
  target: usize,
  floats: i32,
  rows: i32,
): void {
  for (; rows > 0; rows--, target += floats << 2) {
    for (let k = 0; k < sinusoids; k++) {
      const phasor = v128.load(phasors + (k << 4));
      const turn = turns + (k << 4);
      v128.store64_lane(scratch + (k << 3), f32x4.demote_f64x2_zero(phasor), 0);
      const quarterTurned = v128.xor(v128.shuffle<f64>(phasor, phasor, 1, 0), i64x2(0x8000000000000000, 0));
      v128.store(
        phasors + (k << 4),
        f64x2.add(f64x2.mul(phasor, v128.load64_splat(turn)), f64x2.mul(quarterTurned, v128.load64_splat(turn, 8))),
      );
    }
    sumRealTaps(weights, offsets, scratch, 2 * sinusoids, target, floats);
  }
}

/**
 * Cubic Lagrange interpolation between rows of `floats` floats. Output n, for n from `first`, lies between rows
 * i + 1 and i + 2 of `grid`, where i = floor(n·step) − origin. Stops before i reaches `limit`, and returns the number
 * of rows written.
 */
export function interpolateRows(
  grid: usize,
  origin: f64,
  limit: i32,
  first: f64,
  step: f64,
  target: usize,
  floats: i32,
  rows: i32,
): i32 {
  const rowBytes = floats << 2;
  const cubic = v128.load(LAGRANGE);
  const square = v128.load(LAGRANGE, 16);
  const linear = v128.load(LAGRANGE, 32);
  const constant = v128.load(LAGRANGE, 48);
  let index = 0;
  let whole: f64 = 0;
  for (let row = 0; row < rows; row++, first += 1, target += rowBytes) {
    const position = first * step - origin;
    if (position - whole >= 1) {
      whole = floor(position);
      index = <i32>whole;
      if (index >= limit) return row;
    }
    const t = f32x4.splat(<f32>(position - whole));
    const weights = addProduct(constant, t, addProduct(linear, t, addProduct(square, t, cubic)));
    const w0 = v128.shuffle<f32>(weights, weights, 0, 0, 0, 0);
    const w1 = v128.shuffle<f32>(weights, weights, 1, 1, 1, 1);
    const w2 = v128.shuffle<f32>(weights, weights, 2, 2, 2, 2);
    const w3 = v128.shuffle<f32>(weights, weights, 3, 3, 3, 3);
    let from = grid + index * rowBytes;
    for (let at = 0; at < rowBytes; at += 16, from += 16) {
      const early = addProduct(f32x4.mul(w0, v128.load(from)), w1, v128.load(from + rowBytes));
      const late = addProduct(f32x4.mul(w2, v128.load(from + 2 * rowBytes)), w3, v128.load(from + 3 * rowBytes));
      storeLanes(target + at, f32x4.add(early, late), (rowBytes - at) >> 2);
    }
  }
  return rows;
}

/** In place, for each of `rows` rows of `floats` floats: row = row · gains + means. */
export function scaleRows(target: usize, gains: usize, means: usize, floats: i32, rows: i32): void {
  const rowBytes = floats << 2;
  for (let at = 0; at < rowBytes; at += 16) {
    const gain = v128.load(gains + at);
    const mean = v128.load(means + at);
    const lanes = (rowBytes - at) >> 2;
    for (let row = rows, cell = target + at; row > 0; row--, cell += rowBytes) {
      storeLanes(cell, addProduct(mean, gain, v128.load(cell)), lanes);
    }
  }
}
