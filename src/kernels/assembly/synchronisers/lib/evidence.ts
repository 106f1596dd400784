// Tells symbols from Gaussian noise at any level, so that a loop can drop what noise has taught it.
import { conjugateDouble, loadDouble, productDouble } from "../../lib/double-complex";
import { finiteOrZero, normOf, scaleDouble } from "../../lib/tracking";

/** Symbols that are judged together, as WINDOW in src/blocks/synchronisers/noise-watch.ts. */
export const WINDOW = 256;

/* @inline */
function symbolAt(window: usize, i: i32): v128 {
  return finiteOrZero(loadDouble(window + (usize(i) << 3)));
}

/** Whether a burst starts within the window, which then says nothing of either part. */
export function risesWithin(window: usize): bool {
  let early: f64 = 0;
  let late: f64 = 0;
  for (let i = 0; i < WINDOW / 8; i++) {
    early += normOf(symbolAt(window, i));
    late += normOf(symbolAt(window, WINDOW - 1 - i));
  }
  return late > 3 * early;
}

/**
 * By how many standard errors E|y|⁴ lies below that of Gaussian noise, 2·(E|y|²)² + |E y²|². The last term is taken
 * from neighbours' products, which a carrier offset does not cancel. Noise gives 0 ± 1, 16-QAM 5 and QPSK 8.
 */
export function kurtosisScore(window: usize): f64 {
  let power: f64 = 0;
  let fourth: f64 = 0;
  let steps = f64x2.splat(0);
  let squaredSteps = steps;
  let last = steps;
  for (let i = 0; i < WINDOW; i++) {
    const y = symbolAt(window, i);
    const norm = normOf(y);
    const step = productDouble(y, conjugateDouble(last));
    power += norm;
    fourth += norm * norm;
    steps = f64x2.add(steps, step);
    squaredSteps = f64x2.add(squaredSteps, productDouble(step, step));
    last = y;
  }
  if (power === 0) return 0;
  const scale = WINDOW / (power * power);
  const ofColor = scaleDouble(productDouble(steps, steps), 2.0 / WINDOW);
  const measured = sqrt(normOf(scaleDouble(f64x2.sub(squaredSteps, ofColor), scale)));
  // Circular noise reads up to about 0.35.
  const flatness = measured > 0.35 ? min(measured, 1) : 0;
  return max(((2 + flatness - fourth * scale) * sqrt(f64(WINDOW))) / (2 + 2.5 * flatness), -1);
}

/** A score that noise all but never reaches. */
export const CLEAR: f64 = 4;

/**
 * Page's cumulative test on the greater of two scores, whose mean on noise is 0.6. `doubt` is one float64, which noise
 * raises by about 1 a window. Returns whether it has reached the limit of a loop with this proportional gain: a
 * narrow loop strays slowly and may be following a weak signal, so it waits longer.
 */
export function weighDoubt(doubt: usize, score: f64, proportional: f64): bool {
  const limit = max(0.08 / proportional, 2);
  const raised = score >= CLEAR ? 0 : max(load<f64>(doubt) + 1.6 - score, 0);
  store<f64>(doubt, min(raised, limit));
  return raised >= limit;
}
