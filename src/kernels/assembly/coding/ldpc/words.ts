// Moves words between their own order and the LDPC decoders' vectors, which hold one variable of every word.

/** An infinite ratio counts as this, so that sums stay finite. */
const CERTAIN: f32 = 1e30;
/** Adding this to a small float leaves the nearest integer in its low bits. */
const ROUNDER: f32 = 12582912;

/* @inline */
function limited(ratio: f32, limit: f32): f32 {
  return abs(ratio) <= limit ? ratio : ratio > 0 ? limit : ratio < 0 ? -limit : 0;
}

/** Adds up the ratios of each variable's copies. `places` holds the variable of each ratio. */
export function ldpcAddCopies(ratios: usize, places: usize, count: i32, sums: usize, variables: i32): void {
  for (let i = 0; i < variables; i++) store<f32>(sums + 4 * i, 0);
  for (let i = 0; i < count; i++) {
    const sum = sums + 4 * load<u32>(places + 4 * i);
    store<f32>(sum, load<f32>(sum) + limited(load<f32>(ratios + 4 * i), CERTAIN));
  }
}

/**
 * The mean size of the ratios that are neither 0 nor above `limit`; 0 unless they make up more than `leastShare`. Of a
 * long word it takes 8 in every 56, which meets each bit of a symbol alike.
 */
export function ldpcMeanSize(ratios: usize, count: i32, limit: f32, leastShare: f32): f32 {
  const zero = f32x4.splat(0);
  const limits = f32x4.splat(limit);
  let sums = zero;
  let counts = zero;
  const step = count >= 1024 ? 56 : 8;
  let i = 0;
  for (; i + 8 <= count; i += step) {
    const first = f32x4.abs(v128.load(ratios + 4 * i));
    const second = f32x4.abs(v128.load(ratios + 4 * i, 16));
    const firstKept = v128.and(first, f32x4.le(first, limits));
    const secondKept = v128.and(second, f32x4.le(second, limits));
    sums = f32x4.add(sums, f32x4.add(firstKept, secondKept));
    counts = i32x4.sub(counts, i32x4.add(i32x4.gt_s(firstKept, zero), i32x4.gt_s(secondKept, zero)));
  }
  sums = f32x4.add(sums, v128.shuffle<f32>(sums, sums, 2, 3, 0, 1));
  counts = i32x4.add(counts, v128.shuffle<i32>(counts, counts, 2, 3, 0, 1));
  let sum = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
  let counted = i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 1);
  for (; i < count; i++) {
    const size = abs(load<f32>(ratios + 4 * i));
    if (!(size > 0 && size <= limit)) continue;
    sum += size;
    counted++;
  }
  return f32(counted) > (leastShare * f32(count) * 8) / f32(step) ? sum / f32(counted) : 0;
}

/* @inline */
function levelsOf(ratios: v128, gains: v128, low: v128, high: v128, rounder: v128): v128 {
  const known = v128.and(f32x4.mul(ratios, gains), f32x4.eq(ratios, ratios));
  return i32x4.sub(f32x4.add(f32x4.pmin(high, f32x4.pmax(low, known)), rounder), rounder);
}

/** Rounds gain · ratio to bytes within ±`greatest`, and fills up with zeros to a multiple of 16. */
export function ldpcQuantise(ratios: usize, count: i32, gain: f32, greatest: f32, levels: usize): void {
  const gains = f32x4.splat(gain);
  const low = f32x4.splat(-greatest);
  const high = f32x4.splat(greatest);
  // Read back from memory, since V8 would rebuild a constant at every use.
  v128.store(levels, f32x4.splat(ROUNDER));
  const rounder = v128.load(levels);
  for (let i = 0; i < count; i += 16, ratios += 64) {
    const first = i16x8.narrow_i32x4_s(
      levelsOf(v128.load(ratios), gains, low, high, rounder),
      levelsOf(v128.load(ratios, 16), gains, low, high, rounder),
    );
    const second = i16x8.narrow_i32x4_s(
      levelsOf(v128.load(ratios, 32), gains, low, high, rounder),
      levelsOf(v128.load(ratios, 48), gains, low, high, rounder),
    );
    v128.store(levels + i, i8x16.narrow_i16x8_s(first, second));
  }
  for (let i = count; i & 15; i++) store<u8>(levels + i, 0);
}

/* @inline */
function zipLowBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/* @inline */
function zipHighBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** Interleaves the bytes of rows i, i + 4, i + 8 and i + 12 into rows 4i to 4i + 3. Done twice, it transposes. */
/* @inline */
function interleaveRows(source: usize, sourceStride: usize, target: usize, targetStride: usize): void {
  for (let i = 0; i < 4; i++, source += sourceStride, target += 4 * targetStride) {
    const a = v128.load(source);
    const b = v128.load(source + 4 * sourceStride);
    const c = v128.load(source + 8 * sourceStride);
    const d = v128.load(source + 12 * sourceStride);
    v128.store(target, zipLowBytes(zipLowBytes(a, c), zipLowBytes(b, d)));
    v128.store(target + targetStride, zipHighBytes(zipLowBytes(a, c), zipLowBytes(b, d)));
    v128.store(target + 2 * targetStride, zipLowBytes(zipHighBytes(a, c), zipHighBytes(b, d)));
    v128.store(target + 3 * targetStride, zipHighBytes(zipHighBytes(a, c), zipHighBytes(b, d)));
  }
}

/** Turns 16 rows of `stride` bytes, a multiple of 16, into `stride` vectors. `scratch` has 256 bytes. */
export function ldpcRowsToLanes(rows: usize, stride: i32, vectors: usize, scratch: usize): void {
  for (let i = 0; i < stride; i += 16) {
    interleaveRows(rows + i, stride, scratch, 16);
    interleaveRows(scratch, 16, vectors + 16 * i, 16);
  }
}

/**
 * Decides the variables in `places` and writes them as 16 rows of `stride` bits, a multiple of 16. A total of 0 gives
 * the bit in `ties`. `scratch` has 512 bytes.
 */
export function ldpcFixedDecide(
  totals: usize,
  places: usize,
  ties: usize,
  rows: usize,
  stride: i32,
  scratch: usize,
): void {
  for (let first = 0; first < stride; first += 16) {
    for (let i = 0; i < 16; i++) {
      const total = v128.load(totals + 16 * load<u32>(places + 4 * (first + i)));
      v128.store(scratch + 16 * i, i8x16.abs(i8x16.lt_s(total, v128.load8_splat(ties + first + i))));
    }
    interleaveRows(scratch, 16, scratch + 256, 16);
    interleaveRows(scratch + 256, 16, rows + first, stride);
  }
}

/** Writes one word's ratios, within ±`limit`, to its lane, which starts at `lane`. */
export function ldpcFloatLoad(ratios: usize, count: i32, limit: f32, lane: usize): void {
  for (let i = 0; i < count; i++) store<f32>(lane + 16 * i, limited(load<f32>(ratios + 4 * i), limit));
}

/** As `ldpcFixedDecide`, for the one word whose totals start at `lane`. */
export function ldpcFloatDecide(lane: usize, places: usize, ties: usize, bits: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const total = load<f32>(lane + 16 * load<u32>(places + 4 * i));
    store<u8>(bits + i, total === 0 ? load<u8>(ties + i) : u8(total < 0));
  }
}

/**
 * One word's a-posteriori ratios: its own `ratios`, plus what the checks added to `channel` to make `totals`. So what
 * rounding and clipping took from the input is given back, unless that would overturn the decision.
 */
export function ldpcSoftOutput(
  ratios: usize,
  channel: usize,
  totals: usize,
  places: usize,
  count: i32,
  step: f32,
  isFloat: i32,
  soft: usize,
): void {
  for (let i = 0; i < count; i++) {
    const place = load<u32>(places + 4 * i);
    const total = step * (isFloat ? load<f32>(totals + 16 * place) : f32(load<i8>(totals + 16 * place)));
    const start = step * (isFloat ? load<f32>(channel + 16 * place) : f32(load<i8>(channel + 16 * place)));
    const restored = total + (limited(load<f32>(ratios + 4 * place), CERTAIN) - start);
    store<f32>(
      soft + 4 * i,
      (reinterpret<i32>(restored) ^ reinterpret<i32>(total)) < 0 && total !== 0 ? total : restored,
    );
  }
}
