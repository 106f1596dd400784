import { InputError } from "../../errors.js";
import { besselI0 } from "../modified-bessel.js";
import { checkWhole } from "../whole-numbers.js";

const MAX_LENGTH = 2 ** 20;
const MAX_BETA = 100;

/** w(x) = Σ weights[k] · cos(πkx), for x from −1 to 1. */
const COSINE_WEIGHTS = {
  rectangular: [1],
  hann: [0.5, 0.5],
  hamming: [0.54, 0.46],
  blackman: [0.42, 0.5, 0.08],
  "blackman-harris": [0.35875, 0.48829, 0.14128, 0.01168],
  "flat-top": [0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368],
};

export const windowNames = [
  "rectangular",
  "bartlett",
  "hann",
  "hamming",
  "blackman",
  "blackman-harris",
  "flat-top",
  "kaiser",
] as const;
export type WindowName = (typeof windowNames)[number];

export interface WindowOptions {
  /** One period, for spectra. By default the window is symmetric, for filters. */
  readonly periodic?: boolean;
  /** The Kaiser window's shape: a larger one lowers the side lobes. Default 8.6. */
  readonly beta?: number;
}

/** A window whose centre has the height 1. */
export function windowTaps(name: WindowName, length: number, options: WindowOptions = {}): number[] {
  const { periodic = false, beta = 8.6 } = options;
  checkWindow(name);
  checkWhole("a window's length", length, 1, MAX_LENGTH);
  if (!(beta >= 0 && beta <= MAX_BETA)) throw new InputError(`beta must be from 0 to ${MAX_BETA}, not ${beta}`);
  if (length === 1) return [1];
  const span = periodic ? length : length - 1;
  const shape = shapeOf(name, beta);
  return Array.from({ length }, (_, n) => shape((2 * n - span) / span));
}

function checkWindow(name: WindowName): void {
  if (!windowNames.includes(name)) throw new InputError(`window must be one of ${windowNames.join(", ")}, not ${name}`);
}

function shapeOf(name: WindowName, beta: number): (x: number) => number {
  if (name === "kaiser") return kaiserShape(beta);
  if (name === "bartlett") return (x) => 1 - Math.abs(x);
  return (x) => COSINE_WEIGHTS[name].reduce((sum, weight, k) => sum + weight * Math.cos(Math.PI * k * x), 0);
}

/** From null to null, in bins. */
export function mainLobeBins(name: Exclude<WindowName, "kaiser">): number {
  checkWindow(name);
  return name === "bartlett" ? 4 : 2 * COSINE_WEIGHTS[name].length;
}

/** The Kaiser window as a function of x from −1 to 1. */
export function kaiserShape(beta: number): (x: number) => number {
  const peak = besselI0(beta);
  return (x) => besselI0(beta * Math.sqrt(Math.max(0, 1 - x * x))) / peak;
}

/** Kaiser's estimates for a windowed sinc. `transition` is in cycles per sample, and `span` in samples. */
export function kaiserEstimate(attenuationDb: number, transition: number): { beta: number; span: number } {
  const excess = Math.max(0, attenuationDb - 21);
  const beta =
    attenuationDb > 50 ? 0.1102 * (attenuationDb - 8.7) : 0.5842 * Math.exp(0.4 * Math.log(excess)) + 0.07886 * excess;
  return { beta, span: (excess + 21 - 7.95) / (2.285 * 2 * Math.PI * transition) };
}
