// Unbiased linear estimates of the layers, and their channel states.
import { projectSamples } from "./layer-factors";
import {
  columns,
  hasStates,
  layers,
  method,
  multiples,
  outputScale,
  pitch,
  power,
  records,
  streams,
  top,
  ZF,
} from "./layer-job";
import { ENTRY, ERROR, OWN_GAIN, RECORD, RIDGE, scatterPairs } from "./layer-lanes";
import { deviation, loadSamples } from "./layer-loading";

const LEAST_OWN_GAIN: f32 = 1e-12;

/* @inline */
export function isHeard(record: usize): v128 {
  return f32x4.gt(v128.load(record, OWN_GAIN), f32x4.splat(LEAST_OWN_GAIN));
}

/** What turns a layer's entry in the projected samples into its unbiased estimate. */
/* @inline */
export function unbiasing(record: usize): v128 {
  const divisor = f32x4.mul(v128.load(record, OWN_GAIN), v128.load(record, RIDGE));
  return v128.and(f32x4.div(f32x4.splat(-1), divisor), isHeard(record));
}

/** Of an unbiased estimate, for symbols of power 1. */
export function errorVarianceOf(record: usize): v128 {
  const error = v128.load(record, ERROR);
  const variance = f32x4.div(error, v128.load(record, OWN_GAIN));
  if (method !== ZF) return variance;
  // The second term is the other layers' share, which is nothing unless H is singular.
  const noise = f32x4.div(deviation, v128.load(record, RIDGE));
  return f32x4.mul(variance, f32x4.add(f32x4.mul(noise, noise), error));
}

/* @inline */
export function writeEstimates(layer: usize, offsets: v128, re: v128, im: v128): void {
  const scale = f32x4.splat(outputScale);
  scatterPairs(load<u32>(streams + 4 * layer), offsets, f32x4.mul(re, scale), f32x4.mul(im, scale));
}

export function writeStates(layer: usize, offsets: v128, variance: v128, heard: v128): void {
  const one = f32x4.splat(1);
  const bounded = f32x4.pmin(f32x4.splat(1e30), f32x4.mul(variance, f32x4.splat(power * outputScale * outputScale)));
  const target = load<u32>(streams + 4 * (layers + layer));
  scatterPairs(target, offsets, v128.and(one, heard), v128.bitselect(bounded, one, heard));
}

export function detectLinearly(offsets: v128): void {
  const samples = columns + layers * pitch;
  loadSamples(samples, offsets);
  projectSamples(columns, top, layers, records, multiples);
  for (let layer: usize = 0; layer < layers; layer++) {
    const record = records + layer * RECORD;
    const entry = samples + top + layer * ENTRY;
    const factor = unbiasing(record);
    writeEstimates(layer, offsets, f32x4.mul(v128.load(entry), factor), f32x4.mul(v128.load(entry, 16), factor));
    if (hasStates) writeStates(layer, offsets, errorVarianceOf(record), isHeard(record));
  }
}
