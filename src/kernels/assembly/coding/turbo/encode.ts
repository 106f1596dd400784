/** One of LTE's constituent encoders: feedback 1 + D² + D³, parity 1 + D + D³, then three steps back to state 0. */
export function turboParity(message: usize, k: i32, order: usize, parity: usize, tail: usize): void {
  let d1 = 0;
  let d2 = 0;
  let d3 = 0;
  for (let i = 0; i < k; i++) {
    const fed = i32(load<u8>(message + load<i32>(order + 4 * i))) ^ d3 ^ d2;
    store<u8>(parity + i, fed ^ d1 ^ d3);
    d3 = d2;
    d2 = d1;
    d1 = fed;
  }
  for (let i = 0; i < 3; i++) {
    store<u8>(tail + i, d2 ^ d3);
    store<u8>(parity + k + i, d1 ^ d3);
    d3 = d2;
    d2 = d1;
    d1 = 0;
  }
}

/** Sends the bit in each of `slots`, and starts over after `period` of them. */
export function turboSelect(bits: usize, slots: usize, period: i32, word: usize, count: i32): void {
  let i = 0;
  for (; i + 4 <= period; i += 4) {
    const at = slots + 4 * i;
    store<u8>(word + i, load<u8>(bits + load<i32>(at)));
    store<u8>(word + i, load<u8>(bits + load<i32>(at, 4)), 1);
    store<u8>(word + i, load<u8>(bits + load<i32>(at, 8)), 2);
    store<u8>(word + i, load<u8>(bits + load<i32>(at, 12)), 3);
  }
  for (; i < period; i++) store<u8>(word + i, load<u8>(bits + load<i32>(slots + 4 * i)));
  for (; i < count; i++) store<u8>(word + i, load<u8>(word + i - period));
}

/** Sends a bit of each stream in turn. `count` is a multiple of 8. */
export function turboMultiplex(message: usize, first: usize, second: usize, count: i32, word: usize): void {
  for (let i = 0; i < count; i += 8) {
    const pairs = v128.load64_lane(first + i, v128.load64_zero(message + i), 1);
    const thirds = v128.load64_zero(second + i);
    v128.store(word + 3 * i, i8x16.shuffle(pairs, thirds, 0, 8, 16, 1, 9, 17, 2, 10, 18, 3, 11, 19, 4, 12, 20, 5));
    const rest = i8x16.shuffle(pairs, thirds, 13, 21, 6, 14, 22, 7, 15, 23, 0, 0, 0, 0, 0, 0, 0, 0);
    v128.store64_lane(word + 3 * i + 16, rest, 0);
  }
}
