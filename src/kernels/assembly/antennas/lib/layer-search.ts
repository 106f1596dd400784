// The depth-first search for the vector s of least Σ norm[j]·|z[j] − s[j] − Σ R[j][k]·s[k]|², in one lane of the factors.
// Nearer points are tried first. A soft search also keeps, for each bit, the least sum with a 0 there and with a 1.
import { sumOfSquares } from "../../lib/complex-lanes";
import { projectSamples } from "./layer-factors";
import {
  columns,
  kept,
  labelBits,
  layers,
  multiples,
  outputScale,
  pitch,
  pointAddress,
  pointBytes,
  points,
  power,
  ratios,
  records,
  streams,
  top,
} from "./layer-job";
import { ENTRY, INVERSE_NORM, RECORD, RIDGE } from "./layer-lanes";
import { deviation, LEAST_RIDGE, loadSamples } from "./layer-loading";

/** Bytes for a float for each bit of a vector's labels. */
const BIT_TABLE: usize = 96;

let leastSums: usize = 0;
let chosen: usize = 0;
let sums: usize = 0;
let isSoft = false;
let laneMultiples: usize = 0;
let laneRecords: usize = 0;
let bestSum: f32 = 0;
let bestWord: u32 = 0;
let vectorsKept: u32 = 0;

/* @inline */
function lanesOf(word: u32): v128 {
  const bits = i32x4(1, 2, 4, 8);
  return i32x4.eq(v128.and(i32x4.splat(word), bits), bits);
}

/** The sum below which a vector can still improve on something, if it has these bits but for the `free` lowest. */
function boundFor(word: u32, free: u32): f32 {
  if (!isSoft) return bestSum;
  const open: u32 = (1 << free) - 1;
  let most = f32x4.splat(0);
  for (let bit: u32 = 0; bit < u32(layers) * labelBits; bit += 4) {
    const at = leastSums + 4 * bit;
    const zeros = v128.and(v128.load(at), lanesOf((~word | open) >> bit));
    const ones = v128.and(v128.load(at, BIT_TABLE), lanesOf((word | open) >> bit));
    most = f32x4.pmax(most, f32x4.pmax(zeros, ones));
  }
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2)), 0);
}

function keepVector(word: u32, sum: f32): void {
  vectorsKept++;
  if (sum < bestSum) {
    bestSum = sum;
    bestWord = word;
  }
  if (!isSoft) return;
  const all = f32x4.splat(sum);
  for (let bit: u32 = 0; bit < u32(layers) * labelBits; bit += 4) {
    const at = leastSums + 4 * bit;
    const isOne = lanesOf(word >> bit);
    const zeros = v128.load(at);
    const ones = v128.load(at, BIT_TABLE);
    v128.store(at, v128.bitselect(zeros, f32x4.pmin(zeros, all), isOne));
    v128.store(at, v128.bitselect(f32x4.pmin(ones, all), ones, isOne), BIT_TABLE);
  }
}

/** Writes the sum that each point of this layer would bring, given the points chosen for the later layers. */
/* @inline */
function weighPoints(layer: usize, before: f32, target: usize): void {
  const own = laneMultiples + (layers * layers + layer) * ENTRY;
  let re = load<f32>(own);
  let im = load<f32>(own, 16);
  for (let k = layer + 1; k < layers; k++) {
    const multiple = laneMultiples + (k * layers + layer) * ENTRY;
    const point = load<u32>(chosen + 4 * k);
    re -= load<f32>(multiple) * load<f32>(point) - load<f32>(multiple, 16) * load<f32>(point, 16);
    im -= load<f32>(multiple) * load<f32>(point, 16) + load<f32>(multiple, 16) * load<f32>(point);
  }
  const norm = f32x4.splat(1 / load<f32>(laneRecords + layer * RECORD, INVERSE_NORM));
  for (let at: usize = 0; at < pointBytes; at += ENTRY) {
    const distance = sumOfSquares(
      f32x4.sub(v128.load(points + at), f32x4.splat(re)),
      f32x4.sub(v128.load(points + at, 16), f32x4.splat(im)),
    );
    v128.store(target + (at >> 1), f32x4.add(f32x4.splat(before), f32x4.mul(norm, distance)));
  }
}

/* @inline */
function leastLane(x: v128): v128 {
  const halves = f32x4.pmin(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
  return f32x4.pmin(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2));
}

/** At the last level, only the best rival of `label` in each of its bits can matter. */
/* @inline */
function keepRivals(own: usize, label: u32): void {
  for (let bit: u32 = 0; bit < labelBits; bit++) {
    const mask = i32x4.splat(1 << bit);
    let least = f32x4.splat(Infinity);
    for (let first: u32 = 0; first < pointBytes >> 3; first += 4) {
      const differences = v128.xor(i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat(first)), i32x4.splat(label));
      const isRival = i32x4.eq(v128.and(differences, mask), mask);
      least = v128.bitselect(f32x4.pmin(least, v128.load(own + 4 * first)), least, isRival);
    }
    const at = leastSums + 4 * bit + (1 - ((label >> bit) & 1)) * BIT_TABLE;
    v128.store32_lane(at, f32x4.pmin(v128.load32_zero(at), leastLane(least)), 0);
  }
}

/** `bound` is boundFor the word so far. */
function descend(layer: usize, word: u32, before: f32, bound: f32): void {
  const bytes = pointBytes >> 1;
  const own = sums + layer * bytes;
  const shift = u32(layer) * labelBits;
  weighPoints(layer, before, own);
  while (true) {
    let least = f32x4.splat(Infinity);
    for (let at: usize = 0; at < bytes; at += 16) least = f32x4.pmin(least, v128.load(own + at));
    least = leastLane(least);
    const sum = f32x4.extract_lane(least, 0);
    if (!(sum < bound)) return;
    let label: u32 = 0;
    while (!v128.any_true(f32x4.eq(v128.load(own + 4 * label), least))) label += 4;
    label += ctz(i32x4.bitmask(f32x4.eq(v128.load(own + 4 * label), least)));
    const longer = word | (label << shift);
    if (layer === 0) {
      keepVector(longer, sum);
      if (isSoft) keepRivals(own, label);
      return;
    }
    store<f32>(own + 4 * label, Infinity);
    const narrower = boundFor(longer, shift);
    if (sum >= narrower) continue;
    store<u32>(chosen + 4 * layer, pointAddress(label));
    const earlier = vectorsKept;
    descend(layer - 1, longer, sum, narrower);
    if (vectorsKept !== earlier) bound = boundFor(word, shift + labelBits);
  }
}

/** The labels of the best vector, the first layer's lowest. */
function searchLane(lane: usize): u32 {
  laneMultiples = multiples + lane;
  laneRecords = records + lane;
  leastSums = kept + ENTRY;
  chosen = leastSums + 2 * BIT_TABLE;
  sums = chosen + 16 * layers;
  isSoft = ratios !== 0;
  bestSum = Infinity;
  bestWord = 0;
  for (let bit: u32 = 0; isSoft && bit < u32(layers) * labelBits; bit++) {
    store<f32>(leastSums + 4 * bit, Infinity);
    store<f32>(leastSums + 4 * bit, Infinity, BIT_TABLE);
  }
  descend(layers - 1, 0, 0, Infinity);
  return bestWord;
}

/** The max-log ratios of the last search, layer by layer. */
function writeRatios(target: usize, variance: f32): void {
  for (let layer: u32 = 0; layer < u32(layers); layer++) {
    for (let bit: u32 = 0; bit < labelBits; bit++) {
      const at = leastSums + 4 * ((layer + 1) * labelBits - 1 - bit);
      const ratio = (load<f32>(at, BIT_TABLE) - load<f32>(at)) / variance;
      store<f32>(target + 4 * (layer * labelBits + bit), abs(ratio) > 0 ? max<f32>(-1e30, min<f32>(ratio, 1e30)) : 0);
    }
  }
}

export function detectJointly(offsets: v128): void {
  loadSamples(columns + layers * pitch, offsets);
  projectSamples(columns, top, layers, records, multiples);
  // Noise below the ridges would turn their own small pull into certainty.
  let least = f32x4.splat(1e4 * LEAST_RIDGE);
  for (let layer: usize = 0; layer < layers; layer++) {
    least = f32x4.pmax(least, v128.load(records + layer * RECORD, RIDGE));
  }
  least = f32x4.pmax(least, deviation);
  v128.store(kept, offsets);
  v128.store(kept, f32x4.mul(least, least), 16);
  for (let lane: usize = 0; lane < 16; lane += 4) {
    const offset = load<u32>(kept + lane);
    if (lane > 0 && offset === load<u32>(kept + lane - 4)) return;
    const word = searchLane(lane);
    for (let layer: u32 = 0; layer < u32(layers); layer++) {
      const point = pointAddress((word >> (layer * labelBits)) & ((1 << labelBits) - 1));
      const target = load<u32>(streams + 4 * layer) + offset;
      store<f32>(target, load<f32>(point) * outputScale);
      store<f32>(target, load<f32>(point, 16) * outputScale, 4);
    }
    if (ratios !== 0) writeRatios(ratios + (offset >> 1) * layers * labelBits, load<f32>(kept + lane, 16) * power);
  }
}
