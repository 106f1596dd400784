// Arithmetic on one metric of each word abreast: eight of i16, or four of f32.

/* @inline */
export function larger<T>(a: v128, b: v128): v128 {
  return isFloat<T>() ? f32x4.pmax(a, b) : i16x8.max_s(a, b);
}

/* @inline */
export function smaller<T>(a: v128, b: v128): v128 {
  return isFloat<T>() ? f32x4.pmin(a, b) : i16x8.min_s(a, b);
}

/** Types that choose the algorithm as a kernel is compiled: a flag would stay in its loop as a branch. */
export type LogMap = i32;
export type MaxLogMap = u32;

/** The two terms of u, then a minimax polynomial. In memory, since V8 would rebuild a constant at every use. */
const JACOBIAN = memory.data<f32>([
  0.1, 1, -28.5689417, 107.76305, -164.704889, 134.521236, -63.0395969, 17.0132644, -2.4496072, 0.160436082,
  -0.00175012062,
]);

/** ln(1 + e^−d) for d ≥ 0, within 1e-4: a polynomial in 1 − d/10, and 0 past its root. */
/* @inline */
function jacobianTerm(d: v128): v128 {
  const fall = f32x4.sub(v128.load32_splat(JACOBIAN, 4), f32x4.mul(d, v128.load32_splat(JACOBIAN)));
  const u = f32x4.pmax(fall, f32x4.splat(0));
  let sum = f32x4.mul(v128.load32_splat(JACOBIAN, 8), u);
  sum = f32x4.mul(f32x4.add(sum, v128.load32_splat(JACOBIAN, 12)), u);
  sum = f32x4.mul(f32x4.add(sum, v128.load32_splat(JACOBIAN, 16)), u);
  sum = f32x4.mul(f32x4.add(sum, v128.load32_splat(JACOBIAN, 20)), u);
  sum = f32x4.mul(f32x4.add(sum, v128.load32_splat(JACOBIAN, 24)), u);
  sum = f32x4.mul(f32x4.add(sum, v128.load32_splat(JACOBIAN, 28)), u);
  sum = f32x4.mul(f32x4.add(sum, v128.load32_splat(JACOBIAN, 32)), u);
  sum = f32x4.mul(f32x4.add(sum, v128.load32_splat(JACOBIAN, 36)), u);
  sum = f32x4.mul(f32x4.add(sum, v128.load32_splat(JACOBIAN, 40)), u);
  return sum;
}

/** The same in integers: the highest of three lines, which start at the vectors of `heights`. */
/* @inline */
function jacobianLines(d: v128, heights: usize): v128 {
  const near = i16x8.sub_sat_u(v128.load(heights), i16x8.shr_u(d, 1));
  const middle = i16x8.sub_sat_u(v128.load(heights, 16), i16x8.shr_u(d, 2));
  const far = i16x8.sub_sat_u(v128.load(heights, 32), i16x8.shr_u(d, 4));
  return i16x8.max_s(i16x8.max_s(near, middle), far);
}

/** ln(e^a + e^b), or only the larger. */
/* @inline */
export function either<T, Rule>(a: v128, b: v128, heights: usize): v128 {
  const most = larger<T>(a, b);
  if (!isSigned<Rule>()) return most;
  const distance = v128.sub<T>(most, smaller<T>(a, b));
  return v128.add<T>(most, isFloat<T>() ? jacobianTerm(distance) : jacobianLines(distance, heights));
}
