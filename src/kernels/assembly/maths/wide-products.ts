import { signedProduct } from "../lib/complex-lanes";
import { storePair } from "../lib/pairs";
import { storeUpTo } from "../lib/partial-store";
import { multiplyComplexRows } from "./arithmetic";

const SHORT_ROW = 32;
/** In memory, since V8 would rebuild a constant at every use. */
const SIGNS = memory.data<f32>([-1, 1, -1, 1, -1, 1, -1, 1], 32);

export function multiplyComplexWide(a: usize, b: usize, target: usize, count: i32): void {
  const signsA = v128.load(SIGNS);
  const signsB = v128.load(SIGNS, 16);
  for (; count >= 4; count -= 4, a += 32, b += 32, target += 32) {
    const aA = v128.load(a);
    const aB = v128.load(a, 16);
    const bA = v128.load(b);
    const bB = v128.load(b, 16);
    storePair(target, signedProduct(aA, bA, signsA), signedProduct(aB, bB, signsB));
  }
  for (; count > 0; count -= 2, a += 16, b += 16, target += 16) {
    storeUpTo(target, signedProduct(v128.load(a), v128.load(b), signsA), 8 * count);
  }
}

export function multiplyComplexRowsWide(source: usize, weights: usize, target: usize, width: i32, rows: i32): void {
  if (width < SHORT_ROW) multiplyComplexRows(source, weights, target, width, rows);
  else
    for (let at = 0; at < 8 * width * rows; at += 8 * width)
      multiplyComplexWide(source + at, weights, target + at, width);
}
