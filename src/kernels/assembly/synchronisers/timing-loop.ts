import { storeSingle } from "../lib/double-complex";
import { finiteOrZero, limitTo, normOf, recentPower, scaleDouble } from "../lib/tracking";
import { integerFrom } from "../lib/whole-numbers";
import { CLEAR, kurtosisScore, risesWithin, WINDOW, weighDoubt } from "./lib/evidence";
import { weightedSum } from "./lib/weighted-sum";

// The detectors of src/blocks/synchronisers/timing-filters.ts.
const GARDNER = 0;
const MUELLER_MULLER = 1;
const ZERO_CROSSING = 2;

const EYE_SYMBOLS: f64 = 32;
// (E|y|)² / E|y|² is 2/π for real noise, π/4 for complex noise, and 1 for clean PSK.
const OPEN_REAL_EYE: f64 = 0.74;
const OPEN_COMPLEX_EYE: f64 = 0.84;

// Byte offsets of the float64 fields of the loop's state.
const ON_TIME: usize = 0;
const MIDWAY: usize = 16;
const POWER: usize = 32;
const WHOLE: usize = 64;
const FRACTION: usize = 72;
const IS_MIDWAY: usize = 80;
const DRIFT: usize = 88;
const ERROR: usize = 96;
const WATCHED: usize = 104;
const DOUBT: usize = 112;
/** Σ d and Σ d², where d is the power on time less that midway. */
const SWING: usize = 120;
const SWING_SQUARES: usize = 128;
const SETTLED: usize = 136;
const DECISION: usize = 144;
const MEAN_SIZE: usize = 160;
const MEAN_SQUARE: usize = 168;
/** The last WINDOW symbols, in float32. */
const SYMBOLS: usize = 176;

/**
 * Whether the loop has been fed noise for a while: its symbols are Gaussian, and no stronger than the samples between
 * them. Clear symbols earn a rest of three windows.
 */
function hasOnlyNoise(state: usize, proportional: f64): bool {
  const swing = load<f64>(state, SWING) / sqrt(load<f64>(state, SWING_SQUARES) + 1e-300);
  const score = max(kurtosisScore(state + SYMBOLS), swing);
  store<f64>(state, 0, SWING);
  store<f64>(state, 0, SWING_SQUARES);
  store<f64>(state, score >= CLEAR ? -3 * WINDOW : 0, WATCHED);
  return weighDoubt(state + DOUBT, score, proportional) && !risesWithin(state + SYMBOLS);
}

/** The filter's output at `place` samples past the one whose row of taps would start at `origin`. */
function filterAt(origin: usize, place: f64, floats: i32, table: usize, length: i32, phases: f64): v128 {
  const whole = floor(place);
  const taps = table + (usize(integerFrom(floor((place - whole) * phases + 0.5)) * length) << 2);
  return finiteOrZero(weightedSum(origin + integerFrom(whole) * floats * 4, taps, length, floats));
}

/* @inline */
function dot(a: v128, b: v128): f64 {
  const parts = f64x2.mul(a, b);
  return f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1);
}

/**
 * How far the loop is widened, from 0 to 1. It narrows while the eye is open: while the symbols' magnitudes, of which
 * `size` is the latest over their recent level, vary less than those of noise.
 */
/* @inline */
function widening(state: usize, size: f64, floats: i32): f64 {
  const mean = load<f64>(state, MEAN_SIZE) + (size - load<f64>(state, MEAN_SIZE)) / EYE_SYMBOLS;
  const square = load<f64>(state, MEAN_SQUARE) + (size * size + 1e-9 - load<f64>(state, MEAN_SQUARE)) / EYE_SYMBOLS;
  const isOpen = mean * mean > (floats === 1 ? OPEN_REAL_EYE : OPEN_COMPLEX_EYE) * square;
  const settled = load<f64>(state, SETTLED) + ((isOpen ? 1 : 1e-9) - load<f64>(state, SETTLED)) / EYE_SYMBOLS;
  store<f64>(state, mean < 1e-9 ? 0 : mean, MEAN_SIZE);
  store<f64>(state, square, MEAN_SQUARE);
  store<f64>(state, settled, SETTLED);
  return 1 - settled;
}

/**
 * A timing loop over `count` samples, the first of which is sample `position` of the stream. An instant is read once
 * `reach` samples follow it, and 2·reach − 1 samples of history precede `source`. `table` has `phases` + 1 rows of
 * `length` taps. The wide gains apply while the eye is closed, unless they are 0. Returns the number of outputs;
 * `instants` gets the float64 place of each in the stream. `state` is 22 + WINDOW float64.
 */
export function trackTiming(
  source: usize,
  position: f64,
  count: i32,
  floats: i32,
  target: usize,
  errors: usize,
  periods: usize,
  instants: usize,
  state: usize,
  table: usize,
  length: i32,
  reach: i32,
  phases: f64,
  period: f64,
  keepsMidway: bool,
  detector: i32,
  detectorSlope: f64,
  proportional: f64,
  integral: f64,
  wideProportional: f64,
  wideIntegral: f64,
  maxDrift: f64,
): i32 {
  let whole = integerFrom(load<f64>(state, WHOLE) - position);
  let fraction = load<f64>(state, FRACTION);
  let isMidway = load<f64>(state, IS_MIDWAY) !== 0;
  let drift = load<f64>(state, DRIFT);
  let error = load<f64>(state, ERROR);
  let watched = integerFrom(load<f64>(state, WATCHED));
  let made: usize = 0;
  const acquires = wideProportional > 0;
  let wide = acquires ? 1 - load<f64>(state, SETTLED) : 0;
  while (whole + reach < count) {
    const origin = source + (whole + 1 - (length >> 1)) * floats * 4;
    const taps = table + (usize(integerFrom(floor(fraction * phases + 0.5)) * length) << 2);
    const value = finiteOrZero(weightedSum(origin, taps, length, floats));
    if (isMidway) v128.store(state, value, MIDWAY);
    else {
      const midway = v128.load(state, MIDWAY);
      const last = v128.load(state, ON_TIME);
      const newest = 0.5 * (normOf(value) + normOf(midway));
      const power = recentPower(state + POWER, newest) + 1e-200;
      // The mean lags behind the start of a burst, which would throw a wide loop.
      const level = acquires ? max(power, 0.25 * newest) : power;
      if (detector === GARDNER) error = dot(midway, f64x2.sub(value, last)) / (level * detectorSlope);
      else {
        // A symbol's direction stands for the decision: its sign if it is real, and no carrier phase is needed if not.
        const decision = scaleDouble(value, 1 / sqrt(normOf(value) + 1e-200));
        const lastDecision = v128.load(state, DECISION);
        if (detector === MUELLER_MULLER) error = dot(decision, last) - dot(lastDecision, value);
        else if (detector === ZERO_CROSSING) error = dot(midway, f64x2.sub(decision, lastDecision));
        else {
          const early = filterAt(origin, fraction - 0.25 * period, floats, table, length, phases);
          const late = filterAt(origin, fraction + 0.25 * period, floats, table, length, phases);
          error = dot(decision, f64x2.sub(early, late));
        }
        error /= sqrt(level) * detectorSlope;
        v128.store(state, decision, DECISION);
      }
      error = limitTo(error, 8);
      if (acquires) {
        wide = widening(state, sqrt(normOf(value) / level), floats);
        // Without this leak, noise would leave the clock anywhere in its range.
        drift -= wide * wide * (wideIntegral - integral) * (error + 2 * drift);
      }
      drift = limitTo(drift - integral * error, maxDrift);
      v128.store(state, value, ON_TIME);
      if (watched >= 0) {
        const swing = normOf(value) - normOf(midway);
        store<f64>(state, load<f64>(state, SWING) + swing, SWING);
        store<f64>(state, load<f64>(state, SWING_SQUARES) + swing * swing, SWING_SQUARES);
        storeSingle(state + SYMBOLS + (usize(watched) << 3), value);
      }
      if (++watched === WINDOW) {
        if (hasOnlyNoise(state, proportional)) drift = 0;
        watched = integerFrom(load<f64>(state, WATCHED));
      }
    }
    if (keepsMidway || !isMidway) {
      if (floats === 1) store<f32>(target + (made << 2), f32(f64x2.extract_lane(value, 0)));
      else storeSingle(target + (made << 3), value);
      store<f32>(errors + (made << 2), f32(error));
      store<f32>(periods + (made << 2), f32(period * (1 + drift)));
      store<f64>(instants + (made << 3), position + f64(whole) + fraction);
      made++;
    }
    const gain = proportional + wide * (wideProportional - proportional);
    fraction += 0.5 * period * (1 + limitTo(drift - gain * error, 0.5));
    const passed = floor(fraction);
    whole += integerFrom(passed);
    fraction -= passed;
    isMidway = !isMidway;
  }
  store<f64>(state, position + f64(whole), WHOLE);
  store<f64>(state, fraction, FRACTION);
  store<f64>(state, isMidway ? 1 : 0, IS_MIDWAY);
  store<f64>(state, drift, DRIFT);
  store<f64>(state, error, ERROR);
  store<f64>(state, f64(watched), WATCHED);
  return i32(made);
}
