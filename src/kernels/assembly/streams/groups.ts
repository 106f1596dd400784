// One item to a group of items, and back.
import { loadDouble } from "../lib/double-complex";
import { storeLanes } from "../lib/tap-sums";

/** Writes each item of `bytes` bytes `copies` times. */
export function repeatItems(source: usize, target: usize, count: i32, bytes: i32, copies: i32): void {
  const group = bytes * copies;
  const end = target + group * count;
  const fitsLanes = bytes <= 8 && (bytes & (bytes - 1)) === 0;
  // A store may run into the next groups, which are written later, but not past the last.
  for (; fitsLanes && target + group + 16 <= end; source += bytes, target += group) {
    let lanes = v128.load64_splat(source);
    if (bytes === 4) lanes = v128.load32_splat(source);
    else if (bytes === 2) lanes = v128.load16_splat(source);
    else if (bytes === 1) lanes = v128.load8_splat(source);
    for (let at = 0; at < group; at += 16) v128.store(target + at, lanes);
  }
  for (; target < end; source += bytes, target += group) {
    memory.copy(target, source, bytes);
    for (let done = bytes; done < group; done *= 2) memory.copy(target + done, target, min(done, group - done));
  }
}

/** `scale` times the sum of each `length` items of `floats` floats, lane by lane, in float64. */
export function sumGroups(source: usize, target: usize, count: i32, floats: i32, length: i32, scale: f64): void {
  const stride = 4 * floats;
  for (; count > 0; count--, source += stride * length, target += stride) {
    for (let lane = 0; lane < floats; lane += 2) {
      let sum = f64x2.splat(0);
      let at = source + 4 * lane;
      const end = at + stride * length;
      do {
        sum = f64x2.add(sum, loadDouble(at));
        at += stride;
      } while (at < end);
      storeLanes(target + 4 * lane, f32x4.demote_f64x2_zero(f64x2.mul(sum, f64x2.splat(scale))), min(2, floats - lane));
    }
  }
}
