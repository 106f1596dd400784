import type { Workspace } from "../workspace.js";

/** Tells a kernel where its streams lie, and each sample's gains. A set is `links` items, and serves `itemsPerSet`. */
export class GainLayout {
  /** Bytes from one link's gains to the next's. */
  readonly stride: number;
  readonly #streams: Uint32Array;
  #places: Uint32Array = new Uint32Array(0);

  constructor(
    private readonly workspace: Workspace,
    private readonly shape: { streams: number; links: number; width: number; itemsPerSet: number },
  ) {
    this.stride = 8 * shape.width;
    this.#streams = workspace.allocate(Uint32Array, shape.streams);
  }

  /** The address of a table of these arrays' addresses. */
  table(streams: readonly Float32Array[]): number {
    for (let i = 0; i < streams.length; i++) this.#streams[i] = streams[i].byteOffset;
    return this.#streams.byteOffset;
  }

  /** The address of a table with the offset of each sample's first gain, in bytes. A call begins with a set. */
  places(samples: number): number {
    if (samples > this.#places.length) {
      const { links, width, itemsPerSet } = this.shape;
      this.#places = this.workspace.allocate(Uint32Array, Math.max(samples, 2 * this.#places.length));
      for (let n = 0; n < this.#places.length; n++) {
        this.#places[n] = 8 * (Math.floor(n / (width * itemsPerSet)) * links * width + (n % width));
      }
    }
    return this.#places.byteOffset;
  }
}
