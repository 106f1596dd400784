// Pulse-position bursts. A slot is half a symbol. The grid holds a vector for each slot: the input's level at four
// instants a quarter of a slot apart. So a timing is the index of a float in the grid.

const SLOT_BYTES = 16;
const SYMBOL_BYTES = 32;
/** Symbols beyond the prefix that are weighed before it is judged. */
const LOOK_AHEAD = 2;

/** The Int32 fields of a search, in the order in which PulseSearch writes them. Lists are addresses. */
const PULSES = 0;
const PULSES_END = 4;
const QUIET_END = 8;
const PREAMBLE_BYTES = 12;
const LENGTH = 16;
const PREFIX_LENGTH = 20;
const PREFIXES = 24;
const PREFIXES_END = 28;
const COLUMNS = 32;
const SYNDROME = 36;
const BELIEFS = 40;
const BITS = 44;
const PULLS = 48;
const DATA_PULSES = 52;
const MARKS = 56;
const PLANE_BYTES = 60;
const RULES = 64;
const BIT_RULES = 68;
const ONSET_RULE = 72;
/** A rule is three Int32: the address of a plane's byte, a shift, and −1 if the marks are to be inverted. */
const RULE_BYTES = 12;
/** The timings that a 64-bit load of marks holds, whatever its shift. */
const SIEVED = 56;

// Offsets are literals, which cost no instruction.
/* @inline */
function weighed(early: v128, middle: v128, late: v128, weight: usize): v128 {
  const two = f32x4.add(f32x4.mul(early, v128.load(weight)), f32x4.mul(middle, v128.load(weight, 16)));
  return f32x4.add(two, f32x4.mul(late, v128.load(weight, 32)));
}

/* @inline */
function threeTaps(at: usize, weight: usize, isComplex: bool): v128 {
  const middle = isComplex ? v128.load32_splat(at, 8) : v128.load32_splat(at, 4);
  return weighed(
    v128.load32_splat(at),
    middle,
    isComplex ? v128.load32_splat(at, 16) : v128.load32_splat(at, 8),
    weight,
  );
}

/** Radios' usual rates, up to 1.2 samples a slot, need five taps. This has no inner loop, and skips the sixth. */
/* @inline */
function fiveTapMagnitudes(at: usize, weight: usize): v128 {
  const a = v128.load(weight);
  const b = v128.load(weight, 16);
  const c = v128.load(weight, 32);
  const d = v128.load(weight, 48);
  const e = v128.load(weight, 64);
  let re = f32x4.add(f32x4.mul(v128.load32_splat(at), a), f32x4.mul(v128.load32_splat(at, 8), b));
  let im = f32x4.add(f32x4.mul(v128.load32_splat(at, 4), a), f32x4.mul(v128.load32_splat(at, 12), b));
  re = f32x4.add(re, f32x4.add(f32x4.mul(v128.load32_splat(at, 16), c), f32x4.mul(v128.load32_splat(at, 24), d)));
  im = f32x4.add(im, f32x4.add(f32x4.mul(v128.load32_splat(at, 20), c), f32x4.mul(v128.load32_splat(at, 28), d)));
  re = f32x4.add(re, f32x4.mul(v128.load32_splat(at, 32), e));
  im = f32x4.add(im, f32x4.mul(v128.load32_splat(at, 36), e));
  return f32x4.sqrt(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)));
}

/* @inline */
function fillSlots(
  source: usize,
  grid: usize,
  count: i32,
  place: i64,
  step: i64,
  weights: usize,
  taps: i32,
  phaseBits: i32,
  isComplex: bool,
): void {
  const stride: usize = isComplex ? 8 : 4;
  const end = grid + SLOT_BYTES * count;
  do {
    let sample = source + stride * usize(place >> 32);
    let weight = weights + 16 * taps * (u32(place) >> (32 - phaseBits));
    const last = sample + stride * (taps - 3);
    let re = threeTaps(sample, weight, isComplex);
    let im = isComplex ? threeTaps(sample + 4, weight, true) : re;
    while (sample < last) {
      sample += 3 * stride;
      weight += 48;
      re = f32x4.add(re, threeTaps(sample, weight, isComplex));
      if (isComplex) im = f32x4.add(im, threeTaps(sample + 4, weight, true));
    }
    v128.store(grid, isComplex ? f32x4.sqrt(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im))) : re);
    grid += SLOT_BYTES;
    place += step;
  } while (grid < end);
}

/**
 * Slot m's taps begin (place + m · step) / 2^32 samples into `source`. `weights` has `taps` vectors, a multiple of
 * three, for each phase of a sample. `count` is at least 1.
 */
export function slotMeans(
  source: usize,
  grid: usize,
  count: i32,
  place: f64,
  step: f64,
  weights: usize,
  taps: i32,
  phaseBits: i32,
): void {
  fillSlots(source, grid, count, i64(place), i64(step), weights, taps, phaseBits, false);
}

/** The same for complex samples, of whose weighted sums it takes the magnitudes. */
export function slotMagnitudes(
  source: usize,
  grid: usize,
  count: i32,
  place: f64,
  step: f64,
  weights: usize,
  taps: i32,
  phaseBits: i32,
): void {
  fillSlots(source, grid, count, i64(place), i64(step), weights, taps, phaseBits, true);
}

/** slotMagnitudes for six taps, of which the last is zero. */
export function shortSlotMagnitudes(
  source: usize,
  grid: usize,
  count: i32,
  place: f64,
  step: f64,
  weights: usize,
  _taps: i32,
  phaseBits: i32,
): void {
  const end = grid + SLOT_BYTES * count;
  const ticks = i64(step);
  const shift = 32 - phaseBits;
  let at = i64(place);
  do {
    v128.store(grid, fiveTapMagnitudes(source + 8 * usize(at >> 32), weights + 96 * (u32(at) >> shift)));
    grid += SLOT_BYTES;
    at += ticks;
  } while (grid < end);
}

/**
 * Viterbi's algorithm on two states, for the s = ±1 that maximise Σ s[k]·(first − second slot) + pull·Σ s[k]·s[k−1].
 * The second sum makes up for pulses that spill into the next slot, which weakens runs. Each lane has its own pull.
 */
/* @inline */
function weigh(symbols: usize, beliefs: usize, count: i32, pull: v128): void {
  const push = f32x4.neg(pull);
  const end = beliefs + 16 * count;
  // The empty slot that ends a preamble is like the end of a 1.
  let carried = pull;
  do {
    const belief = f32x4.add(f32x4.sub(v128.load32_splat(symbols), v128.load32_splat(symbols, SLOT_BYTES)), carried);
    v128.store(beliefs, belief);
    carried = f32x4.pmin(f32x4.pmax(belief, push), pull);
    symbols += SYMBOL_BYTES;
    beliefs += 16;
  } while (beliefs < end);
}

/** Traces back, leaves a mask of each bit in place of its belief, and gives the XOR of the columns of the ones. */
/* @inline */
function decide(beliefs: usize, columns: usize, count: i32, pull: v128): v128 {
  const push = f32x4.neg(pull);
  let sum = i32x4.splat(0);
  // The silence after a burst is like the start of a 0.
  let ones = sum;
  do {
    count--;
    const belief = v128.load(beliefs + 16 * count);
    ones = v128.or(f32x4.gt(belief, pull), v128.and(ones, f32x4.gt(belief, push)));
    v128.store(beliefs + 16 * count, ones);
    sum = v128.xor(sum, v128.and(ones, v128.load32_splat(columns + 4 * count)));
  } while (count > 0);
  return sum;
}

/* @inline */
function lanesWithPrefix(search: usize): i32 {
  const beliefs = load<usize>(search, BELIEFS);
  let word = i32x4.splat(0);
  for (let k = 0; k < load<i32>(search, PREFIX_LENGTH); k++) {
    word = i32x4.sub(i32x4.shl(word, 1), v128.load(beliefs + 16 * k));
  }
  let lanes = 0;
  for (let at = load<usize>(search, PREFIXES); at < load<usize>(search, PREFIXES_END); at += 4) {
    lanes |= i32x4.bitmask(i32x4.eq(word, v128.load32_splat(at)));
  }
  return lanes;
}

/** Whether the burst at one timing has a prefix and a good CRC. If so, its bits are written. */
function decodes(search: usize, start: usize, height: f32): bool {
  const symbols = start + load<usize>(search, PREAMBLE_BYTES);
  const beliefs = load<usize>(search, BELIEFS);
  const columns = load<usize>(search, COLUMNS);
  const length = load<i32>(search, LENGTH);
  const pull = f32x4.mul(f32x4.splat(height), v128.load(load<usize>(search, PULLS)));
  const opening = min(length, load<i32>(search, PREFIX_LENGTH) + LOOK_AHEAD);
  weigh(symbols, beliefs, opening, pull);
  decide(beliefs, columns, opening, pull);
  if (lanesWithPrefix(search) === 0) return false;
  weigh(symbols, beliefs, length, pull);
  const checked = i32x4.eq(decide(beliefs, columns, length, pull), v128.load32_splat(search, SYNDROME));
  const lanes = i32x4.bitmask(checked) & lanesWithPrefix(search);
  if (lanes === 0) return false;
  const bits = load<usize>(search, BITS);
  for (let k = 0; k < length; k++) store<u8>(bits + k, load<u8>(beliefs + 16 * k + 4 * ctz(lanes)) & 1);
  return true;
}

/* @inline */
function maskOf(a: v128, b: v128, c: v128, d: v128): i32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
}

/* @inline */
function above(a: v128, b: v128, c: v128, d: v128, e: v128, f: v128, g: v128, h: v128): i32 {
  return maskOf(f32x4.gt(a, e), f32x4.gt(b, f), f32x4.gt(c, g), f32x4.gt(d, h));
}

/**
 * Writes four planes of a bit for each timing from `from` to `to`. Three tell whether the level exceeds that one, two
 * and three slots later. The last marks an onset: a level three slots later above `rise` times this and the next.
 */
export function markSlopes(search: usize, grid: usize, from: i32, to: i32, rise: f32): void {
  const plane = load<usize>(search, PLANE_BYTES);
  const factor = f32x4.splat(rise);
  const end = grid + 4 * to;
  let mark = load<usize>(search, MARKS) + 2 * (from >> 4);
  for (let at = grid + 4 * (from & ~15); at < end; at += 64, mark += 2) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const e = v128.load(at, 64);
    const f = v128.load(at, 80);
    const g = v128.load(at, 96);
    store<u16>(mark, above(a, b, c, d, b, c, d, e));
    store<u16>(mark + plane, above(a, b, c, d, c, d, e, f));
    store<u16>(mark + 2 * plane, above(a, b, c, d, d, e, f, g));
    const onsets = maskOf(
      f32x4.gt(d, f32x4.mul(f32x4.add(a, b), factor)),
      f32x4.gt(e, f32x4.mul(f32x4.add(b, c), factor)),
      f32x4.gt(f, f32x4.mul(f32x4.add(c, d), factor)),
      f32x4.gt(g, f32x4.mul(f32x4.add(d, e), factor)),
    );
    store<u16>(mark + 3 * plane, onsets);
  }
}

/** The timings, from bit 0 of `byte` on, that obey a rule. */
/* @inline */
function obeying(rule: usize, byte: usize): u64 {
  return (load<u64>(load<usize>(rule) + byte) >> u64(load<u32>(rule, 4))) ^ u64(i64(load<i32>(rule, 8)));
}

/* @inline */
function obeyingAll(rule: usize, end: usize, byte: usize): u64 {
  let all: u64 = (u64(1) << SIEVED) - 1;
  for (; rule < end; rule += RULE_BYTES) all &= obeying(rule, byte);
  return all;
}

/** Noise, or another sender's pulse, may break one rule. */
/* @inline */
function obeyingAllButOne(rule: usize, end: usize, byte: usize): u64 {
  let all = ~u64(0);
  let most = all;
  for (; rule < end; rule += RULE_BYTES) {
    const timings = obeying(rule, byte);
    most = (most & timings) | all;
    all &= timings;
  }
  return most;
}

/* @inline */
function sumOf(start: usize, list: usize, end: usize): v128 {
  let sum = f32x4.splat(0);
  for (; list < end; list += 4) sum = f32x4.add(sum, v128.load(start + load<usize>(list)));
  return sum;
}

/* @inline */
function leastOf(start: usize, list: usize, end: usize): v128 {
  let least = f32x4.splat(Infinity);
  for (; list < end; list += 4) least = f32x4.pmin(least, v128.load(start + load<usize>(list)));
  return least;
}

/**
 * The first timing from `from` and before `to` at which a burst decodes, or −1. The marks sieve the timings. One that
 * is left is tried if the mean of the known pulses exceeds `threshold` times that of the quiet slots, and each known pulse of
 * the data exceeds it at all; or if each of those exceeds `bare` times it. `heights` is 16 bytes of scratch.
 */
export function findPulseBurst(
  search: usize,
  grid: usize,
  from: i32,
  to: i32,
  threshold: f32,
  bare: f32,
  heights: usize,
): i32 {
  const pulses = load<usize>(search, PULSES);
  const pulsesEnd = load<usize>(search, PULSES_END);
  const quietEnd = load<usize>(search, QUIET_END);
  const bitRules = load<usize>(search, BIT_RULES);
  const onsetRule = load<usize>(search, ONSET_RULE);
  const perPulse = f32x4.splat(4 / f32(pulsesEnd - pulses));
  const perQuiet = f32x4.splat(4 / f32(quietEnd - pulsesEnd));
  for (let base = from & ~7; base < to; base += SIEVED) {
    const byte = base >> 3;
    const onsets = bare < Infinity ? obeying(onsetRule, byte) : 0;
    const sloped = obeyingAllButOne(load<usize>(search, RULES), bitRules, byte);
    let timings = (sloped | onsets) & obeyingAll(bitRules, onsetRule, byte);
    while (timings !== 0) {
      const skipped = ctz(timings);
      const first = base + i32(skipped);
      const start = grid + 4 * first;
      const sieved = i32(timings >> skipped) & 15;
      timings &= ~(u64(15) << skipped);
      const on = f32x4.mul(sumOf(start, pulses, pulsesEnd), perPulse);
      const off = f32x4.mul(sumOf(start, pulsesEnd, quietEnd), perQuiet);
      const leastData = leastOf(start, load<usize>(search, DATA_PULSES), pulsesEnd);
      const whole = v128.and(f32x4.gt(on, f32x4.mul(off, f32x4.splat(threshold))), f32x4.gt(leastData, off));
      const headless = f32x4.gt(leastData, f32x4.mul(off, f32x4.splat(bare)));
      let lanes = (i32x4.bitmask(whole) & i32(sloped >> skipped)) | (i32x4.bitmask(headless) & i32(onsets >> skipped));
      v128.store(heights, f32x4.sub(v128.bitselect(on, leastData, whole), off));
      for (lanes &= sieved; lanes !== 0; lanes &= lanes - 1) {
        const lane = ctz(lanes);
        if (first + lane >= to) return -1;
        if (first + lane >= from && decodes(search, start + 4 * lane, load<f32>(heights + 4 * lane)))
          return first + lane;
      }
    }
  }
  return -1;
}

/**
 * For four timings from `start`, and the bits last decoded, writes four vectors of sums over the slots y·scale:
 * Σ y, Σ y², Σ y where there is a pulse, and Σ y · (pulses in the two slots beside it).
 */
export function pulseBurstSums(search: usize, start: usize, scale: f32, target: usize): void {
  const bits = load<usize>(search, BITS);
  const length = load<i32>(search, LENGTH);
  const gain = f32x4.splat(scale);
  let symbol = start + load<usize>(search, PREAMBLE_BYTES);
  let total = f32x4.splat(0);
  let squares = total;
  let on = total;
  let beside = total;
  for (let k = 0; k < length; k++, symbol += SYMBOL_BYTES) {
    const first = f32x4.mul(v128.load(symbol), gain);
    const second = f32x4.mul(v128.load(symbol, SLOT_BYTES), gain);
    const isOne = i32x4.splat(-i32(load<u8>(bits + k)));
    const isAfterPulse = i32x4.splat(k > 0 ? i32(load<u8>(bits + k - 1)) - 1 : 0);
    const isBeforePulse = i32x4.splat(k + 1 < length ? -i32(load<u8>(bits + k + 1)) : 0);
    total = f32x4.add(total, f32x4.add(first, second));
    squares = f32x4.add(squares, f32x4.add(f32x4.mul(first, first), f32x4.mul(second, second)));
    on = f32x4.add(on, v128.bitselect(first, second, isOne));
    const across = f32x4.add(v128.and(first, isAfterPulse), v128.and(second, isBeforePulse));
    beside = f32x4.add(beside, f32x4.add(v128.bitselect(second, first, isOne), across));
  }
  v128.store(target, total);
  v128.store(target, squares, 16);
  v128.store(target, on, 32);
  v128.store(target, beside, 48);
}
