// The BCJR algorithm on the eight states of LTE's constituent code, with a word in each lane. A state is the register,
// newest bit highest. A branch earns the ratio of each of its bits that is 0, and metrics are relative to state 0.
// biome-ignore lint/style/useImportType: AssemblyScript has no type imports
import { either, LogMap, larger, MaxLogMap, smaller } from "../lib/turbo-lanes";

/** A step's forward metrics, of states 1 to 7. */
const STEP_BYTES = 112;

function forward<T, Rule>(steps: i32, order: usize, known: usize, parity: usize, alphas: usize, tuning: usize): void {
  const heights = tuning + 48;
  let a1 = v128.load(tuning, 32);
  let a2 = a1;
  let a3 = a1;
  let a4 = a1;
  let a5 = a1;
  let a6 = a1;
  let a7 = a1;
  for (let i = 0; i < steps; i++) {
    const at = alphas + STEP_BYTES * i;
    v128.store(at, a1);
    v128.store(at, a2, 16);
    v128.store(at, a3, 32);
    v128.store(at, a4, 48);
    v128.store(at, a5, 64);
    v128.store(at, a6, 80);
    v128.store(at, a7, 96);
    const x = v128.load(known + 16 * load<i32>(order + 4 * i));
    const z = v128.load(parity + 16 * i);
    const both = v128.add<T>(x, z);
    const base = either<T, Rule>(both, a1, heights);
    const to4 = either<T, Rule>(v128.add<T>(a1, both), i32x4.splat(0), heights);
    const to3 = either<T, Rule>(a6, v128.add<T>(a7, both), heights);
    const to7 = either<T, Rule>(v128.add<T>(a6, both), a7, heights);
    const xLess = v128.sub<T>(x, base);
    const zLess = v128.sub<T>(z, base);
    a1 = either<T, Rule>(v128.add<T>(a2, zLess), v128.add<T>(a3, xLess), heights);
    const to5 = either<T, Rule>(v128.add<T>(a2, xLess), v128.add<T>(a3, zLess), heights);
    a2 = either<T, Rule>(v128.add<T>(a4, xLess), v128.add<T>(a5, zLess), heights);
    a6 = either<T, Rule>(v128.add<T>(a4, zLess), v128.add<T>(a5, xLess), heights);
    a3 = v128.sub<T>(to3, base);
    a4 = v128.sub<T>(to4, base);
    a5 = to5;
    a7 = v128.sub<T>(to7, base);
  }
}

function backward<T, Rule>(
  steps: i32,
  order: usize,
  known: usize,
  parity: usize,
  alphas: usize,
  tuning: usize,
  systematic: usize,
  bitPosterior: usize,
  parityPosterior: usize,
): void {
  const heights = tuning + 48;
  let b1 = v128.load(tuning, 32);
  let b2 = b1;
  let b3 = b1;
  let b4 = b1;
  let b5 = b1;
  let b6 = b1;
  let b7 = b1;
  for (let i = steps - 1; i >= 0; i--) {
    const at = alphas + STEP_BYTES * i;
    // The paths through the branches that send each pair of bits, x then z, without what those branches earn.
    const a1 = v128.load(at);
    let via00 = either<T, Rule>(v128.add<T>(a1, b4), i32x4.splat(0), heights);
    let via11 = either<T, Rule>(a1, b4, heights);
    const a6 = v128.load(at, 80);
    const a7 = v128.load(at, 96);
    via00 = either<T, Rule>(via00, either<T, Rule>(v128.add<T>(a6, b7), v128.add<T>(a7, b3), heights), heights);
    via11 = either<T, Rule>(via11, either<T, Rule>(v128.add<T>(a6, b3), v128.add<T>(a7, b7), heights), heights);
    const a2 = v128.load(at, 16);
    const a3 = v128.load(at, 32);
    let via01 = either<T, Rule>(v128.add<T>(a2, b5), v128.add<T>(a3, b1), heights);
    let via10 = either<T, Rule>(v128.add<T>(a2, b1), v128.add<T>(a3, b5), heights);
    const a4 = v128.load(at, 48);
    const a5 = v128.load(at, 64);
    via01 = either<T, Rule>(via01, either<T, Rule>(v128.add<T>(a4, b2), v128.add<T>(a5, b6), heights), heights);
    via10 = either<T, Rule>(via10, either<T, Rule>(v128.add<T>(a4, b6), v128.add<T>(a5, b2), heights), heights);

    const bit = 16 * load<i32>(order + 4 * i);
    const x = v128.load(known + bit);
    const z = v128.load(parity + 16 * i);
    const extrinsic = v128.sub<T>(
      either<T, Rule>(v128.add<T>(via00, z), via01, heights),
      either<T, Rule>(v128.add<T>(via10, z), via11, heights),
    );
    if (parityPosterior) {
      const asZero = either<T, Rule>(v128.add<T>(via00, x), via10, heights);
      const asOne = either<T, Rule>(v128.add<T>(via01, x), via11, heights);
      v128.store(parityPosterior + 16 * i, v128.add<T>(z, v128.sub<T>(asZero, asOne)));
    }
    if (bitPosterior) v128.store(bitPosterior + bit, v128.add<T>(x, extrinsic));
    const scale = v128.load(tuning);
    const limit = v128.load(tuning, 16);
    const scaled = isFloat<T>() ? f32x4.mul(extrinsic, scale) : i16x8.q15mulr_sat_s(extrinsic, scale);
    const passed = larger<T>(smaller<T>(scaled, limit), v128.neg<T>(limit));
    v128.store(known + bit, v128.add<T>(v128.load(systematic + bit), passed));

    const both = v128.add<T>(x, z);
    const base = either<T, Rule>(both, b4, heights);
    const from1 = either<T, Rule>(v128.add<T>(b4, both), i32x4.splat(0), heights);
    const from6 = either<T, Rule>(b3, v128.add<T>(b7, both), heights);
    const from7 = either<T, Rule>(v128.add<T>(b3, both), b7, heights);
    const xLess = v128.sub<T>(x, base);
    const zLess = v128.sub<T>(z, base);
    const from2 = either<T, Rule>(v128.add<T>(b1, zLess), v128.add<T>(b5, xLess), heights);
    b3 = either<T, Rule>(v128.add<T>(b1, xLess), v128.add<T>(b5, zLess), heights);
    b4 = either<T, Rule>(v128.add<T>(b2, xLess), v128.add<T>(b6, zLess), heights);
    b5 = either<T, Rule>(v128.add<T>(b2, zLess), v128.add<T>(b6, xLess), heights);
    b1 = v128.sub<T>(from1, base);
    b2 = from2;
    b6 = v128.sub<T>(from6, base);
    b7 = v128.sub<T>(from7, base);
  }
}

/**
 * Fills `alphas`. Step i takes vector `order[i]` of `known`, and vector i of `parity`. `tuning` is six vectors: the
 * scale, the limit of an extrinsic ratio, the metric of an impossible state, and the heights of log-MAP's lines.
 */
export function turboForward(
  inFloat: i32,
  isLogMap: i32,
  steps: i32,
  order: usize,
  known: usize,
  parity: usize,
  alphas: usize,
  tuning: usize,
): void {
  if (inFloat && isLogMap) forward<f32, LogMap>(steps, order, known, parity, alphas, tuning);
  else if (inFloat) forward<f32, MaxLogMap>(steps, order, known, parity, alphas, tuning);
  else if (isLogMap) forward<i16, LogMap>(steps, order, known, parity, alphas, tuning);
  else forward<i16, MaxLogMap>(steps, order, known, parity, alphas, tuning);
}

/** Leaves `systematic` plus the extrinsic ratios in `known`. It writes each posterior whose address is not 0. */
export function turboBackward(
  inFloat: i32,
  isLogMap: i32,
  steps: i32,
  order: usize,
  known: usize,
  parity: usize,
  alphas: usize,
  tuning: usize,
  systematic: usize,
  bitPosterior: usize,
  parityPosterior: usize,
): void {
  if (inFloat && isLogMap)
    backward<f32, LogMap>(steps, order, known, parity, alphas, tuning, systematic, bitPosterior, parityPosterior);
  else if (inFloat)
    backward<f32, MaxLogMap>(steps, order, known, parity, alphas, tuning, systematic, bitPosterior, parityPosterior);
  else if (isLogMap)
    backward<i16, LogMap>(steps, order, known, parity, alphas, tuning, systematic, bitPosterior, parityPosterior);
  else backward<i16, MaxLogMap>(steps, order, known, parity, alphas, tuning, systematic, bitPosterior, parityPosterior);
}

/* @inline */
function leastAgreement<T>(first: usize, second: usize, count: i32, ceiling: v128): v128 {
  let least = ceiling;
  for (let at = 0; at < 16 * count; at += 16) {
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    least = smaller<T>(least, larger<T>(smaller<T>(a, b), v128.neg<T>(larger<T>(a, b))));
  }
  return least;
}

/** For each lane, the least magnitude in two sets of ratios. It is positive only if all their signs agree. */
export function turboMargins(inFloat: i32, first: usize, second: usize, count: i32, margins: usize): void {
  if (inFloat) v128.store(margins, leastAgreement<f32>(first, second, count, f32x4.splat(f32.MAX_VALUE)));
  else v128.store(margins, leastAgreement<i16>(first, second, count, i16x8.splat(i16.MAX_VALUE)));
}
