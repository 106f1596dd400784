// Uniform draws. The first 128 bytes of a state are the generators.
import { drawWords } from "../lib/xoshiro";

const BATCH_GROUPS = 32;
const BATCH = memory.data(BATCH_GROUPS * 32, 16);

// An integer state goes on with the number of unread bytes in its pool, then the pool.
const UNREAD = 128;
const POOL = 144;
const POOL_BYTES = 1024;

/** Groups of eight 32-bit words. */
export function randomWords(state: usize, target: usize, groups: i32): void {
  drawWords(state, target, groups);
}

/** Groups of 256 bits, one to a byte. */
export function randomBits(state: usize, target: usize, groups: i32): void {
  const ones = i8x16.splat(1);
  for (; groups > 0; groups -= BATCH_GROUPS) {
    const batch = min(groups, BATCH_GROUPS);
    drawWords(state, BATCH, batch);
    for (let i = 0; i < 2 * batch; i++) {
      const words = v128.load(BATCH + i * 16);
      v128.store(target, v128.and(words, ones));
      v128.store(target, v128.and(i32x4.shr_u(words, 1), ones), 16);
      v128.store(target, v128.and(i32x4.shr_u(words, 2), ones), 32);
      v128.store(target, v128.and(i32x4.shr_u(words, 3), ones), 48);
      v128.store(target, v128.and(i32x4.shr_u(words, 4), ones), 64);
      v128.store(target, v128.and(i32x4.shr_u(words, 5), ones), 80);
      v128.store(target, v128.and(i32x4.shr_u(words, 6), ones), 96);
      v128.store(target, v128.and(i32x4.shr_u(words, 7), ones), 112);
      target += 128;
    }
  }
}

/** Groups of eight multiples of 2^-24 in [0, 1). */
export function randomUniform(state: usize, target: usize, groups: i32): void {
  const step = f32x4.splat(1.0 / 16777216);
  drawWords(state, target, groups);
  for (const end = target + <usize>groups * 32; target < end; target += 16) {
    v128.store(target, f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(target), 8)), step));
  }
}

/**
 * 16-bit integers below `order`, by Lemire's method: the high half of draw · order, with the draw rejected when the
 * low half is under 2^16 mod order. The state takes 1168 bytes.
 */
export function randomIntegers(state: usize, target: usize, count: i32, order: u32): void {
  const threshold: u32 = 65536 % order;
  const thresholds = i32x4.splat(threshold);
  const orders = i32x4.splat(order);
  const lowHalves = i32x4.splat(0xffff);
  const poolEnd = state + POOL + POOL_BYTES;
  const end = target + <usize>count * 2;
  let next = poolEnd - load<u32>(state, UNREAD);
  while (target < end) {
    if (next === poolEnd) {
      next = state + POOL;
      drawWords(state, next, POOL_BYTES / 32);
    }
    for (; next + 16 <= poolEnd && target + 16 <= end; next += 16, target += 16) {
      const low = i32x4.mul(v128.load16x4_u(next), orders);
      const high = i32x4.mul(v128.load16x4_u(next, 8), orders);
      const least = i32x4.min_s(v128.and(low, lowHalves), v128.and(high, lowHalves));
      if (v128.any_true(i32x4.lt_s(least, thresholds))) break;
      v128.store(target, i16x8.narrow_i32x4_u(i32x4.shr_u(low, 16), i32x4.shr_u(high, 16)));
    }
    for (const stop = min(next + 16, poolEnd); next < stop && target < end; next += 2) {
      const product = <u32>load<u16>(next) * order;
      store<u16>(target, product >>> 16);
      target += (<usize>((product & 0xffff) >= threshold)) << 1;
    }
  }
  store<u32>(state, poolEnd - next, UNREAD);
}
