import type { Workspace } from "../workspace.js";

/** In the kernel's order. */
export const LAYER_METHODS = ["zf", "mmse", "sic", "ml"] as const;

/** The kernel's tables have room for this many bits of a searched vector. */
export const MAX_SEARCH_BITS = 24;

/** Keeps sums of variances within float32. */
const MAX_VARIANCE = 1e35;

export interface LayerDetectorOptions {
  readonly method: (typeof LAYER_METHODS)[number];
  readonly layers: number;
  readonly antennas: number;
  /** Of the gains. */
  readonly width: number;
  /** Runs of `width` samples that one set of gains serves. */
  readonly frames: number;
  /** By label, at the outputs' scale. Only sic and ml read them. */
  readonly points: readonly (readonly [number, number])[];
  /** The mean power of a layer as sent, and at the outputs' scale. */
  readonly sentPower: number;
  readonly outputPower: number;
}

type Streams = readonly Float32Array[];

/** Separates the layers that several antennas hear, four samples abreast. All arrays lie in the workspace. */
export class LayerDetector {
  readonly #kernels: Workspace["kernels"];
  readonly #options: LayerDetectorOptions;
  readonly #addresses: Uint32Array;
  readonly #noises: Float32Array;
  readonly #room: number;
  readonly #table: number;
  readonly #scale: number;
  #commonDeviation = 0;

  constructor(workspace: Workspace, options: LayerDetectorOptions) {
    const { layers, antennas, points } = options;
    this.#kernels = workspace.kernels;
    this.#options = options;
    this.#scale = Math.sqrt(options.outputPower / options.sentPower);
    this.#addresses = workspace.allocate(Uint32Array, 2 * layers + antennas);
    this.#noises = workspace.allocate(Float32Array, antennas);
    const places = Math.max(4, points.length);
    const table = workspace.allocate(Float32Array, 2 * places).fill(Infinity);
    points.forEach(([re, im], label) => {
      const at = 2 * label - (label % 4);
      table[at] = re / this.#scale;
      table[at + 4] = im / this.#scale;
    });
    this.#table = table.byteOffset;
    // Two copies of the columns, sic's remainders, the triangle, and a little for each layer and antenna.
    // The search's tables follow.
    const entries = (layers + 1) * (3 * antennas + 3 * layers + 6) + antennas;
    this.#room = workspace.allocate(Float32Array, 8 * entries + layers * places + 2 * MAX_SEARCH_BITS).byteOffset;
  }

  /** One for each antenna. */
  setNoiseVariances(variances: readonly number[]): void {
    const ratios = variances.map((variance) => variance / this.#options.sentPower);
    this.#noises.set(ratios.map((ratio) => Math.min(ratio, MAX_VARIANCE)));
    this.#commonDeviation = ratios.every((ratio) => ratio === ratios[0]) ? Math.min(Math.sqrt(ratios[0]), 1e37) : -1;
  }

  /** Where the next `detect` reads and writes. `states` may be empty, and only ml writes `ratios`. */
  aim(antennas: Streams, layers: Streams, states: Streams, ratios: Float32Array | undefined): void {
    const addresses = this.#addresses;
    const { method, width, points, sentPower } = this.#options;
    for (let i = 0; i < layers.length; i++) addresses[i] = layers[i].byteOffset;
    for (let i = 0; i < states.length; i++) addresses[layers.length + i] = states[i].byteOffset;
    for (let i = 0; i < antennas.length; i++) addresses[2 * layers.length + i] = antennas[i].byteOffset;
    this.#kernels.setLayerDetector(
      LAYER_METHODS.indexOf(method),
      layers.length,
      antennas.length,
      width,
      addresses.byteOffset,
      this.#room,
      this.#table,
      31 - Math.clz32(points.length || 1),
      sentPower,
      this.#scale,
      states.length > 0 ? 1 : 0,
      ratios?.byteOffset ?? 0,
    );
  }

  /** Call it straight after `aim`. False if a gain is not finite. */
  detect(gains: Float32Array, errorVariances: Float32Array | undefined, sets: number): boolean {
    const errors = errorVariances?.byteOffset ?? 0;
    const deviation = errorVariances ? -1 : this.#commonDeviation;
    const noises = this.#noises.byteOffset;
    return this.#kernels.detectLayers(gains.byteOffset, errors, noises, deviation, sets, this.#options.frames) !== 0;
  }
}
