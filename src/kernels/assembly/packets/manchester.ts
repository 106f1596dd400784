/** Each bit becomes bit + flip, and then the opposite. */
export function splitIntoHalves(bits: usize, target: usize, count: i32, flip: i32): void {
  const mask = flip ? 0x0001 : 0x0100;
  let i = 0;
  for (; i + 8 <= count; i += 8) {
    const wide = v128.load8x8_u(bits + i);
    v128.store(target + 2 * i, v128.xor(v128.or(wide, i16x8.shl(wide, 8)), i16x8.splat(i16(mask))));
  }
  for (; i < count; i++) store<u16>(target + 2 * i, (i32(load<u8>(bits + i)) * 0x0101) ^ mask);
}

/** sign · (first − second), for each pair of halves. */
export function subtractHalves(halves: usize, target: usize, count: i32, sign: f32): void {
  const signs = f32x4.splat(sign);
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const early = v128.load(halves + 8 * i);
    const late = v128.load(halves + 8 * i, 16);
    const difference = f32x4.sub(f32x4.shuffle(early, late, 0, 2, 4, 6), f32x4.shuffle(early, late, 1, 3, 5, 7));
    v128.store(target + 4 * i, f32x4.mul(difference, signs));
  }
  for (; i < count; i++) store<f32>(target + 4 * i, (load<f32>(halves + 8 * i) - load<f32>(halves + 8 * i, 4)) * sign);
}

/**
 * The same, from the pairs as they lie or from those one half earlier. `state` holds the last half, and a leaky sum of
 * the squares by which the first pairing leads.
 */
export function subtractFoundHalves(halves: usize, target: usize, count: i32, sign: f32, state: usize): void {
  let last = load<f32>(state);
  let lead = load<f32>(state, 4);
  for (let i = 0; i < count; i++) {
    const first = load<f32>(halves + 8 * i);
    const earlier = last - first;
    last = load<f32>(halves + 8 * i, 4);
    const own = first - last;
    const next = lead * 0.96875 + (own * own - earlier * earlier);
    // A run of equal bits, silence and damaged samples say nothing of the pairing, so they leave it as it is.
    if (abs(next) > 1e-30 && abs(next) < Infinity) lead = next;
    store<f32>(target + 4 * i, (lead < 0 ? earlier : own) * sign);
  }
  store<f32>(state, last);
  store<f32>(state, lead, 4);
}
