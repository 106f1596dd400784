// Follows a stream's level, sample by sample. `floats` is 1 for real samples and 2 for complex ones.

/** Keeps a decaying mean out of the denormals, which are slow. */
const LEAST_POWER: f64 = 1e-100;

/** The decaying mean of |x|² after one more sample. One that is not finite would stay for ever, so is left out. */
/* @inline */
function meanPowerAfter(mean: f64, sample: usize, floats: i32, share: f64): f64 {
  const re = f64(load<f32>(sample));
  const im = floats === 2 ? f64(load<f32>(sample, 4)) : 0;
  const power = re * re + im * im + LEAST_POWER;
  if (power < Infinity) return mean * (1 - share) + share * power;
  return mean;
}

/** `state` holds the mean. */
export function rootMeanSquares(source: usize, target: usize, count: i32, floats: i32, share: f64, state: usize): void {
  let mean = load<f64>(state);
  for (; count > 0; count--, source += 4 * floats, target += 4) {
    mean = meanPowerAfter(mean, source, floats, share);
    store<f32>(target, f32(Math.sqrt(mean)));
  }
  store<f64>(state, mean);
}

/** The index of the first sample that takes the mean in `state` out of [low, high), or else `count`. */
export function powerLeaves(
  source: usize,
  count: i32,
  floats: i32,
  share: f64,
  low: f64,
  high: f64,
  state: usize,
): i32 {
  let mean = load<f64>(state);
  let i = 0;
  for (; i < count; i++, source += 4 * floats) {
    mean = meanPowerAfter(mean, source, floats, share);
    if (mean < low || mean >= high) break;
  }
  store<f64>(state, mean);
  return i;
}

/** A Schmitt trigger. Returns its last bit. */
export function triggerBits(source: usize, target: usize, count: i32, low: f32, high: f32, bit: i32): i32 {
  for (; count > 0; count--, source += 4, target++) {
    const sample = load<f32>(source);
    bit = i32(sample > high) | (bit & i32(!(sample < low)));
    store<u8>(target, bit);
  }
  return bit;
}

/**
 * Sets the byte of each peak from sample `at` to `count`, of the `known` that can be read. `previous` is the sample
 * before the source. Returns where the search goes on, which may lie past `count`.
 */
export function markPeaks(
  source: usize,
  target: usize,
  at: i32,
  count: i32,
  known: i32,
  threshold: f32,
  distance: i32,
  previous: f32,
): i32 {
  while (at < count) {
    const height = load<f32>(source + 4 * at);
    if (!(height > threshold) || height <= (at > 0 ? load<f32>(source + 4 * at - 4) : previous)) {
      at++;
      continue;
    }
    const end = min(known, at + distance + 1);
    let higher = at + 1;
    while (higher < end && !(load<f32>(source + 4 * higher) > height)) higher++;
    if (higher === end) store<u8>(target + at, 1);
    at = higher;
  }
  return at;
}

/* @inline */
function holdAs<T>(source: usize, control: usize, target: usize, count: i32, state: usize): void {
  let held = load<T>(state);
  for (let i = 0; i < count; i++) {
    held = select<T>(load<T>(source + i * sizeof<T>()), held, load<u8>(control + i) !== 0);
    store<T>(target + i * sizeof<T>(), held);
  }
  store<T>(state, held);
}

/** `state` holds the latest sample whose control bit was 1. */
export function holdSamples(source: usize, control: usize, target: usize, count: i32, floats: i32, state: usize): void {
  if (floats === 1) holdAs<u32>(source, control, target, count, state);
  else holdAs<u64>(source, control, target, count, state);
}
