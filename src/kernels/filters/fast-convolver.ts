import { FftPlan } from "../transforms/fft-plan.js";
import type { Workspace } from "../workspace.js";

/** Short transforms are done so many samples at a time, which stay in the first-level cache. */
const BATCH_SAMPLES = 1024;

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
  readonly #forward: FftPlan;
  readonly #inverse: FftPlan;
  readonly #frameLength: number;
  readonly #response: Float32Array;
  readonly #responseAddress: number;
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
    this.#forward = new FftPlan(workspace, size, "forward", 1);
    this.#inverse = new FftPlan(workspace, size, "inverse", 1 / size);
    this.#frameLength = convolverFrameLength(taps.length / 2);
    this.#response = workspace.allocate(Float32Array, 2 * size);
    this.#responseAddress = this.#response.byteOffset;
    this.setTaps(taps);
    this.#windowValues = workspace.allocate(Float32Array, 2 * size);
    this.#workValues = workspace.allocate(Float32Array, 2 * Math.max(size, BATCH_SAMPLES));
    this.#window = this.#windowValues.byteOffset;
    this.#work = this.#workValues.byteOffset;
    if (samples === "real") this.#zeros = workspace.allocate(Float32Array, size).byteOffset;
  }

  /** Swaps in as many taps as at first, or fewer. The history stays. */
  setTaps(taps: ArrayLike<number>): void {
    this.#response.fill(0).set(taps);
    this.#forward.transform(this.#responseAddress, this.#responseAddress, 1);
  }

  /** `source` and `target` are addresses in the workspace. */
  process(source: number, target: number, frames: number): void {
    const frameBytes = 8 * this.#frameLength;
    const isApart = Math.abs(target - source) >= frames * frameBytes;
    if (this.#zeros === undefined && frames > 1 && isApart && this.#filterLaterFrames(source, target, frames)) {
      const historyBytes = 8 * this.#forward.size - frameBytes;
      this.#filterThroughWindow(source, target, 1);
      this.#kernels.copyBytes(source + frames * frameBytes - historyBytes, this.#window, historyBytes);
    } else this.#filterThroughWindow(source, target, frames);
  }

  /**
   * Frames after the first have their history before them, and need no copies. They go backwards, since each inverse
   * transform spoils the end of the frame before. Gives up at a sample that is not finite.
   */
  #filterLaterFrames(source: number, target: number, frames: number): boolean {
    const { size } = this.#forward;
    const frameBytes = 8 * this.#frameLength;
    const values = this.#workValues;
    for (let left = frames; left > 1; ) {
      const count = Math.min(left - 1, values.length / (2 * size));
      const at = left * frameBytes - 8 * size;
      this.#forward.transform(source + at, this.#work, count, -frameBytes);
      for (let i = 0; i < 2 * size * count; i += 2 * size)
        if (!Number.isFinite(values[i] + values[i + 1])) return false;
      for (let work = this.#work; work < this.#work + 8 * size * count; work += 8 * size) {
        this.#kernels.multiplyComplex(work, this.#responseAddress, work, size);
      }
      this.#inverse.transform(this.#work, target + at, count, 8 * size, -frameBytes);
      left -= count;
    }
    return true;
  }

  #filterThroughWindow(source: number, target: number, frames: number): void {
    const kernels = this.#kernels;
    const length = this.#frameLength;
    const historyBytes = 8 * (this.#forward.size - length);
    const frameBytes = (this.#zeros === undefined ? 8 : 4) * length;
    for (let at = 0; at < frames * frameBytes; at += frameBytes) {
      if (this.#zeros === undefined) kernels.copyBytes(source + at, this.#window + historyBytes, frameBytes);
      else kernels.joinParts(source + at, this.#zeros, this.#window + historyBytes, length);
      this.#forward.transform(this.#window, this.#work, 1);
      // The first bin is the sum of all the samples.
      const isDamaged = !Number.isFinite(this.#workValues[0] + this.#workValues[1]);
      if (isDamaged) this.#transformFinite();
      kernels.multiplyComplex(this.#work, this.#responseAddress, this.#work, this.#forward.size);
      this.#inverse.transform(this.#work, this.#work, 1);
      if (isDamaged) this.#markReached();
      kernels.copyBytes(this.#window + 8 * length, this.#window, historyBytes);
      if (this.#zeros === undefined) kernels.copyBytes(this.#work + historyBytes, target + at, frameBytes);
      else kernels.realParts(this.#work + historyBytes, target + at, length);
    }
  }

  #transformFinite(): void {
    const window = this.#windowValues;
    for (let i = 0; i < window.length; i++) this.#workValues[i] = Number.isFinite(window[i]) ? window[i] : 0;
    this.#forward.transform(this.#work, this.#work, 1);
  }

  #markReached(): void {
    const window = this.#windowValues;
    const tapCount = this.#forward.size - this.#frameLength + 1;
    for (let i = 0, left = 0; i < window.length; i += 2, left--) {
      if (!Number.isFinite(window[i] + window[i + 1])) left = tapCount;
      if (left > 0) this.#workValues[i] = this.#workValues[i + 1] = Number.NaN;
    }
  }
}
