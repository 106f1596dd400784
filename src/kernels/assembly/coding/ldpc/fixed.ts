// Min-sum in 8 bits. A vector holds one variable's total, or one edge's message, for 16 words. `edges` holds the
// address of each edge's total, and `degrees` the number of edges of each check.

/** `scale` counts in 256ths. */
const UNIT_SCALE = 256;
const THREE_QUARTERS = 192;
/** Inputs of a check that fit in registers beside the rest. */
const HELD: u32 = 6;

/** Where the messages go: to the totals of 16 words, to those of one word, or nowhere until all checks are done. */
const LAYERS = 0;
const RUNS = 1;
const FLOODING = 2;

/* @inline */
function weakened(sizes: v128, scale: i32, halvesUp: i32, taken: v128, zero: v128): v128 {
  // The same values as the product below gives, in fewer steps.
  if (scale === THREE_QUARTERS) {
    return i8x16.sub(sizes, i8x16.avgr_u(i8x16.avgr_u(i8x16.sub_sat_u(sizes, taken), zero), zero));
  }
  if (scale === UNIT_SCALE) return i8x16.sub_sat_u(sizes, taken);
  const factor = i16x8.splat(i16(scale));
  const half = i16x8.splat(i16(127 + halvesUp));
  const low = i16x8.add(i16x8.mul(i16x8.extend_low_i8x16_u(sizes), factor), half);
  const high = i16x8.add(i16x8.mul(i16x8.extend_high_i8x16_u(sizes), factor), half);
  return i8x16.narrow_i16x8_u(i16x8.shr_u(low, 8), i16x8.shr_u(high, 8));
}

/* @inline */
function negatedWhere(values: v128, mask: v128): v128 {
  return i8x16.sub(v128.xor(values, mask), mask);
}

/* @inline */
function inputAt(edges: usize, messages: usize, i: i32): v128 {
  return i8x16.sub_sat_s(v128.load(load<u32>(edges + 4 * i)), v128.load(messages + 16 * i));
}

/** The edge with the `least` input gets usual ^ change, and the others `usual`, each times its input's sign. */
/* @inline */
function send(
  edge: usize,
  message: usize,
  input: v128,
  least: v128,
  usual: v128,
  change: v128,
  inUse: v128,
  mode: i32,
): void {
  const unsigned = v128.xor(usual, v128.and(change, i8x16.eq(i8x16.abs(input), least)));
  const output = negatedWhere(unsigned, i8x16.lt_s(input, i8x16.splat(0)));
  if (mode === FLOODING) {
    v128.store(message, output);
    return;
  }
  const variable = load<u32>(edge);
  const total = v128.load(variable);
  const earlier = v128.load(message);
  const step = i8x16.sub_sat_s(output, earlier);
  const renewed = i8x16.add_sat_s(total, mode === RUNS ? v128.and(step, inUse) : step);
  v128.store(variable, renewed);
  // The message keeps only what the total took, so a total is always the sum of its parts. Otherwise a saturated total
  // wears down with each iteration, and a word that was right falls apart.
  v128.store(message, i8x16.sub(renewed, i8x16.sub(total, earlier)));
}

/* @inline */
function visitChecks(
  degrees: usize,
  checks: i32,
  edges: usize,
  messages: usize,
  scale: i32,
  halvesUp: i32,
  offsets: usize,
  greatest: i32,
  mode: i32,
  widths: usize,
): void {
  const zero = i8x16.splat(0);
  const laneNumbers = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const cap = i8x16.splat(i8(greatest));
  const taken = scale === UNIT_SCALE ? v128.load(offsets) : i8x16.splat(i8(1 + halvesUp));
  for (const last = degrees + 4 * checks; degrees < last; degrees += 4) {
    const degree = load<u32>(degrees);
    const inUse = mode === RUNS ? i8x16.lt_s(laneNumbers, v128.load8_splat(widths++)) : zero;
    const end = edges + 4 * degree;
    let least = cap;
    let second = cap;
    let signs = zero;
    // The first inputs of a check that has enough stay in registers, and spare both loops their turns.
    const isLong = degree >= HELD;
    let a = zero,
      b = zero,
      c = zero,
      d = zero,
      e = zero,
      f = zero;
    let edge = edges;
    let message = messages;
    if (isLong) {
      a = inputAt(edges, messages, 0);
      b = inputAt(edges, messages, 1);
      c = inputAt(edges, messages, 2);
      d = inputAt(edges, messages, 3);
      e = inputAt(edges, messages, 4);
      f = inputAt(edges, messages, 5);
      signs = v128.xor(v128.xor(v128.xor(a, b), v128.xor(c, d)), v128.xor(e, f));
      const ab = i8x16.min_u(i8x16.abs(a), i8x16.abs(b));
      const cd = i8x16.min_u(i8x16.abs(c), i8x16.abs(d));
      const ef = i8x16.min_u(i8x16.abs(e), i8x16.abs(f));
      second = i8x16.min_u(cap, i8x16.max_u(i8x16.abs(a), i8x16.abs(b)));
      second = i8x16.min_u(second, i8x16.max_u(i8x16.abs(c), i8x16.abs(d)));
      second = i8x16.min_u(second, i8x16.max_u(i8x16.abs(e), i8x16.abs(f)));
      second = i8x16.min_u(second, i8x16.max_u(ab, cd));
      least = i8x16.min_u(ab, cd);
      second = i8x16.min_u(second, i8x16.max_u(least, ef));
      least = i8x16.min_u(least, i8x16.min_u(ef, cap));
      edge += 4 * HELD;
      message += 16 * HELD;
    }
    for (; edge < end; edge += 4, message += 16) {
      const input = inputAt(edge, message, 0);
      const size = i8x16.abs(input);
      signs = v128.xor(signs, input);
      second = i8x16.min_u(second, i8x16.max_u(least, size));
      least = i8x16.min_u(least, size);
    }
    const isOdd = i8x16.lt_s(signs, zero);
    const usual = negatedWhere(weakened(least, scale, halvesUp, taken, zero), isOdd);
    const change = v128.xor(usual, negatedWhere(weakened(second, scale, halvesUp, taken, zero), isOdd));
    if (isLong) {
      send(edges, messages, a, least, usual, change, inUse, mode);
      send(edges + 4, messages + 16, b, least, usual, change, inUse, mode);
      send(edges + 8, messages + 32, c, least, usual, change, inUse, mode);
      send(edges + 12, messages + 48, d, least, usual, change, inUse, mode);
      send(edges + 16, messages + 64, e, least, usual, change, inUse, mode);
      send(edges + 20, messages + 80, f, least, usual, change, inUse, mode);
      edges += 4 * HELD;
      messages += 16 * HELD;
    }
    for (; edges < end; edges += 4, messages += 16) {
      send(edges, messages, inputAt(edges, messages, 0), least, usual, change, inUse, mode);
    }
  }
}

/**
 * One layered iteration. Inputs count as `greatest` at most. `offsets`, one for each word, apply at a scale of 1.
 * `halvesUp` is 1 or 0, and says which way a scaled size that lies between two levels is rounded.
 */
export function ldpcFixedLayers(
  degrees: usize,
  checks: i32,
  edges: usize,
  messages: usize,
  scale: i32,
  halvesUp: i32,
  offsets: usize,
  greatest: i32,
): void {
  visitChecks(degrees, checks, edges, messages, scale, halvesUp, offsets, greatest, LAYERS, 0);
}

/**
 * As `ldpcFixedLayers` for a single word, whose totals are bytes. The lanes hold a run of checks, as many as its byte
 * in `widths` says.
 */
export function ldpcFixedRuns(
  degrees: usize,
  runs: i32,
  edges: usize,
  messages: usize,
  scale: i32,
  halvesUp: i32,
  offsets: usize,
  greatest: i32,
  widths: usize,
): void {
  visitChecks(degrees, runs, edges, messages, scale, halvesUp, offsets, greatest, RUNS, widths);
}

/** The first half of a flooding iteration: it renews the messages and leaves the totals. */
export function ldpcFixedChecks(
  degrees: usize,
  checks: i32,
  edges: usize,
  messages: usize,
  scale: i32,
  halvesUp: i32,
  offsets: usize,
  greatest: i32,
): void {
  visitChecks(degrees, checks, edges, messages, scale, halvesUp, offsets, greatest, FLOODING, 0);
}

/** The second half. `incoming` holds the addresses of each variable's messages, and `degrees` their number. */
export function ldpcFixedTotals(degrees: usize, variables: i32, incoming: usize, channel: usize, totals: usize): void {
  for (let i = 0; i < variables; i++) {
    let low = v128.load8x8_s(channel + 16 * i);
    let high = v128.load8x8_s(channel + 16 * i, 8);
    for (const end = incoming + 4 * load<u32>(degrees + 4 * i); incoming < end; incoming += 4) {
      const message = load<u32>(incoming);
      low = i16x8.add_sat_s(low, v128.load8x8_s(message));
      high = i16x8.add_sat_s(high, v128.load8x8_s(message, 8));
    }
    v128.store(totals + 16 * i, i8x16.narrow_i16x8_s(low, high));
  }
}
