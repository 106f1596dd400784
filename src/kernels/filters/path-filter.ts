import type { Workspace } from "../workspace.js";
import { DelayLine } from "./delay-line.js";

/** Sums delayed copies of a complex stream, with gains that each call brings along. Arguments are addresses. */
export class PathFilter {
  readonly #kernels: Workspace["kernels"];
  readonly #line: DelayLine;
  readonly #offsets: number;
  readonly #paths: number;

  /** `delays` are in samples. */
  constructor(workspace: Workspace, delays: readonly number[]) {
    this.#kernels = workspace.kernels;
    this.#paths = delays.length;
    const longest = delays.reduce((a, b) => Math.max(a, b));
    this.#line = new DelayLine(workspace, 8, longest);
    const offsets = workspace.allocate(Int32Array, delays.length);
    offsets.set(delays.map((delay) => this.#line.offsetOf(-delay)));
    this.#offsets = offsets.byteOffset;
  }

  /** `gains` holds one complex gain for each path. */
  process(source: number, gains: number, target: number, samples: number): void {
    for (let done = 0; done < samples; done += this.#line.capacity) {
      const count = Math.min(this.#line.capacity, samples - done);
      const newest = this.#line.push(source + 8 * done, count);
      this.#kernels.firComplex(newest, this.#offsets, gains, this.#paths, target + 8 * done, 2 * count);
    }
  }

  /** `gains` holds a row of gains for each sample. */
  processVarying(source: number, gains: number, target: number, samples: number): void {
    for (let done = 0; done < samples; done += this.#line.capacity) {
      const count = Math.min(this.#line.capacity, samples - done);
      const newest = this.#line.push(source + 8 * done, count);
      const rows = gains + 8 * done * this.#paths;
      this.#kernels.firVarying(newest, this.#offsets, rows, this.#paths, target + 8 * done, 2 * count);
    }
  }
}
