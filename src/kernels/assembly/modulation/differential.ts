// Running sums and differences of labels below `order`, modulo `order`, down each column of `rows` rows of `width`.
// `previous` holds the row before the first, and is left holding the last. Source and target must not overlap.
import { storeUpTo } from "../lib/partial-store";

/** Right in wrapping 16-bit arithmetic for any order up to 65536, which is held as 0. */
/* @inline */
function minusModulo(a: v128, b: v128, order: v128): v128 {
  return i16x8.add(i16x8.sub(a, b), v128.andnot(order, i16x8.ge_u(a, b)));
}

/* @inline */
function plusModulo(a: v128, b: v128, order: v128): v128 {
  return minusModulo(a, i16x8.sub(order, b), order);
}

export function accumulateLabels(
  source: usize,
  target: usize,
  previous: usize,
  width: i32,
  rows: i32,
  order: i32,
): void {
  if (rows === 0) return;
  const modulus = i16x8.splat(i16(order));
  const rowBytes = 2 * width;
  if (width === 1) {
    const zero = i16x8.splat(0);
    let carry = v128.load16_splat(previous);
    for (let at = 0; at < 2 * rows; at += 16) {
      let sums = v128.load(source + at);
      sums = plusModulo(sums, v128.shuffle<i16>(zero, sums, 7, 8, 9, 10, 11, 12, 13, 14), modulus);
      sums = plusModulo(sums, v128.shuffle<i16>(zero, sums, 6, 7, 8, 9, 10, 11, 12, 13), modulus);
      sums = plusModulo(sums, v128.shuffle<i16>(zero, sums, 4, 5, 6, 7, 8, 9, 10, 11), modulus);
      sums = plusModulo(carry, sums, modulus);
      storeUpTo(target + at, sums, 2 * rows - at);
      carry = v128.shuffle<i16>(sums, sums, 7, 7, 7, 7, 7, 7, 7, 7);
    }
  } else {
    let above = previous;
    for (let row = 0; row < rows * rowBytes; row += rowBytes) {
      for (let at = 0; at < rowBytes; at += 16) {
        storeUpTo(
          target + row + at,
          plusModulo(v128.load(above + at), v128.load(source + row + at), modulus),
          rowBytes - at,
        );
      }
      above = target + row;
    }
  }
  memory.copy(previous, target + (rows - 1) * rowBytes, rowBytes);
}

export function differenceLabels(
  source: usize,
  target: usize,
  previous: usize,
  width: i32,
  rows: i32,
  order: i32,
): void {
  if (rows === 0) return;
  const rowBytes = 2 * width;
  subtractLabels(source, previous, target, rowBytes, order);
  subtractLabels(source + rowBytes, source, target + rowBytes, (rows - 1) * rowBytes, order);
  memory.copy(previous, source + (rows - 1) * rowBytes, rowBytes);
}

function subtractLabels(a: usize, b: usize, target: usize, bytes: i32, order: i32): void {
  const modulus = i16x8.splat(i16(order));
  for (let at = 0; at < bytes; at += 16) {
    storeUpTo(target + at, minusModulo(v128.load(a + at), v128.load(b + at), modulus), bytes - at);
  }
}
