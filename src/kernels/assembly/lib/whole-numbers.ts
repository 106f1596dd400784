// V8 checks the range of each conversion from float to integer at length, and may repeat it in every round of a loop.

/** From here to twice this, the low bits of a float64 count ones. */
const UNIT_SPACED: f64 = 4503599627370496;

/** A whole number from 0 to 2^52. */
/* @inline */
export function countFrom(whole: f64): i64 {
  return reinterpret<i64>(whole + UNIT_SPACED) - reinterpret<i64>(UNIT_SPACED);
}

/** A whole number of either sign that fits 32 bits. */
/* @inline */
export function integerFrom(whole: f64): i32 {
  return i32(reinterpret<i64>(whole + 1.5 * UNIT_SPACED));
}
