import { conjugateDouble, loadDouble, productDouble, storeSingle } from "../lib/double-complex";
import { limitTo, normOf, scaleDouble, wrapAngle } from "../lib/tracking";
import { turnBack } from "./lib/turn-back";

// Byte offsets of the float64 fields of the loop's state.
/** The carrier's complex amplitude, as the oscillator sees it. */
const CARRIER: usize = 0;
const PHASE: usize = 16;
const OFFSET: usize = 24;
const ERROR: usize = 32;
/** The mean of exp(j·error), which is 0 while the phase slips. */
const STEADINESS: usize = 48;

/**
 * A phase-locked loop on real or complex samples, in radians a sample. `smoothing` is the gain of the one-pole filter
 * before the detector. While the phase slips, the slip's rate corrects the frequency with a gain of `pull`.
 * `state` is eight float64.
 */
export function lockPhase(
  source: usize,
  floats: i32,
  target: usize,
  references: usize,
  frequencies: usize,
  locks: usize,
  count: i32,
  state: usize,
  center: f64,
  maxOffset: f64,
  harmonic: f64,
  hertzPerRadian: f64,
  proportional: f64,
  integral: f64,
  smoothing: f64,
  pull: f64,
): void {
  const zero = f64x2.splat(0);
  let carrier = v128.load(state, CARRIER);
  let steadiness = v128.load(state, STEADINESS);
  let phase = load<f64>(state, PHASE);
  let offset = load<f64>(state, OFFSET);
  let error = load<f64>(state, ERROR);
  for (let i: usize = 0; i < usize(count); i++) {
    const back = turnBack(phase);
    const sample =
      floats === 1 ? f64x2.replace_lane(zero, 0, load<f32>(source + (i << 2))) : loadDouble(source + (i << 3));
    const mixed = productDouble(sample, back);
    // A real carrier has an image at twice its frequency, which is taken off as it is known.
    const image = floats === 1 ? productDouble(conjugateDouble(carrier), productDouble(back, back)) : zero;
    const isUsable = normOf(mixed) < 1e30;
    if (isUsable) carrier = f64x2.add(carrier, scaleDouble(f64x2.sub(f64x2.sub(mixed, image), carrier), smoothing));
    const power = normOf(carrier);
    if (power < 1e-60) carrier = zero;
    const direction = scaleDouble(carrier, 1 / sqrt(power + 1e-60));
    const last = error;
    error = Mathf.atan2(f32(f64x2.extract_lane(direction, 1)), f32(f64x2.extract_lane(direction, 0)));
    steadiness = f64x2.add(steadiness, scaleDouble(f64x2.sub(direction, steadiness), 0.25 * pull));
    if (normOf(steadiness) < 1e-60) steadiness = zero;
    const lock = max(0, f64x2.extract_lane(steadiness, 0));
    const slip = pull * (1 - lock) * (1 - lock) * wrapAngle(error - last);
    const drive = isUsable ? error : 0;
    offset = limitTo(offset + integral * drive + slip, maxOffset);
    const step = center + offset + proportional * drive;
    storeSingle(target + (i << 3), isUsable ? mixed : zero);
    storeSingle(references + (i << 3), conjugateDouble(harmonic === 1 ? back : turnBack(wrapAngle(harmonic * phase))));
    store<f32>(frequencies + (i << 2), f32(step * hertzPerRadian));
    store<f32>(locks + (i << 2), f32(lock));
    phase = wrapAngle(phase + step);
  }
  v128.store(state, carrier, CARRIER);
  v128.store(state, steadiness, STEADINESS);
  store<f64>(state, phase, PHASE);
  store<f64>(state, offset, OFFSET);
  store<f64>(state, error, ERROR);
}
