import { halvedLanes, log2Lanes } from "../lib/base-two";
import { cosineFromHalf, halfAngleSine, sineFromHalf } from "../lib/box-muller";
import { loadImaginaries, loadReals, splatComplex, sumOfSquares, swapParts } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/* @inline */
function storeParts(target: usize, re: v128, im: v128, bytes: i32): void {
  storeUpTo(target, v128.shuffle<f32>(re, im, 0, 4, 1, 5), bytes);
  if (bytes > 16) storeUpTo(target + 16, v128.shuffle<f32>(re, im, 2, 6, 3, 7), bytes - 16);
}

/**
 * Turns each sample by `phase` plus the `steps` (in turns) up to its own, and returns the last phase. A phase counts
 * in 2^-32 turns, so that it wraps by itself and its sums do not depend on their order. `steps` is overwritten.
 */
export function turnBySteps(source: usize, steps: usize, target: usize, count: i32, phase: i32): i32 {
  const zero = i32x4.splat(0);
  const wholeTurn = f32x4.splat(4294967296);
  const quarterTurn = i32x4.splat(1 << 30);
  const signBit = i32x4.splat(1 << 31);
  let before = i32x4.splat(phase);
  if (count <= 0) return phase;
  let n = 0;
  do {
    const turns = v128.load(steps + 4 * n);
    let sums = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(f32x4.sub(turns, f32x4.nearest(turns)), wholeTurn)));
    sums = i32x4.add(sums, v128.shuffle<i32>(zero, sums, 3, 4, 5, 6));
    sums = i32x4.add(sums, v128.shuffle<i32>(zero, sums, 2, 3, 4, 5));
    const phases = i32x4.add(before, sums);
    before = v128.shuffle<i32>(phases, phases, 3, 3, 3, 3);
    storeUpTo(steps + 4 * n, phases, 4 * (count - n));

    const half = halfAngleSine(i32x4.shl(phases, 1));
    const leftHalfPlane = v128.and(i32x4.add(phases, quarterTurn), signBit);
    const cos = v128.xor(cosineFromHalf(half), leftHalfPlane);
    const sin = v128.xor(sineFromHalf(half), leftHalfPlane);
    const re = loadReals(source + 8 * n);
    const im = loadImaginaries(source + 8 * n);
    const turnedRe = f32x4.sub(f32x4.mul(re, cos), f32x4.mul(im, sin));
    storeParts(target + 8 * n, turnedRe, f32x4.add(f32x4.mul(re, sin), f32x4.mul(im, cos)), 8 * (count - n));
    n += 4;
  } while (n < count);
  return load<i32>(steps + 4 * (count - 1));
}

/** (re, im) becomes (a·re + b·im, c·re + d·im). */
export function mixParts(source: usize, target: usize, count: i32, a: f32, b: f32, c: f32, d: f32): void {
  const direct = splatComplex(a, d);
  const crossed = splatComplex(b, c);
  const bytes = 8 * count;
  for (let at = 0; at < bytes; at += 16) {
    const x = v128.load(source + at);
    storeUpTo(target + at, f32x4.add(f32x4.mul(x, direct), f32x4.mul(swapParts(x), crossed)), bytes - at);
  }
}

/** y = x / (1 + (|x| / saturation)^2p)^(1/2p), worked in logarithms so that no p overflows. */
export function compressRapp(source: usize, target: usize, count: i32, saturation: f32, p: f32): void {
  const scale = f32x4.splat(1 / saturation);
  const smoothness = f32x4.splat(p);
  const root = f32x4.splat(0.5 / p);
  for (let n = 0; n < count; n += 4) {
    const re = loadReals(source + 8 * n);
    const im = loadImaginaries(source + 8 * n);
    const drive = f32x4.mul(smoothness, log2Lanes(sumOfSquares(f32x4.mul(re, scale), f32x4.mul(im, scale))));
    // Stopping at 2^-30, which vanishes beside 1, keeps clear of slow subnormal numbers.
    const knee = log2Lanes(f32x4.add(f32x4.splat(1), halvedLanes(f32x4.pmin(f32x4.splat(30), f32x4.abs(drive)))));
    const gain = halvedLanes(f32x4.mul(f32x4.add(f32x4.pmax(drive, f32x4.splat(0)), knee), root));
    storeParts(target + 8 * n, f32x4.mul(re, gain), f32x4.mul(im, gain), 8 * (count - n));
  }
}

/** Rounds to the nearest (k + offset)·step, for k from −half to half − 1. Ties go up, and NaN stays. */
export function quantizeFloats(source: usize, target: usize, count: i32, step: f32, offset: f32, half: f32): void {
  const steps = f32x4.splat(step);
  const offsets = f32x4.splat(offset);
  const shift = f32x4.splat(0.5 - offset);
  const low = f32x4.splat(-half);
  const high = f32x4.splat(half - 1);
  const bytes = 4 * count;
  for (let at = 0; at < bytes; at += 16) {
    const level = f32x4.floor(f32x4.add(f32x4.div(v128.load(source + at), steps), shift));
    storeUpTo(target + at, f32x4.mul(f32x4.add(f32x4.pmin(f32x4.pmax(level, low), high), offsets), steps), bytes - at);
  }
}
