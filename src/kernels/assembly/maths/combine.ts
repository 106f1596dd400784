import { signedProduct, splatComplex } from "../lib/complex-lanes";
import { storeUpTo } from "../lib/partial-store";

/**
 * target[row][k] = Σ conj(weights[i][k]) · source i[row][k], over `sourceCount` complex streams with rows of `width`.
 * `sources` is a table of their addresses, and `offset` is added to each, in bytes.
 */
export function combineRows(
  sources: usize,
  sourceCount: i32,
  offset: i32,
  weights: usize,
  target: usize,
  width: i32,
  rows: i32,
): void {
  const signs = splatComplex(1, -1);
  const rowBytes = width << 3;
  const end = sources + (sourceCount << 2);
  // With one weight for each source, all the rows are one run that fills both halves of a vector.
  const isFlat = width === 1;
  const runBytes = isFlat ? rows << 3 : rowBytes;
  for (let run = isFlat ? 1 : rows; run > 0; run--, offset += runBytes, target += runBytes) {
    for (let at = 0; at < runBytes; at += 16) {
      let sum = f32x4.splat(0);
      for (let source = sources, row = weights; source < end; source += 4, row += rowBytes) {
        const weight = isFlat ? v128.load64_splat(row) : v128.load(row + at);
        sum = f32x4.add(sum, signedProduct(v128.load(load<u32>(source) + offset + at), weight, signs));
      }
      storeUpTo(target + at, sum, runBytes - at);
    }
  }
}
