import { DelayLine } from "../../kernels/filters/delay-line.js";
import type { Workspace } from "../../kernels/workspace.js";
import { FadingTaps, type FadingTapsOptions } from "./fading-taps.js";
import type { GaussianSource } from "./jakes-process.js";
import { lookaheadOf } from "./path-filters.js";

/** Is shown each stretch of samples, which lies in one span of `taps`, before it goes by. */
export interface TapWatcher {
  watch(taps: FadingTaps, samples: number): void;
}

/** Carries senders to antennas over fading taps. */
export class TappedDelayLine {
  readonly #kernels: Workspace["kernels"];
  readonly #taps: FadingTaps;
  readonly #lines: DelayLine[];
  readonly #lookahead: number;
  readonly #tapDelays: readonly number[];
  /** From the first sender's present sample to what each tap of each sender weighs, in bytes. */
  readonly #offsets: Int32Array;
  readonly #scratch: number;
  #isPrimed = false;

  constructor(workspace: Workspace, random: GaussianSource, options: FadingTapsOptions) {
    const { senders, filters } = options;
    const { tapDelays } = filters;
    this.#kernels = workspace.kernels;
    this.#taps = new FadingTaps(workspace, random, options);
    this.#tapDelays = tapDelays;
    this.#lookahead = lookaheadOf(filters);
    const history = this.#lookahead + tapDelays[tapDelays.length - 1];
    this.#lines = Array.from({ length: senders }, () => new DelayLine(workspace, 8, history));
    this.#offsets = workspace.allocate(Int32Array, senders * tapDelays.length);
    this.#scratch = workspace.reserve(8 * Math.max(this.#offsets.length, this.#taps.span));
  }

  /** The arrays lie in the workspace, and the senders' hold the filters' lookahead past `samples`. */
  process(
    senders: readonly Float32Array[],
    antennas: readonly Float32Array[],
    samples: number,
    watcher?: TapWatcher,
  ): void {
    if (!this.#isPrimed) this.#prime(senders);
    const lines = this.#lines;
    const taps = this.#taps;
    for (let done = 0; done < samples; ) {
      const end = Math.min(samples, done + lines[0].capacity);
      let source = 0;
      for (let sender = lines.length - 1; sender >= 0; sender--) {
        source = lines[sender].push(senders[sender].byteOffset + 8 * (this.#lookahead + done), end - done);
      }
      while (done < end) {
        const run = Math.min(end - done, taps.prepare());
        watcher?.watch(taps, run);
        for (let antenna = 0; antenna < antennas.length; antenna++) {
          this.#filter(source, antenna, antennas[antenna].byteOffset + 8 * done, run);
        }
        taps.pass(run);
        source += 8 * run;
        done += run;
      }
    }
  }

  /** The lines move in step, so one list of taps can reach into them all. */
  #prime(senders: readonly Float32Array[]): void {
    const starts = this.#lines.map((line, sender) => line.push(senders[sender].byteOffset, this.#lookahead));
    const offsetsFrom = (start: number) =>
      this.#tapDelays.map((delay) => start - starts[0] - 8 * (this.#lookahead + delay));
    this.#offsets.set(starts.flatMap(offsetsFrom));
    this.#isPrimed = true;
  }

  #filter(source: number, antenna: number, target: number, samples: number): void {
    const { span, hold, position, isStanding } = this.#taps;
    const { byteOffset: offsets, length: taps } = this.#offsets;
    const from = this.#taps.from + 8 * taps * antenna;
    const to = this.#taps.to + 8 * taps * antenna;
    const kernels = this.#kernels;
    if (isStanding) kernels.firComplex(source, offsets, from, taps, target, 2 * samples);
    else if (hold)
      kernels.firStepped(source, offsets, from, to, taps, this.#scratch, target, position, samples, span, hold);
    else kernels.firRamped(source, offsets, from, to, taps, this.#scratch, target, position, samples, span);
  }
}
