export function countDifferentBytes(first: usize, second: usize, count: i32): i32 {
  let equal = 0;
  let i = 0;
  while (i + 16 <= count) {
    // A byte counter holds 255 rounds.
    const end = min(count - 15, i + 255 * 16);
    let matches = i8x16.splat(0);
    for (; i < end; i += 16) matches = i8x16.sub(matches, i8x16.eq(v128.load(first + i), v128.load(second + i)));
    const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(matches));
    equal += i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
    equal += i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
  }
  for (; i < count; i++) equal += i32(load<u8>(first + i) === load<u8>(second + i));
  return count - equal;
}

export function countDifferentLabels(first: usize, second: usize, count: i32): i32 {
  let different = 0;
  let i = 0;
  for (; i + 8 <= count; i += 8) {
    different += popcnt(i16x8.bitmask(i16x8.ne(v128.load(first + 2 * i), v128.load(second + 2 * i))));
  }
  for (; i < count; i++) different += i32(load<u16>(first + 2 * i) !== load<u16>(second + 2 * i));
  return different;
}

/** Adds 1 to the float64 counter of each place that differs. Values are `size` bytes each: 1 or 2. */
export function tallyDifferences(first: usize, second: usize, count: i32, size: i32, counters: usize): void {
  const bytes = count * size;
  for (let i = 0; i < bytes; i += 16) {
    const a = v128.load(first + i);
    const b = v128.load(second + i);
    let mask = size === 1 ? i8x16.bitmask(i8x16.ne(a, b)) : i16x8.bitmask(i16x8.ne(a, b));
    for (; mask !== 0; mask &= mask - 1) {
      const place = (i >> (size - 1)) + ctz(mask);
      if (place < count) store<f64>(counters + 8 * place, load<f64>(counters + 8 * place) + 1);
    }
  }
}

/**
 * Adds (first[i] - second[i])² to the float64 at sums[(phase + i) mod 4]. Each value has its own sum whatever
 * the call that brings it, so the total does not depend on the chunk size.
 */
export function addSquaredDifferences(first: usize, second: usize, count: i32, phase: i32, sums: usize): void {
  for (let i = 0; i < count; ) {
    const lane = (phase + i) & 3;
    if (lane === 0 && i + 4 <= count) {
      let low = v128.load(sums);
      let high = v128.load(sums, 16);
      for (; i + 4 <= count; i += 4) {
        const difference = f32x4.sub(v128.load(first + 4 * i), v128.load(second + 4 * i));
        const a = f64x2.promote_low_f32x4(difference);
        const b = f64x2.promote_low_f32x4(f32x4.shuffle(difference, difference, 2, 3, 2, 3));
        low = f64x2.add(low, f64x2.mul(a, a));
        high = f64x2.add(high, f64x2.mul(b, b));
      }
      v128.store(sums, low);
      v128.store(sums, high, 16);
    } else {
      const difference = f64(load<f32>(first + 4 * i) - load<f32>(second + 4 * i));
      store<f64>(sums + 8 * lane, load<f64>(sums + 8 * lane) + difference * difference);
      i++;
    }
  }
}

/** Whether any of `count` floats is NaN or infinite. */
export function hasNonFinite(source: usize, count: i32): bool {
  // x − x is 0 for a finite x, and NaN for any other.
  let bits = f32x4.splat(0);
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const four = v128.load(source + 4 * i);
    bits = v128.or(bits, f32x4.sub(four, four));
  }
  for (; i < count; i++) if (!(abs(load<f32>(source + 4 * i)) < f32.POSITIVE_INFINITY)) return true;
  return v128.any_true(bits);
}
