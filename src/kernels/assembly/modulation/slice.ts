// Hard decisions: the nearest point to each of `count` complex samples. Any input, NaN too, gives a valid label.
import { clampLanes, loadImaginaries, loadReals, splatComplex, sumOfSquares, swapParts } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/** Adding 1.5·2^23 leaves a small whole float in the low bits, and is far quicker than a saturating conversion. */
const INTEGER_BIAS: f32 = 12582912;

/** One byte, 0 or 1, for each of 16 floats: whether it is negative. */
/* @inline */
function negativeBytes(a: v128, b: v128, c: v128, d: v128): v128 {
  const zero = f32x4.splat(0);
  const low = i16x8.narrow_i32x4_s(f32x4.lt(a, zero), f32x4.lt(b, zero));
  const high = i16x8.narrow_i32x4_s(f32x4.lt(c, zero), f32x4.lt(d, zero));
  return i8x16.abs(i8x16.narrow_i16x8_s(low, high));
}

/** BPSK on the real axis, straight to bits. */
export function sliceHalves(source: usize, bits: usize, count: i32): void {
  let done = 0;
  for (; done + 16 <= count; done += 16) {
    const at = source + 8 * done;
    v128.store(bits + done, negativeBytes(loadReals(at), loadReals(at + 32), loadReals(at + 64), loadReals(at + 96)));
  }
  for (; done < count; done++) store<u8>(bits + done, load<f32>(source + 8 * done) < 0 ? 1 : 0);
}

/* @inline */
function quadrantBits(at: usize): v128 {
  return negativeBytes(v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48));
}

/** QPSK on the diagonals, straight to bits. */
export function sliceQuadrants(source: usize, bits: usize, count: i32): void {
  const end = bits + 2 * count;
  for (; bits + 16 <= end; bits += 16) {
    v128.store(bits, quadrantBits(source));
    source += 64;
  }
  storeUpTo(bits, quadrantBits(source), i32(end - bits));
}

/** Two samples after a rotation, each with its imaginary part first. */
/* @inline */
function loadTurned(at: usize, sines: v128, cosines: v128): v128 {
  const samples = v128.load(at);
  return f32x4.add(f32x4.mul(samples, sines), f32x4.mul(swapParts(samples), cosines));
}

/** QPSK at any phase, straight to bits. The rotation cos + j·sin takes its points to the diagonals. */
export function sliceTurnedQuadrants(source: usize, bits: usize, count: i32, cos: f32, sin: f32): void {
  const sines = splatComplex(sin, -sin);
  const cosines = f32x4.splat(cos);
  for (let left = 2 * count; left > 0; left -= 16) {
    const decided = negativeBytes(
      loadTurned(source, sines, cosines),
      loadTurned(source + 16, sines, cosines),
      loadTurned(source + 32, sines, cosines),
      loadTurned(source + 48, sines, cosines),
    );
    storeUpTo(bits, decided, left);
    source += 64;
    bits += 16;
  }
}

/** A Gray-labelled grid centred on 0, with label 0 at the top right. `scale` is 1 over the spacing. */
export function sliceGrid(
  source: usize,
  labels: usize,
  count: i32,
  realBits: i32,
  imaginaryBits: i32,
  scale: f32,
): void {
  const scales = f32x4.splat(scale);
  // Cells count from 0 at the origin; an axis with no bits has cell 0 alone.
  const lowRe = f32(-((1 << realBits) >> 1));
  const lowIm = f32(-((1 << imaginaryBits) >> 1));
  const low = splatComplex(lowRe, lowIm);
  const high = splatComplex(max<f32>(0, -lowRe - 1), max<f32>(0, -lowIm - 1));
  const top = f32x4.add(high, f32x4.splat(INTEGER_BIAS));
  const rows = i32x4.splat(1 << imaginaryBits);
  for (let done = 0; done < count; done += 8) {
    const first = gridLabels(source, scales, low, high, top, rows);
    const second = gridLabels(source + 32, scales, low, high, top, rows);
    storeUpTo(labels + 2 * done, i16x8.narrow_i32x4_u(first, second), 2 * (count - done));
    source += 64;
  }
}

/** The labels of four samples, in 32-bit lanes. */
/* @inline */
function gridLabels(at: usize, scales: v128, low: v128, high: v128, top: v128, rows: v128): v128 {
  const first = f32x4.sub(top, clampLanes(f32x4.floor(f32x4.mul(v128.load(at), scales)), low, high));
  const second = f32x4.sub(top, clampLanes(f32x4.floor(f32x4.mul(v128.load(at, 16), scales)), low, high));
  const indices = v128.shuffle<i16>(first, second, 0, 2, 4, 6, 8, 10, 12, 14);
  const gray = v128.xor(indices, i16x8.shr_u(indices, 1));
  // Each 32-bit lane holds the real axis's label below the imaginary axis's.
  return v128.or(i16x8.mul(gray, rows), i32x4.shr_u(gray, 16));
}

/**
 * Gray-labelled PSK. The code is a reflected one, so each bit is the side of a mirror line, and folding the sample
 * over that line sets up the next bit. `turns` holds, for each bit, the rotation that lays its line on the real axis.
 * The first fold is also mirrored left to right, which makes every later bit a 1 below its line too.
 */
export function sliceCircle(source: usize, labels: usize, count: i32, turns: usize, width: i32): void {
  const zero = f32x4.splat(0);
  for (let done = 0; done < count; done += 4) {
    let re = loadReals(source + 8 * done);
    let im = loadImaginaries(source + 8 * done);
    let label = zero;
    for (let bit = 0; bit < width; bit++) {
      const cos = v128.load32_splat(turns + 8 * bit);
      const sin = v128.load32_splat(turns + 8 * bit, 4);
      const height = f32x4.add(f32x4.mul(re, sin), f32x4.mul(im, cos));
      re = f32x4.sub(f32x4.mul(re, cos), f32x4.mul(im, sin));
      im = f32x4.abs(height);
      label = i32x4.sub(i32x4.add(label, label), f32x4.lt(height, zero));
      if (bit === 0) re = f32x4.neg(re);
    }
    storeLabels(labels + 2 * done, label, count - done);
  }
}

/** Any points, by search. Of points equally near, the lowest label wins. */
export function sliceNearest(source: usize, labels: usize, count: i32, points: usize, order: i32): void {
  for (let done = 0; done < count; done += 4) {
    const re = loadReals(source + 8 * done);
    const im = loadImaginaries(source + 8 * done);
    let nearest = f32x4.splat(f32.MAX_VALUE);
    let best = i32x4.splat(0);
    for (let label = 0; label < order; label++) {
      const point = points + 8 * label;
      const distance = sumOfSquares(
        f32x4.sub(re, v128.load32_splat(point)),
        f32x4.sub(im, v128.load32_splat(point, 4)),
      );
      best = i32x4.max_s(best, v128.and(i32x4.splat(label), f32x4.lt(distance, nearest)));
      nearest = f32x4.pmin(nearest, distance);
    }
    storeLabels(labels + 2 * done, best, count - done);
  }
}

/** Stores four 32-bit lanes as labels, or fewer if fewer are `left`. */
/* @inline */
function storeLabels(target: usize, lanes: v128, left: i32): void {
  const labels = i16x8.narrow_i32x4_u(lanes, lanes);
  if (left >= 4) v128.store64_lane(target, labels, 0);
  else storeUpTo(target, labels, 2 * left);
}
