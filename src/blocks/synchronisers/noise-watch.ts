import type { Constellation } from "../../dsp/modulation/constellation.js";
import { flatness, kurtosis } from "../../dsp/modulation/shape.js";
import type { Kernels, Workspace } from "../../kernels/workspace.js";

/** Symbols that are judged together, as in src/kernels/assembly/synchronisers/lib/evidence.ts. */
export const WINDOW = 256;
/** A score that noise all but never reaches. */
export const CLEAR_SCORE = 4;
/** Windows that go unscored after a clear one, which keeps the cost on a clean signal low. */
export const RESTING_WINDOWS = 3;

/** About what the kernel scoreSymbols gives on these points when they are clean. Noise gives 0 ± 1. */
export function expectedScore(constellation: Constellation): number {
  const { points, order, meanPower } = constellation;
  const [re, im] = [0, 1].map((part) => points.reduce((sum, point) => sum + point[part], 0) / order);
  // The kernel takes a mean for the colour of noise.
  const flat = Math.abs(flatness(constellation) - 2 * ((re * re + im * im) / meanPower) ** 2);
  const counted = flat > 0.35 ? flat : 0;
  return ((2 + counted - kurtosis(constellation)) * Math.sqrt(WINDOW)) / (2 + 2.5 * counted);
}

/** Gathers a loop's symbols, from calls of any size, for the kernels that tell them from noise. */
export class SymbolWindow {
  readonly address: number;
  /** Symbols that it still takes. */
  room = WINDOW;
  readonly #kernels: Kernels;

  constructor(workspace: Workspace) {
    this.address = workspace.reserve(8 * WINDOW);
    this.#kernels = workspace.kernels;
  }

  /** Takes up to `room` symbols. Returns whether they fill it; the next then start a new window. */
  add(source: number, count: number): boolean {
    this.#kernels.copyBytes(source, this.address + 8 * (WINDOW - this.room), 8 * count);
    this.room -= count;
    if (this.room > 0) return false;
    this.clear();
    return true;
  }

  clear(): void {
    this.room = WINDOW;
  }
}
