import { conjugateDouble, loadDouble, productDouble, storeSingle } from "../lib/double-complex";
import { finiteOrZero, limitTo, nearestPoint, normOf, recentPower, scaleDouble } from "../lib/tracking";
import { turnBack } from "./lib/turn-back";

const TURN: f64 = 2 * Math.PI;

/**
 * Decisions on QAM have stable points away from the true phase. The mean of y⁴ has none, so every 512 samples this
 * gives the phase error that it shows, if that is large and beyond five standard errors; otherwise 0.
 * `state` is six float64: conj(E a⁴), the sum of y⁴·conj(E a⁴), that of its squared imaginary parts, and their count.
 */
/* @inline */
function falseLockAngle(state: usize, y: v128): f64 {
  const square = productDouble(y, y);
  const term = productDouble(productDouble(square, square), v128.load(state));
  const sum = f64x2.add(v128.load(state, 16), term);
  const across = f64x2.extract_lane(term, 1);
  const tally = f64x2.add(v128.load(state, 32), f64x2.replace_lane(f64x2.splat(1), 0, across * across));
  const isFull = f64x2.extract_lane(tally, 1) === 512;
  v128.store(state, isFull ? f64x2.splat(0) : sum, 16);
  v128.store(state, isFull ? f64x2.splat(0) : tally, 32);
  let angle: f64 = 0;
  if (isFull) angle = Math.atan2(f64x2.extract_lane(sum, 1), f64x2.extract_lane(sum, 0));
  return abs(angle) > 0.4 && angle * angle * normOf(sum) > 25 * f64x2.extract_lane(tally, 0) ? angle / 4 : 0;
}

/**
 * A second-order, decision-directed carrier loop. `state` is 13 float64: phase, frequency in radians a sample, the
 * states of recentPower and falseLockAngle, and the sum of the squared distances to the decisions. With `anyScale`, the
 * samples are brought to the points' power before each decision.
 */
export function trackCarrier(
  source: usize,
  target: usize,
  phases: usize,
  frequencies: usize,
  errors: usize,
  count: i32,
  state: usize,
  points: usize,
  pointPower: f64,
  anyScale: bool,
  proportional: f64,
  integral: f64,
  maxFrequency: f64,
): void {
  let phase = load<f64>(state);
  let frequency = load<f64>(state, 8);
  let misfit = load<f64>(state, 96);
  const perPower = 1 / pointPower;
  const mayLockFalsely = proportional > 0 && normOf(v128.load(state, 48)) > 0;
  for (let i: usize = 0; i < usize(count); i++) {
    if (abs(phase) > Math.PI) phase -= TURN * nearest(phase / TURN);
    const sample = finiteOrZero(loadDouble(source + (i << 3)));
    const scale = anyScale ? sqrt(pointPower / (recentPower(state + 16, normOf(sample)) + 1e-200)) : 1;
    const turned = productDouble(sample, turnBack(phase));
    const scaled = scaleDouble(turned, scale);
    const decision = nearestPoint(points, scaled);
    const against = productDouble(scaled, conjugateDouble(decision));
    const error = limitTo(f64x2.extract_lane(against, 1) * perPower, 1);
    storeSingle(target + (i << 3), turned);
    store<f32>(phases + (i << 2), f32(phase));
    store<f32>(errors + (i << 2), f32(error));
    frequency = limitTo(frequency + integral * error, maxFrequency);
    store<f32>(frequencies + (i << 2), f32(frequency * (1 / TURN)));
    phase += frequency + proportional * error;
    misfit += normOf(f64x2.sub(scaled, decision));
    if (mayLockFalsely && normOf(turned) < 8 * pointPower) phase += falseLockAngle(state + 48, turned);
  }
  store<f64>(state, phase);
  store<f64>(state, frequency, 8);
  store<f64>(state, misfit, 96);
}
