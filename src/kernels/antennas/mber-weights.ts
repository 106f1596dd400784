import type { Workspace } from "../workspace.js";

/** Minimum-BER weights for all subcarriers at once, wherever one descent is known to find the best. */
export class MberWeights {
  readonly #rates: Float64Array;
  readonly #row: number;
  readonly #series: number;
  readonly #scratch: number;

  /** `millsSeries` is the table of src/dsp/multiuser/mills-ratio.ts. */
  constructor(
    private readonly workspace: Workspace,
    private readonly users: number,
    private readonly antennas: number,
    private readonly width: number,
    millsSeries: Float64Array,
  ) {
    this.#row = width + (width & 1);
    this.#rates = workspace.allocate(Float64Array, users * this.#row);
    const series = workspace.allocate(Float64Array, millsSeries.length);
    series.set(millsSeries);
    this.#series = series.byteOffset;
    const size = users + 1;
    const vectors = (3 * users + size) * 2 * antennas + (2 * users + 3) * size;
    const points = 2 ** (users - 1) * (size + 2) + 1;
    this.#scratch = workspace.reserve(16 * (vectors + points + 2 * (2 * users) ** 2));
  }

  /** Both are addresses of complex float32, [user][antenna][subcarrier]. */
  design(gains: number, noiseVariance: number, weights: number): void {
    const { workspace, users, antennas, width } = this;
    workspace.kernels.descendToMberWeights(
      gains,
      weights,
      this.#rates.byteOffset,
      width,
      users,
      antennas,
      noiseVariance,
      this.#series,
      this.#scratch,
    );
  }

  /** Whether the last design gave this subcarrier's weights. A doubt about one user passes on to the last. */
  isSettled(carrier: number): boolean {
    return this.ber(this.users - 1, carrier) >= 0;
  }

  ber(user: number, carrier: number): number {
    return this.#rates[user * this.#row + carrier];
  }
}
