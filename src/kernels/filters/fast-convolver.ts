import type { Workspace } from "../workspace.js";
import { type CircularConvolver, circularConvolver } from "./circular-convolver.js";

/** Samples in each frame of a `FastConvolver` with this many taps. */
export function convolverFrameLength(length: number): number {
  return transformSize(length) - length + 1;
}

function transformSize(length: number): number {
  return 2 ** Math.ceil(Math.log2(length > 4096 ? 2 * length : 4 * length));
}

/**
 * A long FIR filter by overlap-save, whose cost grows with the logarithm of its length. It takes whole frames only, so
 * that a sample's rounding depends on its place in the stream alone. As in a direct sum, a NaN or infinite sample
 * spoils only the outputs that it reaches through the taps.
 */
export class FastConvolver {
  readonly #kernels: Workspace["kernels"];
  readonly #circular: CircularConvolver;
  readonly #frameLength: number;
  /** Samples of history before a frame. */
  readonly #history: number;
  readonly #window: number;
  readonly #work: number;
  readonly #windowValues: Float32Array;
  readonly #workValues: Float32Array;
  /** The imaginary parts of real samples; absent for complex ones. */
  readonly #zeros?: number;

  /** `taps` are interleaved complex. Real samples need real taps. */
  constructor(workspace: Workspace, taps: ArrayLike<number>, samples: "real" | "complex") {
    const size = transformSize(taps.length / 2);
    this.#kernels = workspace.kernels;
    this.#circular = circularConvolver(workspace, size);
    this.#frameLength = convolverFrameLength(taps.length / 2);
    this.#history = size - this.#frameLength;
    this.setTaps(taps);
    this.#windowValues = workspace.allocate(Float32Array, 2 * size);
    this.#workValues = workspace.allocate(Float32Array, 2 * size);
    this.#window = this.#windowValues.byteOffset;
    this.#work = this.#workValues.byteOffset;
    if (samples === "real") this.#zeros = workspace.allocate(Float32Array, size).byteOffset;
  }

  /** Swaps in as many taps as at first, or fewer. The history stays. */
  setTaps(taps: ArrayLike<number>): void {
    this.#circular.setTaps(taps);
  }

  /** `source` and `target` are addresses in the workspace. */
  process(source: number, target: number, frames: number): void {
    const bytes = 8 * this.#frameLength * frames;
    const isApart = Math.abs(target - source) >= bytes;
    if (this.#zeros === undefined && frames > 1 && isApart && this.#filterLaterFrames(source, target, frames)) {
      this.#filterThroughWindow(source, target, 1);
      this.#kernels.copyBytes(source + bytes - 8 * this.#history, this.#window, 8 * this.#history);
    } else this.#filterThroughWindow(source, target, frames);
  }

  /**
   * Frames after the first have their history before them, and need no copies. They go backwards, since each spoils the
   * end of the one before. Gives up at a sample that is not finite.
   */
  #filterLaterFrames(source: number, target: number, frames: number): boolean {
    for (let frame = frames - 1; frame > 0; frame--) {
      const at = 8 * (frame * this.#frameLength - this.#history);
      if (!this.#circular.convolve(source + at, target + at)) return false;
    }
    return true;
  }

  #filterThroughWindow(source: number, target: number, frames: number): void {
    const kernels = this.#kernels;
    const length = this.#frameLength;
    const historyBytes = 8 * this.#history;
    const frameBytes = (this.#zeros === undefined ? 8 : 4) * length;
    for (let at = 0; at < frames * frameBytes; at += frameBytes) {
      if (this.#zeros === undefined) kernels.copyBytes(source + at, this.#window + historyBytes, frameBytes);
      else kernels.joinParts(source + at, this.#zeros, this.#window + historyBytes, length);
      if (!this.#circular.convolve(this.#window, this.#work)) this.#convolveDamaged();
      kernels.copyBytes(this.#window + 8 * length, this.#window, historyBytes);
      if (this.#zeros === undefined) kernels.copyBytes(this.#work + historyBytes, target + at, frameBytes);
      else kernels.realParts(this.#work + historyBytes, target + at, length);
    }
  }

  #convolveDamaged(): void {
    const window = this.#windowValues;
    const work = this.#workValues;
    for (let i = 0; i < window.length; i++) work[i] = Number.isFinite(window[i]) ? window[i] : 0;
    // What is left may still overflow.
    if (!this.#circular.convolve(this.#work, this.#work)) work.fill(Number.NaN);
    for (let i = 0, left = 0; i < window.length; i += 2, left--) {
      if (!Number.isFinite(window[i] + window[i + 1])) left = this.#history + 1;
      if (left > 0) work[i] = work[i + 1] = Number.NaN;
    }
  }
}
