import { signedProduct, splatComplex } from "../lib/complex-lanes";
import { loadPair, placeOf } from "../lib/gain-pairs";
import { storeUpTo } from "../lib/partial-store";

/** target[n] = Σ gain i of sample n · source i[n]. `sources` is a table of addresses, and a source's gains are `stride` on. */
export function sumWithGains(
  sources: usize,
  sourceCount: i32,
  gains: usize,
  stride: i32,
  places: usize,
  target: usize,
  count: i32,
): void {
  const signs = splatComplex(-1, 1);
  const end = sources + 4 * sourceCount;
  for (let n = 0; n < count; n += 2) {
    let first = gains + placeOf(places, n);
    let second = gains + placeOf(places, min(n + 1, count - 1));
    let sum = f32x4.splat(0);
    let source = sources;
    do {
      sum = f32x4.add(sum, signedProduct(v128.load(load<u32>(source) + 8 * n), loadPair(first, second), signs));
      first += stride;
      second += stride;
      source += 4;
    } while (source < end);
    storeUpTo(target + 8 * n, sum, 8 * (count - n));
  }
}

/** Multiplies each of `count` groups of `size` rows by a real square matrix. Not in place. */
export function mixRowGroups(source: usize, matrix: usize, target: usize, size: i32, rowBytes: i32, count: i32): void {
  for (; count > 0; count--, source += size * rowBytes) {
    for (let row = 0; row < size; row++, target += rowBytes) {
      for (let at = 0; at < rowBytes; at += 16) {
        let sum = f32x4.splat(0);
        for (let i = 0; i < size; i++) {
          const weight = v128.load32_splat(matrix + 4 * (row * size + i));
          sum = f32x4.add(sum, f32x4.mul(v128.load(source + i * rowBytes + at), weight));
        }
        storeUpTo(target + at, sum, rowBytes - at);
      }
    }
  }
}
