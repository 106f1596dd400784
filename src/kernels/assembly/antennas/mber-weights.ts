// WeightDesigner and MberSearch of src/dsp/multiuser as far as the first descent, for two subcarriers at once.
import { costOf, descend } from "./lib/ber-descent";
import {
  both,
  copyLanes,
  dotLanes,
  expLanes,
  factoriseLanes,
  lessProduct,
  normaliseLanes,
  plusProduct,
  substituteLanes,
} from "./lib/double-lanes";

/** Noise, or a vector's part outside a span, below this share in power is left to the full search. */
const LEAST_SHARE: f64 = 1e-10;

/** The first `wanted` columns of (XXᵀ + ridge·I)⁻¹X at unit length, for `count` columns of `bytes`. See RidgeInverse. */
function ridgeColumns(
  columns: usize,
  count: usize,
  bytes: usize,
  ridge: v128,
  wanted: usize,
  target: usize,
  scratch: usize,
): void {
  const isTall = count << 4 < bytes;
  const side = isTall ? count << 4 : bytes;
  const end = columns + count * bytes;
  const factor = scratch + side * (side >> 4);
  for (let i: usize = 0, row = scratch; i < side; i += 16, row += side) {
    for (let j: usize = 0; j <= i; j += 16) {
      let sum = both(0);
      if (isTall) sum = dotLanes(columns + (i >> 4) * bytes, columns + (j >> 4) * bytes, bytes);
      else for (let at = columns; at < end; at += bytes) sum = plusProduct(sum, v128.load(at + i), v128.load(at + j));
      v128.store(row + j, sum);
    }
  }
  factoriseLanes(scratch, side, ridge, factor);
  for (let index: usize = 0; index < wanted; index++) {
    const column = target + index * bytes;
    if (isTall) {
      for (let i: usize = 0; i < side; i += 16) v128.store(scratch + i, both(i === index << 4 ? 1 : 0));
      substituteLanes(factor, side, scratch, scratch);
      combineRows(scratch, side, columns, bytes, column);
    } else substituteLanes(factor, side, columns + index * bytes, column);
    normaliseLanes(column, bytes);
  }
}

/* @inline */
function combineRows(shares: usize, shareBytes: usize, rows: usize, bytes: usize, target: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    let sum = both(0);
    for (let j: usize = 0, at = rows + i; j < shareBytes; j += 16, at += bytes) {
      sum = plusProduct(sum, v128.load(shares + j), v128.load(at));
    }
    v128.store(target + i, sum);
  }
}

/** Gram-Schmidt on the users' gains and then the first axis. Returns the lanes in which those are independent. */
function span(gains: usize, users: usize, bytes: usize, rows: usize, basis: usize): v128 {
  let isIndependent = i64x2.splat(-1);
  for (let row: usize = 0, next = basis; row < rows; row++, next += bytes) {
    for (let i: usize = 0; i < bytes; i += 16) {
      v128.store(next + i, row < users ? v128.load(gains + row * bytes + i) : both(i ? 0 : 1));
    }
    const least = f64x2.mul(dotLanes(next, next, bytes), both(LEAST_SHARE));
    for (let earlier = basis; earlier < next; earlier += bytes) {
      const share = dotLanes(next, earlier, bytes);
      for (let i: usize = 0; i < bytes; i += 16) {
        v128.store(next + i, lessProduct(v128.load(next + i), share, v128.load(earlier + i)));
      }
    }
    isIndependent = v128.and(isIndependent, f64x2.gt(normaliseLanes(next, bytes), least));
  }
  return isIndependent;
}

/** What arrives without noise when the user sends +1, for every pattern of the others' bits. Returns their end. */
/* @inline */
function placePoints(signatures: usize, users: usize, user: usize, bytes: usize, points: usize): usize {
  let filled = bytes + 32;
  for (let i: usize = 0; i < bytes; i += 16) v128.store(points + i, v128.load(signatures + user * bytes + i));
  for (let other: usize = 0; other < users; other++) {
    if (other === user) continue;
    for (let point = points; point < points + filled; point += bytes + 32) {
      for (let i: usize = 0; i < bytes; i += 16) {
        const interference = v128.load(signatures + other * bytes + i);
        v128.store(point + filled + i, f64x2.sub(v128.load(point + i), interference));
        v128.store(point + i, f64x2.add(v128.load(point + i), interference));
      }
    }
    filled <<= 1;
  }
  return points + filled;
}

/**
 * Minimum-BER weights for `width` subcarriers. `gains` and `weights` are complex float32, [user][antenna][subcarrier].
 * `rates` gets each user's BER in float64, [user][subcarrier], in rows rounded up to even. It is −1 where one descent
 * is not known to reach the least BER: the weights there mean nothing. MberWeights sizes `scratch`.
 */
export function descendToMberWeights(
  gains: usize,
  weights: usize,
  rates: usize,
  width: usize,
  users: usize,
  antennas: usize,
  noiseVariance: f64,
  series: usize,
  scratch: usize,
): void {
  const bytes = antennas << 5;
  const rows = min(antennas << 1, users + 1);
  const small = rows << 4;
  const linkBytes = width << 3;
  const columns = scratch;
  const turned = columns + users * bytes;
  const mmse = turned + users * bytes;
  const basis = mmse + users * bytes;
  const signatures = basis + rows * bytes;
  const realMmse = signatures + users * small;
  const best = realMmse + users * small;
  const points = best + small;
  const patterns = usize(1) << (users - 1);
  const spare = points + patterns * (small + 32) + 16;
  const perDeviation = both(1 / sqrt(noiseVariance / 2));
  for (let carrier: usize = 0; carrier < width; carrier += 2) {
    const second: usize = carrier + 1 < width ? 8 : 0;
    for (let i: usize = 0, at = gains + (carrier << 3); i < users * bytes; i += 32, at += linkBytes) {
      const a = f64x2.promote_low_f32x4(v128.load64_zero(at));
      const b = f64x2.promote_low_f32x4(v128.load64_zero(at + second));
      const re = v128.shuffle<f64>(a, b, 0, 2);
      const im = v128.shuffle<f64>(a, b, 1, 3);
      v128.store(columns + i, re);
      v128.store(columns + i, im, 16);
      v128.store(turned + i, f64x2.neg(im));
      v128.store(turned + i, re, 16);
    }
    const leastNoise = f64x2.mul(dotLanes(columns, columns, users * bytes), both(2 * LEAST_SHARE));
    let isSound = v128.and(f64x2.gt(both(noiseVariance), leastNoise), span(columns, users, bytes, rows, basis));
    ridgeColumns(columns, users << 1, bytes, both(noiseVariance), users, mmse, spare);
    for (let user: usize = 0, at = signatures; user < users; user++) {
      for (let row: usize = 0; row < rows; row++, at += 16) {
        v128.store(at, f64x2.mul(dotLanes(columns + user * bytes, basis + row * bytes, bytes), perDeviation));
      }
    }
    ridgeColumns(signatures, users, small, both(1), users, realMmse, spare);
    for (let user: usize = 0; user < users; user++) {
      const full = mmse + user * bytes;
      let rest = both(1);
      for (let row: usize = 0; row < rows; row++) {
        const isSpare = row === rows - 1 && small < bytes;
        const part = isSpare ? f64x2.sqrt(f64x2.pmax(both(0), rest)) : dotLanes(full, basis + row * bytes, bytes);
        v128.store(best + (row << 4), part);
        rest = lessProduct(rest, part, part);
      }
      const end = placePoints(signatures, users, user, small, points);
      const mmseCost = costOf(best, points, end, small, series);
      let cost = costOf(realMmse + user * small, points, end, small, series);
      const isLower = f64x2.lt(cost, mmseCost);
      copyLanes(realMmse + user * small, best, small, isLower);
      if (!i64x2.all_true(isLower)) cost = costOf(best, points, end, small, series);
      cost = descend(best, cost, isSound, points, end, small, series, spare);

      combineRows(best, small, basis, bytes, full);
      const own = dotLanes(full, columns + user * bytes, bytes);
      isSound = v128.and(isSound, v128.and(f64x2.lt(cost, both(-Math.LN2)), f64x2.gt(own, both(1e-20))));
      const scale = f64x2.div(both(1), own);
      let at = weights + user * antennas * linkBytes + (carrier << 3);
      for (let i: usize = 0; i < bytes; i += 32, at += linkBytes) {
        const re = f32x4.demote_f64x2_zero(f64x2.mul(v128.load(full + i), scale));
        const im = f32x4.demote_f64x2_zero(f64x2.mul(v128.load(full + i, 16), scale));
        const pairs = v128.shuffle<f32>(re, im, 0, 4, 1, 5);
        v128.store64_lane(at + second, pairs, 1);
        v128.store64_lane(at, pairs, 0);
      }
      const rate = f64x2.mul(expLanes(cost), both(1 / f64(patterns)));
      v128.store(rates + ((user * (width + (width & 1)) + carrier) << 3), v128.bitselect(rate, both(-1), isSound));
    }
  }
}
