// fftSpread for powers of two from 64 up, on pairs of elements. Between passes a pair is 64 bytes: the real parts of A
// and of B, then their imaginary parts. The first pass pairs elements half the array apart, and the others neighbours.
import { add, highHalves, loadImaginary, loadReal, lowHalves, mul, sub, zipHigh, zipLow } from "./lib/fft-element";
import { BYTES, INVERSE, JOIN_TABLE, PASSES, SCRATCH_A, SCRATCH_B } from "./lib/fft-program";

enum Place {
  First,
  Middle,
  Last,
}

/* @inline */
function realAt(x: usize, place: Place): v128 {
  return loadReal(x, place === Place.First);
}

/* @inline */
function imaginaryAt(x: usize, place: Place): v128 {
  return place === Place.First ? loadImaginary(x, true) : v128.load(x, 32);
}

/* @inline */
function storeSplitPair(y: usize, reA: v128, reB: v128, imA: v128, imB: v128): void {
  v128.store(y, reA);
  v128.store(y, reB, 16);
  v128.store(y, imA, 32);
  v128.store(y, imB, 48);
}

/** A's twiddle is at `w`. In the first pass B has its own, `apart` bytes on. */
/* @inline */
function storeTurned(y: usize, w: usize, apart: usize, reA: v128, reB: v128, imA: v128, imB: v128, place: Place): void {
  if (place === Place.Last) {
    storeSplitPair(y, reA, reB, imA, imB);
  } else {
    const cosA = v128.load32_splat(w);
    const cosB = place === Place.First ? v128.load32_splat(w + apart) : cosA;
    const sinA = v128.load32_splat(w, 4);
    const sinB = place === Place.First ? v128.load32_splat(w + apart, 4) : sinA;
    storeSplitPair(
      y,
      sub(mul(reA, cosA), mul(imA, sinA)),
      sub(mul(reB, cosB), mul(imB, sinB)),
      add(mul(reA, sinA), mul(imA, cosA)),
      add(mul(reB, sinB), mul(imB, cosB)),
    );
  }
}

/** A's inputs are at x0 to x3, and B's `toB` bytes after them. */
/* @inline */
function butterflies4(
  x0: usize,
  x1: usize,
  x2: usize,
  x3: usize,
  toB: usize,
  y: usize,
  step: usize,
  w: usize,
  apart: usize,
  place: Place,
): void {
  const re0A = realAt(x0, place);
  const re0B = realAt(x0 + toB, place);
  const im0A = imaginaryAt(x0, place);
  const im0B = imaginaryAt(x0 + toB, place);
  const re2A = realAt(x2, place);
  const re2B = realAt(x2 + toB, place);
  const im2A = imaginaryAt(x2, place);
  const im2B = imaginaryAt(x2 + toB, place);
  const re1A = realAt(x1, place);
  const re1B = realAt(x1 + toB, place);
  const im1A = imaginaryAt(x1, place);
  const im1B = imaginaryAt(x1 + toB, place);
  const re3A = realAt(x3, place);
  const re3B = realAt(x3 + toB, place);
  const im3A = imaginaryAt(x3, place);
  const im3B = imaginaryAt(x3 + toB, place);
  const sumRe0A = add(re0A, re2A);
  const sumRe0B = add(re0B, re2B);
  const sumIm0A = add(im0A, im2A);
  const sumIm0B = add(im0B, im2B);
  const diffRe0A = sub(re0A, re2A);
  const diffRe0B = sub(re0B, re2B);
  const diffIm0A = sub(im0A, im2A);
  const diffIm0B = sub(im0B, im2B);
  const sumRe1A = add(re1A, re3A);
  const sumRe1B = add(re1B, re3B);
  const sumIm1A = add(im1A, im3A);
  const sumIm1B = add(im1B, im3B);
  const diffRe1A = sub(re1A, re3A);
  const diffRe1B = sub(re1B, re3B);
  const diffIm1A = sub(im1A, im3A);
  const diffIm1B = sub(im1B, im3B);
  storeSplitPair(y, add(sumRe0A, sumRe1A), add(sumRe0B, sumRe1B), add(sumIm0A, sumIm1A), add(sumIm0B, sumIm1B));
  storeTurned(
    y + 2 * step,
    w + 8,
    apart,
    sub(sumRe0A, sumRe1A),
    sub(sumRe0B, sumRe1B),
    sub(sumIm0A, sumIm1A),
    sub(sumIm0B, sumIm1B),
    place,
  );
  storeTurned(
    y + step,
    w,
    apart,
    add(diffRe0A, diffIm1A),
    add(diffRe0B, diffIm1B),
    sub(diffIm0A, diffRe1A),
    sub(diffIm0B, diffRe1B),
    place,
  );
  storeTurned(
    y + 3 * step,
    w + 16,
    apart,
    sub(diffRe0A, diffIm1A),
    sub(diffRe0B, diffIm1B),
    add(diffIm0A, diffRe1A),
    add(diffIm0B, diffRe1B),
    place,
  );
}

function firstPass2(x: usize, y: usize, bytes: usize, w: usize): void {
  const toB = bytes >> 2;
  const end = x + toB;
  do {
    const x1 = x + 2 * toB;
    const re0A = loadReal(x, true);
    const re0B = loadReal(x + toB, true);
    const im0A = loadImaginary(x, true);
    const im0B = loadImaginary(x + toB, true);
    const re1A = loadReal(x1, true);
    const re1B = loadReal(x1 + toB, true);
    const im1A = loadImaginary(x1, true);
    const im1B = loadImaginary(x1 + toB, true);
    storeSplitPair(y, add(re0A, re1A), add(re0B, re1B), add(im0A, im1A), add(im0B, im1B));
    storeTurned(y + 64, w, toB >> 2, sub(re0A, re1A), sub(re0B, re1B), sub(im0A, im1A), sub(im0B, im1B), Place.First);
    x += 32;
    y += 128;
    w += 8;
  } while (x < end);
}

/**
 * An inverse DFT is a forward one with inputs 1 and 3 swapped. `step` is always 64, but if V8 knew that, it would pair
 * the last store of one output with the first of the next.
 */
function firstPass4(x: usize, y: usize, bytes: usize, step: usize, w: usize, inverse: bool): void {
  const span = bytes >> 2;
  const second = inverse ? 3 * span : span;
  const toB = span >> 1;
  const end = x + toB;
  do {
    butterflies4(x, x + second, x + 2 * span, x + bytes - second, toB, y, step, w, 3 * (toB >> 2), Place.First);
    x += 32;
    y += 256;
    w += 24;
  } while (x < end);
}

/** `toB` is 64 where the first pass wrote the input, whose upper half then lies 16 bytes after its lower. */
/* @inline */
function sweep(x: usize, y: usize, bytes: usize, step: usize, w: usize, inverse: bool, toB: usize, place: Place): void {
  const span = toB === 64 ? bytes >> 1 : bytes >> 2;
  const third: usize = toB === 64 ? 16 : bytes >> 1;
  const second = inverse ? third + span : span;
  const fourth = inverse ? span : third + span;
  const end = x + span;
  let runEnd = y + step;
  do {
    butterflies4(x, x + second, x + third, x + fourth, toB, y, step, w, 0, place);
    x += toB === 64 ? 128 : 64;
    y += 64;
    if (place !== Place.Last && y === runEnd) {
      y += 3 * step;
      runEnd = y + step;
      w += 24;
    }
  } while (x < end);
}

function laterPass(x: usize, y: usize, bytes: usize, step: usize, w: usize, inverse: bool, isSecond: bool): void {
  const last = 4 * step === bytes;
  if (isSecond && last) sweep(x, y, bytes, step, w, inverse, 64, Place.Last);
  else if (isSecond) sweep(x, y, bytes, step, w, inverse, 64, Place.Middle);
  else if (last) sweep(x, y, bytes, step, w, inverse, 16, Place.Last);
  else sweep(x, y, bytes, step, w, inverse, 16, Place.Middle);
}

/* @inline */
function storeBins(y: usize, reA: v128, reB: v128, imA: v128, imB: v128): void {
  storeSplitPair(y, zipLow(reA, imA), zipLow(reB, imB), zipHigh(reA, imA), zipHigh(reB, imB));
}

/** As joinLanes, eight bins at a time: A has bins 0, 1, 4 and 5, so that zipping puts all eight in order. */
function joinPairs(x: usize, y: usize, bytes: usize, w: usize, inverse: bool, scale: f32): void {
  const quarter = bytes >> 2;
  const second = inverse ? 3 * quarter : quarter;
  const fourth = bytes - second;
  const scales = f32x4.splat(scale);
  const end = x + bytes;
  do {
    const binRe0A = v128.load(x, 0);
    const binRe0B = v128.load(x, 64);
    const binRe1A = v128.load(x, 16);
    const binRe1B = v128.load(x, 80);
    const binRe2A = v128.load(x, 128);
    const binRe2B = v128.load(x, 192);
    const binRe3A = v128.load(x, 144);
    const binRe3B = v128.load(x, 208);
    const lowRe01A = zipLow(binRe0A, binRe1A);
    const lowRe01B = zipLow(binRe0B, binRe1B);
    const lowRe23A = zipLow(binRe2A, binRe3A);
    const lowRe23B = zipLow(binRe2B, binRe3B);
    const highRe01A = zipHigh(binRe0A, binRe1A);
    const highRe01B = zipHigh(binRe0B, binRe1B);
    const highRe23A = zipHigh(binRe2A, binRe3A);
    const highRe23B = zipHigh(binRe2B, binRe3B);
    const binIm0A = v128.load(x, 32);
    const binIm0B = v128.load(x, 96);
    const binIm1A = v128.load(x, 48);
    const binIm1B = v128.load(x, 112);
    const binIm2A = v128.load(x, 160);
    const binIm2B = v128.load(x, 224);
    const binIm3A = v128.load(x, 176);
    const binIm3B = v128.load(x, 240);
    const lowIm01A = zipLow(binIm0A, binIm1A);
    const lowIm01B = zipLow(binIm0B, binIm1B);
    const lowIm23A = zipLow(binIm2A, binIm3A);
    const lowIm23B = zipLow(binIm2B, binIm3B);
    const highIm01A = zipHigh(binIm0A, binIm1A);
    const highIm01B = zipHigh(binIm0B, binIm1B);
    const highIm23A = zipHigh(binIm2A, binIm3A);
    const highIm23B = zipHigh(binIm2B, binIm3B);
    const re0A = mul(lowHalves(lowRe01A, lowRe23A), scales);
    const re0B = mul(lowHalves(lowRe01B, lowRe23B), scales);
    const im0A = mul(lowHalves(lowIm01A, lowIm23A), scales);
    const im0B = mul(lowHalves(lowIm01B, lowIm23B), scales);
    const cos2A = v128.load(w, 64);
    const cos2B = v128.load(w, 80);
    const sin2A = v128.load(w, 96);
    const sin2B = v128.load(w, 112);
    const re2A = sub(mul(lowHalves(highRe01A, highRe23A), cos2A), mul(lowHalves(highIm01A, highIm23A), sin2A));
    const re2B = sub(mul(lowHalves(highRe01B, highRe23B), cos2B), mul(lowHalves(highIm01B, highIm23B), sin2B));
    const im2A = add(mul(lowHalves(highRe01A, highRe23A), sin2A), mul(lowHalves(highIm01A, highIm23A), cos2A));
    const im2B = add(mul(lowHalves(highRe01B, highRe23B), sin2B), mul(lowHalves(highIm01B, highIm23B), cos2B));
    const cos1A = v128.load(w, 0);
    const cos1B = v128.load(w, 16);
    const sin1A = v128.load(w, 32);
    const sin1B = v128.load(w, 48);
    const re1A = sub(mul(highHalves(lowRe01A, lowRe23A), cos1A), mul(highHalves(lowIm01A, lowIm23A), sin1A));
    const re1B = sub(mul(highHalves(lowRe01B, lowRe23B), cos1B), mul(highHalves(lowIm01B, lowIm23B), sin1B));
    const im1A = add(mul(highHalves(lowRe01A, lowRe23A), sin1A), mul(highHalves(lowIm01A, lowIm23A), cos1A));
    const im1B = add(mul(highHalves(lowRe01B, lowRe23B), sin1B), mul(highHalves(lowIm01B, lowIm23B), cos1B));
    const cos3A = v128.load(w, 128);
    const cos3B = v128.load(w, 144);
    const sin3A = v128.load(w, 160);
    const sin3B = v128.load(w, 176);
    const re3A = sub(mul(highHalves(highRe01A, highRe23A), cos3A), mul(highHalves(highIm01A, highIm23A), sin3A));
    const re3B = sub(mul(highHalves(highRe01B, highRe23B), cos3B), mul(highHalves(highIm01B, highIm23B), sin3B));
    const im3A = add(mul(highHalves(highRe01A, highRe23A), sin3A), mul(highHalves(highIm01A, highIm23A), cos3A));
    const im3B = add(mul(highHalves(highRe01B, highRe23B), sin3B), mul(highHalves(highIm01B, highIm23B), cos3B));
    storeBins(
      y,
      add(add(re0A, re2A), add(re1A, re3A)),
      add(add(re0B, re2B), add(re1B, re3B)),
      add(add(im0A, im2A), add(im1A, im3A)),
      add(add(im0B, im2B), add(im1B, im3B)),
    );
    storeBins(
      y + 2 * quarter,
      sub(add(re0A, re2A), add(re1A, re3A)),
      sub(add(re0B, re2B), add(re1B, re3B)),
      sub(add(im0A, im2A), add(im1A, im3A)),
      sub(add(im0B, im2B), add(im1B, im3B)),
    );
    storeBins(
      y + second,
      add(sub(re0A, re2A), sub(im1A, im3A)),
      add(sub(re0B, re2B), sub(im1B, im3B)),
      sub(sub(im0A, im2A), sub(re1A, re3A)),
      sub(sub(im0B, im2B), sub(re1B, re3B)),
    );
    storeBins(
      y + fourth,
      sub(sub(re0A, re2A), sub(im1A, im3A)),
      sub(sub(re0B, re2B), sub(im1B, im3B)),
      add(sub(im0A, im2A), sub(re1A, re3A)),
      add(sub(im0B, im2B), sub(re1B, re3B)),
    );
    x += 256;
    y += 64;
    w += 192;
  } while (x < end);
}

export function fftSpreadWide(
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
  const either = load<usize>(program, SCRATCH_A) ^ load<usize>(program, SCRATCH_B);
  const firstStep = load<usize>(program, PASSES) << 5;
  for (; count > 0; count--, source += sourceStride, target += targetStride) {
    let x = load<usize>(program, SCRATCH_A);
    let entry = program + PASSES;
    if (firstStep === 64) firstPass2(source, x, bytes, load<usize>(entry, 4));
    else firstPass4(source, x, bytes, firstStep >> 1, load<usize>(entry, 4), inverse);
    for (let step = firstStep; step < bytes; step *= 4, x ^= either) {
      entry += 8;
      laterPass(x, x ^ either, bytes, step, load<usize>(entry, 4), inverse, step === firstStep);
    }
    joinPairs(x, target, bytes, load<usize>(program, JOIN_TABLE), inverse, scale);
  }
}
