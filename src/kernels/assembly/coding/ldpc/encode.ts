// Bits lie one to a byte. Tables hold 32-bit offsets in bytes.
// A list of sums holds, for each: the target, the number of sources, and the sources.

/** Each run is a source, a target and a length. Nothing is written past a run's end. */
export function copyRuns(source: usize, target: usize, runs: usize, count: i32): void {
  for (const end = runs + 12 * count; runs < end; runs += 12) {
    const from = source + load<u32>(runs);
    const to = target + load<u32>(runs, 4);
    const length = load<i32>(runs, 8);
    if (length < 16) {
      for (let i = 0; i < length; i++) store<u8>(to + i, load<u8>(from + i));
      continue;
    }
    const last = length - 16;
    for (let i = 0; i < last; i += 16) v128.store(to + i, v128.load(from + i));
    v128.store(to + last, v128.load(from + last));
  }
}

/**
 * Sums blocks of `lifting` bits. Each is stored twice in a row, so that a rotation is only an offset, and is followed
 * by 32 spare bytes.
 */
export function sumCirculants(blocks: usize, sums: usize, length: i32, lifting: i32): void {
  const end = sums + 4 * length;
  while (sums < end) {
    const target = blocks + load<u32>(sums);
    const next = sums + 8 + 4 * load<u32>(sums, 4);
    for (let i = 0; i < lifting; i += 32) {
      let low = i32x4.splat(0);
      let high = low;
      for (let source = sums + 8; source < next; source += 4) {
        const from = blocks + i + load<u32>(source);
        low = v128.xor(low, v128.load(from));
        high = v128.xor(high, v128.load(from, 16));
      }
      v128.store(target + i, low);
      v128.store(target + i, high, 16);
    }
    for (let i = 0; i < lifting; i += 16) v128.store(target + lifting + i, v128.load(target + i));
    sums = next;
  }
}

/** Sums cells of 16 bytes, which hold one bit of each of 16 words. */
export function sumCells(cells: usize, sums: usize, length: i32): void {
  const end = sums + 4 * length;
  while (sums < end) {
    const next = sums + 8 + 4 * load<u32>(sums, 4);
    let sum = i32x4.splat(0);
    for (let source = sums + 8; source < next; source += 4) sum = v128.xor(sum, v128.load(cells + load<u32>(source)));
    v128.store(cells + load<u32>(sums), sum);
    sums = next;
  }
}

/** Byte i of the source goes to target + table[i]. */
export function scatterBytes(source: usize, target: usize, table: usize, count: i32): void {
  for (let i = 0; i < count; i++) store<u8>(target + load<u32>(table + 4 * i), load<u8>(source + i));
}

/** Reads a matrix of bits column by column, and writes their running sum. Its rows are `stride` bytes apart. */
export function accumulateColumns(source: usize, stride: i32, rows: i32, columns: i32, target: usize): void {
  let sum = 0;
  for (let column = 0; column < columns; column++) {
    let from = source + column;
    const end = target + rows;
    do {
      sum ^= load<u8>(from);
      store<u8>(target, sum);
      from += stride;
    } while (++target < end);
  }
}
