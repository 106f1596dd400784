// One transform spread over the four lanes: the passes of the core, and then a step that joins the lanes.
import { add, highHalves, lowHalves, mul, storeInterleaved, storeSplit, sub, zipHigh, zipLow } from "./fft-element";
import { pass } from "./fft-passes";
import { BYTES, INVERSE, JOIN_TABLE, PASSES, SCRATCH_A, SCRATCH_B } from "./fft-program";

/** Runs every pass on elements that may be in scratch B. Returns where the split result is. */
export function runPasses(program: usize, source: usize, isInterleaved: bool): usize {
  const bytes = load<usize>(program, BYTES);
  const inverse = load<i32>(program, INVERSE) !== 0;
  let target = load<usize>(program, SCRATCH_A);
  const either = target ^ load<usize>(program, SCRATCH_B);
  let step: usize = 32;
  for (let entry = program + PASSES; load<i32>(entry) !== 0; entry += 8) {
    const radix = load<i32>(entry);
    pass(radix, source, target, bytes, step, load<usize>(entry, 4), inverse, isInterleaved && step === 32);
    step *= radix;
    source = target;
    target ^= either;
  }
  return source;
}

/** Four bins go `at` bytes into the target: interleaved, or split and times their weights, which are split too. */
/* @inline */
function storeBins(target: usize, weights: usize, at: usize, re: v128, im: v128, isWeighed: bool): void {
  if (!isWeighed) {
    storeInterleaved(target + at, re, im);
    return;
  }
  const a = v128.load(weights + at);
  const b = v128.load(weights + at, 16);
  storeSplit(target + at, sub(mul(re, a), mul(im, b)), add(mul(im, a), mul(re, b)));
}

/** Lane l holds the spectrum of x[4m + l]. Joins the four with a radix-4 step across the lanes, four bins at a time. */
/* @inline */
function join(program: usize, spectra: usize, target: usize, scale: f32, weights: usize, isWeighed: bool): void {
  const bytes = load<usize>(program, BYTES);
  const inverse = load<i32>(program, INVERSE) !== 0;
  let twiddles = load<usize>(program, JOIN_TABLE);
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
    storeBins(target, weights, offset, add(add(re0, re2), add(re1, re3)), add(add(im0, im2), add(im1, im3)), isWeighed);
    storeBins(
      target,
      weights,
      offset + 2 * quarter,
      sub(add(re0, re2), add(re1, re3)),
      sub(add(im0, im2), add(im1, im3)),
      isWeighed,
    );
    storeBins(
      target,
      weights,
      offset + second,
      add(sub(re0, re2), sub(im1, im3)),
      sub(sub(im0, im2), sub(re1, re3)),
      isWeighed,
    );
    storeBins(
      target,
      weights,
      offset + fourth,
      sub(sub(re0, re2), sub(im1, im3)),
      add(sub(im0, im2), sub(re1, re3)),
      isWeighed,
    );
    start += 32;
    twiddles += 96;
  } while (start < quarter);
}

export function joinLanes(program: usize, spectra: usize, target: usize, scale: f32): void {
  join(program, spectra, target, scale, 0, false);
}

/** For a size that is a multiple of 16. */
export function joinAndWeighLanes(program: usize, spectra: usize, weights: usize, target: usize): void {
  join(program, spectra, target, 1, weights, true);
}
