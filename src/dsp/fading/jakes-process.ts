import type { RandomStream } from "../../kernels/random/random-stream.js";

export type GaussianSource = Pick<RandomStream, "fillGaussian">;

/**
 * Independent real Gaussian processes of unit variance, each with the autocorrelation J0(2π·doppler·lag). Two of them
 * make one Rayleigh tap. A row holds one step of them all.
 */
export interface JakesProcess {
  /** Begins a draw that is independent of all before it. */
  redraw(): void;
  /** Writes the next `rows` rows at the address `target`. */
  write(target: number, rows: number): void;
}
