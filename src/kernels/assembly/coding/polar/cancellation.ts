// Successive cancellation with a word in each lane: eight in 16 bits, or four in float. A node of s bits has its ratios
// in vectors s to 2s − 1 of `ratios`, and leaves its codeword in `bits`, as masks.
import { costOfZeros, FREE, FROZEN, leastMagnitudes, leftRatios, signedSum } from "../lib/polar-tree";

/** A list adds the same costs in another order, so a rival must lose by more than rounding. */
const LEAD: f32 = 1.001;

let kinds: usize = 0;
let ratios: usize = 0;

// In float, vector 0 of `ratios` is the path's metric, and the one before it the least metric of a turn not taken.
/* @inline */
function chargeZeros(own: usize, bytes: usize): void {
  v128.store(ratios, f32x4.add(v128.load(ratios), costOfZeros(own, bytes)));
}

/* @inline */
function decideFree<Lane>(own: usize, bytes: usize, bits: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const ratio = v128.load(own + at);
    v128.store(bits + at, isFloat<Lane>() ? f32x4.lt(ratio, f32x4.splat(0)) : i16x8.shr_s(ratio, 15));
  }
  if (isFloat<Lane>()) {
    const rival = f32x4.add(v128.load(ratios), leastMagnitudes(own, bytes));
    v128.store(ratios - 16, f32x4.pmin(v128.load(ratios - 16), rival));
  }
}

/* @inline */
function decideChild<Lane>(node: usize, own: usize, bytes: usize, bits: usize): void {
  const kind = load<u8>(kinds + node);
  if (kind === FREE) decideFree<Lane>(own, bytes, bits);
  else if (kind !== FROZEN) decideMixed<Lane>(node, bytes >> 1, bits);
  else {
    if (isFloat<Lane>()) chargeZeros(own, bytes);
    for (let at: usize = 0; at < bytes; at += 16) v128.store(bits + at, i16x8.splat(0));
  }
}

/** `half` is the bytes of each child. */
function decideMixed<Lane>(node: usize, half: usize, bits: usize): void {
  const child = ratios + half;
  const lower = child + half;
  const upper = lower + half;
  const rightBits = bits + half;
  if (load<u8>(kinds + 2 * node) === FROZEN) {
    if (isFloat<Lane>()) {
      leftRatios<Lane>(lower, child, half);
      chargeZeros(child, half);
    }
    for (let at: usize = 0; at < half; at += 16) {
      const a = v128.load(lower + at);
      const b = v128.load(upper + at);
      v128.store(child + at, isFloat<Lane>() ? f32x4.add(a, b) : i16x8.add_sat_s(a, b));
    }
    decideChild<Lane>(2 * node + 1, child, half, rightBits);
    for (let at: usize = 0; at < half; at += 16) v128.store(bits + at, v128.load(rightBits + at));
    return;
  }
  leftRatios<Lane>(lower, child, half);
  decideChild<Lane>(2 * node, child, half, bits);
  for (let at: usize = 0; at < half; at += 16) {
    v128.store(child + at, signedSum<Lane>(v128.load(lower + at), v128.load(upper + at), v128.load(bits + at)));
  }
  decideChild<Lane>(2 * node + 1, child, half, rightBits);
  for (let at: usize = 0; at < half; at += 16) {
    v128.store(bits + at, v128.xor(v128.load(bits + at), v128.load(rightBits + at)));
  }
}

function decideRoot<Lane>(bytes: usize, bits: usize): void {
  if (load<u8>(kinds + 1) === FREE) decideFree<Lane>(ratios + bytes, bytes, bits);
  else decideMixed<Lane>(1, bytes >> 1, bits);
}

/** Leaves the eight codewords in `slices`. */
export function cancelPolarFixed(tree: usize, size: i32, levels: usize, bits: usize, slices: usize): void {
  kinds = tree;
  ratios = levels;
  decideRoot<i16>(16 * size, bits);
  for (let i = 0; i < size; i += 4) {
    const at = bits + 16 * i;
    const low = i8x16.bitmask(i8x16.narrow_i16x8_s(v128.load(at), v128.load(at, 16)));
    const high = i8x16.bitmask(i8x16.narrow_i16x8_s(v128.load(at, 32), v128.load(at, 48)));
    store<i32>(slices + i, low | (high << 16));
  }
}

/**
 * Leaves the four codewords in `slices`. Returns a bit for each word whose path ends with a lower metric than any other
 * starts with. Metrics only grow, so that path would lead a list of any size from first to last.
 */
export function cancelPolarFloat(tree: usize, size: i32, floats: usize, bits: usize, slices: usize): i32 {
  kinds = tree;
  ratios = floats;
  v128.store(floats, f32x4.splat(0));
  v128.store(floats - 16, f32x4.splat(f32.MAX_VALUE));
  decideRoot<f32>(16 * size, bits);
  for (let i = 0; i < size; i++) store<u8>(slices + i, i32x4.bitmask(v128.load(bits + 16 * i)));
  return i32x4.bitmask(f32x4.gt(v128.load(floats - 16), f32x4.mul(v128.load(floats), f32x4.splat(LEAD))));
}
