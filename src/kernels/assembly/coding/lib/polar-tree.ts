// What the polar decoders share. The tree's nodes are numbered as in a heap: the root is 1, and leaf i is size + i.
export const FROZEN: u8 = 0;
export const FREE: u8 = 1;
export const PARITY: u8 = 3;

/** The min-sum rule: the lesser magnitude, with the product of the signs. */
/* @inline */
export function minSum<Lane>(a: v128, b: v128): v128 {
  if (isFloat<Lane>()) return f32x4.pmax(f32x4.pmin(a, b), f32x4.neg(f32x4.pmax(a, b)));
  return i16x8.max_s(i16x8.min_s(a, b), i16x8.sub_sat_s(i16x8.splat(0), i16x8.max_s(a, b)));
}

/** b + a, or b − a in the lanes where `ones` is set. */
/* @inline */
export function signedSum<Lane>(a: v128, b: v128, ones: v128): v128 {
  if (isFloat<Lane>()) return f32x4.add(b, v128.xor(a, i32x4.shl(ones, 31)));
  return i16x8.add_sat_s(b, i16x8.sub_sat_s(v128.xor(a, ones), ones));
}

/** The ratios of a node's left child, from the node's own 2·`bytes`. */
/* @inline */
export function leftRatios<Lane>(parent: usize, child: usize, bytes: usize): void {
  const upper = parent + bytes;
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(child + at, minSum<Lane>(v128.load(parent + at), v128.load(upper + at)));
  }
}

/** What it adds to a path's metric to take all these bits as 0. */
/* @inline */
export function costOfZeros(ratios: usize, bytes: usize): v128 {
  const zero = f32x4.splat(0);
  let cost = zero;
  for (let at = ratios; at < ratios + bytes; at += 16) cost = f32x4.sub(cost, f32x4.pmin(v128.load(at), zero));
  return cost;
}

/* @inline */
export function leastMagnitudes(ratios: usize, bytes: usize): v128 {
  let least = f32x4.abs(v128.load(ratios));
  for (let at = ratios + 16; at < ratios + bytes; at += 16) least = i32x4.min_s(least, f32x4.abs(v128.load(at)));
  return least;
}
