// List decoding of one polar word in float, with a path in each lane. Each group of four paths has a plane of ratios,
// where a node of s bits takes vectors s to 2s − 1. A row of `bits` has a byte for each path. Nothing is copied when
// paths fork: a node reports the origin of each path, and its parent reads through that map.
import { costOfZeros, FREE, FROZEN, leastMagnitudes, leftRatios, PARITY, signedSum } from "../lib/polar-tree";

const ROW: usize = 32;
// Offsets in `state`. Each is a float or a word for each path, but the maps, which take a row for each depth.
const TURN_METRICS: usize = 128;
const CAPS: usize = 256;
const REGISTERS: usize = 384;
const MAPS: usize = 512;
const NO_PATH: f32 = f32.MAX_VALUE;

let kinds: usize = 0;
let leaves: usize = 0;
let planes: usize = 0;
let planeBytes: usize = 0;
/** Bytes of a float for each lane. */
let laneBytes: usize = 0;
/** Starts with the paths' metrics. */
let state: usize = 0;
let hasParity = false;

/* @inline */
function leastOf(metrics: v128): v128 {
  const pairs = i32x4.min_s(metrics, v128.shuffle<i32>(metrics, metrics, 2, 3, 0, 1));
  return i32x4.min_s(pairs, v128.shuffle<i32>(pairs, pairs, 1, 0, 3, 2));
}

/** Metrics are not negative, so they compare as integers. A lane beyond the list has a cap of −1. */
/* @inline */
function cappedMetrics(lane: usize): v128 {
  return i32x4.min_s(v128.load(state + lane), v128.load(state + lane, CAPS));
}

/* @inline */
function worstMetric(): v128 {
  let worst = cappedMetrics(0);
  for (let lane: usize = 16; lane < laneBytes; lane += 16) worst = i32x4.max_s(worst, cappedMetrics(lane));
  return v128.not(leastOf(v128.not(worst)));
}

/** Notes the least that each path would pay for going against a ratio. True if any such turn would enter the list. */
/* @inline */
function mayFork(own: usize, bytes: usize): bool {
  let best = f32x4.splat(NO_PATH);
  for (let lane: usize = 0, plane = own; lane < laneBytes; lane += 16, plane += planeBytes) {
    const turn = f32x4.add(v128.load(state + lane), leastMagnitudes(plane, bytes));
    v128.store(state + lane, turn, TURN_METRICS);
    best = i32x4.min_s(best, turn);
  }
  return v128.any_true(i32x4.lt_s(best, worstMetric()));
}

/* @inline */
function followRatios(own: usize, bytes: usize, bits: usize): void {
  for (let lane: usize = 0, plane = own; lane < laneBytes; lane += 16, plane += planeBytes) {
    for (let at: usize = 0; at < bytes; at += 16) {
      const ones = f32x4.lt(v128.load(plane + at), f32x4.splat(0));
      const halves = i16x8.narrow_i32x4_s(ones, ones);
      v128.store32_lane(bits + 2 * at + (lane >> 2), i8x16.narrow_i16x8_s(halves, halves), 0);
    }
  }
}

/** The best turn replaces the worst path, for as long as it is better. A path that gave a turn is never replaced. */
function fork(bits: usize, map: usize): void {
  v128.store(map, i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
  v128.store(map, i8x16(16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31), 16);
  while (true) {
    let best = v128.load(state, TURN_METRICS);
    for (let lane: usize = 16; lane < laneBytes; lane += 16) {
      best = i32x4.min_s(best, v128.load(state + lane, TURN_METRICS));
    }
    best = leastOf(best);
    const worst = worstMetric();
    if (i32x4.extract_lane(best, 0) >= i32x4.extract_lane(worst, 0)) return;
    let givers = 0;
    let takers = 0;
    for (let lane: usize = 0; lane < laneBytes; lane += 16) {
      givers |= i32x4.bitmask(i32x4.eq(v128.load(state + lane, TURN_METRICS), best)) << (<i32>(lane >> 2));
      takers |= i32x4.bitmask(i32x4.eq(cappedMetrics(lane), worst)) << (<i32>(lane >> 2));
    }
    const giver = <usize>ctz(givers);
    const taker = <usize>ctz(takers);
    replaceLane(state, taker, best);
    replaceLane(state + TURN_METRICS, giver, f32x4.splat(NO_PATH));
    store<u32>(state + 4 * taker, load<u32>(state + 4 * giver, REGISTERS), REGISTERS);
    store<u8>(bits + taker, ~load<u8>(bits + giver));
    store<u8>(map + taker, <u8>giver);
  }
}

/** Stores a whole vector, since a load that follows a narrower store would stall. */
/* @inline */
function replaceLane(floats: usize, path: usize, value: v128): void {
  const at = floats + 4 * (path & ~3);
  const isLane = i32x4.eq(i32x4.splat(<i32>path & 3), i32x4(0, 1, 2, 3));
  v128.store(at, v128.bitselect(value, v128.load(at), isLane));
}

/** Bit r of a path's register is the XOR of its data bits so far whose index is r mod 5. */
function noteDataBit(leaf: usize, bits: usize): void {
  for (let path: usize = 0; path * 4 < laneBytes; path++) {
    const at = state + REGISTERS + 4 * path;
    store<u32>(at, load<u32>(at) ^ ((load<u8>(bits + path) & 1) << (<u32>(leaf % 5))));
  }
}

function decideParity(leaf: usize, bits: usize): void {
  for (let path: usize = 0; path * 4 < laneBytes; path++) {
    const bit = (load<u32>(state + 4 * path, REGISTERS) >> <u32>(leaf % 5)) & 1;
    const ratio = load<f32>(planes + (path >> 2) * planeBytes + 4 * (path & 3), 16);
    store<f32>(state + 4 * path, load<f32>(state + 4 * path) + max<f32>(bit ? ratio : -ratio, 0));
    store<u8>(bits + path, bit ? 255 : 0);
  }
}

/* @inline */
function decideFrozen(own: usize, bytes: usize, bits: usize): void {
  for (let lane: usize = 0, plane = own; lane < laneBytes; lane += 16, plane += planeBytes) {
    v128.store(state + lane, f32x4.add(v128.load(state + lane), costOfZeros(plane, bytes)));
  }
  for (let at = bits; at < bits + 2 * bytes; at += 16) v128.store(at, i8x16.splat(0));
}

/* @inline */
function originOf(map: usize, path: usize): usize {
  const origin = <usize>load<u8>(map + path);
  return (origin >> 2) * planeBytes + 4 * (origin & 3);
}

/* @inline */
function gathered(at: usize, a: usize, b: usize, c: usize, d: usize): v128 {
  return v128.load32_lane(
    at + d,
    v128.load32_lane(at + c, v128.load32_lane(at + b, v128.load32_zero(at + a), 1), 2),
    3,
  );
}

/* @inline */
function onesAt(bits: usize): v128 {
  return i32x4.extend_low_i16x8_s(v128.load8x8_s(bits));
}

/** `map` is 0 where every path is still in its lane. `pitch` is 0 at the root, which all paths share. */
/* @inline */
function rightRatios(half: usize, pitch: usize, bits: usize, map: usize): void {
  const parent = planes + 2 * half;
  for (let group: usize = 0; group * 16 < laneBytes; group++) {
    const child = planes + group * planeBytes + half;
    const ones = bits + 4 * group;
    if (map === 0) {
      const own = parent + group * pitch;
      for (let at: usize = 0; at < half; at += 16) {
        v128.store(child + at, signedSum<f32>(v128.load(own + at), v128.load(own + half + at), onesAt(ones + 2 * at)));
      }
      continue;
    }
    const a = originOf(map, 4 * group);
    const b = originOf(map, 4 * group + 1);
    const c = originOf(map, 4 * group + 2);
    const d = originOf(map, 4 * group + 3);
    for (let at: usize = 0; at < half; at += 16) {
      const lower = gathered(parent + at, a, b, c, d);
      v128.store(child + at, signedSum<f32>(lower, gathered(parent + half + at, a, b, c, d), onesAt(ones + 2 * at)));
    }
  }
}

/** Puts a row into the order of `map`. */
/* @inline */
function reorderRow(row: usize, map: usize): void {
  const low = v128.load(row);
  const first = v128.load(map);
  if (laneBytes <= 64) {
    v128.store(row, i8x16.swizzle(low, first));
    return;
  }
  const high = v128.load(row, 16);
  const second = v128.load(map, 16);
  const sixteen = i8x16.splat(16);
  v128.store(row, v128.or(i8x16.swizzle(low, first), i8x16.swizzle(high, v128.xor(first, sixteen))));
  v128.store(row, v128.or(i8x16.swizzle(low, second), i8x16.swizzle(high, v128.xor(second, sixteen))), 16);
}

/** Decides a node whose ratios take `bytes` in a plane. True if paths moved, and then `map` has their origins. */
/* @inline */
function decide(node: usize, bytes: usize, bits: usize, map: usize): bool {
  const kind = load<u8>(kinds + node);
  const own = planes + bytes;
  let moved = false;
  if (kind === FROZEN) decideFrozen(own, bytes, bits);
  else if (kind === PARITY) decideParity(node - leaves, bits);
  else if (kind === FREE && bytes === 16) {
    followRatios(own, 16, bits);
    moved = mayFork(own, 16);
    if (moved) fork(bits, map);
    if (hasParity) noteDataBit(node - leaves, bits);
  } else if (kind === FREE && !hasParity && !mayFork(own, bytes)) followRatios(own, bytes, bits);
  else moved = decideHalves(node, bytes >> 1, bits, map);
  return moved;
}

function decideHalves(node: usize, half: usize, bits: usize, map: usize): bool {
  const pitch: usize = node === 1 ? 0 : planeBytes;
  for (let group: usize = 0; group * 16 < laneBytes; group++) {
    leftRatios<f32>(planes + group * pitch + 2 * half, planes + group * planeBytes + half, half);
  }
  const leftMoved = decide(2 * node, half, bits, map);
  rightRatios(half, pitch, bits, leftMoved && pitch !== 0 ? map : 0);
  const rightBits = bits + 2 * half;
  const rightMap = leftMoved ? map + ROW : map;
  const rightMoved = decide(2 * node + 1, half, rightBits, rightMap);
  const isWide = laneBytes > 64;
  for (let row = bits; row < rightBits; row += ROW) {
    if (rightMoved) reorderRow(row, rightMap);
    v128.store(row, v128.xor(v128.load(row), v128.load(row + 2 * half)));
    if (isWide) v128.store(row, v128.xor(v128.load(row, 16), v128.load(row + 2 * half, 16)), 16);
  }
  if (leftMoved && rightMoved) reorderRow(map, rightMap);
  return leftMoved || rightMoved;
}

/**
 * Leaves each path's codeword in `bits`, and its metric at the start of `scratch`, which needs 1024 bytes. The metric
 * of a path that never began is the greatest float or more. `pitch` is the bytes of a plane, 32·size at least.
 */
export function listPolarPaths(
  tree: usize,
  size: i32,
  withParity: i32,
  paths: i32,
  word: usize,
  ratios: usize,
  pitch: i32,
  bits: usize,
  scratch: usize,
): void {
  kinds = tree;
  leaves = size;
  planes = ratios;
  planeBytes = pitch;
  laneBytes = 4 * ((paths + 3) & ~3);
  state = scratch;
  hasParity = withParity !== 0;
  for (let path = 0; path < 32; path++) {
    store<f32>(scratch + 4 * path, path === 0 ? 0 : NO_PATH);
    store<i32>(scratch + 4 * path, path < paths ? i32.MAX_VALUE : -1, CAPS);
    store<i32>(scratch + 4 * path, 0, REGISTERS);
  }
  for (let i = 0; i < size; i++) v128.store(ratios + 16 * (size + i), v128.load32_splat(word + 4 * i));
  decideHalves(1, 8 * size, bits, scratch + MAPS);
}

/** The codewords of the eight paths whose bytes start at `bits`. */
export function slicePolarPaths(bits: usize, size: i32, slices: usize): void {
  for (let i = 0; i < size; i++) store<u8>(slices + i, i8x16.bitmask(v128.load(bits + ROW * i)));
}
