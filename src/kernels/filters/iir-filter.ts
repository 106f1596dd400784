import type { Kernels, Workspace } from "../workspace.js";

/** Σ feedback[k]·y[n − k] = Σ feedforward[k]·x[n − k] */
export interface IirSection {
  readonly feedforward: readonly number[];
  readonly feedback: readonly number[];
}

/** Recursive sections in series, with their state. */
export class IirFilter {
  readonly #kernels: Kernels;
  readonly #itemFloats: number;
  readonly #sections: number;
  readonly #order: number;
  readonly #coefficients: Float64Array;
  readonly #state: number;

  constructor(workspace: Workspace, sections: readonly IirSection[], itemFloats: number) {
    this.#kernels = workspace.kernels;
    this.#itemFloats = itemFloats;
    this.#sections = sections.length;
    this.#order = Math.max(...sections.flatMap((section) => [section.feedforward.length, section.feedback.length])) - 1;
    this.#coefficients = workspace.allocate(Float64Array, 2 * sections.length * (this.#order + 1));
    this.#state = workspace.allocate(Float64Array, this.#coefficients.length * Math.ceil(itemFloats / 2)).byteOffset;
    this.setSections(sections);
  }

  /** Swaps in sections of the same number and order. The state stays. */
  setSections(sections: readonly IirSection[]): void {
    let next = 0;
    for (const { feedforward, feedback } of sections) {
      for (let k = 0; k <= this.#order; k++) {
        this.#coefficients[next++] = (feedforward[k] ?? 0) / feedback[0];
        this.#coefficients[next++] = (feedback[k] ?? 0) / feedback[0];
      }
    }
  }

  /** `source` and `target` are addresses in the workspace. */
  process(source: number, target: number, count: number): void {
    const table = this.#coefficients.byteOffset;
    this.#kernels.iirCascade(source, target, count, this.#itemFloats, table, this.#sections, this.#order, this.#state);
  }
}
