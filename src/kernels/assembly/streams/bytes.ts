/** Up to here, the call into the runtime that `memory.copy` makes costs more than its wider moves save. */
const SHORT_ROW_BYTES = 512;

export function clearBytes(target: usize, bytes: i32): void {
  memory.fill(target, 0, bytes);
}

/** The ranges may overlap. On shared memory V8's `memory.copy` moves a word at a time, or a byte if they are not aligned. */
export function copyBytes(source: usize, target: usize, bytes: i32): void {
  if (bytes < 16 || target - source < usize(bytes)) {
    memory.copy(target, source, bytes);
    return;
  }
  const last = v128.load(source + bytes - 16);
  let at = 0;
  for (; at + 64 <= bytes; at += 64) {
    const from = source + at;
    const to = target + at;
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }
  for (; at + 16 <= bytes; at += 16) v128.store(target + at, v128.load(source + at));
  v128.store(target + bytes - 16, last);
}

/** Copies `rows` runs of `bytes` bytes; a stride is the distance in bytes from one run's start to the next. */
export function copyRows(
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  bytes: i32,
  rows: i32,
): void {
  for (let row = 0; row < rows; row++) {
    if (bytes === 8) store<u64>(target, load<u64>(source));
    else if (bytes === 4) store<u32>(target, load<u32>(source));
    else if (bytes === 2) store<u16>(target, load<u16>(source));
    else if (bytes === 1) store<u8>(target, load<u8>(source));
    else if (bytes <= SHORT_ROW_BYTES) copyBytes(source, target, bytes);
    else memory.copy(target, source, bytes);
    source += sourceStride;
    target += targetStride;
  }
}
