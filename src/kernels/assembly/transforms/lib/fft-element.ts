// An element is four complex numbers in 32 bytes. Between passes it is split: four real parts, then four imaginary
// parts. In the caller's arrays it is interleaved.

/* @inline */
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

/* @inline */
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

/* @inline */
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/* @inline */
export function loadReal(element: usize, interleaved: bool): v128 {
  if (interleaved) return v128.shuffle<f32>(v128.load(element), v128.load(element, 16), 0, 2, 4, 6);
  return v128.load(element);
}

/* @inline */
export function loadImaginary(element: usize, interleaved: bool): v128 {
  if (interleaved) return v128.shuffle<f32>(v128.load(element), v128.load(element, 16), 1, 3, 5, 7);
  return v128.load(element, 16);
}

/** a0 b0 a1 b1 */
/* @inline */
export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/** a2 b2 a3 b3 */
/* @inline */
export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/* @inline */
export function storeInterleaved(element: usize, re: v128, im: v128): void {
  v128.store(element, zipLow(re, im));
  v128.store(element, zipHigh(re, im), 16);
}

/* @inline */
export function storeSplit(element: usize, re: v128, im: v128): void {
  v128.store(element, re);
  v128.store(element, im, 16);
}

/** Stores output `k` of a butterfly, times twiddle `k` (from 1) unless this is the last pass. */
/* @inline */
export function storeOutput(target: usize, step: usize, twiddles: usize, k: i32, re: v128, im: v128, last: bool): void {
  if (last) {
    storeSplit(target + k * step, re, im);
  } else {
    const cosine = v128.load32_splat(twiddles + (k - 1) * 8);
    const sine = v128.load32_splat(twiddles + (k - 1) * 8, 4);
    storeSplit(target + k * step, sub(mul(re, cosine), mul(im, sine)), add(mul(re, sine), mul(im, cosine)));
  }
}

/* @inline */
export function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

/* @inline */
export function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}
