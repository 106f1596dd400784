import {
  add,
  loadImaginary,
  loadReal,
  lowHalves,
  mul,
  storeInterleaved,
  sub,
  zipHigh,
  zipLow,
} from "./lib/fft-element";
import { BYTES, SCRATCH_B } from "./lib/fft-program";
import { joinAndWeighLanes, joinLanes, runPasses } from "./lib/fft-spread";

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
  for (; count > 0; count--, source += sourceStride, target += targetStride) {
    joinLanes(program, runPasses(program, source, true), target, scale);
  }
}

/**
 * A circular convolution by two programs of fftSpread, with the bits of doing its three steps apart. `response` and
 * `work` are spectra in split elements. Returns 0, and writes no target, if the samples' sum is not finite.
 */
export function fftConvolve(
  forward: usize,
  inverse: usize,
  source: usize,
  response: usize,
  work: usize,
  target: usize,
  scale: f32,
): i32 {
  joinAndWeighLanes(forward, runPasses(forward, source, true), response, work);
  if (!(abs(load<f32>(work) + load<f32>(work, 16)) < Infinity)) return 0;
  joinLanes(inverse, runPasses(inverse, work, false), target, scale);
  return 1;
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
    const spectra = runPasses(program, gathered, true);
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
