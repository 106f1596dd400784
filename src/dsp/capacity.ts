// Capacities, in bits for each use of a complex channel.

import { InputError } from "../errors.js";
import type { Complex } from "./complex.js";
import { dbToPower } from "./decibels.js";
import { Constellation, pam } from "./modulation/constellation.js";
import { integrate } from "./quadrature.js";
import { raise } from "./raise.js";
import { checkWhole } from "./whole-numbers.js";

const MAX_ANTENNAS = 64;
const MAX_POINTS = 256;
/** The trapezoid rule over the noise, in its standard deviations. */
const NOISE_STEP = 0.25;
const NOISE_REACH = 6.5;

/** log2(1 + SNR). */
export function awgnCapacity(snrDb: number): number {
  return Math.log1p(ratioOf("awgnCapacity", snrDb)) / Math.LN2;
}

/**
 * The ergodic capacity over independent Rayleigh fades that only the receiver knows, by Telatar's integral. The power
 * is split evenly among the senders, and `snrDb` is the mean at each receiving antenna.
 */
export function rayleighCapacity(
  snrDb: number,
  { senders = 1, antennas = 1 }: { senders?: number; antennas?: number } = {},
): number {
  checkWhole("rayleighCapacity: senders", senders, 1, MAX_ANTENNAS);
  checkWhole("rayleighCapacity: antennas", antennas, 1, MAX_ANTENNAS);
  const snr = ratioOf("rayleighCapacity", snrDb) / senders;
  if (snr === Infinity) return Infinity;
  const [modes, excess] = [Math.min(senders, antennas), Math.abs(senders - antennas)];
  const bits = (x: number) => (Math.log1p(snr * x) / Math.LN2) * eigenvalueDensity(x, modes, excess);
  return integrate(bits, 0, (Math.sqrt(senders) + Math.sqrt(antennas) + 5) ** 2);
}

/** Of all the eigenvalues of HHᴴ together: the sum of the squares of the first orthonormal Laguerre functions. */
function eigenvalueDensity(x: number, modes: number, excess: number): number {
  let weight = Math.exp(-x);
  for (let k = 1; k <= excess; k++) weight *= x / k;
  let [lower, value, sum] = [0, Math.sqrt(weight), 0];
  for (let k = 0; k < modes; k++) {
    sum += value * value;
    const higher = (2 * k + 1 + excess - x) * value - Math.sqrt(k * (k + excess)) * lower;
    [lower, value] = [value, higher / Math.sqrt((k + 1) * (k + 1 + excess))];
  }
  return sum;
}

/** What exact soft bits carry in white noise, summed over a symbol's bits: the limit of a code behind `softDemapper`. */
export function bicmCapacity(constellation: Constellation, esN0Db: number): number {
  if (!(constellation instanceof Constellation))
    throw new InputError("bicmCapacity needs a constellation, such as qam(16)");
  const { geometry, points, order, meanPower, bitsPerSymbol } = constellation;
  if (geometry.kind !== "grid" && order > MAX_POINTS)
    throw new InputError(
      `bicmCapacity takes any QAM or PAM, but no more than ${MAX_POINTS} other points; got ${order}`,
    );
  const scale = Math.sqrt((2 * ratioOf("bicmCapacity", esN0Db)) / meanPower);
  if (scale > 1e100) return bitsPerSymbol;
  const nodes = Array.from({ length: (2 * NOISE_REACH) / NOISE_STEP + 1 }, (_, i) => i * NOISE_STEP - NOISE_REACH);
  if (geometry.kind !== "grid") return labelInformation(points, scale, nodes, nodes);
  // The axes of a grid are two channels of their own.
  const axes = [geometry.realBits, geometry.imaginaryBits].filter((bits) => bits > 0).map((bits) => pam(2 ** bits));
  const spacing = scale * constellation.minimumDistance;
  return axes.reduce((sum, axis) => sum + labelInformation(axis.points, spacing / axis.minimumDistance, nodes, [0]), 0);
}

/** The points are multiplied by `scale`, and the noise has a variance of 1 on each axis. */
function labelInformation(points: readonly Complex[], scale: number, across: number[], up: number[]): number {
  const bits = Math.log2(points.length);
  const likelihoods = new Float64Array(points.length);
  const bell = (noise: number[], offset: number) => noise.map((x) => Math.exp(-((x + offset) ** 2) / 2));
  let [loss, weights] = [0, 0];
  for (const [sent, [re, im]] of points.entries()) {
    const columns = points.map((other) => bell(across, scale * (re - other[0])));
    const rows = points.map((other) => bell(up, scale * (im - other[1])));
    for (let i = 0; i < across.length; i++) {
      for (let k = 0; k < up.length; k++) {
        for (let other = 0; other < points.length; other++)
          likelihoods[other ^ sent] = columns[other][i] * rows[other][k];
        const weight = likelihoods[0];
        // Each fold sums out one bit, and its lower half has that bit as it was sent.
        let product = 1;
        for (let half = points.length / 2; half >= 1; half /= 2) {
          let agreeing = 0;
          for (let n = 0; n < half; n++) {
            agreeing += likelihoods[n];
            likelihoods[n] += likelihoods[half + n];
          }
          product *= agreeing;
        }
        loss += weight * Math.log2(raise(likelihoods[0], bits) / product);
        weights += weight;
      }
    }
  }
  return Math.max(0, bits - loss / weights);
}

function ratioOf(caller: string, decibels: number): number {
  if (typeof decibels === "number" && !Number.isNaN(decibels)) return dbToPower(decibels);
  throw new InputError(`${caller}: the ratio in dB must be a number or ±Infinity; got ${decibels}`);
}
