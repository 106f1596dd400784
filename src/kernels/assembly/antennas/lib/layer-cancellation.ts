// Ordered successive cancellation. The lanes take their layers in different orders, so each step is masked.
// From `kept` on lie the channel, what is left of y, each stage's doubtful remainder, and the layers' results.
import { halvedLanes } from "../../lib/base-two";
import { sumOfSquares } from "../../lib/complex-lanes";
import { errorVarianceOf, isHeard, unbiasing, writeEstimates, writeStates } from "./layer-estimates";
import { factorColumns, projectSamples } from "./layer-factors";
import {
  columns,
  hasStates,
  kept,
  labelBits,
  layers,
  multiples,
  pitch,
  pointAddress,
  power,
  records,
  top,
} from "./layer-job";
import { ENTRY, ERROR, energyOf, IS_DECIDED, RECORD, RIDGE, subtractMultiple } from "./layer-lanes";
import { loadSamples } from "./layer-loading";

/** Layers whose errors differ by no more than rounding are tied. */
const CLEARLY_LESS: f32 = 0.999996;

export function keepChannels(): void {
  for (let start: usize = 0; start < layers * pitch; start += pitch) copyTop(columns + start, kept + start);
}

function copyTop(source: usize, target: usize): void {
  for (let at: usize = 0; at < top; at += 16) v128.store(target + at, v128.load(source + at));
}

/** In each lane, the undecided layer of least error: the first, in a tie. */
function clearestLayers(): v128 {
  let best = i32x4.splat(-1);
  let least = f32x4.splat(0);
  for (let layer: usize = 0; layer < layers; layer++) {
    const record = records + layer * RECORD;
    const ridge = v128.load(record, RIDGE);
    const error = f32x4.div(v128.load(record, ERROR), f32x4.mul(ridge, ridge));
    const isLess = f32x4.lt(error, f32x4.mul(least, f32x4.splat(CLEARLY_LESS)));
    const wins = v128.andnot(v128.or(isLess, i32x4.lt_s(best, i32x4.splat(0))), v128.load(record, IS_DECIDED));
    best = v128.bitselect(i32x4.splat(i32(layer)), best, wins);
    least = v128.bitselect(error, least, wins);
  }
  return best;
}

/** Replaces an entry by the nearest points. */
function decide(entry: usize): void {
  const re = v128.load(entry);
  const im = v128.load(entry, 16);
  let least = f32x4.splat(Infinity);
  let bestRe = f32x4.splat(0);
  let bestIm = bestRe;
  for (let label: u32 = 0; label < u32(1) << labelBits; label++) {
    const pointRe = v128.load32_splat(pointAddress(label));
    const pointIm = v128.load32_splat(pointAddress(label), 16);
    const distance = sumOfSquares(f32x4.sub(re, pointRe), f32x4.sub(im, pointIm));
    const isNearer = f32x4.lt(distance, least);
    least = f32x4.pmin(least, distance);
    bestRe = v128.bitselect(pointRe, bestRe, isNearer);
    bestIm = v128.bitselect(pointIm, bestIm, isNearer);
  }
  v128.store(entry, bestRe);
  v128.store(entry, bestIm, 16);
}

/* @inline */
function storeWhere(target: usize, value: v128, mask: v128): void {
  v128.store(target, v128.bitselect(value, v128.load(target), mask));
}

/** Factors the kept channel without its decided layers, and projects what is left of the samples. */
function solveUndecided(): void {
  for (let layer: usize = 0; layer <= layers; layer++) {
    const isGone = layer < layers ? v128.load(records + layer * RECORD, IS_DECIDED) : i32x4.splat(0);
    for (let at = layer * pitch; at < layer * pitch + top; at += 16) {
      v128.store(columns + at, v128.andnot(v128.load(kept + at), isGone));
    }
  }
  factorColumns(columns, top, layers, records, multiples);
  projectSamples(columns, top, layers, records, multiples);
}

/** The mean square error of the decisions at `point`, for symbols of power 1. */
function doubtOf(point: usize, re: v128, im: v128, variance: v128): v128 {
  const precision = f32x4.div(f32x4.splat(f32(Math.LOG2E) / power), f32x4.pmax(f32x4.splat(1e-12), variance));
  const nearest = distanceTo(point, re, im);
  let sum = f32x4.splat(0);
  let total = sum;
  for (let label: u32 = 0; label < u32(1) << labelBits; label++) {
    const pointRe = v128.load32_splat(pointAddress(label));
    const pointIm = v128.load32_splat(pointAddress(label), 16);
    const excess = f32x4.sub(sumOfSquares(f32x4.sub(re, pointRe), f32x4.sub(im, pointIm)), nearest);
    // Odds below 2^−60 are none, which keeps slow subnormal numbers out.
    const exponent = f32x4.mul(excess, precision);
    const odds = v128.and(halvedLanes(exponent), f32x4.lt(exponent, f32x4.splat(60)));
    total = f32x4.add(total, odds);
    sum = f32x4.add(sum, f32x4.mul(odds, distanceTo(point, pointRe, pointIm)));
  }
  return f32x4.div(sum, f32x4.mul(f32x4.pmax(f32x4.splat(1), total), f32x4.splat(power)));
}

/* @inline */
function distanceTo(entry: usize, re: v128, im: v128): v128 {
  return sumOfSquares(f32x4.sub(re, v128.load(entry)), f32x4.sub(im, v128.load(entry, 16)));
}

/** Writes the unbiased estimate of each lane's `best` layer, from the projected samples. */
function pickEstimate(best: v128, target: usize): void {
  for (let layer: usize = 0; layer < layers; layer++) {
    const isTaken = i32x4.eq(best, i32x4.splat(i32(layer)));
    const entry = columns + layers * pitch + top + layer * ENTRY;
    const factor = unbiasing(records + layer * RECORD);
    storeWhere(target, f32x4.mul(v128.load(entry), factor), isTaken);
    storeWhere(target + 16, f32x4.mul(v128.load(entry, 16), factor), isTaken);
  }
}

/** The variance that the earlier stages' wrong decisions add to the estimate of `best`. */
function inheritedVariance(best: v128, remainders: usize, stages: usize, spare: usize): v128 {
  let variance = f32x4.splat(0);
  for (let stage: usize = 0; stage < stages; stage++) {
    copyTop(remainders + stage * top, columns + layers * pitch);
    projectSamples(columns, top, layers, records, multiples);
    pickEstimate(best, spare);
    variance = f32x4.add(variance, energyOf(spare));
  }
  return variance;
}

export function detectSuccessively(offsets: v128): void {
  const rest = kept + layers * pitch;
  const point = rest + top;
  const remainders = rest + pitch;
  const results = remainders + layers * top;
  loadSamples(rest, offsets);
  for (let layer: usize = 0; layer < layers; layer++) v128.store(records + layer * RECORD, i32x4.splat(0), IS_DECIDED);
  for (let stage: usize = 0; stage < layers; stage++) {
    solveUndecided();
    const best = clearestLayers();
    const column = remainders + stage * top;
    pickEstimate(best, point);
    const re = v128.load(point);
    const im = v128.load(point, 16);
    let variance = hasStates ? inheritedVariance(best, remainders, stage, column) : f32x4.splat(0);
    for (let layer: usize = 0; layer < layers; layer++) {
      const isTaken = i32x4.eq(best, i32x4.splat(i32(layer)));
      if (!v128.any_true(isTaken)) continue;
      const record = records + layer * RECORD;
      const result = results + 2 * ENTRY * layer;
      variance = f32x4.add(variance, v128.and(errorVarianceOf(record), isTaken));
      storeWhere(result, re, isTaken);
      storeWhere(result + 16, im, isTaken);
      storeWhere(result + 32, variance, isTaken);
      storeWhere(result + 48, isHeard(record), isTaken);
      storeWhere(record + IS_DECIDED, isTaken, isTaken);
      for (let at: usize = 0; at < top; at += 16)
        storeWhere(column + at, v128.load(kept + layer * pitch + at), isTaken);
    }
    if (stage + 1 === layers) break;
    decide(point);
    for (let at: usize = 0; at < top; at += ENTRY) {
      subtractMultiple(column + at, rest + at, v128.load(point), v128.load(point, 16));
    }
    if (!hasStates) continue;
    const doubt = f32x4.sqrt(doubtOf(point, re, im, variance));
    for (let at = column; at < column + top; at += 16) v128.store(at, f32x4.mul(v128.load(at), doubt));
  }
  for (let layer: usize = 0; layer < layers; layer++) {
    const result = results + 2 * ENTRY * layer;
    writeEstimates(layer, offsets, v128.load(result), v128.load(result, 16));
    if (hasStates) writeStates(layer, offsets, v128.load(result, 32), v128.load(result, 48));
  }
}
