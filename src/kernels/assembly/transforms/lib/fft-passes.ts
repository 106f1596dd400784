// The Stockham core: four transforms at once, one to a lane, decimated in frequency.
import { butterfly2, butterfly3, butterfly4, butterfly5 } from "./fft-butterflies";
import { add, loadImaginary, loadReal, mul, storeOutput, storeSplit, sub } from "./fft-element";

/** Sums and differences of a prime butterfly's mirrored inputs; room for a radix of 61. */
const FOLDED = memory.data(30 * 64, 16);

/** Any odd radix, in radix² steps. `roots` holds cos and sin of 2πjk / radix, for k and j from 1 to radix / 2. */
function butterflyOdd(
  radix: i32,
  roots: usize,
  x0: usize,
  x1: usize,
  hop: usize,
  y: usize,
  step: usize,
  w: usize,
  first: bool,
  last: bool,
): void {
  const half = radix >> 1;
  const re0 = loadReal(x0, first);
  const im0 = loadImaginary(x0, first);
  let totalRe = re0;
  let totalIm = im0;
  for (let j = 0; j < half; j++) {
    const re = loadReal(x1 + j * hop, first);
    const im = loadImaginary(x1 + j * hop, first);
    const mirrorRe = loadReal(x1 + (radix - 2 - j) * hop, first);
    const mirrorIm = loadImaginary(x1 + (radix - 2 - j) * hop, first);
    storeSplit(FOLDED + j * 64, add(re, mirrorRe), add(im, mirrorIm));
    storeSplit(FOLDED + j * 64 + 32, sub(re, mirrorRe), sub(im, mirrorIm));
    totalRe = add(totalRe, add(re, mirrorRe));
    totalIm = add(totalIm, add(im, mirrorIm));
  }
  storeSplit(y, totalRe, totalIm);
  for (let k = 1; k <= half; k++) {
    let middleRe = re0;
    let middleIm = im0;
    let sideRe = f32x4.splat(0);
    let sideIm = sideRe;
    for (let folded = FOLDED; folded < FOLDED + half * 64; folded += 64, roots += 8) {
      const cosine = v128.load32_splat(roots);
      const sine = v128.load32_splat(roots, 4);
      middleRe = add(middleRe, mul(v128.load(folded), cosine));
      middleIm = add(middleIm, mul(v128.load(folded, 16), cosine));
      sideRe = add(sideRe, mul(v128.load(folded, 32), sine));
      sideIm = add(sideIm, mul(v128.load(folded, 48), sine));
    }
    storeOutput(y, step, w, k, add(middleRe, sideIm), sub(middleIm, sideRe), last);
    storeOutput(y, step, w, radix - k, sub(middleRe, sideIm), add(middleIm, sideRe), last);
  }
}

/** `bytes` is the length of the whole array, and `step` 32 times the product of the radices before this one. */
/* @inline */
function sweep(
  radix: i32,
  x: usize,
  y: usize,
  bytes: usize,
  step: usize,
  table: usize,
  inverse: bool,
  first: bool,
  last: bool,
  odd: bool,
): void {
  const span = bytes / radix;
  // An inverse DFT is a forward one with inputs 1 to radix - 1 in reverse order.
  const second = inverse ? bytes - span : span;
  const hop = inverse ? -span : span;
  let w = odd ? table + (radix >> 1) * (radix >> 1) * 8 : table;
  const end = x + span;
  let runEnd = x + step;
  do {
    if (odd) butterflyOdd(radix, table, x, x + second, hop, y, step, w, first, last);
    else if (radix === 2) butterfly2(x, x + second, hop, y, step, w, first, last);
    else if (radix === 3) butterfly3(x, x + second, hop, y, step, w, first, last);
    else if (radix === 4) butterfly4(x, x + second, hop, y, step, w, first, last);
    else butterfly5(x, x + second, hop, y, step, w, first, last);
    x += 32;
    y += 32;
    if (!last && (first || x === runEnd)) {
      runEnd += step;
      y += (radix - 1) * step;
      w += (radix - 1) * 8;
    }
  } while (x < end);
}

/** Gives the compiler one loop for each place that a pass can have. */
/* @inline */
function specialise(
  radix: i32,
  x: usize,
  y: usize,
  bytes: usize,
  step: usize,
  table: usize,
  inverse: bool,
  first: bool,
): void {
  const last = step * radix === bytes;
  if (first && last) sweep(radix, x, y, bytes, 32, table, inverse, true, true, false);
  else if (first) sweep(radix, x, y, bytes, 32, table, inverse, true, false, false);
  else if (last) sweep(radix, x, y, bytes, step, table, inverse, false, true, false);
  else sweep(radix, x, y, bytes, step, table, inverse, false, false, false);
}

/** One pass from `x` to `y`. The `first` of a transform reads interleaved elements; all write split ones. */
export function pass(
  radix: i32,
  x: usize,
  y: usize,
  bytes: usize,
  step: usize,
  table: usize,
  inverse: bool,
  first: bool,
): void {
  if (radix === 4) specialise(4, x, y, bytes, step, table, inverse, first);
  else if (radix === 5) specialise(5, x, y, bytes, step, table, inverse, first);
  else if (radix === 3) specialise(3, x, y, bytes, step, table, inverse, first);
  else if (radix === 2) specialise(2, x, y, bytes, step, table, inverse, first);
  else sweep(radix, x, y, bytes, step, table, inverse, first, step * radix === bytes, true);
}
