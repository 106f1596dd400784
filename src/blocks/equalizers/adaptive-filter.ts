import { z } from "zod";
import { type Complex, toPairs } from "../../dsp/complex.js";
import type { Constellation } from "../../dsp/modulation/constellation.js";
import { InputError } from "../../errors.js";
import { complex, optional, type Params } from "../../graph/index.js";
import { DelayLine } from "../../kernels/filters/delay-line.js";
import type { Workspace } from "../../kernels/workspace.js";
import { BurstWatch, LEVEL_SYMBOLS } from "./burst-watch.js";

export const adaptiveParams = {
  length: z.int().min(1).max(4096).default(11).describe("Number of taps, one sample apart"),
  samplesPerSymbol: z
    .int()
    .min(1)
    .max(64)
    .default(1)
    .describe("Input samples for each output; above 1 is fractional spacing"),
  stepSize: z.number().min(0).max(1).default(0.05).describe("Share of each error that is corrected; 0 holds the taps"),
  delaySymbols: z
    .int()
    .min(0)
    .optional()
    .describe("Symbols by which the output lags; by default the middle of the taps"),
};
type AdaptiveParams = Params<typeof adaptiveParams>;

export const adaptivePorts = { inputs: { input: complex }, outputs: { output: complex, error: optional(complex) } };

export function delayOf({ delaySymbols, length, samplesPerSymbol }: AdaptiveParams): number {
  return delaySymbols ?? Math.floor((length - 1) / 2 / samplesPerSymbol);
}

export function checkDelay(params: AdaptiveParams): void {
  const most = Math.floor((params.length - 1) / params.samplesPerSymbol);
  if (delayOf(params) <= most) return;
  throw new InputError(`delaySymbols must be at most ${most} to lie within ${params.length} taps`);
}

export function planAdaptive(params: AdaptiveParams, power: number) {
  const addedDelay = delayOf(params);
  return {
    input: { items: params.samplesPerSymbol, tail: addedDelay * params.samplesPerSymbol, lastItems: 1 },
    output: { addedDelay, power, noiseVariance: undefined },
    error: { addedDelay },
  };
}

/** Where the error comes from, as the kernel numbers it. */
export const RULES = { held: 0, trained: 1, decided: 2, constantModulus: 3, constantModulusOnLine: 4 } as const;

/** The place of the input's summed power in the state of the kernel adaptTaps. */
const LEVEL = 2;
/** And of the decisions that are fed back. */
const DECISIONS = 4;
/** Nothing is learnt blindly from input with less than this share of its recent power, as when a burst has just ended. */
const LEAST_SHARE = 0.03;
/** Under fewer symbols than this, the energy of a steady signal can itself fall so far. */
const LEAST_GATED_SYMBOLS = 5;

/**
 * Taps that start as a plain delay, and follow normalised LMS. What they learn in a gap between bursts is dropped:
 * they go back to the delay or, once trained, to the last that were known to be good.
 */
export class AdaptiveFilter {
  stepSize: number;
  readonly #kernels: Workspace["kernels"];
  readonly #line: DelayLine;
  readonly #taps: Float64Array;
  readonly #fallback: Float64Array;
  readonly #state: Float64Array;
  readonly #watch: BurstWatch;
  readonly #length: number;
  readonly #delayTap: number;
  readonly #spacing: number;
  readonly #power: number;
  readonly #gatedLength: number;
  #isTrained = false;
  /** Symbols until the watch next judges. */
  #room = LEVEL_SYMBOLS;

  constructor(
    workspace: Workspace,
    params: AdaptiveParams & { constellation?: Constellation; feedbackLength?: number },
    power: number,
  ) {
    const { length, samplesPerSymbol, constellation, feedbackLength = 0 } = params;
    this.#length = length;
    this.stepSize = params.stepSize;
    this.#kernels = workspace.kernels;
    this.#spacing = samplesPerSymbol;
    this.#power = power;
    this.#gatedLength = length >= LEAST_GATED_SYMBOLS * samplesPerSymbol ? length : 0;
    this.#line = new DelayLine(workspace, 8, length - 1);
    this.#state = workspace.allocate(Float64Array, DECISIONS + 2 * feedbackLength);
    this.#watch = new BurstWatch(workspace, constellation);
    this.#delayTap = 2 * delayOf(params) * samplesPerSymbol;
    this.#taps = workspace.allocate(Float64Array, 2 * (length + feedbackLength));
    this.#taps[this.#delayTap] = 1;
    this.#fallback = Float64Array.from(this.#taps);
  }

  get taps(): Complex[] {
    return toPairs(this.#taps.subarray(0, 2 * this.#length));
  }

  get feedbackTaps(): Complex[] {
    return toPairs(this.#taps.subarray(2 * this.#length));
  }

  /** Training starts at the next symbol. After a gap, it starts from the plain delay as the first did. */
  startTraining(): void {
    if (this.#watch.hasSeenGap && this.stepSize > 0) this.#taps.fill(0)[this.#delayTap] = 1;
    this.#watch.clear();
    this.#state[LEVEL] = 0;
    this.#room = LEVEL_SYMBOLS;
    this.#isTrained = true;
  }

  /** Makes outputs `from` up to `to` of a call. `reference` is the address of the first training symbol, or of a table. */
  run(
    input: Float32Array,
    { output, error }: { output: Float32Array; error: Float32Array },
    from: number,
    to: number,
    rule: number,
    reference = 0,
  ): void {
    const spacing = this.#spacing;
    const most = Math.floor(this.#line.capacity / spacing);
    // Read once: these getters are slow beside a call of so few symbols.
    const [target, errors] = [output.byteOffset, error.byteOffset];
    const [taps, length, state] = [this.#taps.byteOffset, this.#length, this.#state.byteOffset];
    const feedbackLength = this.#taps.length / 2 - length;
    const isWatched = rule >= RULES.decided;
    for (let done = from; done < to; ) {
      const end = Math.min(done + most, to);
      let newest = this.#line.push(input.byteOffset + 8 * done * spacing, (end - done) * spacing);
      while (done < end) {
        const count = isWatched ? Math.min(end - done, this.#room) : end - done;
        this.#kernels.adaptTaps(
          newest,
          target + 8 * done,
          errors + 8 * done,
          count,
          spacing,
          taps,
          length,
          feedbackLength,
          rule,
          rule === RULES.trained ? reference + 8 * (done - from) : reference,
          this.#power,
          this.stepSize,
          LEAST_SHARE * this.#gatedLength * this.#watch.level,
          state,
        );
        if (isWatched) this.#follow(target + 8 * done, count);
        else this.#state[LEVEL] = 0;
        newest += 8 * count * spacing;
        done += count;
      }
    }
    if (rule === RULES.trained) this.#fallback.set(this.#taps);
  }

  #follow(output: number, count: number): void {
    const endsWindow = this.#watch.add(output, count);
    this.#room -= count;
    if (this.#room > 0) return;
    const verdict = this.#watch.judge(this.#state[LEVEL] / LEVEL_SYMBOLS, endsWindow);
    this.#room = LEVEL_SYMBOLS;
    this.#state[LEVEL] = 0;
    if (verdict === "stale" && this.stepSize > 0) this.#taps.set(this.#fallback);
    if (verdict === "clear" && this.#isTrained) this.#fallback.set(this.#taps);
  }
}
