// `antennas` is a table of addresses, and `noises` has each antenna's noise variance and then its weight. `errors`, the
// variances of the gains, and `states` may be 0 for none.
import { signedProduct, splatComplex, swapParts } from "../lib/complex-lanes";
import { loadPair, loadRealPair, placeOf, storePair } from "../lib/gain-pairs";

const EQUAL_GAIN = 1;
const SELECTION = 2;
/** A weaker channel counts as silent, so that its reciprocal is finite. */
const LEAST_ENERGY: f32 = 1e-36;

/** |z|², in both lanes of each number. */
/* @inline */
function energies(z: v128): v128 {
  const squares = f32x4.mul(z, z);
  return f32x4.add(squares, swapParts(squares));
}

/* @inline */
function reciprocalOrZero(x: v128): v128 {
  return v128.and(f32x4.div(f32x4.splat(1), x), f32x4.gt(x, f32x4.splat(LEAST_ENERGY)));
}

/** [1, variance] where something was heard, and a gain of 0 elsewhere. */
/* @inline */
function statesOf(scale: v128, variance: v128): v128 {
  return v128.shuffle<f32>(v128.and(f32x4.splat(1), f32x4.gt(scale, f32x4.splat(0))), variance, 0, 5, 2, 7);
}

/** wᴴy / wᴴh, where each w is a real multiple of its h. Method 0 is maximum ratio. */
export function combineBranches(
  method: i32,
  antennas: usize,
  antennaCount: i32,
  noises: usize,
  gains: usize,
  errors: usize,
  signalPower: f32,
  stride: i32,
  places: usize,
  target: usize,
  states: usize,
  count: i32,
): void {
  const signs = splatComplex(1, -1);
  const zero = f32x4.splat(0);
  for (let n = 0; n < count; n += 2) {
    const m = min(n + 1, count - 1);
    let first = placeOf(places, n);
    let second = placeOf(places, m);
    let sum = zero;
    let signal = zero;
    let noise = zero;
    for (let a = 0; a < antennaCount; a++, first += stride, second += stride) {
      const samples = load<u32>(antennas + 4 * a);
      const gain = loadPair(gains + first, gains + second);
      const energy = energies(gain);
      let weight = method === EQUAL_GAIN ? f32x4.sqrt(reciprocalOrZero(energy)) : v128.load32_splat(noises + 8 * a, 4);
      if (method === SELECTION) {
        const isBetter = f32x4.gt(f32x4.mul(weight, energy), signal);
        weight = v128.and(weight, isBetter);
        sum = v128.andnot(sum, isBetter);
        signal = v128.andnot(signal, isBetter);
        noise = v128.andnot(noise, isBetter);
      }
      const heard = f32x4.mul(weight, energy);
      let variance = v128.load32_splat(noises + 8 * a);
      if (errors)
        variance = f32x4.add(variance, f32x4.mul(loadRealPair(errors, first, second), f32x4.splat(signalPower)));
      sum = f32x4.add(sum, signedProduct(loadPair(samples + 8 * n, samples + 8 * m), f32x4.mul(gain, weight), signs));
      signal = f32x4.add(signal, heard);
      noise = f32x4.add(noise, f32x4.mul(f32x4.mul(heard, weight), variance));
    }
    const scale = reciprocalOrZero(signal);
    storePair(target + 8 * n, target + 8 * m, f32x4.mul(sum, scale));
    if (states) storePair(states + 8 * n, states + 8 * m, statesOf(scale, f32x4.mul(f32x4.mul(noise, scale), scale)));
  }
}

/** Rows (a, b) become (a, −b*)/√2 for the first sender and (b, a*)/√2 for the second. */
export function encodeAlamouti(source: usize, first: usize, second: usize, width: i32, pairs: i32): void {
  const scale = f32x4.splat(f32(Math.SQRT1_2));
  const conjugate = splatComplex(1, -1);
  const row = 8 * width;
  for (let start = 0; start < 2 * row * pairs; start += 2 * row) {
    for (let at = start; at < start + row; at += 8) {
      const plain = f32x4.mul(loadPair(source + at, source + at + row), scale);
      const turned = f32x4.mul(plain, conjugate);
      storePair(first + at, second + at, plain);
      v128.store64_lane(second + at + row, turned, 0);
      v128.store64_lane(first + at + row, f32x4.neg(turned), 1);
    }
  }
}

/* @inline */
function swapHalves(z: v128): v128 {
  return v128.shuffle<f32>(z, z, 2, 3, 0, 1);
}

/**
 * With gains h in the first row and g in the second, √2·(y1, y2*) = a·(h1, g2*) + b·(h2, −g1*). The halves of a vector
 * are the matched filters for a and for b.
 */
export function combineAlamouti(
  antennas: usize,
  antennaCount: i32,
  noises: usize,
  gains: usize,
  errors: usize,
  signalPower: f32,
  stride: i32,
  places: usize,
  target: usize,
  states: usize,
  width: i32,
  pairs: i32,
): void {
  const signs = splatComplex(1, -1);
  const negateSecond = f32x4(1, 1, -1, -1);
  const zero = f32x4.splat(0);
  const power = f32x4.splat(signalPower);
  const sender = stride * antennaCount;
  for (let start = 0; start < 2 * width * pairs; start += 2 * width) {
    for (let n = start, m = start + width; n < start + width; n++, m++) {
      let early = placeOf(places, n);
      let late = placeOf(places, m);
      let sum = zero;
      let signal = zero;
      let noise = zero;
      let leak = zero;
      for (let a = 0; a < antennaCount; a++, early += stride, late += stride) {
        const samples = load<u32>(antennas + 4 * a);
        const weight = v128.load32_splat(noises + 8 * a, 4);
        const h = loadPair(gains + early, gains + early + sender);
        const g = f32x4.mul(loadPair(gains + late + sender, gains + late), negateSecond);
        const matched = f32x4.add(
          signedProduct(v128.load64_splat(samples + 8 * n), h, signs),
          signedProduct(g, v128.load64_splat(samples + 8 * m), signs),
        );
        const heardEarly = f32x4.mul(energies(h), weight);
        const heardLate = f32x4.mul(energies(g), weight);
        sum = f32x4.add(sum, f32x4.mul(matched, weight));
        signal = f32x4.add(signal, f32x4.add(heardEarly, heardLate));
        if (!states) continue;
        // Twice the noise, as each sender has half the power.
        let earlyVariance = f32x4.mul(v128.load32_splat(noises + 8 * a), f32x4.splat(2));
        let lateVariance = earlyVariance;
        if (errors) {
          const both = f32x4.add(
            loadRealPair(errors, early, late),
            loadRealPair(errors, early + sender, late + sender),
          );
          const spread = f32x4.mul(both, power);
          earlyVariance = f32x4.add(earlyVariance, v128.shuffle<f32>(spread, spread, 0, 0, 0, 0));
          lateVariance = f32x4.add(lateVariance, v128.shuffle<f32>(spread, spread, 2, 2, 2, 2));
        }
        const added = f32x4.add(f32x4.mul(heardEarly, earlyVariance), f32x4.mul(heardLate, lateVariance));
        const crossed = f32x4.add(signedProduct(swapHalves(h), h, signs), signedProduct(g, swapHalves(g), signs));
        noise = f32x4.add(noise, f32x4.mul(added, weight));
        leak = f32x4.add(leak, f32x4.mul(crossed, weight));
      }
      const scale = reciprocalOrZero(signal);
      storePair(target + 8 * n, target + 8 * m, f32x4.mul(f32x4.mul(sum, scale), f32x4.splat(f32(Math.SQRT2))));
      if (!states) continue;
      const interference = f32x4.mul(energies(f32x4.mul(leak, scale)), power);
      storePair(
        states + 8 * n,
        states + 8 * m,
        statesOf(scale, f32x4.add(f32x4.mul(f32x4.mul(noise, scale), scale), interference)),
      );
    }
  }
}
