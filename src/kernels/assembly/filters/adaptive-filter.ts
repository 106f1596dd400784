import { conjugateDouble, loadDouble, powerDouble, productDouble, storeSingle } from "../lib/double-complex";
import { nearestPoint, normOf, scaleDouble } from "../lib/tracking";

// The rules of src/blocks/equalizers/adaptive-filter.ts.
const TRAINED = 1;
const DECIDED = 2;
const CONSTANT_MODULUS = 3;
const CONSTANT_MODULUS_ON_LINE = 4;

/**
 * Points on a line can be mixed in quadrature with their neighbours at no cost in modulus. This is the part of y that
 * lies across the line of the output before it, which only such a mix has.
 */
/* @inline */
function acrossLine(y: v128, last: v128, power: f64): v128 {
  const across = f64x2.replace_lane(productDouble(y, conjugateDouble(last)), 0, 0);
  return scaleDouble(productDouble(across, last), 1 / max(normOf(last), power));
}

/**
 * Filters `count` symbols that are `spacing` samples apart, and adapts the float64 `taps` by normalised LMS. The first
 * symbol's newest sample is at `source`. `reference` is the training symbols, or the table of nearestPoint. `power`
 * is the symbols' mean power, or for CONSTANT_MODULUS the |y|² that is aimed at. The taps are held while the energy
 * under them is `leastEnergy` or less. `state` is four float64: the last output, a sum of the input's powers in
 * which a spike counts little, and a spare. After them come the last `feedbackLength` decisions, newest first, whose taps follow
 * the others.
 */
export function adaptTaps(
  source: usize,
  target: usize,
  errors: usize,
  count: i32,
  spacing: i32,
  taps: usize,
  length: i32,
  feedbackLength: i32,
  rule: i32,
  reference: usize,
  power: f64,
  stepSize: f64,
  leastEnergy: f64,
  state: usize,
): void {
  const end = taps + (usize(length) << 4);
  const decisions = state + 32;
  const feedbackBytes = usize(feedbackLength) << 4;
  const nominalEnergy = f64(length) * power;
  const zero = f64x2.splat(0);
  for (let i: usize = 0; i < usize(count); i++) {
    const newest = source + ((i * spacing) << 3);
    let sum = zero;
    let squares = zero;
    for (let tap = taps, at = newest; tap < end; tap += 16, at -= 8) {
      const sample = loadDouble(at);
      sum = f64x2.add(sum, productDouble(sample, v128.load(tap)));
      squares = f64x2.add(squares, f64x2.mul(sample, sample));
    }
    const energy = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
    let fedEnergy: f64 = 0;
    for (let at: usize = 0; at < feedbackBytes; at += 16) {
      const decision = v128.load(decisions + at);
      sum = f64x2.add(sum, productDouble(decision, v128.load(end + at)));
      fedEnergy += normOf(decision);
    }
    // Under 1e76, the output fits float32.
    if (!(normOf(sum) < 1e76)) sum = zero;
    const adapts = rule !== 0 && energy > leastEnergy && energy < 1e12 * nominalEnergy;
    let error = zero;
    if (adapts) {
      if (rule === TRAINED) error = f64x2.sub(loadDouble(reference + (i << 3)), sum);
      if (rule === DECIDED) error = f64x2.sub(nearestPoint(reference, sum), sum);
      // The limit keeps the cubic from overshooting on a strong input.
      if (rule >= CONSTANT_MODULUS) {
        const shortfall = f64x2.sub(f64x2.splat(1), f64x2.div(powerDouble(sum), f64x2.splat(power)));
        error = f64x2.mul(sum, f64x2.pmax(shortfall, f64x2.splat(-1)));
        if (rule === CONSTANT_MODULUS_ON_LINE) error = f64x2.sub(error, acrossLine(sum, v128.load(state), power));
      }
      const step = scaleDouble(error, stepSize / (energy + fedEnergy + 1e-3 * nominalEnergy));
      for (let tap = taps, at = newest; tap < end; tap += 16, at -= 8) {
        v128.store(tap, f64x2.add(v128.load(tap), productDouble(conjugateDouble(loadDouble(at)), step)));
      }
      for (let at: usize = 0; at < feedbackBytes; at += 16) {
        const change = productDouble(conjugateDouble(v128.load(decisions + at)), step);
        v128.store(end + at, f64x2.add(v128.load(end + at), change));
      }
    }
    // Nothing is decided on silence or damage, where the feedback would else keep itself going.
    let fed = adapts ? f64x2.add(sum, error) : zero;
    for (let at: usize = 0; at < feedbackBytes; at += 16) {
      const older = v128.load(decisions + at);
      v128.store(decisions + at, fed);
      fed = older;
    }
    storeSingle(target + (i << 3), sum);
    storeSingle(errors + (i << 3), error);
    v128.store(state, sum);
    const newestPower = powerDouble(loadDouble(newest));
    const counted = v128.and(f64x2.pmin(newestPower, f64x2.splat(8 * power)), f64x2.eq(newestPower, newestPower));
    store<f64>(state, load<f64>(state, 16) + f64x2.extract_lane(counted, 0), 16);
  }
}
