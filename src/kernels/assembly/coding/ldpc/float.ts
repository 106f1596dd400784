// The LDPC decoders in float32, laid out as in fixed.ts with 4 words in a vector.
import { halvedLanes, log2Lanes } from "../../lib/base-two";

/** Min-sum's messages grow without bound in a word that is right. This keeps their sums finite. */
const GREATEST_MESSAGE: f32 = 1e30;

/* @inline */
function send(edge: usize, message: usize, input: v128, output: v128, isLayered: i32): void {
  v128.store(message, output);
  if (isLayered) v128.store(load<u32>(edge), f32x4.add(input, output));
}

/** Visits each check once. A message's size is scale · max(least input − offset, 0). */
export function ldpcFloatMinSum(
  degrees: usize,
  checks: i32,
  edges: usize,
  messages: usize,
  scale: f32,
  offset: f32,
  isLayered: i32,
): void {
  const zero = f32x4.splat(0);
  const signBit = f32x4.splat(-0);
  const cap = f32x4.splat(GREATEST_MESSAGE);
  const scales = f32x4.splat(scale);
  const offsets = f32x4.splat(offset);
  for (let check = 0; check < checks; check++) {
    const end = edges + 4 * load<u32>(degrees + 4 * check);
    let least = cap;
    let second = cap;
    let signs = zero;
    for (let edge = edges, message = messages; edge < end; edge += 4, message += 16) {
      const input = f32x4.sub(v128.load(load<u32>(edge)), v128.load(message));
      v128.store(message, input);
      const size = v128.andnot(input, signBit);
      signs = v128.xor(signs, input);
      // Floats without a sign are in the order of their bits.
      second = i32x4.min_s(second, i32x4.max_s(least, size));
      least = i32x4.min_s(least, size);
    }
    const usual = f32x4.mul(f32x4.pmax(f32x4.sub(least, offsets), zero), scales);
    const change = v128.xor(usual, f32x4.mul(f32x4.pmax(f32x4.sub(second, offsets), zero), scales));
    for (; edges < end; edges += 4, messages += 16) {
      const input = v128.load(messages);
      const size = v128.xor(usual, v128.and(change, i32x4.eq(v128.andnot(input, signBit), least)));
      send(edges, messages, input, v128.or(size, v128.and(v128.xor(signs, input), signBit)), isLayered);
    }
  }
}

/**
 * The odds e^−|x| that the sum of two bits is wrong, from those of each. Unlike a product of tanh(x/2), which rounds
 * to 1 from x = 18 on, this subtracts nothing. `tiny` keeps the product from being a denormal, which is slow.
 */
/* @inline */
function joinOdds(a: v128, b: v128, one: v128, tiny: v128): v128 {
  return f32x4.div(f32x4.add(a, b), f32x4.add(one, f32x4.mul(i32x4.max_s(a, tiny), i32x4.max_s(b, tiny))));
}

/** Visits each check once. `scratch` has 32 bytes for each edge of the largest check. */
export function ldpcSumProduct(
  degrees: usize,
  checks: i32,
  edges: usize,
  messages: usize,
  scratch: usize,
  isLayered: i32,
): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const tiny = f32x4.splat(1e-15);
  const signBit = f32x4.splat(-0);
  for (let check = 0; check < checks; check++) {
    const degree = load<i32>(degrees + 4 * check);
    let signs = zero;
    let before = zero;
    for (let i = 0; i < degree; i++) {
      const input = f32x4.sub(v128.load(load<u32>(edges + 4 * i)), v128.load(messages + 16 * i));
      v128.store(messages + 16 * i, input);
      signs = v128.xor(signs, input);
      const odds = halvedLanes(f32x4.mul(v128.andnot(input, signBit), f32x4.splat(Mathf.LOG2E)));
      // An input of 0 must silence the check exactly.
      const exact = v128.bitselect(one, odds, f32x4.eq(input, zero));
      v128.store(scratch + 32 * i, exact);
      v128.store(scratch + 32 * i, before, 16);
      before = joinOdds(before, exact, one, tiny);
    }
    let after = zero;
    for (let i = degree - 1; i >= 0; i--) {
      const odds = joinOdds(v128.load(scratch + 32 * i, 16), after, one, tiny);
      after = joinOdds(after, v128.load(scratch + 32 * i), one, tiny);
      const size = v128.and(f32x4.abs(f32x4.mul(log2Lanes(odds), f32x4.splat(Mathf.LN2))), f32x4.lt(odds, one));
      const input = v128.load(messages + 16 * i);
      send(
        edges + 4 * i,
        messages + 16 * i,
        input,
        v128.or(size, v128.and(v128.xor(signs, input), signBit)),
        isLayered,
      );
    }
    edges += 4 * degree;
    messages += 16 * degree;
  }
}

/** As `ldpcFixedTotals`. */
export function ldpcFloatTotals(degrees: usize, variables: i32, incoming: usize, channel: usize, totals: usize): void {
  for (let i = 0; i < variables; i++) {
    let total = v128.load(channel + 16 * i);
    for (const end = incoming + 4 * load<u32>(degrees + 4 * i); incoming < end; incoming += 4) {
      total = f32x4.add(total, v128.load(load<u32>(incoming)));
    }
    v128.store(totals + 16 * i, total);
  }
}
