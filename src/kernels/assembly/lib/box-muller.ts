// The steps of Box-Muller on four lanes, for a uniform u given as `scaled` = u · 2^31 and an angle given as a word.
// V8 keeps these constants in registers only through a do-while loop; in any other it rebuilds them at every use.
// Where it joins vectors in pairs it rebuilds them in any loop, so with `isWide` they are loaded instead.

/** √½ · 2^31 */
const ROOT_HALF: f32 = 1518500224;
const ONE_SCALED: f32 = 2147483648;
const LOG_2: f32 = 0.8258981835930249;
const LOG_1: f32 = 1.3330453345182671;
const LOG_0: f32 = 4.000000471595026;
const LOG_OF_EXPONENT: f32 = f32((-2 * Math.LN2) / 8388608);
const WORD_TO_UNIT: f32 = 1.0 / 2147483648;
const SINE_3: f32 = -5.0847045571345006e-5;
const SINE_2: f32 = 0.0035214013890718654;
const SINE_1: f32 = -0.11419128886390628;
const SINE_0: f32 = 1.1107207311160208;
const STORED = memory.data<f32>([
  ROOT_HALF,
  -Infinity,
  ONE_SCALED,
  LOG_2,
  LOG_1,
  LOG_0,
  LOG_OF_EXPONENT,
  WORD_TO_UNIT,
  SINE_3,
  SINE_2,
  SINE_1,
  SINE_0,
  1,
  2,
]);

/** `place` is that of the value in STORED. */
/* @inline */
function constant(value: f32, place: usize, isWide: bool): v128 {
  return isWide ? v128.load32_splat(STORED + 4 * place) : f32x4.splat(value);
}

/* @inline */
function hornerStep(x: v128, sum: v128, coefficient: v128): v128 {
  return f32x4.add(f32x4.mul(x, sum), coefficient);
}

/** u · 2^31, for u = the top 31 bits of a word. */
/* @inline */
export function coarseUniform(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(words, 1));
}

/** u · 2^31, for u = (the top 31 bits of `coarse`, then the low 8 of `fine`, + 1/2) / 2^39. */
/* @inline */
export function fineUniform(coarse: v128, fine: v128): v128 {
  // Floats just above 2^15 are 1/256 apart, so a byte in the mantissa counts in those steps.
  const biased = v128.or(v128.and(fine, i32x4.splat(0xff)), f32x4.splat(32768));
  return f32x4.add(coarseUniform(coarse), f32x4.sub(biased, f32x4.splat(32767.998046875)));
}

/** The integer e · 2^23 for which u = 2^e · m, with m between √½ and √2. */
/* @inline */
export function exponentOf(scaled: v128, isWide: bool = false): v128 {
  // The bits of −∞ are those of the sign and the exponent.
  return v128.and(i32x4.sub(scaled, constant(ROOT_HALF, 0, isWide)), constant(-Infinity, 1, isWide));
}

/** s = (1 - m) / (1 + m), so that -2 ln m = 4 atanh s. */
/* @inline */
export function mantissaRatio(scaled: v128, exponent: v128, isWide: bool = false): v128 {
  const mantissa = i32x4.sub(scaled, exponent);
  const one = constant(ONE_SCALED, 2, isWide);
  return f32x4.div(f32x4.sub(one, mantissa), f32x4.add(one, mantissa));
}

/** √(-2 ln u). The series is a Chebyshev fit of 4 atanh(s) / s in s², for |s| < 0.172; relative error 1.2e-7. */
/* @inline */
export function radiusFrom(exponent: v128, ratio: v128, isWide: bool = false): v128 {
  const square = f32x4.mul(ratio, ratio);
  const inner = hornerStep(square, constant(LOG_2, 3, isWide), constant(LOG_1, 4, isWide));
  const series = hornerStep(square, inner, constant(LOG_0, 5, isWide));
  const whole = f32x4.mul(f32x4.convert_i32x4_s(exponent), constant(LOG_OF_EXPONENT, 6, isWide));
  return f32x4.sqrt(f32x4.add(whole, f32x4.mul(ratio, series)));
}

/**
 * t = √2 sin(θ/2) for θ = (π/2) · signed word / 2^31. Then cos θ = 1 - t² and sin θ = t √(2 - t²).
 * The series is a Chebyshev fit of √2 sin(πx/4) / x in x², for |x| ≤ 1; relative error 3.4e-9.
 */
/* @inline */
export function halfAngleSine(words: v128, isWide: bool = false): v128 {
  const x = f32x4.mul(f32x4.convert_i32x4_s(words), constant(WORD_TO_UNIT, 7, isWide));
  const square = f32x4.mul(x, x);
  let series = hornerStep(square, constant(SINE_3, 8, isWide), constant(SINE_2, 9, isWide));
  series = hornerStep(square, series, constant(SINE_1, 10, isWide));
  return f32x4.mul(x, hornerStep(square, series, constant(SINE_0, 11, isWide)));
}

/* @inline */
export function cosineFromHalf(t: v128, isWide: bool = false): v128 {
  return f32x4.sub(constant(1, 12, isWide), f32x4.mul(t, t));
}

/* @inline */
export function sineFromHalf(t: v128, isWide: bool = false): v128 {
  return f32x4.mul(t, f32x4.sqrt(f32x4.sub(constant(2, 13, isWide), f32x4.mul(t, t))));
}
