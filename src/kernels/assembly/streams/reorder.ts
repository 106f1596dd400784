// Moves items of `size` bytes (1, 2, 4 or 8) by a table of 32-bit offsets in bytes.

/* @inline */
function gatherAs<T>(source: usize, target: usize, table: usize, count: i32): void {
  const end = table + 4 * count;
  for (; table + 16 <= end; table += 16) {
    store<T>(target, load<T>(source + load<u32>(table)));
    store<T>(target, load<T>(source + load<u32>(table, 4)), sizeof<T>());
    store<T>(target, load<T>(source + load<u32>(table, 8)), 2 * sizeof<T>());
    store<T>(target, load<T>(source + load<u32>(table, 12)), 3 * sizeof<T>());
    target += 4 * sizeof<T>();
  }
  for (; table < end; table += 4) {
    store<T>(target, load<T>(source + load<u32>(table)));
    target += sizeof<T>();
  }
}

/** Item i of the target is the one at source + table[i]. */
export function gatherItems(source: usize, target: usize, table: usize, count: i32, size: i32): void {
  if (size === 4) gatherAs<u32>(source, target, table, count);
  else if (size === 1) gatherAs<u8>(source, target, table, count);
  else if (size === 8) gatherAs<u64>(source, target, table, count);
  else gatherAs<u16>(source, target, table, count);
}

/** Float i of the source goes to target + table[i]. */
export function scatterFloats(source: usize, target: usize, table: usize, count: i32): void {
  const end = table + 4 * count;
  for (; table + 16 <= end; table += 16) {
    store<u32>(target + load<u32>(table), load<u32>(source));
    store<u32>(target + load<u32>(table, 4), load<u32>(source, 4));
    store<u32>(target + load<u32>(table, 8), load<u32>(source, 8));
    store<u32>(target + load<u32>(table, 12), load<u32>(source, 12));
    source += 16;
  }
  for (; table < end; table += 4) {
    store<u32>(target + load<u32>(table), load<u32>(source));
    source += 4;
  }
}

/**
 * Spreads floats out, with zeros between. For each vector of the target, `table` has 32 bytes: which bytes to take of
 * the vector at some offset in the source, with 0x80 for none, and then that offset.
 */
export function spreadFloats(source: usize, target: usize, table: usize, vectors: i32): void {
  for (const end = target + 16 * vectors; target < end; target += 16, table += 32) {
    v128.store(target, i8x16.swizzle(v128.load(source + load<u32>(table, 16)), v128.load(table)));
  }
}
