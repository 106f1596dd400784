// From labels, or the bits of labels, to complex points. `points` is indexed by label; `count` is in symbols.
import { labelInWindow, loadBitWindow } from "../lib/bit-window";

/* @inline */
function copyPoint(points: usize, label: u32, target: usize): void {
  store<u64>(target, load<u64>(points + (label << 3)));
}

/** Bits of a label above `width` are ignored. */
export function mapLabels(labels: usize, target: usize, count: i32, points: usize, width: i32): void {
  const mask = (1 << width) - 1;
  const end = target + 8 * count;
  for (; target + 32 <= end; target += 32) {
    copyPoint(points, load<u16>(labels) & mask, target);
    copyPoint(points, load<u16>(labels, 2) & mask, target + 8);
    copyPoint(points, load<u16>(labels, 4) & mask, target + 16);
    copyPoint(points, load<u16>(labels, 6) & mask, target + 24);
    labels += 8;
  }
  for (; target < end; target += 8) {
    copyPoint(points, load<u16>(labels) & mask, target);
    labels += 2;
  }
}

/* @inline */
function mapWindows(bits: usize, target: usize, count: i32, points: usize, width: i32, step: i32): void {
  const end = target + 8 * count;
  for (; target + 8 * step <= end; target += 8 * step) {
    const window = loadBitWindow(bits);
    copyPoint(points, labelInWindow(window, width, 0), target);
    if (step > 1) copyPoint(points, labelInWindow(window, width, 1), target + 8);
    if (step > 2) copyPoint(points, labelInWindow(window, width, 2), target + 16);
    if (step > 3) copyPoint(points, labelInWindow(window, width, 3), target + 24);
    bits += step * width;
  }
  for (; target < end; target += 8) {
    copyPoint(points, labelInWindow(loadBitWindow(bits), width, 0), target);
    bits += width;
  }
}

export function mapBits(bits: usize, target: usize, count: i32, points: usize, width: i32): void {
  // The usual widths get loops of their own, with constant shifts.
  if (width === 1) mapWindows(bits, target, count, points, 1, 4);
  else if (width === 3) mapWindows(bits, target, count, points, 3, 4);
  else if (width === 4) mapWindows(bits, target, count, points, 4, 4);
  else if (width === 6) mapWindows(bits, target, count, points, 6, 2);
  else if (width <= 8) mapWindows(bits, target, count, points, width, 2);
  else mapWindows(bits, target, count, points, width, 1);
}

/** Any four points. `pairs` holds two points for each run of four bits, the first bit least significant. */
export function mapDibits(bits: usize, target: usize, count: i32, pairs: usize): void {
  const end = target + 8 * count;
  for (; target + 64 <= end; target += 64) {
    const window = i8x16.bitmask(i32x4.shl(v128.load(bits), 7));
    v128.store(target, v128.load(pairs + ((window << 4) & 0xf0)));
    v128.store(target, v128.load(pairs + (window & 0xf0)), 16);
    v128.store(target, v128.load(pairs + ((window >> 4) & 0xf0)), 32);
    v128.store(target, v128.load(pairs + ((window >> 8) & 0xf0)), 48);
    bits += 16;
  }
  for (; target < end; target += 8) {
    copyPoint(pairs, (i8x16.bitmask(i32x4.shl(v128.load(bits), 7)) & 3) << 1, target);
    bits += 2;
  }
}
