// What the detector of layers is to do, and where its parts lie in its room.
import { ENTRY, RECORD } from "./layer-lanes";

export const ZF = 0;
export const MMSE = 1;
export const SIC = 2;
export const ML = 3;

export let method = 0;
export let layers: usize = 0;
export let top: usize = 0;
export let pitch: usize = 0;
export let width: usize = 0;
export let streams: usize = 0;
export let columns: usize = 0;
export let kept: usize = 0;
export let multiples: usize = 0;
export let records: usize = 0;
export let weights: usize = 0;
export let points: usize = 0;
export let labelBits: u32 = 0;
export let pointBytes: usize = 0;
export let ratios: usize = 0;
export let hasStates = false;
/** The mean power of a layer as sent. */
export let power: f32 = 0;
export let outputScale: f32 = 0;

export function setLayerJob(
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
  method = methodIndex;
  layers = layerCount;
  top = antennas * ENTRY;
  pitch = top + layers * ENTRY;
  width = itemWidth;
  streams = addresses;
  columns = room;
  multiples = columns + (layers + 1) * pitch;
  records = multiples + (layers + 1) * layers * ENTRY;
  weights = records + layers * RECORD;
  kept = weights + top;
  points = table;
  labelBits = bits;
  pointBytes = max<usize>(ENTRY, 8 << bits);
  outputScale = scale;
  power = sentPower;
  hasStates = givesStates;
  ratios = ratioTarget;
}

/** Points lie four to an entry, filled up with infinities. */
/* @inline */
export function pointAddress(label: u32): usize {
  return points + (label >> 2) * ENTRY + 4 * (label & 3);
}
