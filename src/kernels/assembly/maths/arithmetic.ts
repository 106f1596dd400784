// Elementwise arithmetic. `count` is in floats for the "Floats" kernels and in complex numbers for the rest.
// A target may be the same array as a source of its own type.
import {
  hypotenuse,
  loadImaginaries,
  loadReals,
  signedProduct,
  splatComplex,
  sumOfSquares,
  swapParts,
} from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

enum Operation {
  Add,
  AddScaled,
  Subtract,
  Multiply,
  Absolute,
  AddConstant,
  MultiplyByConstant,
  Product,
  ProductWithConstant,
  Widen,
  Join,
  Real,
  Imaginary,
  Power,
  Magnitude,
}

/** The vector that belongs `at` bytes into the target. `operation` is a constant, so one branch is compiled. */
/* @inline */
function evaluate(operation: Operation, a: usize, b: usize, constant: v128, at: i32): v128 {
  if (operation === Operation.Add) return f32x4.add(v128.load(a + at), v128.load(b + at));
  if (operation === Operation.AddScaled) return f32x4.add(v128.load(a + at), f32x4.mul(v128.load(b + at), constant));
  if (operation === Operation.Subtract) return f32x4.sub(v128.load(a + at), v128.load(b + at));
  if (operation === Operation.Multiply) return f32x4.mul(v128.load(a + at), v128.load(b + at));
  if (operation === Operation.Absolute) return f32x4.abs(v128.load(a + at));
  if (operation === Operation.AddConstant) return f32x4.add(v128.load(a + at), constant);
  if (operation === Operation.MultiplyByConstant) return f32x4.mul(v128.load(a + at), constant);
  if (operation === Operation.Product) return signedProduct(v128.load(a + at), v128.load(b + at), constant);
  if (operation === Operation.ProductWithConstant)
    return signedProduct(v128.load(a + at), constant, splatComplex(-1, 1));
  if (operation === Operation.Widen) return v128.shuffle<f32>(v128.load(a + (at >> 1)), constant, 0, 4, 1, 5);
  if (operation === Operation.Join)
    return v128.shuffle<f32>(v128.load(a + (at >> 1)), v128.load(b + (at >> 1)), 0, 4, 1, 5);
  const re = loadReals(a + 2 * at);
  const im = loadImaginaries(a + 2 * at);
  if (operation === Operation.Real) return re;
  if (operation === Operation.Imaginary) return im;
  return operation === Operation.Power ? sumOfSquares(re, im) : hypotenuse(re, im);
}

/* @inline */
function fill(operation: Operation, a: usize, b: usize, constant: v128, target: usize, bytes: i32): void {
  let at = 0;
  for (; at + 32 <= bytes; at += 32) {
    v128.store(target + at, evaluate(operation, a, b, constant, at));
    v128.store(target + at, evaluate(operation, a, b, constant, at + 16), 16);
  }
  for (; at < bytes; at += 16) storeUpTo(target + at, evaluate(operation, a, b, constant, at), bytes - at);
}

export function addFloats(a: usize, b: usize, target: usize, count: i32): void {
  fill(Operation.Add, a, b, f32x4.splat(0), target, 4 * count);
}

/** target = a + factor · b */
export function addScaledFloats(a: usize, b: usize, target: usize, count: i32, factor: f32): void {
  fill(Operation.AddScaled, a, b, f32x4.splat(factor), target, 4 * count);
}

export function subtractFloats(a: usize, b: usize, target: usize, count: i32): void {
  fill(Operation.Subtract, a, b, f32x4.splat(0), target, 4 * count);
}

export function multiplyFloats(a: usize, b: usize, target: usize, count: i32): void {
  fill(Operation.Multiply, a, b, f32x4.splat(0), target, 4 * count);
}

export function scaleFloats(source: usize, target: usize, count: i32, factor: f32): void {
  fill(Operation.MultiplyByConstant, source, 0, f32x4.splat(factor), target, 4 * count);
}

export function offsetFloats(source: usize, target: usize, count: i32, offset: f32): void {
  fill(Operation.AddConstant, source, 0, f32x4.splat(offset), target, 4 * count);
}

export function offsetComplex(source: usize, target: usize, count: i32, re: f32, im: f32): void {
  fill(Operation.AddConstant, source, 0, splatComplex(re, im), target, 8 * count);
}

export function scaleComplex(source: usize, target: usize, count: i32, re: f32, im: f32): void {
  fill(Operation.ProductWithConstant, source, 0, splatComplex(re, im), target, 8 * count);
}

export function multiplyComplex(a: usize, b: usize, target: usize, count: i32): void {
  fill(Operation.Product, a, b, splatComplex(-1, 1), target, 8 * count);
}

/** a·conj(b) */
export function multiplyConjugate(a: usize, b: usize, target: usize, count: i32): void {
  fill(Operation.Product, a, b, splatComplex(1, -1), target, 8 * count);
}

/** Real samples as complex ones. */
export function widenReals(source: usize, target: usize, count: i32): void {
  fill(Operation.Widen, source, 0, f32x4.splat(0), target, 8 * count);
}

/* @inline */
function weighTwoRows(source: usize, weights: v128, target: usize, rowBytes: usize): void {
  const reals = v128.shuffle<f32>(weights, weights, 0, 0, 2, 2);
  const imaginaries = f32x4.mul(v128.shuffle<f32>(weights, weights, 1, 1, 3, 3), f32x4(-1, 1, -1, 1));
  const first = v128.load(source);
  const second = v128.load(source + rowBytes);
  v128.store(target, f32x4.add(f32x4.mul(first, reals), f32x4.mul(swapParts(first), imaginaries)));
  v128.store(target + rowBytes, f32x4.add(f32x4.mul(second, reals), f32x4.mul(swapParts(second), imaginaries)));
}

/** Rounds as multiplyComplex does, but shuffles each weight once for both rows. `rowBytes` is a multiple of 32. */
function multiplyTwoRows(source: usize, weights: usize, target: usize, rowBytes: usize): void {
  const end = weights + rowBytes;
  do {
    weighTwoRows(source, v128.load(weights), target, rowBytes);
    weighTwoRows(source + 16, v128.load(weights, 16), target + 16, rowBytes);
    source += 32;
    weights += 32;
    target += 32;
  } while (weights < end);
}

/** Multiplies each of `rows` vectors of `width` numbers by the same vector of weights. */
export function multiplyComplexRows(source: usize, weights: usize, target: usize, width: i32, rows: i32): void {
  if (width === 1) {
    scaleComplex(source, target, rows, load<f32>(weights), load<f32>(weights, 4));
    return;
  }
  let row = 0;
  for (; row + 2 <= rows && width % 4 === 0; row += 2) {
    multiplyTwoRows(source + 8 * width * row, weights, target + 8 * width * row, 8 * width);
  }
  for (; row < rows; row++) multiplyComplex(source + 8 * width * row, weights, target + 8 * width * row, width);
}

export function conjugateComplex(source: usize, target: usize, count: i32): void {
  fill(Operation.MultiplyByConstant, source, 0, splatComplex(1, -1), target, 8 * count);
}

export function joinParts(reals: usize, imaginaries: usize, target: usize, count: i32): void {
  fill(Operation.Join, reals, imaginaries, f32x4.splat(0), target, 8 * count);
}

export function realParts(source: usize, target: usize, count: i32): void {
  fill(Operation.Real, source, 0, f32x4.splat(0), target, 4 * count);
}

export function imaginaryParts(source: usize, target: usize, count: i32): void {
  fill(Operation.Imaginary, source, 0, f32x4.splat(0), target, 4 * count);
}

export function squaredMagnitudes(source: usize, target: usize, count: i32): void {
  fill(Operation.Power, source, 0, f32x4.splat(0), target, 4 * count);
}

export function magnitudes(source: usize, target: usize, count: i32): void {
  fill(Operation.Magnitude, source, 0, f32x4.splat(0), target, 4 * count);
}

export function absoluteFloats(source: usize, target: usize, count: i32): void {
  fill(Operation.Absolute, source, 0, f32x4.splat(0), target, 4 * count);
}
