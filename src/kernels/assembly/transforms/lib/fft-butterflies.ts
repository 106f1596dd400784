// Forward DFTs of a few elements. Input 0 is at x0 and input j at x1 + (j - 1) · hop; output k goes to y + k · step,
// times its twiddle from w. The first pass reads interleaved elements, and the last has no twiddles.
import { add, loadImaginary, loadReal, mul, storeOutput, storeSplit, sub } from "./fft-element";

const CONSTANTS = memory.data<f32>([
  0.5, 0.8660254037844386, 0.25, 0.5590169943749475, 0.9510565162951535, 0.5877852522924731,
]);
const HALF = 0;
const SIN_60 = 4;
const QUARTER = 8;
const ROOT_5_OVER_4 = 12;
const SIN_72 = 16;
const SIN_36 = 20;

/* @inline */
function times(value: v128, constant: i32): v128 {
  return mul(value, v128.load32_splat(CONSTANTS + constant));
}

/* @inline */
export function butterfly2(
  x0: usize,
  x1: usize,
  _hop: usize,
  y: usize,
  step: usize,
  w: usize,
  first: bool,
  last: bool,
): void {
  const re0 = loadReal(x0, first);
  const im0 = loadImaginary(x0, first);
  const re1 = loadReal(x1, first);
  const im1 = loadImaginary(x1, first);
  storeSplit(y, add(re0, re1), add(im0, im1));
  storeOutput(y, step, w, 1, sub(re0, re1), sub(im0, im1), last);
}

/* @inline */
export function butterfly3(
  x0: usize,
  x1: usize,
  hop: usize,
  y: usize,
  step: usize,
  w: usize,
  first: bool,
  last: bool,
): void {
  const re1 = loadReal(x1, first);
  const im1 = loadImaginary(x1, first);
  const re2 = loadReal(x1 + hop, first);
  const im2 = loadImaginary(x1 + hop, first);
  const sumRe1 = add(re1, re2);
  const sumIm1 = add(im1, im2);
  const diffRe1 = sub(re1, re2);
  const diffIm1 = sub(im1, im2);
  const re0 = loadReal(x0, first);
  const im0 = loadImaginary(x0, first);
  const middleRe = sub(re0, times(sumRe1, HALF));
  const middleIm = sub(im0, times(sumIm1, HALF));
  const sideRe = times(diffRe1, SIN_60);
  const sideIm = times(diffIm1, SIN_60);
  storeSplit(y, add(re0, sumRe1), add(im0, sumIm1));
  storeOutput(y, step, w, 1, add(middleRe, sideIm), sub(middleIm, sideRe), last);
  storeOutput(y, step, w, 2, sub(middleRe, sideIm), add(middleIm, sideRe), last);
}

/* @inline */
export function butterfly4(
  x0: usize,
  x1: usize,
  hop: usize,
  y: usize,
  step: usize,
  w: usize,
  first: bool,
  last: bool,
): void {
  const re0 = loadReal(x0, first);
  const im0 = loadImaginary(x0, first);
  const re2 = loadReal(x1 + hop, first);
  const im2 = loadImaginary(x1 + hop, first);
  const sumRe0 = add(re0, re2);
  const sumIm0 = add(im0, im2);
  const diffRe0 = sub(re0, re2);
  const diffIm0 = sub(im0, im2);
  const re1 = loadReal(x1, first);
  const im1 = loadImaginary(x1, first);
  const re3 = loadReal(x1 + 2 * hop, first);
  const im3 = loadImaginary(x1 + 2 * hop, first);
  const sumRe1 = add(re1, re3);
  const sumIm1 = add(im1, im3);
  const diffRe1 = sub(re1, re3);
  const diffIm1 = sub(im1, im3);
  storeSplit(y, add(sumRe0, sumRe1), add(sumIm0, sumIm1));
  storeOutput(y, step, w, 2, sub(sumRe0, sumRe1), sub(sumIm0, sumIm1), last);
  storeOutput(y, step, w, 1, add(diffRe0, diffIm1), sub(diffIm0, diffRe1), last);
  storeOutput(y, step, w, 3, sub(diffRe0, diffIm1), add(diffIm0, diffRe1), last);
}

/* @inline */
export function butterfly5(
  x0: usize,
  x1: usize,
  hop: usize,
  y: usize,
  step: usize,
  w: usize,
  first: bool,
  last: bool,
): void {
  const re1 = loadReal(x1, first);
  const im1 = loadImaginary(x1, first);
  const re4 = loadReal(x1 + 3 * hop, first);
  const im4 = loadImaginary(x1 + 3 * hop, first);
  const sumRe1 = add(re1, re4);
  const sumIm1 = add(im1, im4);
  const diffRe1 = sub(re1, re4);
  const diffIm1 = sub(im1, im4);
  const re2 = loadReal(x1 + hop, first);
  const im2 = loadImaginary(x1 + hop, first);
  const re3 = loadReal(x1 + 2 * hop, first);
  const im3 = loadImaginary(x1 + 2 * hop, first);
  const sumRe2 = add(re2, re3);
  const sumIm2 = add(im2, im3);
  const diffRe2 = sub(re2, re3);
  const diffIm2 = sub(im2, im3);
  const re0 = loadReal(x0, first);
  const im0 = loadImaginary(x0, first);
  const totalRe = add(sumRe1, sumRe2);
  const totalIm = add(sumIm1, sumIm2);
  storeSplit(y, add(re0, totalRe), add(im0, totalIm));
  const middleRe = sub(re0, times(totalRe, QUARTER));
  const middleIm = sub(im0, times(totalIm, QUARTER));
  const spreadRe = times(sub(sumRe1, sumRe2), ROOT_5_OVER_4);
  const spreadIm = times(sub(sumIm1, sumIm2), ROOT_5_OVER_4);
  const nearRe = add(middleRe, spreadRe);
  const nearIm = add(middleIm, spreadIm);
  const nearSideRe = add(times(diffRe1, SIN_72), times(diffRe2, SIN_36));
  const nearSideIm = add(times(diffIm1, SIN_72), times(diffIm2, SIN_36));
  storeOutput(y, step, w, 1, add(nearRe, nearSideIm), sub(nearIm, nearSideRe), last);
  storeOutput(y, step, w, 4, sub(nearRe, nearSideIm), add(nearIm, nearSideRe), last);
  const farRe = sub(middleRe, spreadRe);
  const farIm = sub(middleIm, spreadIm);
  const farSideRe = sub(times(diffRe1, SIN_36), times(diffRe2, SIN_72));
  const farSideIm = sub(times(diffIm1, SIN_36), times(diffIm2, SIN_72));
  storeOutput(y, step, w, 2, add(farRe, farSideIm), sub(farIm, farSideRe), last);
  storeOutput(y, step, w, 3, sub(farRe, farSideIm), add(farIm, farSideRe), last);
}
