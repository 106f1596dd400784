// What the loops of a receiver share. Complex numbers are float64 vectors, as in double-complex.ts.

import { loadDouble, powerDouble } from "./double-complex";
import { integerFrom } from "./whole-numbers";

const POWER_BLOCK: f64 = 32;

/* @inline */
export function normOf(z: v128): f64 {
  return f64x2.extract_lane(powerDouble(z), 0);
}

/* @inline */
export function scaleDouble(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

/* @inline */
export function finiteOrZero(z: v128): v128 {
  return normOf(z) < Infinity ? z : f64x2.splat(0);
}

/* @inline */
export function limitTo(value: f64, limit: f64): f64 {
  return value > limit ? limit : value < -limit ? -limit : value;
}

/** The same angle, from −π to π. */
/* @inline */
export function wrapAngle(angle: f64): f64 {
  return angle - 2 * Math.PI * nearest(angle * (0.5 / Math.PI));
}

/**
 * The mean of the last 33 to 64 powers, this one included. Unlike a decaying mean, it forgets a huge one entirely.
 * `state` is four float64: the sum and count of the present block, and of the one before.
 */
/* @inline */
export function recentPower(state: usize, power: f64): f64 {
  const sum = load<f64>(state) + power;
  const count = load<f64>(state, 8) + 1;
  const mean = (sum + load<f64>(state, 16)) / (count + load<f64>(state, 24));
  const isFull = count === POWER_BLOCK;
  store<f64>(isFull ? state + 16 : state, sum);
  store<f64>(isFull ? state + 16 : state, count, 8);
  if (isFull) v128.store(state, f64x2.splat(0));
  return mean;
}

/**
 * The constellation point nearest to z. `table` is float64: the number of points, or 0 for a grid; a grid's spacing;
 * its columns and rows less one; then the points in float32.
 */
/* @inline */
export function nearestPoint(table: usize, z: v128): v128 {
  const order = integerFrom(load<f64>(table));
  if (order === 0) {
    const spacing = load<f64>(table, 8);
    const last = v128.load(table, 16);
    const middle = scaleDouble(last, 0.5);
    const place = f64x2.nearest(f64x2.add(scaleDouble(z, 1 / spacing), middle));
    return scaleDouble(f64x2.sub(f64x2.pmin(last, f64x2.pmax(f64x2.splat(0), place)), middle), spacing);
  }
  let nearest = table + 32;
  let least: f64 = Infinity;
  for (let i = 0; i < order; i++) {
    const point = table + 32 + (usize(i) << 3);
    const distance = normOf(f64x2.sub(z, loadDouble(point)));
    nearest = select<usize>(point, nearest, distance < least);
    least = min(least, distance);
  }
  return loadDouble(nearest);
}
