// BerDescent of src/dsp/multiuser, which explains the method, for two channels at once. The points come over the
// noise's deviation, and each is followed by two elements of scratch: its margin and its density.
import {
  both,
  copyLanes,
  cubic,
  dotLanes,
  expLanes,
  factoriseLanes,
  lessProduct,
  logLanes,
  normaliseLanes,
  plusProduct,
  substituteLanes,
} from "./double-lanes";

const MAX_STEPS = 200;
const TOLERANCE: f64 = 1e-9;
const FAR_MARGIN: f64 = 25;
const PEAK_DENSITY: f64 = 0.3989422804014327;

/* @inline */
function termPair(first: usize, second: usize, x: v128): v128 {
  const a = v128.load(first);
  const b = v128.load(second);
  return plusProduct(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3), x);
}

/** Q(x) over the normal density. `series` has eight terms of Taylor's about every sixteenth. */
/* @inline */
function millsRatio(x: v128, series: usize): v128 {
  const isNear = f64x2.le(x, both(FAR_MARGIN));
  const node = f64x2.nearest(f64x2.mul(v128.and(x, isNear), both(16)));
  const places = f64x2.add(node, both(4503599627370496));
  const a = series + (usize(i32x4.extract_lane(places, 0)) << 6);
  const b = series + (usize(i32x4.extract_lane(places, 2)) << 6);
  const step = lessProduct(x, node, both(1.0 / 16));
  const square = f64x2.mul(step, step);
  const low = plusProduct(termPair(a, b, step), square, termPair(a + 16, b + 16, step));
  const high = plusProduct(termPair(a + 32, b + 32, step), square, termPair(a + 48, b + 48, step));
  const near = plusProduct(low, f64x2.mul(square, square), high);
  if (i64x2.all_true(isNear)) return near;
  const inverse = f64x2.div(both(1), x);
  const t = f64x2.mul(inverse, inverse);
  const far = lessProduct(both(1), t, cubic(t, f64x2.mul(t, t), 1, -3, 15, -105));
  return v128.bitselect(near, f64x2.mul(far, inverse), isNear);
}

/** ln Σ Q(w·x). The sum that the densities are to be divided by goes to `end`. */
export function costOf(w: usize, points: usize, end: usize, bytes: usize, series: usize): v128 {
  let least = both(Infinity);
  for (let point = points; point < end; point += bytes + 32) {
    const margin = dotLanes(w, point, bytes);
    v128.store(point + bytes, margin);
    least = f64x2.pmin(least, margin);
  }
  const shift = v128.and(f64x2.mul(f64x2.mul(least, least), both(0.5)), f64x2.gt(least, both(FAR_MARGIN)));
  let sum = both(0);
  for (let at = points + bytes; at < end; at += bytes + 32) {
    const margin = v128.load(at);
    const exponent = lessProduct(shift, f64x2.mul(margin, margin), both(0.5));
    // Densities too small to count are dropped, since subnormal products are slow.
    const density = v128.and(f64x2.mul(expLanes(exponent), both(PEAK_DENSITY)), f64x2.gt(exponent, both(-400)));
    const tail = f64x2.mul(density, millsRatio(f64x2.abs(margin), series));
    v128.store(at, density, 16);
    sum = f64x2.add(sum, v128.bitselect(f64x2.sub(both(1), tail), tail, f64x2.lt(margin, both(0))));
  }
  v128.store(end, sum);
  return f64x2.sub(logLanes(sum), shift);
}

/** The gradient and Hessian along the sphere, at the `w` whose cost was taken last. Returns the gradient's length. */
/* @inline */
function differentiate(
  w: usize,
  points: usize,
  end: usize,
  bytes: usize,
  downhill: usize,
  tangent: usize,
  hessian: usize,
): v128 {
  const scale = f64x2.div(both(1), v128.load(end));
  let outward = both(0);
  // Clear for the first point, so that the sums start afresh.
  let kept = both(0);
  for (let point = points; point < end; point += bytes + 32) {
    const margin = v128.load(point + bytes);
    const pull = f64x2.mul(v128.load(point + bytes, 16), scale);
    const push = f64x2.mul(pull, margin);
    outward = f64x2.add(outward, push);
    for (let i: usize = 0, row = hessian; i < bytes; i += 16, row += bytes) {
      const along = lessProduct(v128.load(point + i), margin, v128.load(w + i));
      v128.store(tangent + i, along);
      v128.store(downhill + i, plusProduct(v128.and(v128.load(downhill + i), kept), pull, along));
      const bend = f64x2.mul(push, along);
      for (let k: usize = 0; k <= i; k += 16) {
        v128.store(row + k, plusProduct(v128.and(v128.load(row + k), kept), bend, v128.load(tangent + k)));
      }
    }
    kept = i64x2.splat(-1);
  }
  let square = both(0);
  for (let i: usize = 0, row = hessian; i < bytes; i += 16, row += bytes) {
    const radial = f64x2.mul(f64x2.abs(f64x2.add(outward, outward)), v128.load(w + i));
    const down = v128.load(downhill + i);
    square = plusProduct(square, down, down);
    v128.store(row + i, f64x2.add(v128.load(row + i), outward));
    for (let k: usize = 0; k <= i; k += 16) {
      const raised = plusProduct(v128.load(row + k), radial, v128.load(w + k));
      v128.store(row + k, lessProduct(raised, down, v128.load(downhill + k)));
    }
  }
  return f64x2.sqrt(square);
}

/**
 * Moves `w`, whose cost was taken last and is `start`, to a local minimum in the lanes of `wanted`, and returns the cost
 * there. `scratch` holds two vectors and two matrices.
 */
export function descend(
  w: usize,
  start: v128,
  wanted: v128,
  points: usize,
  end: usize,
  bytes: usize,
  series: usize,
  scratch: usize,
): v128 {
  const trial = scratch;
  const downhill = trial + bytes;
  const hessian = downhill + bytes;
  const factor = hessian + bytes * (bytes >> 4);
  let cost = start;
  let damping = both(1);
  let active = wanted;
  for (let step = 0; step < MAX_STEPS; step++) {
    const slope = differentiate(w, points, end, bytes, downhill, trial, hessian);
    active = v128.and(active, f64x2.gt(slope, both(TOLERANCE)));
    for (let tries = 0; ; tries++) {
      const fails = v128.andnot(active, factoriseLanes(hessian, bytes, f64x2.mul(damping, slope), factor));
      if (!v128.any_true(fails)) break;
      if (tries === MAX_STEPS) active = v128.andnot(active, fails);
      damping = v128.bitselect(f64x2.mul(damping, both(4)), damping, fails);
    }
    substituteLanes(factor, bytes, downhill, trial);
    const worthwhile = f64x2.mul(both(TOLERANCE), f64x2.pmax(both(1), f64x2.neg(cost)));
    active = v128.and(active, f64x2.ge(dotLanes(trial, downhill, bytes), worthwhile));
    if (!v128.any_true(active)) break;
    for (let i: usize = 0; i < bytes; i += 16) v128.store(trial + i, f64x2.add(v128.load(trial + i), v128.load(w + i)));
    normaliseLanes(trial, bytes);
    const reached = costOf(trial, points, end, bytes, series);
    const isLower = v128.and(active, f64x2.lt(reached, cost));
    cost = v128.bitselect(reached, cost, isLower);
    copyLanes(trial, w, bytes, isLower);
    damping = f64x2.mul(damping, v128.bitselect(both(1.0 / 3), both(8), isLower));
    if (v128.any_true(v128.andnot(active, isLower))) costOf(w, points, end, bytes, series);
  }
  return cost;
}
