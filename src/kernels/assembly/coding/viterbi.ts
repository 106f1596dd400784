// The Viterbi algorithm for any code, in float32.
// A state holds the latest bits, the newest lowest, so states j and j + S/2 lead to 2j and 2j + 1. A path's metric is
// the sum of the |soft bits| that it contradicts. Each step leaves S decisions, one bit each, those of the even states
// first; a 1 means that the survivor came from j + S/2.
import { leastLane } from "./lib/lane-extremes";

/** Far enough below the largest float32 that no metric overflows. */
const SUREST: f32 = 1e36;

/** Turns NaN into 0 and limits the rest, in place and in whole vectors. */
export function limitSoftBits(soft: usize, count: i32): void {
  for (let at = soft; at < soft + 4 * count; at += 16) {
    const value = v128.load(at);
    const known = v128.and(value, f32x4.eq(value, value));
    v128.store(at, f32x4.pmin(f32x4.pmax(known, f32x4.splat(-SUREST)), f32x4.splat(SUREST)));
  }
}

/**
 * The cost of four branches for each word that the first of them may carry. The code is linear, so the other three
 * differ from it in a fixed way: `flips` has, for each output, a mask of the lanes in which it does.
 */
/* @inline */
function fillCosts(soft: usize, outputs: i32, flips: usize, costs: usize): void {
  const zero = f32x4.splat(0);
  v128.store(costs, zero);
  for (let j = 0; j < outputs; j++) {
    const value = v128.xor(v128.load32_splat(soft + 4 * j), i32x4.shl(v128.load(flips + 16 * j), 31));
    const ofOne = f32x4.pmax(value, zero);
    const ofZero = f32x4.sub(ofOne, value);
    const filled = 16 << j;
    for (let at = costs; at < costs + filled; at += 16) {
      const before = v128.load(at);
      v128.store(at, f32x4.add(before, ofZero));
      v128.store(at + filled, f32x4.add(before, ofOne));
    }
  }
}

/**
 * `metrics` has room for 2·states floats and `costs` for 2^outputs vectors. For each four butterflies, `branches`
 * has four offsets into `costs`: low to even, high to even, low to odd, high to odd. There are at least 16 states.
 */
export function advanceTrellis(
  soft: usize,
  steps: i32,
  decisions: usize,
  metrics: usize,
  states: i32,
  outputs: i32,
  flips: usize,
  branches: usize,
  costs: usize,
): void {
  let from = metrics;
  let to = metrics + 4 * states;
  let floor = f32x4.splat(0);
  for (let step = 0; step < steps; step++) {
    fillCosts(soft + 4 * outputs * step, outputs, flips, costs);
    let least = f32x4.splat(f32.MAX_VALUE);
    let evenBits = 0;
    let oddBits = 0;
    for (let at = 0; at < 2 * states; at += 16) {
      const low = f32x4.sub(v128.load(from + at), floor);
      const high = f32x4.sub(v128.load(from + 2 * states + at), floor);
      const lowToEven = f32x4.add(low, v128.load(costs + load<u32>(branches + at)));
      const highToEven = f32x4.add(high, v128.load(costs + load<u32>(branches + at, 4)));
      const lowToOdd = f32x4.add(low, v128.load(costs + load<u32>(branches + at, 8)));
      const highToOdd = f32x4.add(high, v128.load(costs + load<u32>(branches + at, 12)));
      const even = f32x4.pmin(lowToEven, highToEven);
      const odd = f32x4.pmin(lowToOdd, highToOdd);
      least = f32x4.pmin(least, f32x4.pmin(even, odd));
      v128.store(to + 2 * at, v128.shuffle<f32>(even, odd, 0, 4, 1, 5));
      v128.store(to + 2 * at, v128.shuffle<f32>(even, odd, 2, 6, 3, 7), 16);
      // A byte of decisions is whole on every second round.
      evenBits = (evenBits >> 4) | (i32x4.bitmask(f32x4.lt(highToEven, lowToEven)) << 4);
      oddBits = (oddBits >> 4) | (i32x4.bitmask(f32x4.lt(highToOdd, lowToOdd)) << 4);
      store<u8>(decisions + (at >> 5), evenBits);
      store<u8>(decisions + (states >> 4) + (at >> 5), oddBits);
    }
    floor = leastLane(least);
    decisions += states >> 3;
    const spare = from;
    from = to;
    to = spare;
  }
  for (let at = 0; at < 4 * states; at += 16) v128.store(metrics + at, f32x4.sub(v128.load(from + at), floor));
}

/** Follows the survivor that ends in `state` back through `steps` steps, and writes the bit of each. */
export function traceBack(decisions: usize, steps: i32, state: u32, states: i32, bits: usize): void {
  if (states === 64) {
    // A step's decisions fit one word, which can be loaded before the state is known.
    let place = u64((state >> 1) | ((state & 1) << 5));
    for (let step = steps - 1; step >= 0; step--) {
      store<u8>(bits + step, u8(place >> 5) & 1);
      // A rotation heeds only the low six bits of `place`.
      place = (place << 5) | ((place >> 1) & 15) | (rotr(rotl(load<u64>(decisions + 8 * step), 4), place) & 16);
    }
    return;
  }
  const half = u32(states) >> 1;
  for (let step = steps - 1; step >= 0; step--) {
    store<u8>(bits + step, state & 1);
    const place = (state >> 1) + half * (state & 1);
    const byte = u32(load<u8>(decisions + step * (states >> 3) + (place >> 3)));
    state = (state >> 1) + half * ((byte >> (place & 7)) & 1);
  }
}
