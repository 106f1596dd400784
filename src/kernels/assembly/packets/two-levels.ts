/** The window moves in steps of one part. */
const PARTS = 17;

/**
 * Maps the two levels in a window about each sample to ±1. `state` is float64: the midpoint and the gain, a spare
 * pair, and for each part its Σ1, Σx, Σx², Σx³ over the samples that are finite and not 0. `line` holds `delay` samples, which
 * are whole parts. `position` counts samples modulo 17 · delay.
 */
export function centerTwoLevels(
  source: usize,
  target: usize,
  count: i32,
  partLength: i32,
  delay: i32,
  position: i32,
  state: usize,
  line: usize,
): void {
  const parts = state + 32;
  while (count > 0) {
    const filled = position % partLength;
    const run = min(count, partLength - filled);
    const part = parts + ((<usize>((position / partLength) % PARTS)) << 5);
    const middle = load<f64>(state);
    const gain = load<f64>(state, 8);
    let low = filled ? v128.load(part) : f64x2.splat(0);
    let high = filled ? v128.load(part, 16) : f64x2.splat(0);
    let cell = line + ((<usize>(position % delay)) << 2);
    for (let i = 0; i < run; i++, source += 4, target += 4, cell += 4) {
      const old = f64(load<f32>(cell));
      const given = load<f32>(source);
      const x = given - given === 0 ? given : f32(0);
      store<f32>(cell, x);
      store<f32>(target, old === 0 ? 0 : f32((old - middle) * gain));
      if (x === 0) continue;
      const first = f64x2.replace_lane(f64x2.splat(1), 1, f64(x));
      low = f64x2.add(low, first);
      high = f64x2.add(high, f64x2.mul(first, f64x2.splat(f64(x) * f64(x))));
    }
    v128.store(part, low);
    v128.store(part, high, 16);
    position += run;
    count -= run;
    if (filled + run === partLength) fitLevels(parts, state);
  }
}

/** The m that makes (x − m)² most nearly constant is the mean plus μ₃ / 2μ₂. */
function fitLevels(parts: usize, state: usize): void {
  let low = f64x2.splat(0);
  let high = low;
  for (let part = parts; part < parts + (PARTS << 5); part += 32) {
    low = f64x2.add(low, v128.load(part));
    high = f64x2.add(high, v128.load(part, 16));
  }
  const share = 1 / max(1.0, f64x2.extract_lane(low, 0));
  const mean = share * f64x2.extract_lane(low, 1);
  const square = share * f64x2.extract_lane(high, 0);
  const variance = square - mean * mean;
  const third = share * f64x2.extract_lane(high, 1) - mean * (3 * variance + mean * mean);
  // One level alone is taken to lie about zero.
  const hasTwo = variance > 1e-9 * square;
  const skew = hasTwo ? third / (2 * variance) : -mean;
  store<f64>(state, mean + skew);
  store<f64>(state, square > 0 ? 1 / sqrt(variance + skew * skew) : 0, 8);
}
