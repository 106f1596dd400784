// Checks on a carrier loop's lock, each over one window of symbols. `points` is the table of nearestPoint.
import { loadDouble, productDouble } from "../lib/double-complex";
import { finiteOrZero, nearestPoint, normOf, scaleDouble } from "../lib/tracking";
import { CLEAR, kurtosisScore, WINDOW, weighDoubt } from "./lib/evidence";
import { turnBack } from "./lib/turn-back";

const TURN: f64 = 2 * Math.PI;

/* @inline */
function misfitOf(points: usize, y: v128): f64 {
  return normOf(f64x2.sub(y, nearestPoint(points, y)));
}

/* @inline */
function turnBackAny(angle: f64): v128 {
  return turnBack(angle - TURN * nearest(angle / TURN));
}

/** The mean power of `count` complex samples, in which NaN and infinity are 0. */
export function finitePower(source: usize, count: i32): f64 {
  let sum: f64 = 0;
  for (let i: usize = 0; i < usize(count); i++) sum += normOf(finiteOrZero(loadDouble(source + (i << 3))));
  return sum / f64(count);
}

/**
 * How far a loop's output is from noise, in standard errors: by its kurtosis, or by how much better it fits the points,
 * after `scale`, than it does when turned by `wrongAngle`.
 */
export function scoreLock(window: usize, points: usize, scale: f64, wrongAngle: f64): f64 {
  const kurtosis = kurtosisScore(window);
  if (kurtosis >= CLEAR) return kurtosis;
  const turn = turnBack(wrongAngle);
  let sum: f64 = 0;
  let squares: f64 = 1e-300;
  for (let i: usize = 0; i < usize(WINDOW); i++) {
    const y = scaleDouble(finiteOrZero(loadDouble(window + (i << 3))), scale);
    const gain = misfitOf(points, productDouble(y, turn)) - misfitOf(points, y);
    sum += gain;
    squares += gain * gain;
  }
  return max(kurtosis, sum / sqrt(squares));
}

/** As weighDoubt. */
export function isLongNoise(doubt: usize, score: f64, proportional: f64): bool {
  return weighDoubt(doubt, score, proportional);
}

/**
 * The carrier that best fits `count` samples to the points, of `phases` phases at their middle and of the frequencies
 * within `reach` steps of 0. If its misfit is under `bound`, this returns true and writes two float64 to `found`: the
 * phase at the first sample, and the frequency. A trial ends at the bound, so a good lock makes the search short.
 */
export function searchCarrier(
  source: usize,
  count: i32,
  points: usize,
  scale: f64,
  phases: i32,
  phaseStep: f64,
  reach: i32,
  frequencyStep: f64,
  bound: f64,
  found: usize,
): bool {
  const end = source + (usize(count) << 3);
  let least = bound;
  for (let row = -reach; row <= reach; row++) {
    const frequency = f64(row) * frequencyStep;
    const step = turnBackAny(frequency);
    for (let column = 0; column < phases; column++) {
      const phase = f64(column) * phaseStep - 0.5 * frequency * f64(count);
      let turn = scaleDouble(turnBackAny(phase), scale);
      let misfit: f64 = 0;
      for (let at = source; at < end && misfit < least; at += 8) {
        misfit += misfitOf(points, productDouble(finiteOrZero(loadDouble(at)), turn));
        turn = productDouble(turn, step);
      }
      if (misfit < least) {
        least = misfit;
        store<f64>(found, phase);
        store<f64>(found, frequency, 8);
      }
    }
  }
  return least < bound;
}
