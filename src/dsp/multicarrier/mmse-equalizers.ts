import { InputError } from "../../errors.js";
import { Workspace } from "../../kernels/workspace.js";
import type { BankCoupling } from "../bank-design/coupling.js";
import type { Complex } from "../complex.js";
import { checkWhole } from "../whole-numbers.js";
import { GrowingWienerFilter } from "./growing-wiener-filter.js";
import { checkedPowers } from "./power-allocation.js";
import { ReceivedCorrelations } from "./received-correlations.js";

const MAX_TAPS = 64;

export interface MmseEqualizerOptions {
  /** Of the white noise at the analysis bank's input. */
  readonly noiseVariance: number;
  /** Of each subcarrier's symbols; 0 where it is switched off. Default 1. */
  readonly powers?: ArrayLike<number>;
  /** The most taps on a subcarrier, up to 64. Without the next two, every subcarrier gets that many. */
  readonly maxTaps: number;
  /** No tap is added once the mean square error is this low. */
  readonly mseTarget?: number;
  /** No tap is added after one that lowered the error by less than this share. */
  readonly minGain?: number;
}

/** Σ taps[q] · y[m + delay − q] estimates the subcarrier's sent symbol m, without bias. */
export interface MmseEqualizer {
  /** Empty where nothing is sent or nothing arrives. */
  readonly taps: readonly Complex[];
  /** In frames. */
  readonly delay: number;
  /** As a share of the symbols' power, before the bias is removed. */
  readonly mse: number;
  /** 1/mse − 1, as a power ratio. */
  readonly sinr: number;
}

const SILENT: MmseEqualizer = Object.freeze({ taps: Object.freeze([]), delay: 0, mse: 1, sinr: 0 });

/**
 * An MMSE equalizer for each subcarrier, against its own echoes, the other subcarriers and the noise as the analysis
 * filter colours it. Each gets taps one by one until a limit is met, and the best delay from 0 to its taps less one.
 */
export function mmseEqualizers(coupling: BankCoupling, options: MmseEqualizerOptions): MmseEqualizer[] {
  return withDesigner(coupling, options, (designer) => designer.equalizers(designer.firstPowers));
}

/** The designer works in borrowed memory, and lasts only as long as `use` does. */
export function withDesigner<Value>(
  coupling: BankCoupling,
  options: MmseEqualizerOptions,
  use: (designer: EqualizerDesigner) => Value,
): Value {
  return Workspace.lend((workspace) => use(new EqualizerDesigner(workspace, coupling, options)));
}

/** Designs for one channel again and again, as the powers change. */
export class EqualizerDesigner {
  readonly firstPowers: number[];
  readonly #received: ReceivedCorrelations;
  readonly #filter: GrowingWienerFilter;

  constructor(
    workspace: Workspace,
    private readonly coupling: BankCoupling,
    private readonly options: MmseEqualizerOptions,
  ) {
    check(options);
    this.firstPowers = checkedPowers(options.powers, coupling.bands);
    this.#received = new ReceivedCorrelations(
      workspace,
      coupling,
      options.noiseVariance,
      Math.max(...this.firstPowers),
    );
    this.#filter = new GrowingWienerFilter(options.maxTaps);
  }

  sinrs(powers: readonly number[]): number[] {
    this.#received.setPowers(powers);
    return powers.map((power, band) => (power > 0 ? 1 / this.#fit(band, power).mse - 1 : 0));
  }

  equalizers(powers: readonly number[]): MmseEqualizer[] {
    this.#received.restart();
    this.#received.setPowers(powers);
    return powers.map((power, band) => {
      if (power === 0) return SILENT;
      const filter = this.#fit(band, power);
      return { taps: filter.taps(Math.sqrt(power)), delay: filter.delay, mse: filter.mse, sinr: 1 / filter.mse - 1 };
    });
  }

  #fit(band: number, power: number): GrowingWienerFilter {
    const { maxTaps, mseTarget = 0, minGain = 0 } = this.options;
    const filter = this.#filter;
    filter.reset();
    this.#writeResponse(band, Math.sqrt(power));
    while (filter.length < maxTaps) {
      const before = filter.mse;
      this.#received.write(band, filter.length, filter.correlation);
      if (!filter.grow() || filter.mse <= mseTarget) break;
      if (filter.length > 1 && before - filter.mse < minGain * before) break;
    }
    return filter;
  }

  #writeResponse(band: number, amplitude: number): void {
    const { bands, firstLag, lags, gains } = this.coupling;
    const { response } = this.#filter;
    const reach = this.options.maxTaps - 1;
    for (let lag = Math.max(firstLag, -reach); lag <= Math.min(firstLag + lags - 1, reach); lag++) {
      const at = 2 * (((lag - firstLag) * bands + band) * bands + band);
      response[2 * (reach + lag)] = amplitude * gains[at];
      response[2 * (reach + lag) + 1] = amplitude * gains[at + 1];
    }
  }
}

function check({ noiseVariance, maxTaps, mseTarget = 0, minGain = 0 }: MmseEqualizerOptions): void {
  if (!(Number.isFinite(noiseVariance) && noiseVariance >= 0)) {
    throw new InputError(`noiseVariance must be a number of 0 or more, not ${noiseVariance}`);
  }
  checkWhole("maxTaps", maxTaps, 1, MAX_TAPS);
  for (const [name, share] of Object.entries({ mseTarget, minGain })) {
    if (!(share >= 0 && share <= 1)) throw new InputError(`${name} must be from 0 to 1, not ${share}`);
  }
}
