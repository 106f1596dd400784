import { addProduct } from "../lib/tap-sums";
import { countFrom, integerFrom } from "../lib/whole-numbers";

/* @inline */
function blended(taps: v128, nextRow: v128, blend: v128, isBlended: bool): v128 {
  return isBlended ? addProduct(taps, blend, f32x4.sub(nextRow, taps)) : taps;
}

/* @inline */
function resampleAs(
  isComplex: bool,
  isBlended: bool,
  reals: usize,
  imaginaries: usize,
  table: usize,
  length: i32,
  phases: i32,
  clock: usize,
  lastStart: i32,
  target: usize,
  most: i32,
): i32 {
  const rowBytes = (<usize>length) << 2;
  let start = integerFrom(load<f64>(clock));
  let ticks = countFrom(load<f64>(clock, 8));
  const ticksPerInput = countFrom(load<f64>(clock, 16));
  const wholeStep = integerFrom(load<f64>(clock, 24));
  const tickStep = countFrom(load<f64>(clock, 32));
  const phasesPerTick = f64(phases) / f64(ticksPerInput);
  let made = 0;
  for (; made < most && start <= lastStart; made++) {
    const phase = f64(ticks) * phasesPerTick;
    const row = isBlended ? min(integerFrom(floor(phase)), phases - 1) : i32(ticks);
    const blend = f32x4.splat(f32(phase - f64(row)));
    let re = reals + ((<usize>start) << 2);
    let im = imaginaries + ((<usize>start) << 2);
    let re0 = f32x4.splat(0);
    let re1 = re0;
    let im0 = re0;
    let im1 = re0;
    let tap = table + <usize>row * rowBytes;
    const end = tap + rowBytes;
    do {
      const first = blended(v128.load(tap), v128.load(tap + rowBytes), blend, isBlended);
      const second = blended(v128.load(tap, 16), v128.load(tap + rowBytes, 16), blend, isBlended);
      re0 = addProduct(re0, first, v128.load(re));
      re1 = addProduct(re1, second, v128.load(re, 16));
      if (isComplex) {
        im0 = addProduct(im0, first, v128.load(im));
        im1 = addProduct(im1, second, v128.load(im, 16));
      }
      tap += 32;
      re += 32;
      im += 32;
    } while (tap < end);
    re0 = f32x4.add(re0, re1);
    im0 = f32x4.add(im0, im1);
    const pairs = f32x4.add(v128.shuffle<f32>(re0, im0, 0, 4, 1, 5), v128.shuffle<f32>(re0, im0, 2, 6, 3, 7));
    const sum = f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 2, 3));
    if (isComplex) v128.store64_lane(target + ((<usize>made) << 3), sum, 0);
    else v128.store32_lane(target + ((<usize>made) << 2), sum, 0);
    ticks += tickStep;
    const carries = ticks >= ticksPerInput;
    start += wholeStep + i32(carries);
    ticks -= select<i64>(ticksPerInput, 0, carries);
  }
  store<f64>(clock, f64(start));
  store<f64>(clock, f64(ticks), 8);
  return made;
}

/**
 * Weighs `length` samples from `start` with the table's row for each instant, and returns how many outputs it made.
 * `clock` is five float64: start and the ticks past it, which advance; ticks per input; the step in samples and in
 * ticks. Between two of the table's `phases` + 1 rows the taps are blended. `imaginaries` is 0 for a real stream.
 */
export function resampleByTable(
  reals: usize,
  imaginaries: usize,
  table: usize,
  length: i32,
  phases: i32,
  clock: usize,
  lastStart: i32,
  target: usize,
  most: i32,
): i32 {
  if (f64(phases) === load<f64>(clock, 16)) {
    return imaginaries
      ? resampleAs(true, false, reals, imaginaries, table, length, phases, clock, lastStart, target, most)
      : resampleAs(false, false, reals, 0, table, length, phases, clock, lastStart, target, most);
  }
  return imaginaries
    ? resampleAs(true, true, reals, imaginaries, table, length, phases, clock, lastStart, target, most)
    : resampleAs(false, true, reals, 0, table, length, phases, clock, lastStart, target, most);
}
