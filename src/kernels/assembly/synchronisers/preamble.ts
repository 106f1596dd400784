import { loadImaginaries, loadReals, sumOfSquares } from "../lib/complex-lanes";

/** The largest |Σ partial·turn|² over the rows of `turns`. A partial is four real parts and four imaginary ones. */
/* @inline */
function strongestSum(partials: usize, end: usize, turns: usize, rows: i32): v128 {
  let best = f32x4.splat(0);
  let turn = turns;
  for (let row = 0; row < rows; row++) {
    let re = f32x4.splat(0);
    let im = re;
    for (let partial = partials; partial < end; partial += 32, turn += 8) {
      const cos = v128.load32_splat(turn);
      const sin = v128.load32_splat(turn, 4);
      re = f32x4.add(re, f32x4.sub(f32x4.mul(v128.load(partial), cos), f32x4.mul(v128.load(partial, 16), sin)));
      im = f32x4.add(im, f32x4.add(f32x4.mul(v128.load(partial), sin), f32x4.mul(v128.load(partial, 16), cos)));
    }
    best = f32x4.pmax(best, sumOfSquares(re, im));
  }
  return best;
}

/**
 * The normalised correlation of a unit-energy preamble with the windows that start at `count` samples, rounded up to
 * four. It is summed in stretches of `stretch` samples, which each row of `turns` joins at one trial frequency.
 * A value below `least` may come out as 0, and so does one whose energy is not within float32. `planes` is scratch
 * for 3·(count + length + 6) floats.
 */
export function correlatePreamble(
  source: usize,
  target: usize,
  count: i32,
  preamble: usize,
  length: i32,
  stretch: i32,
  planes: usize,
  partials: usize,
  turns: usize,
  rows: i32,
  least: f32,
): void {
  const planeBytes = usize((count + length + 6) & ~3) << 2;
  const reals = planes;
  const imaginaries = planes + planeBytes;
  const powers = planes + 2 * planeBytes;
  for (let at: usize = 0; at < planeBytes; at += 16) {
    const x = loadReals(source + 2 * at);
    const y = loadImaginaries(source + 2 * at);
    v128.store(reals + at, x);
    v128.store(imaginaries + at, y);
    v128.store(powers + at, sumOfSquares(x, y));
  }
  for (let i: usize = 0; i < usize(count); i += 4) {
    let energy = f32x4.splat(0);
    let bound = energy;
    let partial = partials;
    for (let first = 0; first < length; first += stretch, partial += 32) {
      let re = f32x4.splat(0);
      let im = re;
      const end = (i + usize(min(first + stretch, length))) << 2;
      let at = (i + usize(first)) << 2;
      let tap = preamble + (usize(first) << 3);
      do {
        const x = v128.load(reals + at);
        const y = v128.load(imaginaries + at);
        const a = v128.load32_splat(tap);
        const b = v128.load32_splat(tap, 4);
        re = f32x4.add(re, f32x4.add(f32x4.mul(x, a), f32x4.mul(y, b)));
        im = f32x4.add(im, f32x4.sub(f32x4.mul(y, a), f32x4.mul(x, b)));
        energy = f32x4.add(energy, v128.load(powers + at));
        at += 4;
        tap += 8;
      } while (at < end);
      v128.store(partial, re);
      v128.store(partial, im, 16);
      bound = f32x4.add(bound, f32x4.sqrt(sumOfSquares(re, im)));
    }
    const root = f32x4.sqrt(energy);
    const isSound = v128.and(f32x4.gt(energy, f32x4.splat(1e-32)), f32x4.lt(energy, f32x4.splat(1e38)));
    // No frequency can beat the sum of the stretches' magnitudes, which spares nearly every search.
    const mayPass = v128.and(isSound, f32x4.ge(bound, f32x4.mul(root, f32x4.splat(0.999 * least))));
    let peak = f32x4.splat(0);
    if (v128.any_true(mayPass)) peak = f32x4.div(f32x4.sqrt(strongestSum(partials, partial, turns, rows)), root);
    v128.store(target + (i << 2), v128.and(mayPass, f32x4.pmin(peak, f32x4.splat(1))));
  }
}

/** The first index from `from` whose value reaches `least` and is the greatest within `reach` places; else `count`. */
export function nextPeak(values: usize, from: i32, count: i32, least: f32, reach: i32): i32 {
  for (let i = from; i < count; i++) {
    const at = values + (usize(i) << 2);
    const value = load<f32>(at);
    if (value < least) continue;
    let k = 1;
    while (k <= reach && load<f32>(at - 4 * k) < value && load<f32>(at + 4 * k) <= value) k++;
    if (k > reach) return i;
  }
  return count;
}
