// Two float64 problems side by side. A vector is a run of v128, and lengths are in bytes: 16 for each element.

/* @inline */
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** sum + a·b */
/* @inline */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** sum − a·b */
/* @inline */
export function lessProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

/** Of two vectors that are not empty. */
/* @inline */
export function dotLanes(a: usize, b: usize, bytes: usize): v128 {
  let sum = f64x2.mul(v128.load(a), v128.load(b));
  for (let i: usize = 16; i < bytes; i += 16) sum = plusProduct(sum, v128.load(a + i), v128.load(b + i));
  return sum;
}

/** Scales a vector to unit length, and returns the square of the length that it had. */
/* @inline */
export function normaliseLanes(vector: usize, bytes: usize): v128 {
  const square = dotLanes(vector, vector, bytes);
  const scale = f64x2.div(both(1), f64x2.sqrt(square));
  for (let at = vector; at < vector + bytes; at += 16) v128.store(at, f64x2.mul(v128.load(at), scale));
  return square;
}

/** Copies the lanes that `mask` has set. */
/* @inline */
export function copyLanes(source: usize, target: usize, bytes: usize, mask: v128): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(target + i, v128.bitselect(v128.load(source + i), v128.load(target + i), mask));
  }
}

/** Adding this leaves a small number's nearest integer in the low bits. */
const ROUNDER: f64 = 6755399441055744;

/** eˣ to 1e-14 for x up to 700, and 0 below −700. */
/* @inline */
export function expLanes(x: v128): v128 {
  const rounded = plusProduct(both(ROUNDER), x, both(Math.LOG2E));
  const r = lessProduct(x, f64x2.sub(rounded, both(ROUNDER)), both(Math.LN2));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = cubic(r, r2, 1, 1, 1.0 / 2, 1.0 / 6);
  const middle = cubic(r, r2, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040);
  const high = cubic(r, r2, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800);
  const series = plusProduct(low, r4, plusProduct(middle, r4, high));
  return v128.and(i64x2.add(series, i64x2.shl(rounded, 52)), f64x2.gt(x, both(-700)));
}

/** ln x to 1e-14, for a normal number above 0. With x = 2ⁿ·m and m near 1, ln m is 2·artanh((m − 1)/(m + 1)). */
/* @inline */
export function logLanes(x: v128): v128 {
  const biased = i64x2.shr_u(f64x2.mul(x, both(Math.SQRT2)), 52);
  const n = f64x2.sub(i64x2.add(biased, both(ROUNDER)), both(ROUNDER + 1023));
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), both(1));
  const s = f64x2.div(f64x2.sub(m, both(1)), f64x2.add(m, both(1)));
  const s2 = f64x2.mul(s, s);
  const s4 = f64x2.mul(s2, s2);
  const low = cubic(s2, s4, 2, 2.0 / 3, 2.0 / 5, 2.0 / 7);
  const high = cubic(s2, s4, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15);
  return plusProduct(f64x2.mul(n, both(Math.LN2)), s, plusProduct(low, f64x2.mul(s4, s4), high));
}

/* @inline */
export function cubic(x: v128, square: v128, c0: f64, c1: f64, c2: f64, c3: f64): v128 {
  return plusProduct(plusProduct(both(c0), both(c1), x), square, plusProduct(both(c2), both(c3), x));
}

/**
 * Factors matrix + ridge·I as L·D·Lᵀ from its lower triangle, and returns the lanes where it is positive definite.
 * `factor` gets L below its diagonal, 1/D on it, and (L·D)ᵀ above.
 */
/* @inline */
export function factoriseLanes(matrix: usize, bytes: usize, ridge: v128, factor: usize): v128 {
  let isDefinite = i64x2.splat(-1);
  for (let i: usize = 0, row: usize = 0; i < bytes; i += 16, row += bytes) {
    let pivot = f64x2.add(v128.load(matrix + row + i), ridge);
    for (let j: usize = 0, other = factor; j < i; j += 16, other += bytes) {
      let rest = v128.load(matrix + row + j);
      for (let k: usize = 0, above = factor + i; k < j; k += 16, above += bytes) {
        rest = lessProduct(rest, v128.load(above), v128.load(other + k));
      }
      const entry = f64x2.mul(rest, v128.load(other + j));
      v128.store(other + i, rest);
      v128.store(factor + row + j, entry);
      pivot = lessProduct(pivot, rest, entry);
    }
    isDefinite = v128.and(isDefinite, f64x2.gt(pivot, both(0)));
    v128.store(factor + row + i, f64x2.div(both(1), pivot));
  }
  return isDefinite;
}

/** Solves L·D·Lᵀ·target = source. The two may be one vector. */
/* @inline */
export function substituteLanes(factor: usize, bytes: usize, source: usize, target: usize): void {
  let row = factor;
  for (let i: usize = 0; i < bytes; i += 16, row += bytes) {
    let rest = v128.load(source + i);
    for (let k: usize = 0; k < i; k += 16) rest = lessProduct(rest, v128.load(row + k), v128.load(target + k));
    v128.store(target + i, rest);
  }
  for (let i = bytes; i > 0; ) {
    i -= 16;
    row -= bytes;
    let rest = v128.load(target + i);
    for (let k = i + 16; k < bytes; k += 16) rest = lessProduct(rest, v128.load(row + k), v128.load(target + k));
    v128.store(target + i, f64x2.mul(rest, v128.load(row + i)));
  }
}
