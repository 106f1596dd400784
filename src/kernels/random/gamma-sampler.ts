import type { Workspace } from "../workspace.js";
import type { RandomStream } from "./random-stream.js";

const PROPOSALS = 256;

type Source = Pick<RandomStream, "fillGaussian" | "fillUniform">;

/** Gamma values of unit scale, the same however they are cut into calls. The shape is 0, or at least 1. */
export class GammaSampler {
  readonly #workspace: Workspace;
  readonly #random: Source;
  readonly #shape: number;
  readonly #gaussians: Float32Array;
  readonly #uniforms: Float32Array;
  readonly #pool: Float32Array;
  #next = 0;
  #end = 0;

  constructor(workspace: Workspace, random: Source, shape: number) {
    if (!(shape === 0 || shape >= 1)) throw new RangeError(`a Gamma shape must be 0 or at least 1, not ${shape}`);
    this.#workspace = workspace;
    this.#random = random;
    this.#shape = shape;
    this.#gaussians = workspace.allocate(Float32Array, PROPOSALS);
    this.#uniforms = workspace.allocate(Float32Array, PROPOSALS);
    this.#pool = workspace.allocate(Float32Array, PROPOSALS);
  }

  next(): number {
    while (this.#next === this.#end) this.#refill();
    return this.#pool[this.#next++];
  }

  /** Writes `count` float32 values from the address `target` on. */
  fill(target: number, count: number): void {
    for (let done = 0; done < count; ) {
      if (this.#next === this.#end) this.#refill();
      const taken = Math.min(count - done, this.#end - this.#next);
      this.#workspace.kernels.copyBytes(this.#pool.byteOffset + 4 * this.#next, target + 4 * done, 4 * taken);
      this.#next += taken;
      done += taken;
    }
  }

  #refill(): void {
    this.#next = 0;
    this.#end = PROPOSALS;
    if (this.#shape === 0) return;
    this.#random.fillGaussian(this.#gaussians);
    this.#random.fillUniform(this.#uniforms);
    this.#end = this.#workspace.kernels.keepGammaProposals(
      this.#gaussians.byteOffset,
      this.#uniforms.byteOffset,
      this.#pool.byteOffset,
      PROPOSALS,
      this.#shape,
    );
  }
}
