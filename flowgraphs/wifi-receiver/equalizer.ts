import { complex, defineBlock, real, vectorOf } from "wavegraph";
import {
  type KitContext,
  type SymbolCorrector,
  scratch,
  symbolCorrector,
  type VectorMath,
  vectorMath,
} from "wavegraph/kit";
import { EDGE_CARRIER, SPAN } from "./channel-smoothing.js";
import { PilotTracker } from "./pilot-tracker.js";
import { binOf, DATA_CARRIERS, FFT_SIZE } from "./standard.js";
import type { FrameTag } from "./tags.js";
import { fillTurns } from "./turns.js";

const CARRIERS = DATA_CARRIERS.length;
const BINS = DATA_CARRIERS.map(binOf);
/** Where each data carrier's real part lies among the gains. */
const GAIN_PLACES = Int32Array.from(DATA_CARRIERS, (carrier) => 2 * (carrier + EDGE_CARRIER));
/** A symbol with more than this many times the power of the training symbols is taken as erased. */
const MAX_POWER = 16;
/** The slope is corrected in steps of this many radians per carrier, which leaves an error 45 dB down. */
const SLOPE_STEP = 5e-4;

export const pilotEqualizer = defineBlock({
  name: "pilotEqualizer",
  summary: "Divides the data carriers by the channel, and tracks phase, timing and gain on the pilots.",
  details:
    "`weights` is each point's signal-to-noise ratio. It is zero throughout a symbol that is empty, not finite or " +
    "swamped by interference.",
  inputs: { input: vectorOf(complex) },
  outputs: { output: vectorOf(complex), weights: vectorOf(real) },
  plan: () => ({ input: { width: FFT_SIZE }, output: { width: CARRIERS }, weights: { width: CARRIERS } }),
  create(_, context) {
    const equalizer = new Equalizer(context);
    return {
      process({ input }, { output, weights }, count) {
        let from = 0;
        for (const { key, index, value } of context.tags()) {
          if (key !== "frame") continue;
          equalizer.equalize(input, output, weights, from, index);
          equalizer.begin(value as FrameTag);
          from = index;
        }
        equalizer.equalize(input, output, weights, from, count);
      },
    };
  },
});

class Equalizer {
  readonly #pilots = new PilotTracker();
  readonly #ratios: Float32Array;
  readonly #corrector: SymbolCorrector;
  readonly #math: VectorMath;
  readonly #turns = new Float64Array(2 * SPAN);
  /** What has been turned out of the inverses, in radians per carrier. */
  #slope = 0;

  constructor(context: KitContext) {
    this.#ratios = scratch(context, real, CARRIERS);
    this.#corrector = symbolCorrector(context, BINS);
    this.#math = vectorMath(context);
  }

  begin(frame: FrameTag): void {
    const { gains, noiseVariance } = frame.burst;
    this.#pilots.begin(frame);
    this.#slope = 0;
    const inverses = this.#corrector.weights;
    for (let i = 0; i < CARRIERS; i++) {
      const re = gains[GAIN_PLACES[i]];
      const im = gains[GAIN_PLACES[i] + 1];
      const power = re * re + im * im + 1e-12;
      inverses[2 * i] = re / power;
      inverses[2 * i + 1] = -im / power;
      this.#ratios[i] = power / noiseVariance;
    }
  }

  /** The symbols from `from` up to `to`, which are of one frame. */
  equalize(bins: Float32Array, points: Float32Array, weights: Float32Array, from: number, to: number): void {
    if (to > from) this.#math.copyRows(this.#ratios, 0, 0, weights, CARRIERS * from, CARRIERS, CARRIERS, to - from);
    for (let symbol = from; symbol < to; symbol++) this.#equalizeSymbol(bins, points, weights, symbol);
  }

  #equalizeSymbol(bins: Float32Array, points: Float32Array, weights: Float32Array, symbol: number): void {
    const pilots = this.#pilots;
    const corrector = this.#corrector;
    const first = CARRIERS * symbol;
    pilots.update(bins, 2 * FFT_SIZE * symbol);
    if (Math.abs(pilots.slope - this.#slope) > SLOPE_STEP) this.#turnTo(pilots.slope);
    const cos = Math.cos(pilots.phase) / pilots.level;
    const sin = -Math.sin(pilots.phase) / pilots.level;
    const energy = corrector.correct(bins, FFT_SIZE * symbol, points, first, cos, sin);
    if (energy > 0 && energy < MAX_POWER * FFT_SIZE && Number.isFinite(cos + corrector.weights[0])) return;
    weights.fill(0, first, first + CARRIERS);
    points.fill(0, 2 * first, 2 * (first + CARRIERS));
  }

  #turnTo(slope: number): void {
    const inverses = this.#corrector.weights;
    const turns = this.#turns;
    fillTurns(turns, EDGE_CARRIER * (slope - this.#slope), this.#slope - slope);
    this.#slope = slope;
    for (let i = 0; i < CARRIERS; i++) {
      const re = inverses[2 * i];
      const at = GAIN_PLACES[i];
      inverses[2 * i] = re * turns[at] - inverses[2 * i + 1] * turns[at + 1];
      inverses[2 * i + 1] = re * turns[at + 1] + inverses[2 * i + 1] * turns[at];
    }
  }
}
