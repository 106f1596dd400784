import { loadImaginaries, loadReals } from "../lib/complex-lanes";
import { addProduct, storeLanes } from "../lib/tap-sums";

/** Taylor series in x² of atan(x)/x and of sin(x)/x, highest power first. */
const ARCTANGENT = memory.data<f32>([-1.0 / 15, 1.0 / 13, -1.0 / 11, 1.0 / 9, -1.0 / 7, 1.0 / 5, -1.0 / 3, 1]);
const SINE = memory.data<f32>([-1.0 / 39916800, 1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6, 1]);
const QUARTER_TURN = 1 << 30;

/* @inline */
function oddSeries(x: v128, series: usize, terms: i32): v128 {
  const square = f32x4.mul(x, x);
  let sum = v128.load32_splat(series);
  for (let k = 1; k < terms; k++) sum = addProduct(v128.load32_splat(series + 4 * k), sum, square);
  return f32x4.mul(sum, x);
}

/** `about` − angle in the lanes of `mask`. */
/* @inline */
function mirrored(angle: v128, about: f32, mask: v128): v128 {
  return v128.bitselect(f32x4.sub(f32x4.splat(about), angle), angle, mask);
}

/** target = scale · arg(source), with the argument from −π to π, and 0 for 0. */
export function scaledArguments(source: usize, target: usize, count: i32, scale: f32): void {
  const zero = f32x4.splat(0);
  for (; count > 0; count -= 4, source += 32, target += 16) {
    const re = loadReals(source);
    const im = loadImaginaries(source);
    const isSteep = f32x4.gt(f32x4.abs(im), f32x4.abs(re));
    const large = f32x4.abs(v128.bitselect(im, re, isSteep));
    const small = f32x4.abs(v128.bitselect(re, im, isSteep));
    // Past tan(π/8) the angle is measured back from π/4, which keeps the series short.
    const isWide = f32x4.gt(small, f32x4.mul(large, f32x4.splat(0.41421356)));
    const rise = v128.bitselect(f32x4.sub(large, small), small, isWide);
    const run = f32x4.add(large, v128.and(small, isWide));
    let angle = oddSeries(v128.andnot(f32x4.div(rise, run), f32x4.eq(rise, zero)), ARCTANGENT, 8);
    angle = mirrored(angle, f32(Math.PI / 4), isWide);
    angle = mirrored(angle, f32(Math.PI / 2), isSteep);
    angle = mirrored(angle, f32(Math.PI), f32x4.lt(re, zero));
    angle = mirrored(angle, 0, f32x4.lt(im, zero));
    storeLanes(target, f32x4.mul(angle, f32x4.splat(scale)), count);
  }
}

/** Of angles in units of 2^−32 turns. */
/* @inline */
function cosineOfTurns(angles: v128): v128 {
  const rest = f32x4.convert_i32x4_s(i32x4.sub(i32x4.splat(QUARTER_TURN), i32x4.abs(angles)));
  return oddSeries(f32x4.mul(rest, f32x4.splat(f32(Math.PI / 2 / QUARTER_TURN))), SINE, 6);
}

/** In units of 2^−64 turns. */
/* @inline */
function wrapped(turns: f64): i64 {
  return i64((turns - nearest(turns)) * 2.0 ** 62) << 2;
}

function storePhasors(angles: usize, target: usize, count: i32): void {
  for (; count > 0; count -= 4, angles += 16, target += 32) {
    const four = v128.load(angles);
    const re = cosineOfTurns(four);
    const im = cosineOfTurns(i32x4.sub(four, i32x4.splat(QUARTER_TURN)));
    storeLanes(target, v128.shuffle<f32>(re, im, 0, 4, 1, 5), 2 * count);
    if (count > 2) storeLanes(target + 16, v128.shuffle<f32>(re, im, 2, 6, 3, 7), 2 * count - 4);
  }
}

/**
 * target[n] = exp(j2π · turnsPerUnit · Σ source[0..n]). `state` holds the angle in 64 bits, where a turn wraps by
 * itself and nothing drifts. A sample that is not finite adds nothing.
 */
export function modulateFrequency(source: usize, target: usize, count: i32, turnsPerUnit: f64, state: usize): void {
  let angle = load<i64>(state);
  // The angles wait in the second half of the target, which the phasors reach only once they have been read.
  const angles = target + ((<usize>count) << 2);
  for (let at: usize = 0; at < (<usize>count) << 2; at += 4) {
    angle += wrapped(turnsPerUnit * f64(load<f32>(source + at)));
    store<i32>(angles + at, i32(angle >> 32));
  }
  store<i64>(state, angle);
  storePhasors(angles, target, count);
}

/**
 * Continuous-phase modulation of `count` levels (i32), which follow the `span` − 1 before them at `levels`. `pulse` has
 * a row of `samples` angles for each symbol of the span, oldest first. `state` is the angle of all earlier symbols.
 */
export function modulatePhase(
  levels: usize,
  target: usize,
  count: i32,
  pulse: usize,
  span: i32,
  samples: i32,
  turnsPerLevel: f64,
  state: usize,
): void {
  let angle = load<i64>(state);
  const step = wrapped(turnsPerLevel);
  const angles = target + 4 * count * samples;
  for (let k = 0; k < count; k++, levels += 4) {
    for (let n = 0; n < samples; n += 4) {
      let four = i32x4.splat(i32(angle >> 32));
      for (let row = 0; row < span; row++) {
        const rise = v128.load(pulse + 4 * (row * samples + n));
        four = i32x4.add(four, i32x4.mul(v128.load32_splat(levels + 4 * row), rise));
      }
      storeLanes(angles + 4 * (k * samples + n), four, samples - n);
    }
    angle += step * i64(load<i32>(levels));
  }
  store<i64>(state, angle);
  storePhasors(angles, target, count * samples);
}
