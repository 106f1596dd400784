// Shift registers over GF(2), on bits that lie one to a byte.

/** The sum of the 16 bits at `at`, delayed by `spacing` times the place of each bit that is set in `delays`. */
/* @inline */
function sumOfDelayed(at: usize, delays: u32, spacing: i32): v128 {
  let sum = i8x16.splat(0);
  for (; delays; delays &= delays - 1) sum = v128.xor(sum, v128.load(at - spacing * ctz(delays)));
  return sum;
}

/** Output j of each step sums the bits whose delays are set in the 32-bit delays[j]. It reads before `bits`. */
export function convolveBits(bits: usize, target: usize, count: i32, delays: usize, outputs: i32): void {
  let done = 0;
  if (outputs === 2) {
    for (; done + 16 <= count; done += 16) {
      const a = sumOfDelayed(bits + done, load<u32>(delays), 1);
      const b = sumOfDelayed(bits + done, load<u32>(delays, 4), 1);
      v128.store(target + 2 * done, i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
      v128.store(
        target + 2 * done + 16,
        i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
      );
    }
  }
  for (; done < count; done += 8) {
    for (let j = 0; j < outputs; j++) {
      let sums = i64x2.extract_lane(sumOfDelayed(bits + done, load<u32>(delays + 4 * j), 1), 0);
      for (let step = done; step < min(done + 8, count); step++) {
        store<u8>(target + outputs * step + j, u8(sums));
        sums >>= 8;
      }
    }
  }
}

/**
 * Continues s[n] = Σ s[n − 1 − i], over the bits i set in `taps`, from n = `from` to at least `to`. Returns how far.
 * Since p(x)^16 = p(x^16), the same rule holds at 16 times the delays, which gives 16 bits at once.
 */
export function extendSequence(sequence: usize, from: i32, to: i32, taps: u32): i32 {
  const degree = 32 - i32(clz(taps));
  let n = from;
  if (n < 16 * degree) {
    let register: u32 = 0;
    for (let i = n - degree; i < n; i++) register = (register << 1) | load<u8>(sequence + i);
    for (; n < min(to, 16 * degree); n++) {
      register = (register << 1) | (popcnt(register & taps) & 1);
      store<u8>(sequence + n, register & 1);
    }
  }
  for (; n < to; n += 16) v128.store(sequence + n, sumOfDelayed(sequence + n - 16, taps, 16));
  return n;
}

export function xorBytes(first: usize, second: usize, target: usize, count: i32): void {
  let i = 0;
  for (; i + 16 <= count; i += 16) v128.store(target + i, v128.xor(v128.load(first + i), v128.load(second + i)));
  for (; i < count; i++) store<u8>(target + i, load<u8>(first + i) ^ load<u8>(second + i));
}

/** Advances a reflected CRC register. `table` holds what eight steps make of each byte. */
export function crcOfBits(bits: usize, count: i32, register: u32, table: usize): u32 {
  let i = 0;
  for (; i + 16 <= count; i += 16) {
    register ^= i8x16.bitmask(i16x8.shl(v128.load(bits + i), 7));
    register = (register >> 8) ^ load<u32>(table + 4 * (register & 255));
    register = (register >> 8) ^ load<u32>(table + 4 * (register & 255));
  }
  const polynomial = load<u32>(table, 4 * 128);
  for (; i < count; i++) register = (register >> 1) ^ (polynomial * ((register ^ load<u8>(bits + i)) & 1));
  return register;
}

/** 0 becomes 1, and 1 becomes −1. */
export function bitsToSoftBits(bits: usize, target: usize, count: i32): void {
  const one = f32x4.splat(1);
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const wide = i32x4.extend_low_i16x8_u(v128.load8x8_u(bits + i));
    v128.store(target + 4 * i, v128.or(i32x4.shl(wide, 31), one));
  }
  for (; i < count; i++) store<f32>(target + 4 * i, load<u8>(bits + i) ? -1 : 1);
}
