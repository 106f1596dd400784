// A filter whose complex taps move in a straight line from `from` to `to` over `span` samples. `position` counts the
// samples of that span that have gone by. Sources and offsets are as in firComplex.

import { addProduct, storeLanes, sumComplexTaps } from "../lib/tap-sums";

/* @inline */
function between(from: v128, to: v128, share: v128): v128 {
  return addProduct(from, share, f32x4.sub(to, from));
}

/**
 * Each link's `taps` taps: the sum of its paths' gains times their filters. A filter is `filterBytes` long, has each of
 * its real taps twice, and begins at its entry of `starts`, in bytes. The target has room for one filter past its end.
 */
export function spreadPaths(
  gains: usize,
  starts: usize,
  filters: usize,
  filterBytes: i32,
  paths: i32,
  target: usize,
  taps: i32,
  links: i32,
): void {
  memory.fill(target, 0, 8 * taps * links);
  for (; links > 0; links--, target += 8 * taps) {
    let filter = filters;
    for (let path = 0; path < paths; path++, gains += 8) {
      const gain = v128.load64_splat(gains);
      const end = filter + filterBytes;
      let at = target + load<i32>(starts + 4 * path);
      do {
        v128.store(at, addProduct(v128.load(at), gain, v128.load(filter)));
        at += 16;
        filter += 16;
      } while (filter < end);
    }
  }
}

/** The taps stand for `hold` samples at a time, at their value in the middle. `scratch` has room for the taps. */
export function firStepped(
  source: usize,
  offsets: usize,
  from: usize,
  to: usize,
  taps: i32,
  scratch: usize,
  target: usize,
  position: i32,
  samples: i32,
  span: i32,
  hold: i32,
): void {
  let start = position - (position % hold);
  while (samples > 0) {
    const share = f32x4.splat((<f32>start + 0.5 * <f32>(hold - 1)) / <f32>span);
    let at = 0;
    do {
      v128.store(scratch + at, between(v128.load(from + at), v128.load(to + at), share));
      at += 16;
    } while (at < 8 * taps);
    start += hold;
    const run = min(samples, start - position);
    sumComplexTaps(source, offsets, scratch, taps, target, 2 * run);
    source += 8 * run;
    target += 8 * run;
    position += run;
    samples -= run;
  }
}

/** The taps move at every sample, for twice the work. `scratch` has room for the samples. */
export function firRamped(
  source: usize,
  offsets: usize,
  from: usize,
  to: usize,
  taps: i32,
  scratch: usize,
  target: usize,
  position: i32,
  samples: i32,
  span: i32,
): void {
  sumComplexTaps(source, offsets, from, taps, target, 2 * samples);
  if (span === 1) return;
  sumComplexTaps(source, offsets, to, taps, scratch, 2 * samples);
  const step = f32x4.splat(1 / <f32>span);
  const two = f32x4.splat(2);
  let positions = f32x4.add(f32x4.splat(<f32>position), f32x4(0, 0, 1, 1));
  for (let floats = 2 * samples; floats > 0; floats -= 4, target += 16, scratch += 16) {
    storeLanes(target, between(v128.load(target), v128.load(scratch), f32x4.mul(positions, step)), floats);
    positions = f32x4.add(positions, two);
  }
}

/**
 * Adds the taps, as they are at `count` positions `stride` apart, to rows `rowBytes` apart. Tap k goes to the byte
 * places[k] of its row.
 */
export function foldMovingTaps(
  from: usize,
  to: usize,
  places: usize,
  taps: i32,
  target: usize,
  rowBytes: i32,
  position: f64,
  stride: i32,
  count: i32,
  span: i32,
): void {
  for (; count > 0; count--, position += stride, target += rowBytes) {
    const share = f32x4.splat(<f32>(position / span));
    for (let k = 0; k < taps; k++) {
      const at = target + load<i32>(places + 4 * k);
      const tap = between(v128.load64_zero(from + 8 * k), v128.load64_zero(to + 8 * k), share);
      v128.store64_lane(at, f32x4.add(v128.load64_zero(at), tap), 0);
    }
  }
}
