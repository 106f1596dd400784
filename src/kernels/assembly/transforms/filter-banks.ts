// All values are interleaved complex, and all strides and offsets are in bytes.
import { signedProduct, splatComplex, swapParts } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/* @inline */
function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** a + jb */
/* @inline */
function addTurned(a: v128, b: v128): v128 {
  return addProduct(a, swapParts(b), splatComplex(-1, 1));
}

/**
 * target[row][i] = Σ source[row][j] · matrix[j][i], over `terms` values of j. Source rows may overlap.
 * The matrix is stored in panels of eight columns, each panel by rows, and the last one filled up with zeros.
 */
export function multiplyByMatrix(
  source: usize,
  sourceStride: i32,
  terms: i32,
  matrix: usize,
  target: usize,
  width: i32,
  rows: i32,
): void {
  const rowBytes = width << 3;
  for (let at = 0; at < rowBytes; at += 64, matrix += terms << 6) {
    const left = rowBytes - at;
    for (let row = 0; row < rows; row++) {
      const zero = f32x4.splat(0);
      let re0 = zero;
      let re1 = zero;
      let re2 = zero;
      let re3 = zero;
      let im0 = zero;
      let im1 = zero;
      let im2 = zero;
      let im3 = zero;
      let x = source + row * sourceStride;
      const end = x + (terms << 3);
      for (let weights = matrix; x < end; x += 8, weights += 64) {
        const re = v128.load32_splat(x);
        const im = v128.load32_splat(x, 4);
        const w0 = v128.load(weights);
        re0 = addProduct(re0, re, w0);
        im0 = addProduct(im0, im, w0);
        const w1 = v128.load(weights, 16);
        re1 = addProduct(re1, re, w1);
        im1 = addProduct(im1, im, w1);
        const w2 = v128.load(weights, 32);
        re2 = addProduct(re2, re, w2);
        im2 = addProduct(im2, im, w2);
        const w3 = v128.load(weights, 48);
        re3 = addProduct(re3, re, w3);
        im3 = addProduct(im3, im, w3);
      }
      const y = target + row * rowBytes + at;
      storeUpTo(y, addTurned(re0, im0), left);
      if (left > 16) storeUpTo(y + 16, addTurned(re1, im1), left - 16);
      if (left > 32) storeUpTo(y + 32, addTurned(re2, im2), left - 32);
      if (left > 48) storeUpTo(y + 48, addTurned(re3, im3), left - 48);
    }
  }
}

/* @inline */
function addWeighted(sum: v128, x: usize, weights: usize, isComplex: bool): v128 {
  if (!isComplex) return addProduct(sum, v128.load(x), v128.load(weights));
  return f32x4.add(sum, signedProduct(v128.load(x), v128.load(weights), splatComplex(-1, 1)));
}

/* @inline */
function sumSpan(
  source: usize,
  offsets: usize,
  end: usize,
  weights: usize,
  target: usize,
  bytes: i32,
  isComplex: bool,
): void {
  let at = 0;
  for (; at + 64 <= bytes; at += 64) {
    let sum0 = f32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let term = offsets, w = weights + at; term < end; term += 4, w += bytes) {
      const x = source + load<i32>(term) + at;
      sum0 = addWeighted(sum0, x, w, isComplex);
      sum1 = addWeighted(sum1, x + 16, w + 16, isComplex);
      sum2 = addWeighted(sum2, x + 32, w + 32, isComplex);
      sum3 = addWeighted(sum3, x + 48, w + 48, isComplex);
    }
    v128.store(target + at, sum0);
    v128.store(target + at, sum1, 16);
    v128.store(target + at, sum2, 32);
    v128.store(target + at, sum3, 48);
  }
  for (; at < bytes; at += 16) {
    let sum = f32x4.splat(0);
    for (let term = offsets, w = weights + at; term < end; term += 4, w += bytes) {
      sum = addWeighted(sum, source + load<i32>(term) + at, w, isComplex);
    }
    storeUpTo(target + at, sum, bytes - at);
  }
}

/**
 * Fills each target row span by span, each span a weighted sum of equally long stretches of the source row.
 * A span in `program` is 32-bit words: its bytes, its number of terms, and each term's offset. A 0 ends the program.
 * `weights` holds every term's, in that order. Unless `isComplex`, a weight is real and is stored twice.
 */
export function sumSpans(
  source: usize,
  sourceStride: i32,
  program: usize,
  weights: usize,
  isComplex: i32,
  target: usize,
  targetStride: i32,
  rows: i32,
): void {
  for (let bytes = load<i32>(program); bytes > 0; bytes = load<i32>(program)) {
    const terms = load<i32>(program, 4);
    const offsets = program + 8;
    program = offsets + (terms << 2);
    for (let row = 0, x = source, y = target; row < rows; row++, x += sourceStride, y += targetStride) {
      if (isComplex) sumSpan(x, offsets, program, weights, y, bytes, true);
      else sumSpan(x, offsets, program, weights, y, bytes, false);
    }
    weights += terms * bytes;
    target += bytes;
  }
}

/**
 * One stage of a Householder lattice. With a[m] = Σ x[m][k]·v[k], it gives x[m] + (a[m-1] - a[m])·conj(v), or, to undo
 * that one row later, x[m-1] + (a[m] - a[m-1])·conj(v). `state` holds the last a in 16 bytes, and then the last row.
 */
export function householderStage(
  source: usize,
  vector: usize,
  state: usize,
  undoes: i32,
  target: usize,
  width: i32,
  rows: i32,
): void {
  const bytes = width << 3;
  let before = v128.load(state);
  for (let row = 0; row < rows; row++, source += bytes, target += bytes) {
    let direct = f32x4.splat(0);
    let crossed = direct;
    for (let at = 0; at < bytes; at += 16) {
      const x = bytes - at < 16 ? v128.load64_zero(source + at) : v128.load(source + at);
      const v = v128.load(vector + at);
      direct = addProduct(direct, x, v128.shuffle<f32>(v, v, 0, 0, 2, 2));
      crossed = addProduct(crossed, x, v128.shuffle<f32>(v, v, 1, 1, 3, 3));
    }
    const halves = addTurned(direct, crossed);
    const now = f32x4.add(halves, v128.shuffle<f32>(halves, halves, 2, 3, 0, 1));
    const step = undoes ? f32x4.sub(now, before) : f32x4.sub(before, now);
    const re = f32x4.mul(v128.shuffle<f32>(step, step, 0, 0, 0, 0), splatComplex(1, -1));
    const im = v128.shuffle<f32>(step, step, 1, 1, 1, 1);
    const kept = undoes ? (row > 0 ? source - bytes : state + 16) : source;
    for (let at = 0; at < bytes; at += 16) {
      const v = v128.load(vector + at);
      storeUpTo(target + at, addProduct(addProduct(v128.load(kept + at), re, v), im, swapParts(v)), bytes - at);
    }
    before = now;
  }
  v128.store(state, before);
  if (undoes && rows > 0) memory.copy(state + 16, source - bytes, bytes);
}

/* @inline */
function swapHalves(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

/** Rows of `width` become rows of twice that: y[k] = x[k]·w[k], and y[2·width - 1 - k] = x[k]·conj(w[k]). */
export function spreadMirrored(source: usize, weights: usize, target: usize, width: i32, rows: i32): void {
  const bytes = width << 3;
  for (; rows > 0; rows--, source += bytes, target += 2 * bytes) {
    for (let at = 0; at < bytes; at += 16) {
      const x = v128.load(source + at);
      const w = v128.load(weights + at);
      const direct = signedProduct(x, w, splatComplex(-1, 1));
      const mirrored = signedProduct(x, w, splatComplex(1, -1));
      if (bytes - at < 16) {
        v128.store(target + at, v128.shuffle<f64>(direct, mirrored, 0, 2));
      } else {
        v128.store(target + at, direct);
        v128.store(target + 2 * bytes - 16 - at, swapHalves(mirrored));
      }
    }
  }
}

/** The conjugate transpose of `spreadMirrored`: y[k] = x[k]·conj(w[k]) + x[2·width - 1 - k]·w[k]. */
export function foldMirrored(source: usize, weights: usize, target: usize, width: i32, rows: i32): void {
  const bytes = width << 3;
  for (; rows > 0; rows--, source += 2 * bytes, target += bytes) {
    for (let at = 0; at < bytes; at += 16) {
      const w = v128.load(weights + at);
      const direct = signedProduct(v128.load(source + at), w, splatComplex(1, -1));
      const mirrored = signedProduct(swapHalves(v128.load(source + 2 * bytes - 16 - at)), w, splatComplex(-1, 1));
      storeUpTo(target + at, f32x4.add(direct, mirrored), bytes - at);
    }
  }
}
