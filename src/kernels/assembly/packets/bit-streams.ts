// Line codes and searches, on bits that lie one to a byte.

/** 1 for each value below the threshold, and 0 for the others and for NaN; then `flip` is added. */
export function sliceAt(source: usize, target: usize, count: i32, threshold: f32, flip: i32): void {
  const level = f32x4.splat(threshold);
  const flips = i8x16.splat(i8(flip));
  let i = 0;
  for (; i + 16 <= count; i += 16) {
    const at = source + 4 * i;
    const low = i16x8.narrow_i32x4_s(f32x4.lt(v128.load(at), level), f32x4.lt(v128.load(at, 16), level));
    const high = i16x8.narrow_i32x4_s(f32x4.lt(v128.load(at, 32), level), f32x4.lt(v128.load(at, 48), level));
    v128.store(target + i, v128.xor(i8x16.neg(i8x16.narrow_i16x8_s(low, high)), flips));
  }
  for (; i < count; i++) store<u8>(target + i, i32(load<f32>(source + 4 * i) < threshold) ^ flip);
}

/** target[n] = flip + bits[n] + Σ bits[n − delay], over a list of delays of one byte each. It reads before `bits`. */
export function addDelayedBits(bits: usize, target: usize, count: i32, delays: usize, taps: i32, flip: i32): void {
  const flips = i8x16.splat(i8(flip));
  let i = 0;
  for (; i + 16 <= count; i += 16) {
    let sum = v128.xor(v128.load(bits + i), flips);
    for (let tap = 0; tap < taps; tap++) sum = v128.xor(sum, v128.load(bits + i - load<u8>(delays + tap)));
    v128.store(target + i, sum);
  }
  for (; i < count; i++) {
    let sum = load<u8>(bits + i) ^ flip;
    for (let tap = 0; tap < taps; tap++) sum ^= load<u8>(bits + i - load<u8>(delays + tap));
    store<u8>(target + i, sum);
  }
}

/** target[n] = flip + bits[n] + Σ target[n − delay]. `state` holds the last 64 outputs, the newest lowest. */
export function feedBackBits(
  bits: usize,
  target: usize,
  count: i32,
  delays: usize,
  taps: i32,
  flip: i32,
  state: usize,
): void {
  let mask: u64 = 0;
  for (let tap = 0; tap < taps; tap++) mask |= u64(1) << u64(load<u8>(delays + tap) - 1);
  let register = load<u64>(state);
  for (let i = 0; i < count; i++) {
    const bit = (popcnt(register & mask) ^ u64(load<u8>(bits + i) ^ flip)) & 1;
    register = (register << 1) | bit;
    store<u8>(target + i, u8(bit));
  }
  store<u64>(state, register);
}

/* @inline */
function outside(errors: v128, low: v128, high: v128): u64 {
  return u64(i8x16.bitmask(v128.or(i8x16.le_u(errors, low), i8x16.ge_u(errors, high))));
}

/**
 * The first place from `from` and before `to` where at most `fewest`, or at least `most`, bits differ from a word of up
 * to 254 bits; or else `to`. It reads up to 63 bytes past the last word.
 */
export function findWord(bits: usize, from: i32, to: i32, word: usize, length: i32, fewest: i32, most: i32): i32 {
  const low = i8x16.splat(i8(fewest));
  const high = i8x16.splat(i8(most));
  for (let i = from; i < to; i += 64) {
    let a = i8x16.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let k = 0;
    do {
      const bit = v128.load8_splat(word + k);
      const at = bits + i + k;
      a = i8x16.add(a, v128.xor(v128.load(at), bit));
      b = i8x16.add(b, v128.xor(v128.load(at, 16), bit));
      c = i8x16.add(c, v128.xor(v128.load(at, 32), bit));
      d = i8x16.add(d, v128.xor(v128.load(at, 48), bit));
    } while (++k < length);
    const found =
      outside(a, low, high) |
      (outside(b, low, high) << 16) |
      (outside(c, low, high) << 32) |
      (outside(d, low, high) << 48);
    if (found) return min(to, i + i32(ctz(found)));
  }
  return to;
}

/** Copies HDLC's bits without each 0 that follows five 1s. Returns how many are left, or −1 at six 1s. */
export function removeStuffing(bits: usize, target: usize, count: i32): i32 {
  let made = 0;
  let latest = 0;
  for (let i = 0; i < count; i++) {
    const bit = i32(load<u8>(bits + i));
    store<u8>(target + made, bit);
    made += i32((latest & 31) !== 31);
    latest = (latest << 1) | bit;
    if ((latest & 63) === 63) return -1;
  }
  return made;
}
