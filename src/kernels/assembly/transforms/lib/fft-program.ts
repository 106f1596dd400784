// A program is 32-bit words: the fields below, then (radix, table address) for each pass, then 0.

/** Bytes in each of the two scratch arrays: 32 for each point of the core transform. */
export const BYTES = 0;
export const INVERSE = 4;
export const SCRATCH_A = 8;
export const SCRATCH_B = 12;
export const JOIN_TABLE = 16;
export const PASSES = 20;
