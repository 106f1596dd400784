// Gathers the gains and the samples of four problems, and brings them to a scale that float32 can square.
import { clampLanes } from "../../lib/complex-lanes";
import { columns, layers, MMSE, method, pitch, records, SIC, streams, top, weights, width } from "./layer-job";
import { ENTRY, gatherEntry, RECORD, RIDGE } from "./layer-lanes";

/** A ridge as small as the rounding of its column keeps a singular H finite, and leaves any other as it is. */
const RELATIVE_RIDGE: f32 = 1.2e-7;
export const LEAST_RIDGE: f32 = 1e-12;

let isWeighted = false;
/** Of the present four problems: the noise's deviation over the layers', and the bound on a weighted sample. */
export let deviation = i32x4(0, 0, 0, 0);
let sampleLimit = i32x4(0, 0, 0, 0);

/** Fills the columns' tops. A record's ridge gets its column's peak, and the result is the peak of all. */
/* @inline */
function loadGains(gains: usize, offsets: v128): v128 {
  const first: usize = i32x4.extract_lane(offsets, 0);
  const second: usize = i32x4.extract_lane(offsets, 1);
  const third: usize = i32x4.extract_lane(offsets, 2);
  const fourth: usize = i32x4.extract_lane(offsets, 3);
  const step = 8 * width;
  let most = i32x4.splat(0);
  for (let layer: usize = 0; layer < layers; layer++) {
    let entry = columns + layer * pitch;
    const end = entry + top;
    let peak = i32x4.splat(0);
    do {
      peak = i32x4.max_u(peak, gatherEntry(gains, first, second, third, fourth, entry));
      gains += step;
      entry += ENTRY;
    } while (entry < end);
    v128.store(records + layer * RECORD, i32x4.shr_u(peak, 1), RIDGE);
    most = i32x4.max_u(most, peak);
  }
  return i32x4.shr_u(most, 1);
}

/** Sets weights that make the antennas' noises alike, the error of the gains included, and returns that deviation. */
function whiten(noises: usize, errors: usize, offsets: v128): v128 {
  const antennas = top / ENTRY;
  const zero = f32x4.splat(0);
  let most = zero;
  for (let antenna: usize = 0; antenna < antennas; antenna++) {
    let variance = v128.load32_splat(noises + 4 * antenna);
    for (let layer: usize = 0; errors !== 0 && layer < layers; layer++) {
      const row = errors + 4 * width * (layer * antennas + antenna);
      let error = v128.load32_zero(row + (i32x4.extract_lane(offsets, 0) >> 1));
      error = v128.load32_lane(row + (i32x4.extract_lane(offsets, 1) >> 1), error, 1);
      error = v128.load32_lane(row + (i32x4.extract_lane(offsets, 2) >> 1), error, 2);
      error = v128.load32_lane(row + (i32x4.extract_lane(offsets, 3) >> 1), error, 3);
      variance = f32x4.add(variance, clampLanes(error, zero, f32x4.splat(1e35)));
    }
    v128.store(weights + 16 * antenna, variance);
    most = f32x4.pmax(most, variance);
  }
  for (let at = weights; at < weights + 16 * antennas; at += 16) {
    v128.store(at, f32x4.sqrt(clampLanes(f32x4.div(most, v128.load(at)), f32x4.splat(1), f32x4.splat(1e8))));
  }
  return f32x4.sqrt(most);
}

function weighColumn(column: usize, limit: v128): v128 {
  let peak = f32x4.splat(0);
  for (let at: usize = 0; at < top; at += 16) {
    const weighted = f32x4.mul(v128.load(column + at), v128.load(weights + 16 * (at / ENTRY)));
    const part = f32x4.pmin(f32x4.pmax(weighted, f32x4.neg(limit)), limit);
    v128.store(column + at, part);
    peak = f32x4.pmax(peak, f32x4.abs(part));
  }
  return peak;
}

/** Brings the lanes that are far from 1 near it, by a power of two, and applies the antennas' weights. */
function rescale(size: v128, isFar: v128, isWhitened: bool): void {
  const one = f32x4.splat(1);
  const exponent = v128.and(clampLanes(size, f32x4.splat(1e-37), f32x4.splat(1e37)), i32x4.splat(0x7f800000));
  const scale = v128.bitselect(f32x4.div(one, exponent), one, isFar);
  const none = f32x4.splat(Infinity);
  for (let at = weights; at < weights + top / 2; at += 16) {
    v128.store(at, f32x4.mul(isWhitened ? v128.load(at) : one, scale));
  }
  for (let layer: usize = 0; layer < layers; layer++) {
    v128.store(records + layer * RECORD, weighColumn(columns + layer * pitch, none), RIDGE);
  }
  deviation = f32x4.mul(deviation, scale);
  sampleLimit = v128.bitselect(f32x4.splat(1e12), none, isFar);
}

/** Readies the channels of four problems. False if a gain is not finite. */
export function loadChannels(gains: usize, errors: usize, noises: usize, commonDeviation: f32, offsets: v128): bool {
  const peak = loadGains(gains, offsets);
  if (v128.any_true(i32x4.ge_s(peak, i32x4.splat(0x7f800000)))) return false;
  const isWhitened = commonDeviation < 0;
  deviation = isWhitened ? whiten(noises, errors, offsets) : f32x4.splat(commonDeviation);
  const noiseRidge = i32x4.splat(method === MMSE || method === SIC ? -1 : 0);
  const size = f32x4.pmax(peak, v128.and(deviation, noiseRidge));
  const isSmall = v128.and(f32x4.lt(size, f32x4.splat(1e-2)), f32x4.gt(size, f32x4.splat(0)));
  const isFar = v128.or(isSmall, f32x4.gt(size, f32x4.splat(1e3)));
  isWeighted = isWhitened || v128.any_true(isFar);
  if (isWeighted) rescale(size, isFar, isWhitened);
  const least = f32x4.pmax(f32x4.splat(LEAST_RIDGE), v128.and(deviation, noiseRidge));
  for (let record = records; record < records + layers * RECORD; record += RECORD) {
    v128.store(record, f32x4.pmax(least, f32x4.mul(v128.load(record, RIDGE), f32x4.splat(RELATIVE_RIDGE))), RIDGE);
  }
  return true;
}

/* @inline */
export function loadSamples(column: usize, offsets: v128): void {
  const first: usize = i32x4.extract_lane(offsets, 0);
  const second: usize = i32x4.extract_lane(offsets, 1);
  const third: usize = i32x4.extract_lane(offsets, 2);
  const fourth: usize = i32x4.extract_lane(offsets, 3);
  let stream = streams + 8 * layers;
  for (let entry = column; entry < column + top; entry += ENTRY) {
    gatherEntry(load<u32>(stream), first, second, third, fourth, entry);
    stream += 4;
  }
  if (isWeighted) weighColumn(column, sampleLimit);
}
