// Soft bits whose signs spell a codeword need no search: its path contradicts nothing, and every other path does.

const STEPS_IN_GROUP = 16;
const FIRST_OF_EACH_STEP: u32 = 0x55555555;
/** A table has 256 entries of two words, and then what a lone 1 sends. */
const RESPONSE = 2048;

/** A bit for each of 16 floats that is below zero or, with `isAbove`, above it. */
/* @inline */
function signsAt(soft: usize, zero: v128, isAbove: bool): u32 {
  const a = isAbove ? f32x4.lt(zero, v128.load(soft)) : f32x4.lt(v128.load(soft), zero);
  const b = isAbove ? f32x4.lt(zero, v128.load(soft, 16)) : f32x4.lt(v128.load(soft, 16), zero);
  const c = isAbove ? f32x4.lt(zero, v128.load(soft, 32)) : f32x4.lt(v128.load(soft, 32), zero);
  const d = isAbove ? f32x4.lt(zero, v128.load(soft, 48)) : f32x4.lt(v128.load(soft, 48), zero);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
}

/**
 * Fills a table for a code of rate 1/2 whose `response` to a lone 1, first bit lowest, begins with two ones. An index has
 * two bits for each of four steps: whether its first bit is the one that decides, and whether that bit is unexplained.
 * The entry is what the four inputs send, and then those inputs, one to a byte.
 */
export function fillCleanPathTable(table: usize, response: u32): void {
  store<u32>(table, response, RESPONSE);
  for (let index: u32 = 0; index < 256; index++) {
    let sent: u32 = 0;
    for (let place: u32 = 0; place < 8; place += 2) {
      const deciding = place + 1 - ((index >> place) & 1);
      const input = ((index >> (place + 1)) ^ (sent >> deciding)) & 1;
      sent ^= (input * response) << place;
      store<u8>(table + 8 * index + (place >> 1), input, 4);
    }
    store<u32>(table + 8 * index, sent);
  }
}

/** Finds the inputs of the four steps from bit `place`, and adds what they send. */
/* @inline */
function explain(unexplained: u64, deciding: u32, place: u32, table: usize, bits: usize): u64 {
  // Adding 1 to each pair of bits carries whichever of them is set into the upper one.
  const upper = ((u32(unexplained >> place) & (deciding >> place)) + 0x55) & 0xaa;
  const entry = table + 8 * ((deciding >> place) & 0x55) + 8 * upper;
  store<u32>(bits + (place >> 1), load<u32>(entry, 4));
  return unexplained ^ (u64(load<u32>(entry)) << place);
}

/**
 * Reads the inputs off the signs, from `state` on. Returns the last state, or −1 if a sign contradicts the others or a
 * step is wholly erased. `bits` is written in whole groups of 16.
 */
export function followCleanPath(soft: usize, steps: i32, state: u32, states: u32, table: usize, bits: usize): i32 {
  const zero = f32x4.splat(0);
  /** The received bits, less what the inputs so far have sent. */
  let unexplained: u64 = 0;
  for (let age: u32 = 1; age <= 8; age++) {
    unexplained ^= u64((((state >> (age - 1)) & 1) * load<u32>(table, RESPONSE)) >> (2 * age));
  }
  for (let done = 0; done < steps; done += STEPS_IN_GROUP, soft += 8 * STEPS_IN_GROUP) {
    const within = u32(-1) >> (32 - 2 * min(steps - done, STEPS_IN_GROUP));
    const ones = signsAt(soft, zero, false) | (signsAt(soft + 64, zero, false) << 16);
    const known = (ones | signsAt(soft, zero, true) | (signsAt(soft + 64, zero, true) << 16)) & within;
    if (~(known | (known >> 1)) & within & FIRST_OF_EACH_STEP) return -1;
    // One known bit of each step decides it, and the other checks it.
    const deciding = (known & FIRST_OF_EACH_STEP) | ((~known & FIRST_OF_EACH_STEP) << 1);
    unexplained = explain(unexplained ^ u64(ones), deciding, 0, table, bits + done);
    unexplained = explain(unexplained, deciding, 8, table, bits + done);
    unexplained = explain(unexplained, deciding, 16, table, bits + done);
    unexplained = explain(unexplained, deciding, 24, table, bits + done);
    if (u32(unexplained) & known) return -1;
    unexplained >>= 2 * STEPS_IN_GROUP;
  }
  for (let step = max(0, steps - 8); step < steps; step++) state = (state << 1) | load<u8>(bits + step);
  return state & (states - 1);
}
