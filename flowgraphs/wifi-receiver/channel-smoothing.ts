// A channel with few paths varies slowly from carrier to carrier, so most of an estimate's noise can be taken out.
import { FFT_SIZE, USED_CARRIERS } from "./standard.js";
import { fillTurns } from "./turns.js";

export const EDGE_CARRIER = 26;
/** Carriers −26 to 26, with 0 among them. */
export const SPAN = 2 * EDGE_CARRIER + 1;

/** Orthonormal over the used carriers. The first 2m + 1 span every channel whose delays lie within ±m samples. */
const BASIS: Float64Array[] = [];
for (let order = 0; order < USED_CARRIERS.length; order++) {
  // Each is the last one of its parity times a cosine: unlike the plain sinusoids, these stay far from dependent.
  const shape = new Float64Array(SPAN);
  for (const carrier of USED_CARRIERS) {
    const angle = (2 * Math.PI * carrier) / FFT_SIZE;
    const at = carrier + EDGE_CARRIER;
    shape[at] = order < 2 ? Math.sin(angle) ** order : Math.cos(angle) * BASIS[order - 2][at];
  }
  const alike = BASIS.filter((_, earlier) => earlier % 2 === order % 2);
  for (const earlier of [...alike, ...alike]) {
    let overlap = 0;
    for (let i = 0; i < SPAN; i++) overlap += shape[i] * earlier[i];
    for (let i = 0; i < SPAN; i++) shape[i] -= overlap * earlier[i];
  }
  const norm = Math.hypot(...shape);
  BASIS.push(shape.map((value) => value / norm));
}

/** The shapes are even and odd by turns, so carriers 1 to 26 tell all. One row to a shape. */
const HALF_SHAPES = Float64Array.from(BASIS.flatMap((shape) => [...shape.subarray(EDGE_CARRIER + 1)]));

const turns = new Float64Array(2 * SPAN);
const parts = new Float64Array(2 * BASIS.length);
/** Carrier k plus carrier −k for k from 1 to 26, then the same with minus. */
const folded = new Float64Array(4 * EDGE_CARRIER);
const ODD = 2 * EDGE_CARRIER;

/**
 * Keeps the delays around the mean delay that stand out from the noise, which is `errorVariance` on each gain. Their
 * number minimises Mallows's estimate of the error, so a long channel or a clean estimate is left as it is.
 */
export function smoothGains(gains: number[], errorVariance: number): void {
  let stepRe = 0;
  let stepIm = 0;
  for (let i = 2; i < 2 * SPAN; i += 2) {
    stepRe += gains[i] * gains[i - 2] + gains[i + 1] * gains[i - 1];
    stepIm += gains[i + 1] * gains[i - 2] - gains[i] * gains[i - 1];
  }
  fillTurns(turns, 0, Math.atan2(stepIm, stepRe));
  turn(gains, -1);

  let energy = 0;
  for (let i = 0; i < ODD; i++) {
    const upper = gains[ODD + 2 + i];
    const lower = gains[ODD - 1 - (i ^ 1)];
    folded[i] = upper + lower;
    folded[ODD + i] = upper - lower;
    energy += upper * upper + lower * lower;
  }
  rebuild(project(energy, errorVariance));
  for (let i = 0; i < ODD; i++) {
    gains[ODD + 2 + i] = folded[i] + folded[ODD + i];
    gains[ODD - 1 - (i ^ 1)] = folded[i] - folded[ODD + i];
  }
  turn(gains, 1);
}

/** Fills `parts` from `folded`, until the energy that is left cannot pay for a shape. Gives the number to keep. */
function project(energy: number, errorVariance: number): number {
  let kept = 1;
  let best = -Infinity;
  for (let order = 0, benefit = 0, left = energy; order < BASIS.length && benefit + left > best; order++) {
    if (order % 2 === 0) projectPair(order);
    const power = parts[2 * order] ** 2 + parts[2 * order + 1] ** 2;
    left -= power;
    benefit += power - 2 * errorVariance;
    if (benefit <= best) continue;
    best = benefit;
    kept = order + 1;
  }
  return kept;
}

/** An even shape and the next odd one: four sums in flight keep the processor busy. */
function projectPair(order: number): void {
  let evenRe = 0;
  let evenIm = 0;
  let oddRe = 0;
  let oddIm = 0;
  for (let at = 0, shape = EDGE_CARRIER * order; at < ODD; at += 2, shape++) {
    const even = HALF_SHAPES[shape];
    const odd = HALF_SHAPES[shape + EDGE_CARRIER];
    evenRe += even * folded[at];
    evenIm += even * folded[at + 1];
    oddRe += odd * folded[ODD + at];
    oddIm += odd * folded[ODD + at + 1];
  }
  parts[2 * order] = evenRe;
  parts[2 * order + 1] = evenIm;
  parts[2 * order + 2] = oddRe;
  parts[2 * order + 3] = oddIm;
}

/** Sets `folded` to the even and the odd half of the first `kept` parts' sum. */
function rebuild(kept: number): void {
  if (kept % 2) parts[2 * kept] = parts[2 * kept + 1] = 0;
  for (let k = 0; k < EDGE_CARRIER; k++) {
    let evenRe = 0;
    let evenIm = 0;
    let oddRe = 0;
    let oddIm = 0;
    for (let at = 0, shape = k; at < 2 * kept; at += 4, shape += 2 * EDGE_CARRIER) {
      const even = HALF_SHAPES[shape];
      const odd = HALF_SHAPES[shape + EDGE_CARRIER];
      evenRe += even * parts[at];
      evenIm += even * parts[at + 1];
      oddRe += odd * parts[at + 2];
      oddIm += odd * parts[at + 3];
    }
    folded[2 * k] = evenRe;
    folded[2 * k + 1] = evenIm;
    folded[ODD + 2 * k] = oddRe;
    folded[ODD + 2 * k + 1] = oddIm;
  }
}

function turn(gains: number[], direction: 1 | -1): void {
  for (let i = 0; i < 2 * SPAN; i += 2) {
    const re = gains[i];
    const sin = direction * turns[i + 1];
    gains[i] = re * turns[i] - gains[i + 1] * sin;
    gains[i + 1] = re * sin + gains[i + 1] * turns[i];
  }
}
