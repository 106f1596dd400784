// A single word in 8 bits, with a run of checks in the lanes, as `ldpcFixedRuns` takes it. Its totals are bytes, each
// at the address that `places` holds for it. A `lane` is the address of the word's byte in the first of the vectors.

export function ldpcTakeTotals(lane: usize, places: usize, variables: i32): void {
  for (let i = 0; i < variables; i++) store<u8>(load<u32>(places + 4 * i), load<u8>(lane + 16 * i));
}

export function ldpcGiveTotals(lane: usize, places: usize, variables: i32): void {
  for (let i = 0; i < variables; i++) store<u8>(lane + 16 * i, load<u8>(load<u32>(places + 4 * i)));
}

export function ldpcTakeMessages(lane: usize, degrees: usize, widths: usize, runs: i32, messages: usize): void {
  for (let run = 0; run < runs; run++) {
    const bytes: u32 = 16 * load<u32>(degrees + 4 * run);
    for (let check: u32 = 0, width: u32 = load<u8>(widths + run); check < width; check++, lane += bytes) {
      for (let at: u32 = 0; at < bytes; at += 16) store<u8>(messages + check + at, load<u8>(lane + at));
    }
    messages += bytes;
  }
}

/** 1 if the signs meet every check and no total is 0. */
export function ldpcRunsAreGood(
  degrees: usize,
  widths: usize,
  runs: i32,
  edges: usize,
  places: usize,
  variables: i32,
): i32 {
  for (let run = 0; run < runs; run++) {
    let signs = i8x16.splat(0);
    for (const end = edges + 4 * load<u32>(degrees + 4 * run); edges < end; edges += 4) {
      signs = v128.xor(signs, v128.load(load<u32>(edges)));
    }
    if (i8x16.bitmask(signs) & ((1 << i32(load<u8>(widths + run))) - 1)) return 0;
  }
  for (let i = 0; i < variables; i++) if (load<u8>(load<u32>(places + 4 * i)) === 0) return 0;
  return 1;
}
