// Frames in which each subcarrier has its own constellation, amplitude or filter. A frame is a row of complex samples.
import { loadBitWindow } from "../lib/bit-window";
import { splatComplex, swapParts } from "../lib/complex-lanes";

/* @inline */
function loadTwo(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/* @inline */
function storeOneOrTwo(target: usize, pair: v128, both: bool): void {
  if (both) v128.store(target, pair);
  else v128.store64_lane(target, pair, 0);
}

/**
 * From the bits of each frame to its points. `table` has three words for each subcarrier, padded to an even number of
 * them: the place of its first bit, its number of bits, and its points' address. `amplitudes` has each one twice.
 */
export function mapSubcarriers(
  bits: usize,
  frameBits: i32,
  target: usize,
  width: i32,
  frames: i32,
  table: usize,
  amplitudes: usize,
): void {
  for (let k = 0; k < width; k += 2, table += 24) {
    const firstShift = 16 - load<i32>(table, 4);
    const secondShift = 16 - load<i32>(table, 16);
    const firstPoints = load<u32>(table, 8);
    const secondPoints = load<u32>(table, 20);
    const scale = v128.load(amplitudes + (k << 3));
    let first = bits + load<u32>(table);
    let second = bits + load<u32>(table, 12);
    let at = target + (k << 3);
    for (let left = frames; left > 0; left--, first += frameBits, second += frameBits, at += width << 3) {
      const points = loadTwo(
        firstPoints + ((loadBitWindow(first) >> firstShift) << 3),
        secondPoints + ((loadBitWindow(second) >> secondShift) << 3),
      );
      storeOneOrTwo(at, f32x4.mul(points, scale), k + 1 < width);
    }
  }
}

/** target[frame] = scale · source[frame · width]: one subcarrier of each frame. */
export function gatherSubcarrier(source: usize, width: i32, target: usize, frames: i32, scale: f32): void {
  const scales = f32x4.splat(scale);
  const rowBytes = width << 3;
  for (; frames >= 2; frames -= 2, source += rowBytes << 1, target += 16) {
    v128.store(target, f32x4.mul(loadTwo(source, source + rowBytes), scales));
  }
  if (frames > 0) v128.store64_lane(target, f32x4.mul(v128.load64_zero(source), scales), 0);
}

/**
 * Writes the bits of one subcarrier's labels into rows of `rowBytes`, the most significant first. It stores 16 bytes in
 * each row, so the subcarriers must be taken in order, and the rows must have that much to spare.
 */
export function spreadSubcarrierBits(labels: usize, labelBits: i32, target: usize, rowBytes: i32, frames: i32): void {
  const places = i8x16(-128, 64, 32, 16, 8, 4, 2, 1, -128, 64, 32, 16, 8, 4, 2, 1);
  const ones = i8x16.splat(1);
  for (; frames > 0; frames--, labels += 2, target += rowBytes) {
    const label = i16x8.splat(i16(u32(load<u16>(labels)) << (16 - labelBits)));
    const bytes = i8x16.shuffle(label, label, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0);
    v128.store(target, i8x16.min_u(v128.and(bytes, places), ones));
  }
}

/**
 * target[m][k] = Σ taps_k[q] · source[m − lag_k − q][k], with the history lying before `source`. `table` has three
 * words for each pair of subcarriers: their number of taps, and the two lags. `taps` has each pair's taps in turn.
 */
export function filterSubcarriers(
  source: usize,
  target: usize,
  width: i32,
  frames: i32,
  table: usize,
  taps: usize,
): void {
  const rowBytes = width << 3;
  const signs = splatComplex(-1, 1);
  for (let k = 0; k < width; k += 2, table += 12) {
    const both = k + 1 < width;
    const end = taps + (load<i32>(table) << 4);
    const apart = both ? 8 + (load<i32>(table, 4) - load<i32>(table, 8)) * rowBytes : 0;
    let newest = source + (k << 3) - load<i32>(table, 4) * rowBytes;
    let at = target + (k << 3);
    for (let left = frames; left > 0; left--, newest += rowBytes, at += rowBytes) {
      let direct = f32x4.splat(0);
      let crossed = f32x4.splat(0);
      for (let tap = taps, from = newest; tap < end; tap += 16, from -= rowBytes) {
        const samples = loadTwo(from, from + apart);
        const weights = v128.load(tap);
        direct = f32x4.add(direct, f32x4.mul(samples, v128.shuffle<f32>(weights, weights, 0, 0, 2, 2)));
        crossed = f32x4.add(crossed, f32x4.mul(samples, v128.shuffle<f32>(weights, weights, 1, 1, 3, 3)));
      }
      storeOneOrTwo(at, f32x4.add(direct, f32x4.mul(swapParts(crossed), signs)), both);
    }
    taps = end;
  }
}
