import { loadDouble, storeSingle } from "../lib/double-complex";
import { normOf, scaleDouble } from "../lib/tracking";

/** A sample counts for at most this many times the mean power, so that one spike does not deafen the loop. */
const CREST: f64 = 1000;
/** Times the mean power, which even real Gaussian noise passes only once in 2e7 samples. */
const LOUD: f64 = 30;
/** So many loud samples in a block are a burst, and not a spike. */
const LOUD_SAMPLES = 4;
const BLOCK = 16;

// Byte offsets of the float64 fields of the state.
const MEAN: usize = 0;
const SEEN: usize = 8;
const BLOCK_SUM: usize = 16;
const BLOCK_FILLED: usize = 24;
const BLOCK_LOUD: usize = 32;
const LAST_LEVEL: usize = 40;
const PEAK_LEVEL: usize = 48;
const QUIET_SAMPLES: usize = 56;

/**
 * Whether a block's mean power starts a burst or confirms a pause. A rise is judged against the recent peak, so a
 * signal whose level always swings is left alone. The peak leaves out the last block, in which the rise may have begun.
 */
/* @inline */
function isNewLevel(state: usize, level: f64, mean: f64, seen: f64, averaging: f64): bool {
  const peak = load<f64>(state, PEAK_LEVEL);
  const quiet = 4 * level < mean ? load<f64>(state, QUIET_SAMPLES) + BLOCK : 0;
  const isNew = seen >= 4 * BLOCK && ((level > 3 * peak && level > 3 * mean) || 4 * quiet >= max(averaging, 256));
  const faded = peak * (1 - BLOCK / max(averaging, 1024));
  const last = load<f64>(state, LAST_LEVEL);
  store<f64>(state, isNew ? level : max(last, faded), PEAK_LEVEL);
  store<f64>(state, level, LAST_LEVEL);
  store<f64>(state, isNew ? 0 : quiet, QUIET_SAMPLES);
  return isNew;
}

/** `state` is eight float64. A sample is `floats` floats, 1 or 2. With `restarts`, a new level starts a new mean. */
export function controlGain(
  source: usize,
  target: usize,
  gains: usize,
  count: i32,
  floats: i32,
  state: usize,
  averaging: f64,
  wanted: f64,
  leastPower: f64,
  restarts: bool,
): void {
  let mean = max(load<f64>(state, MEAN), leastPower);
  let seen = load<f64>(state, SEEN);
  let weight = 1 / seen;
  let sum = load<f64>(state, BLOCK_SUM);
  let filled = i32(load<f64>(state, BLOCK_FILLED));
  for (let i = 0; i < count; i++) {
    const offset = usize(i * floats) << 2;
    let sample = loadDouble(source + offset);
    if (floats === 1) sample = f64x2.replace_lane(sample, 1, 0);
    let power = normOf(sample);
    if (power < Infinity) {
      if (power > LOUD * mean) {
        const loud = load<f64>(state, BLOCK_LOUD) + (seen >= BLOCK ? 1 : 0);
        store<f64>(state, loud, BLOCK_LOUD);
        sum += LOUD * mean;
        if (restarts && loud === LOUD_SAMPLES) {
          seen = 0;
          mean = power;
          store<f64>(state, 0, BLOCK_LOUD);
          store<f64>(state, 0, QUIET_SAMPLES);
        } else if (power > CREST * mean) {
          sample = scaleDouble(sample, sqrt((CREST * mean) / power));
          power = CREST * mean;
        }
      } else sum += power;
      if (seen !== averaging) {
        seen = min(seen + 1, averaging);
        weight = 1 / seen;
      }
      mean += (power - mean) * weight;
      if (++filled === BLOCK) {
        const level = sum * (1.0 / BLOCK);
        if (restarts && isNewLevel(state, level, mean, seen, averaging)) {
          mean = level;
          // Little weight, since the block may hold both levels.
          seen = BLOCK / 4;
        }
        sum = 0;
        filled = 0;
        store<f64>(state, 0, BLOCK_LOUD);
      }
      if (mean < leastPower) mean = leastPower;
    } else sample = f64x2.splat(0);
    const gain = sqrt(wanted / mean);
    if (floats === 1) store<f32>(target + offset, f32(f64x2.extract_lane(sample, 0) * gain));
    else storeSingle(target + offset, scaleDouble(sample, gain));
    store<f32>(gains + (usize(i) << 2), f32(gain));
  }
  store<f64>(state, mean, MEAN);
  store<f64>(state, seen, SEEN);
  store<f64>(state, sum, BLOCK_SUM);
  store<f64>(state, f64(filled), BLOCK_FILLED);
}
