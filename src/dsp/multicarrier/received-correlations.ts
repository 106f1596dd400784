import type { Workspace } from "../../kernels/workspace.js";
import type { BankCoupling } from "../bank-design/coupling.js";

/** Float32 samples leave about this share of the strongest band's power as rounding noise, so no design counts on less. */
const ROUNDING_SHARE = 1e-13;

/**
 * The autocorrelation of each received band, at any powers of the sent ones. Each sender's part is worked out when it is
 * first needed and kept, since loading asks again after every change of power.
 */
export class ReceivedCorrelations {
  /** For each lag, complex: [received band][sent band], with `#pitch` numbers to a received band. */
  readonly #parts: Float64Array[] = [];
  readonly #pitch: number;
  /** The address of a copy of the coupling's. */
  readonly #gains: number;
  /** For each received band, the number of lags that are worked out. */
  readonly #known: Int32Array;
  readonly #leastNoise: number;
  /** For each lag, complex: each received band's sum over the senders, at `#powers`. */
  readonly #sums: Float64Array;
  /** For each received band, the number of lags that are summed. */
  readonly #summed: Int32Array;
  readonly #powers: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly coupling: BankCoupling,
    private readonly noiseVariance: number,
    greatestPower: number,
  ) {
    const { bands, gains } = coupling;
    this.#pitch = 4 * Math.ceil(bands / 2);
    this.#gains = workspace.reserve(8 * gains.length);
    workspace.view(Float64Array, this.#gains, gains.length).set(gains);
    this.#known = new Int32Array(bands);
    this.#sums = new Float64Array(2 * bands * coupling.lags);
    this.#summed = new Int32Array(bands);
    this.#powers = new Float64Array(bands);
    let strongest = 0;
    for (let band = 0; band < bands; band++) {
      strongest = Math.max(strongest, this.#partsOf(band, 0)[band * this.#pitch + 2 * band]);
    }
    this.#leastNoise = ROUNDING_SHARE * strongest * greatestPower;
  }

  /** Forgets the sums, and with them the rounding that changes of power have left. */
  restart(): void {
    this.#summed.fill(0);
  }

  /** Mends the sums for the senders whose power has changed, which are few from one design to the next. */
  setPowers(powers: readonly number[]): void {
    const { bands } = this.coupling;
    const sums = this.#sums;
    for (let from = 0; from < bands; from++) {
      const change = powers[from] - this.#powers[from];
      if (change === 0) continue;
      this.#powers[from] = powers[from];
      for (let band = 0; band < bands; band++) {
        const at = band * this.#pitch + 2 * from;
        for (let lag = 0; lag < this.#summed[band]; lag++) {
          sums[2 * (lag * bands + band)] += change * this.#parts[lag][at];
          sums[2 * (lag * bands + band) + 1] += change * this.#parts[lag][at + 1];
        }
      }
    }
  }

  /** Puts E[y[m] · conj(y[m − lag])] at place `lag` of the interleaved `target`. */
  write(band: number, lag: number, target: Float64Array): void {
    const { bands, lags, noise, noiseLags } = this.coupling;
    let re = lag === 0 ? this.#leastNoise : 0;
    let im = 0;
    if (lag < noiseLags) {
      re += this.noiseVariance * noise[2 * (band * noiseLags + lag)];
      im += this.noiseVariance * noise[2 * (band * noiseLags + lag) + 1];
    }
    if (lag < lags) {
      while (this.#summed[band] <= lag) this.#sum(band, this.#summed[band]++);
      re += this.#sums[2 * (lag * bands + band)];
      im += this.#sums[2 * (lag * bands + band) + 1];
    }
    target[2 * lag] = re;
    target[2 * lag + 1] = im;
  }

  #sum(band: number, lag: number): void {
    const { bands } = this.coupling;
    const parts = this.#partsOf(band, lag);
    const powers = this.#powers;
    let re = 0;
    let im = 0;
    for (let from = 0, at = band * this.#pitch; from < bands; from++, at += 2) {
      re += powers[from] * parts[at];
      im += powers[from] * parts[at + 1];
    }
    this.#sums[2 * (lag * bands + band)] = re;
    this.#sums[2 * (lag * bands + band) + 1] = im;
  }

  #partsOf(band: number, lag: number): Float64Array {
    while (this.#known[band] <= lag) this.#workOut(band, this.#known[band]++);
    return this.#parts[lag];
  }

  #workOut(band: number, lag: number): void {
    const { bands, lags } = this.coupling;
    const { workspace } = this;
    const rowBytes = 16 * bands * bands;
    this.#parts[lag] ??= workspace.allocate(Float64Array, bands * this.#pitch);
    const early = this.#gains + 16 * band * bands;
    const target = this.#parts[lag].byteOffset + 8 * band * this.#pitch;
    workspace.kernels.sumLaggedProducts(early, early + lag * rowBytes, rowBytes, lags - lag, target, bands);
  }
}
