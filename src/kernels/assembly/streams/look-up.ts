/** Replaces each label by its entry in a table of 16-bit labels. Source and target may be the same. */
export function lookUpLabels(source: usize, target: usize, count: i32, table: usize): void {
  for (let at = 0; at < 2 * count; at += 2) store<u16>(target + at, load<u16>(table + 2 * load<u16>(source + at)));
}
