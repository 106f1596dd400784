import type { Workspace } from "../workspace.js";
import type { FftPlan } from "./fft-plan.js";

const BATCH_SAMPLES = 2048;

/** The transform of `length` complex values followed by zeros: from a channel's taps to its carriers' gains. */
export class PaddedFft {
  readonly #kernels: Workspace["kernels"];
  readonly #plan: FftPlan;
  readonly #length: number;
  readonly #batch: number;
  readonly #padded: number;

  constructor(workspace: Workspace, length: number, plan: FftPlan) {
    const { size } = plan;
    this.#kernels = workspace.kernels;
    this.#plan = plan;
    this.#length = length;
    this.#batch = Math.ceil(BATCH_SAMPLES / size);
    this.#padded = workspace.allocate(Float32Array, 2 * size * this.#batch).byteOffset;
  }

  /** `source` and `target` are addresses in the workspace. */
  transform(source: number, sourceStrideBytes: number, target: number, count: number): void {
    const rowBytes = 8 * this.#plan.size;
    for (let done = 0; done < count; done += this.#batch) {
      const rows = Math.min(this.#batch, count - done);
      const from = source + done * sourceStrideBytes;
      this.#kernels.copyRows(from, sourceStrideBytes, this.#padded, rowBytes, 8 * this.#length, rows);
      this.#plan.transform(this.#padded, target + done * rowBytes, rows);
    }
  }
}
