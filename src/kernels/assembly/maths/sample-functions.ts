// Functions of single samples and vectors, beyond plain arithmetic. A target may be the same array as a source.
import { log2Lanes } from "../lib/base-two";
import { conjugateDouble, loadDouble, powerDouble, productDouble, storeSingle } from "../lib/double-complex";
import { storeLanes } from "../lib/tap-sums";

export function divideFloats(a: usize, b: usize, target: usize, count: i32): void {
  for (let i = 0; i < count; i += 4)
    storeLanes(target + 4 * i, f32x4.div(v128.load(a + 4 * i), v128.load(b + 4 * i)), count - i);
}

/** In float64, where |b|² cannot overflow. */
export function divideComplex(a: usize, b: usize, target: usize, count: i32): void {
  for (; count > 0; count--, a += 8, b += 8, target += 8) {
    const divisor = loadDouble(b);
    storeSingle(target, f64x2.div(productDouble(loadDouble(a), conjugateDouble(divisor)), powerDouble(divisor)));
  }
}

/** factor · log2(max(x, least)). NaN and infinity stay so. */
export function scaledLogarithms(source: usize, target: usize, count: i32, factor: f32, least: f32): void {
  for (; count > 0; count -= 4, source += 16, target += 16) {
    const x = f32x4.pmax(v128.load(source), f32x4.splat(least));
    const logarithm = v128.bitselect(log2Lanes(x), x, f32x4.lt(x, f32x4.splat(Infinity)));
    storeLanes(target, f32x4.mul(logarithm, f32x4.splat(factor)), count);
  }
}

export function greaterFloats(a: usize, b: usize, target: usize, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const first = v128.load(a + 4 * i);
    const second = v128.load(b + 4 * i);
    // pmax keeps only a NaN of the first, and the bits of the NaN from max differ from CPU to CPU.
    storeLanes(target + 4 * i, v128.bitselect(f32x4.pmax(first, second), second, f32x4.eq(second, second)), count - i);
  }
}

/** The greatest of each vector and the first place that has it. NaN counts as the greatest of all. */
export function greatestInRows(source: usize, values: usize, places: usize, width: i32, rows: i32): void {
  for (; rows > 0; rows--, source += 4 * width, values += 4, places += 2) {
    let greatest = load<f32>(source);
    let place = 0;
    for (let i = 1; i < width; i++) {
      const sample = load<f32>(source + 4 * i);
      if (sample <= greatest) continue;
      if (!(greatest >= -Infinity)) break;
      greatest = sample;
      place = i;
    }
    store<f32>(values, greatest);
    store<u16>(places, place);
  }
}

/** (a·b if `product`) xor (a xor b if `sum`) xor `one`, which makes every symmetric function of two bits. */
export function combineBits(a: usize, b: usize, target: usize, count: i32, product: i32, sum: i32, one: i32): void {
  for (let i = 0; i < count; i += 16) {
    const x = v128.load(a + i);
    const y = v128.load(b + i);
    const terms = v128.xor(
      v128.and(v128.and(x, y), i8x16.splat(i8(product))),
      v128.and(v128.xor(x, y), i8x16.splat(i8(sum))),
    );
    let bits = v128.xor(terms, i8x16.splat(i8(one)));
    if (i + 16 <= count) v128.store(target + i, bits);
    else {
      for (let k = i; k < count; k++) {
        v128.store8_lane(target + k, bits, 0);
        bits = i8x16.shuffle(bits, bits, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0);
      }
    }
  }
}

/** factor · label + offset, for labels of `size` bytes: 1 or 2. */
export function labelsToFloats(source: usize, target: usize, count: i32, size: i32, factor: f32, offset: f32): void {
  for (; count > 0; count -= 4, source += 4 * size, target += 16) {
    const labels = i32x4.extend_low_i16x8_u(size === 1 ? v128.load8x8_u(source) : v128.load64_zero(source));
    const scaled = f32x4.mul(f32x4.convert_i32x4_s(labels), f32x4.splat(factor));
    storeLanes(target, f32x4.add(scaled, f32x4.splat(offset)), count);
  }
}
