// Separates layers that several antennas hear. LayerDetector, in ../layer-detector.ts, provides the memory.
import { detectSuccessively, keepChannels } from "./lib/layer-cancellation";
import { detectLinearly } from "./lib/layer-estimates";
import { factorColumns } from "./lib/layer-factors";
import { columns, layers, ML, method, multiples, records, SIC, setLayerJob, top, width } from "./lib/layer-job";
import { ENTRY } from "./lib/layer-lanes";
import { loadChannels } from "./lib/layer-loading";
import { detectJointly } from "./lib/layer-search";

/**
 * Says how the next `detectLayers` is to work. `addresses` lists the layers' targets, their states' targets, and the
 * antennas. `table` has the points as sent, of mean power `sentPower`, and `scale` takes those to the output's scale.
 */
export function setLayerDetector(
  methodIndex: i32,
  layerCount: i32,
  antennas: i32,
  itemWidth: i32,
  addresses: usize,
  room: usize,
  table: usize,
  bits: i32,
  sentPower: f32,
  scale: f32,
  givesStates: bool,
  ratioTarget: usize,
): void {
  setLayerJob(
    methodIndex,
    layerCount,
    antennas,
    itemWidth,
    addresses,
    room,
    table,
    bits,
    sentPower,
    scale,
    givesStates,
    ratioTarget,
  );
}

/* @inline */
function prepare(gains: usize, errors: usize, noises: usize, commonDeviation: f32, offsets: v128): bool {
  if (!loadChannels(gains, errors, noises, commonDeviation, offsets)) return false;
  if (method === SIC) keepChannels();
  else factorColumns(columns, top, layers, records, multiples);
  return true;
}

function detect(offsets: v128): void {
  if (method === ML) detectJointly(offsets);
  else if (method === SIC) detectSuccessively(offsets);
  else detectLinearly(offsets);
}

/**
 * Detects `frames` items of each antenna for each of `sets` sets of gains. `noises` has each antenna's variance over a
 * layer's power. `commonDeviation` is the root of that where they are alike and `errors` is 0, and negative otherwise.
 * Returns false at a gain that is not finite.
 */
export function detectLayers(
  gains: usize,
  errors: usize,
  noises: usize,
  commonDeviation: f32,
  sets: i32,
  frames: i32,
): bool {
  const itemBytes = 8 * i32(width);
  const setBytes = itemBytes * i32(layers * (top / ENTRY));
  const lanes = i32x4(0, 1, 2, 3);
  if (width === 1 && frames >= 4) {
    // One channel fills all lanes, which take its frames in turn.
    for (let set = 0; set < sets; set++) {
      if (!prepare(gains, errors, noises, commonDeviation, i32x4.splat(set * setBytes))) return false;
      const last = i32x4.splat((set + 1) * frames - 1);
      for (let frame = set * frames; frame < (set + 1) * frames; frame += 4) {
        detect(i32x4.shl(i32x4.min_s(i32x4.add(i32x4.splat(frame), lanes), last), 3));
      }
    }
    return true;
  }
  const widths = i32x4.splat(i32(width));
  const total = sets * i32(width);
  let set = i32x4.splat(0);
  for (let first = 0; first < total; first += 4) {
    const problem = i32x4.min_s(i32x4.add(i32x4.splat(first), lanes), i32x4.splat(total - 1));
    if (width === 1) set = problem;
    let place = i32x4.sub(problem, i32x4.mul(set, widths));
    while (v128.any_true(i32x4.ge_s(place, widths))) {
      set = i32x4.sub(set, i32x4.ge_s(place, widths));
      place = i32x4.sub(problem, i32x4.mul(set, widths));
    }
    const within = i32x4.shl(place, 3);
    const gainOffsets = i32x4.add(i32x4.mul(set, i32x4.splat(setBytes)), within);
    if (!prepare(gains, errors, noises, commonDeviation, gainOffsets)) return false;
    const offsets = i32x4.add(i32x4.mul(set, i32x4.splat(frames * itemBytes)), within);
    for (let frame = 0; frame < frames; frame++) detect(i32x4.add(offsets, i32x4.splat(frame * itemBytes)));
  }
  return true;
}
