// Between bits (one to a byte, most significant first) and 16-bit labels of `width` bits. `count` is in labels.
import { labelInWindow, loadBitWindow } from "../lib/bit-window";
import { storeUpTo } from "../lib/partial-store";

export function bitsToLabels(bits: usize, labels: usize, count: i32, width: i32): void {
  let done = 0;
  if (width === 1) {
    for (; done + 8 <= count; done += 8) v128.store(labels + 2 * done, v128.load8x8_u(bits + done));
  } else if (width === 2) {
    const three = i16x8.splat(3);
    for (; done + 8 <= count; done += 8) {
      const pairs = v128.load(bits + 2 * done);
      v128.store(labels + 2 * done, v128.and(v128.or(i16x8.shl(pairs, 1), i16x8.shr_u(pairs, 8)), three));
    }
  } else if (width <= 8) {
    // Multiplying by 2^(width·lane) brings each lane's label to the top of its copy of the window.
    const step = 16 / width;
    let raise = i16x8.splat(0);
    for (let lane = step - 1; lane >= 0; lane--) {
      raise = i16x8.replace_lane(
        v128.shuffle<i16>(raise, raise, 0, 0, 1, 2, 3, 4, 5, 6),
        0,
        i16(i32(1) << (width * lane)),
      );
    }
    for (; done + 8 <= count; done += step) {
      const window = i16x8.splat(i16(loadBitWindow(bits + width * done)));
      v128.store(labels + 2 * done, i16x8.shr_u(i16x8.mul(window, raise), 16 - width));
    }
  }
  for (; done < count; done++)
    store<u16>(labels + 2 * done, labelInWindow(loadBitWindow(bits + width * done), width, 0));
}

export function labelsToBits(labels: usize, bits: usize, count: i32, width: i32): void {
  // For each byte of a vector of bits: which byte of the labels holds its bit, and where.
  let sources = i8x16.splat(0);
  let masks = i8x16.splat(0);
  const step = min(8, 16 / width);
  for (let label = step - 1; label >= 0; label--) {
    for (let bit = 0; bit < width; bit++) {
      sources = pushByte(sources, 2 * label + (bit >> 3));
      masks = pushByte(masks, 1 << (bit & 7));
    }
  }
  const one = i8x16.splat(1);
  const end = bits + count * width;
  for (; bits + 16 <= end; bits += step * width) {
    v128.store(bits, i8x16.min_u(v128.and(i8x16.swizzle(v128.load(labels), sources), masks), one));
    labels += 2 * step;
  }
  for (; bits < end; labels += 2) {
    for (let bit = width - 1; bit >= 0; bit--) store<u8>(bits++, (load<u16>(labels) >> u16(bit)) & 1);
  }
}

/* @inline */
function pushByte(bytes: v128, first: i32): v128 {
  return i8x16.shuffle(i8x16.splat(i8(first)), bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

export function largestLabel(labels: usize, count: i32): i32 {
  let lanes = i16x8.splat(0);
  let done = 0;
  for (; done + 8 <= count; done += 8) lanes = i16x8.max_u(lanes, v128.load(labels + 2 * done));
  lanes = i16x8.max_u(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  lanes = i16x8.max_u(lanes, v128.shuffle<i32>(lanes, lanes, 1, 0, 3, 2));
  let largest = max<i32>(i16x8.extract_lane_u(lanes, 0), i16x8.extract_lane_u(lanes, 1));
  for (; done < count; done++) largest = max<i32>(largest, load<u16>(labels + 2 * done));
  return largest;
}

/** The Gray label of each index. */
export function grayEncode(indices: usize, labels: usize, count: i32): void {
  for (let at = 0; at < 2 * count; at += 16) {
    const index = v128.load(indices + at);
    storeUpTo(labels + at, v128.xor(index, i16x8.shr_u(index, 1)), 2 * count - at);
  }
}

export function grayDecode(labels: usize, indices: usize, count: i32): void {
  for (let at = 0; at < 2 * count; at += 16) {
    let index = v128.load(labels + at);
    index = v128.xor(index, i16x8.shr_u(index, 1));
    index = v128.xor(index, i16x8.shr_u(index, 2));
    index = v128.xor(index, i16x8.shr_u(index, 4));
    storeUpTo(indices + at, v128.xor(index, i16x8.shr_u(index, 8)), 2 * count - at);
  }
}

/** Reverses the order of each label's `width` bits. */
export function mirrorLabels(source: usize, target: usize, count: i32, width: i32): void {
  const nibbles = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  for (let i = 0; i < count; ) {
    const isWhole = i + 8 <= count;
    const labels = isWhole ? v128.load(source + 2 * i) : v128.load16_splat(source + 2 * i);
    const low = i8x16.swizzle(nibbles, v128.and(labels, i8x16.splat(15)));
    const bytes = v128.or(i8x16.shl(low, 4), i8x16.swizzle(nibbles, i8x16.shr_u(labels, 4)));
    const mirrored = i16x8.shr_u(v128.or(i16x8.shl(bytes, 8), i16x8.shr_u(bytes, 8)), 16 - width);
    if (isWhole) v128.store(target + 2 * i, mirrored);
    else v128.store16_lane(target + 2 * i, mirrored, 0);
    i += isWhole ? 8 : 1;
  }
}
