import { doubleOrder, packing, spreading } from "../lib/byte-order";
import { storeUpTo } from "../lib/partial-store";

/** Integers of `size` bytes (1 to 4) to floats, with full scale 1. An unsigned one has its zero at half its range. */
export function decodeIntegers(
  source: usize,
  target: usize,
  count: i32,
  size: i32,
  unsigned: i32,
  bigEndian: i32,
): void {
  const order = spreading(size, bigEndian !== 0);
  const sign = i32x4.splat(unsigned << 31);
  const scale = f32x4.splat(1.0 / 2147483648.0);
  let at = 0;
  // Bytes are what radios send by the million, and one load holds sixteen.
  if (size === 1) {
    const signs = i8x16.splat(i8(unsigned << 7));
    const step = f32x4.splat(1.0 / 128.0);
    for (; at + 16 <= count; at += 16) {
      const bytes = v128.xor(v128.load(source + at), signs);
      const low = i16x8.extend_low_i8x16_s(bytes);
      const high = i16x8.extend_high_i8x16_s(bytes);
      const to = target + 4 * at;
      v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(low)), step));
      v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(low)), step), 16);
      v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(high)), step), 32);
      v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(high)), step), 48);
    }
  }
  for (; at < count; at += 4) {
    const whole = v128.xor(i8x16.swizzle(v128.load(source + at * size), order), sign);
    storeUpTo(target + 4 * at, f32x4.mul(f32x4.convert_i32x4_s(whole), scale), 4 * (count - at));
  }
}

/** Signed integers in the lowest `bits` of `size` bytes to floats, with full scale 1. The other bits are ignored. */
export function decodeLowBits(source: usize, target: usize, count: i32, size: i32, bits: i32, bigEndian: i32): void {
  const order = spreading(size, bigEndian !== 0);
  const scale = f32x4.splat(1.0 / 2147483648.0);
  for (let at = 0; at < count; at += 4) {
    const whole = i32x4.shl(i8x16.swizzle(v128.load(source + at * size), order), 8 * size - bits);
    storeUpTo(target + 4 * at, f32x4.mul(f32x4.convert_i32x4_s(whole), scale), 4 * (count - at));
  }
}

/** Floats of 4 or 8 bytes to float32. Returns how many came out as NaN or infinite. */
export function decodeFloats(source: usize, target: usize, count: i32, size: i32, bigEndian: i32): i32 {
  const order = size === 4 ? spreading(4, bigEndian !== 0) : doubleOrder(bigEndian !== 0);
  const exponent = i32x4.splat(0x7f800000);
  let damaged = 0;
  for (let at = 0; at < count; at += 4) {
    let values = i8x16.swizzle(v128.load(source + at * size), order);
    if (size === 8) {
      const next = f32x4.demote_f64x2_zero(i8x16.swizzle(v128.load(source + at * size, 16), order));
      values = v128.shuffle<f32>(f32x4.demote_f64x2_zero(values), next, 0, 1, 4, 5);
    }
    const marks = i32x4.bitmask(i32x4.eq(v128.and(values, exponent), exponent));
    if (marks) damaged += popcnt(marks & ((1 << min(4, count - at)) - 1));
    storeUpTo(target + 4 * at, values, 4 * (count - at));
  }
  return damaged;
}

/** Rounds to the nearest integer, and saturates; NaN becomes zero. Returns how many values were not within ±1. */
export function encodeIntegers(
  source: usize,
  target: usize,
  count: i32,
  size: i32,
  unsigned: i32,
  bigEndian: i32,
): i32 {
  const order = packing(size, bigEndian !== 0);
  const half: u32 = u32(1) << (8 * size - 1);
  const scale = f32x4.splat(f32(half));
  const highest = i32x4.splat(half - 1);
  const lowest = v128.not(highest);
  const sign = i32x4.splat(unsigned ? half : 0);
  const one = f32x4.splat(1);
  let beyond = 0;
  for (let at = 0; at < count; at += 4) {
    const values = v128.load(source + 4 * at);
    const marks = 15 ^ i32x4.bitmask(f32x4.le(f32x4.abs(values), one));
    if (marks) beyond += popcnt(marks & ((1 << min(4, count - at)) - 1));
    const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(values, scale)));
    const packed = i8x16.swizzle(v128.xor(i32x4.max_s(i32x4.min_s(whole, highest), lowest), sign), order);
    const left = (count - at) * size;
    storeUpTo(target + at * size, packed, left);
    if (left < 16 && left & 1) {
      const last = i8x16.swizzle(packed, i8x16.splat(i8(left - 1)));
      store<u8>(target + at * size + left - 1, i8x16.extract_lane_u(last, 0));
    }
  }
  return beyond;
}

/** Float32 to floats of 4 or 8 bytes. */
export function encodeFloats(source: usize, target: usize, count: i32, size: i32, bigEndian: i32): void {
  const order = size === 4 ? packing(4, bigEndian !== 0) : doubleOrder(bigEndian !== 0);
  for (let at = 0; at < count; at += size === 4 ? 4 : 2) {
    let values = v128.load(source + 4 * at);
    if (size === 8) values = f64x2.promote_low_f32x4(values);
    storeUpTo(target + at * size, i8x16.swizzle(values, order), (count - at) * size);
  }
}
