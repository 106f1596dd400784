// Four detection problems y = Hx + n lie abreast, one to a lane. An entry is four real parts, then four imaginary ones.
// A lane's `offsets` say where its number lies in a stream, in bytes. Spare lanes repeat the last, so there is no tail.
import { sumOfSquares } from "../../lib/complex-lanes";

export const ENTRY: usize = 32;

/** What a layer's record holds, by offset. */
export const RIDGE: usize = 0;
export const INVERSE_NORM: usize = 16;
/** The mean square error, for symbols of power 1. */
export const ERROR: usize = 32;
/** The layer's own gain in its biased estimate: 1 − ERROR, but accurate where it is small. */
export const OWN_GAIN: usize = 48;
export const IS_DECIDED: usize = 64;
export const RECORD: usize = 80;

/* @inline */
export function gatherEntry(
  stream: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  entry: usize,
): v128 {
  const low = v128.load64_lane(stream + second, v128.load64_zero(stream + first), 1);
  const high = v128.load64_lane(stream + fourth, v128.load64_zero(stream + third), 1);
  v128.store(entry, v128.shuffle<f32>(low, high, 0, 2, 4, 6));
  v128.store(entry, v128.shuffle<f32>(low, high, 1, 3, 5, 7), 16);
  return i32x4.max_u(
    i32x4.shl(v128.shuffle<f32>(low, high, 0, 2, 4, 6), 1),
    i32x4.shl(v128.shuffle<f32>(low, high, 1, 3, 5, 7), 1),
  );
}

/* @inline */
export function scatterPairs(stream: usize, offsets: v128, re: v128, im: v128): void {
  const low = v128.shuffle<f32>(re, im, 0, 4, 1, 5);
  const high = v128.shuffle<f32>(re, im, 2, 6, 3, 7);
  v128.store64_lane(stream + i32x4.extract_lane(offsets, 0), low, 0);
  v128.store64_lane(stream + i32x4.extract_lane(offsets, 1), low, 1);
  v128.store64_lane(stream + i32x4.extract_lane(offsets, 2), high, 0);
  v128.store64_lane(stream + i32x4.extract_lane(offsets, 3), high, 1);
}

/* @inline */
export function energyOf(entry: usize): v128 {
  return sumOfSquares(v128.load(entry), v128.load(entry, 16));
}

/** The real part of conj(a)·b. */
/* @inline */
export function innerReal(a: usize, b: usize, at: usize): v128 {
  return f32x4.add(
    f32x4.mul(v128.load(a + at), v128.load(b + at)),
    f32x4.mul(v128.load(a + at, 16), v128.load(b + at, 16)),
  );
}

/* @inline */
export function innerImaginary(a: usize, b: usize, at: usize): v128 {
  return f32x4.sub(
    f32x4.mul(v128.load(a + at), v128.load(b + at, 16)),
    f32x4.mul(v128.load(a + at, 16), v128.load(b + at)),
  );
}

/** target −= (re + j·im)·source */
/* @inline */
export function subtractMultiple(source: usize, target: usize, re: v128, im: v128): void {
  const a = v128.load(source);
  const b = v128.load(source, 16);
  v128.store(target, f32x4.sub(v128.load(target), f32x4.sub(f32x4.mul(a, re), f32x4.mul(b, im))));
  v128.store(target, f32x4.sub(v128.load(target, 16), f32x4.add(f32x4.mul(a, im), f32x4.mul(b, re))), 16);
}
