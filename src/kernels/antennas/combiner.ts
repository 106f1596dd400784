import type { Workspace } from "../workspace.js";

/** Makes each output a weighted sum of complex input streams, with a weight for each place of their vectors. */
export class Combiner {
  /** Complex, indexed [output][input][place]. They are conjugated as they are applied. */
  readonly weights: Float32Array;
  readonly #kernels: Workspace["kernels"];
  readonly #sources: Uint32Array;
  readonly #width: number;

  constructor(workspace: Workspace, inputs: number, outputs: number, width: number) {
    this.weights = workspace.allocate(Float32Array, 2 * outputs * inputs * width);
    this.#kernels = workspace.kernels;
    this.#sources = workspace.allocate(Uint32Array, inputs);
    this.#width = width;
  }

  /** Combines `count` vectors, from vector `first` on. The arrays lie in the workspace. */
  combine(inputs: readonly Float32Array[], outputs: readonly Float32Array[], first: number, count: number): void {
    const sources = this.#sources;
    const width = this.#width;
    const offset = 8 * width * first;
    for (let i = 0; i < inputs.length; i++) sources[i] = inputs[i].byteOffset;
    for (let i = 0; i < outputs.length; i++) {
      const weights = this.weights.byteOffset + 8 * width * inputs.length * i;
      const target = outputs[i].byteOffset + offset;
      this.#kernels.combineRows(sources.byteOffset, inputs.length, offset, weights, target, width, count);
    }
  }
}
