import {
  add,
  highHalves,
  loadImaginary,
  loadReal,
  lowHalves,
  mul,
  storeInterleaved,
  storeSplit,
  sub,
  zipHigh,
  zipLow,
} from "./lib/fft-element";
import { pass } from "./lib/fft-passes";
import { BYTES, INVERSE, JOIN_TABLE, PASSES, SCRATCH_A, SCRATCH_B } from "./lib/fft-program";

/** Runs every pass on interleaved elements, which may be in scratch B. Returns where the split result is. */
function runPasses(program: usize, source: usize): usize {
  const bytes = load<usize>(program, BYTES);
  const inverse = load<i32>(program, INVERSE) !== 0;
  let target = load<usize>(program, SCRATCH_A);
  const either = target ^ load<usize>(program, SCRATCH_B);
  let step: usize = 32;
  for (let entry = program + PASSES; load<i32>(entry) !== 0; entry += 8) {
    const radix = load<i32>(entry);
    pass(radix, source, target, bytes, step, load<usize>(entry, 4), inverse);
    step *= radix;
    source = target;
    target ^= either;
  }
  return source;
}

/** Lane l holds the spectrum of x[4m + l]. Joins the four with a radix-4 step across the lanes, four bins at a time. */
function joinLanes(spectra: usize, target: usize, bytes: usize, twiddles: usize, inverse: bool, scale: f32): void {
  const quarter = bytes >> 2;
  const second = inverse ? 3 * quarter : quarter;
  const fourth = bytes - second;
  const scales = f32x4.splat(scale);
  let start: usize = 0;
  do {
    // The last group overlaps the one before when the bins do not divide by four.
    const offset = min(start, quarter - 32);
    const x = spectra + offset * 4;
    const binRe0 = v128.load(x);
    const binRe1 = v128.load(x, 32);
    const binRe2 = v128.load(x, 64);
    const binRe3 = v128.load(x, 96);
    const lowRe01 = zipLow(binRe0, binRe1);
    const lowRe23 = zipLow(binRe2, binRe3);
    const highRe01 = zipHigh(binRe0, binRe1);
    const highRe23 = zipHigh(binRe2, binRe3);
    const binIm0 = v128.load(x, 16);
    const binIm1 = v128.load(x, 48);
    const binIm2 = v128.load(x, 80);
    const binIm3 = v128.load(x, 112);
    const lowIm01 = zipLow(binIm0, binIm1);
    const lowIm23 = zipLow(binIm2, binIm3);
    const highIm01 = zipHigh(binIm0, binIm1);
    const highIm23 = zipHigh(binIm2, binIm3);
    const re0 = mul(lowHalves(lowRe01, lowRe23), scales);
    const im0 = mul(lowHalves(lowIm01, lowIm23), scales);
    const cos2 = v128.load(twiddles, 32);
    const sin2 = v128.load(twiddles, 48);
    const re2 = sub(mul(lowHalves(highRe01, highRe23), cos2), mul(lowHalves(highIm01, highIm23), sin2));
    const im2 = add(mul(lowHalves(highRe01, highRe23), sin2), mul(lowHalves(highIm01, highIm23), cos2));
    // Never true. It makes V8 finish these before it loads more, which keeps everything in registers.
    if (twiddles === 0) storeSplit(0, add(re0, im0), add(re2, im2));
    const cos1 = v128.load(twiddles);
    const sin1 = v128.load(twiddles, 16);
    const re1 = sub(mul(highHalves(lowRe01, lowRe23), cos1), mul(highHalves(lowIm01, lowIm23), sin1));
    const im1 = add(mul(highHalves(lowRe01, lowRe23), sin1), mul(highHalves(lowIm01, lowIm23), cos1));
    const cos3 = v128.load(twiddles, 64);
    const sin3 = v128.load(twiddles, 80);
    const re3 = sub(mul(highHalves(highRe01, highRe23), cos3), mul(highHalves(highIm01, highIm23), sin3));
    const im3 = add(mul(highHalves(highRe01, highRe23), sin3), mul(highHalves(highIm01, highIm23), cos3));
    const y = target + offset;
    storeInterleaved(y, add(add(re0, re2), add(re1, re3)), add(add(im0, im2), add(im1, im3)));
    storeInterleaved(y + 2 * quarter, sub(add(re0, re2), add(re1, re3)), sub(add(im0, im2), add(im1, im3)));
    storeInterleaved(y + second, add(sub(re0, re2), sub(im1, im3)), sub(sub(im0, im2), sub(re1, re3)));
    storeInterleaved(y + fourth, sub(sub(re0, re2), sub(im1, im3)), add(sub(im0, im2), sub(re1, re3)));
    start += 32;
    twiddles += 96;
  } while (start < quarter);
}

/** Transforms whose size is a multiple of 4, from 16 up: each is spread over the four lanes. */
export function fftSpread(
  program: usize,
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  count: i32,
  scale: f32,
): void {
  const bytes = load<usize>(program, BYTES);
  const inverse = load<i32>(program, INVERSE) !== 0;
  for (; count > 0; count--, source += sourceStride, target += targetStride) {
    joinLanes(runPasses(program, source), target, bytes, load<usize>(program, JOIN_TABLE), inverse, scale);
  }
}

/** Transforms of any size, four abreast. Lanes that have no transform left repeat the last one. */
export function fftAbreast(
  program: usize,
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  count: i32,
  scale: f32,
): void {
  const rowBytes = load<usize>(program, BYTES) >> 2;
  const gathered = load<usize>(program, SCRATCH_B);
  const scales = f32x4.splat(scale);
  for (; count > 0; count -= 4, source += 4 * sourceStride, target += 4 * targetStride) {
    const row1 = min(1, count - 1);
    const row2 = min(2, count - 1);
    const row3 = min(3, count - 1);
    for (let offset: usize = 0; offset < rowBytes; offset += 8) {
      const x = source + offset;
      const element = gathered + offset * 4;
      v128.store(element, lowHalves(v128.load(x), v128.load(x + row1 * sourceStride)));
      v128.store(element, lowHalves(v128.load(x + row2 * sourceStride), v128.load(x + row3 * sourceStride)), 16);
    }
    const spectra = runPasses(program, gathered);
    for (let offset: usize = 0; offset < rowBytes; offset += 8) {
      const y = target + offset;
      const re = mul(v128.load(spectra + offset * 4), scales);
      const im = mul(v128.load(spectra + offset * 4, 16), scales);
      v128.store64_lane(y, zipLow(re, im), 0);
      v128.store64_lane(y + row1 * targetStride, zipLow(re, im), 1);
      v128.store64_lane(y + row2 * targetStride, zipHigh(re, im), 0);
      v128.store64_lane(y + row3 * targetStride, zipHigh(re, im), 1);
    }
  }
}

/** target = scale · source · weights, for `count` interleaved complex numbers: the steps between Bluestein's transforms. */
export function fftWeigh(source: usize, weights: usize, target: usize, count: i32, scale: f32): void {
  const scales = f32x4.splat(scale);
  for (; count > 0; count -= 4, source += 32, weights += 32, target += 32) {
    const re = mul(loadReal(source, true), scales);
    const im = mul(loadImaginary(source, true), scales);
    const productRe = sub(mul(re, loadReal(weights, true)), mul(im, loadImaginary(weights, true)));
    const productIm = add(mul(re, loadImaginary(weights, true)), mul(im, loadReal(weights, true)));
    if (count >= 4) {
      storeInterleaved(target, productRe, productIm);
    } else {
      v128.store64_lane(target, zipLow(productRe, productIm), 0);
      if (count > 1) v128.store64_lane(target + 8, zipLow(productRe, productIm), 1);
      if (count > 2) v128.store64_lane(target + 16, zipHigh(productRe, productIm), 0);
    }
  }
}
