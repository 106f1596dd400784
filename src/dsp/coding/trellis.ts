import type { Workspace } from "../../kernels/workspace.js";
import { type ConvolutionalCode, codeWord } from "./convolutional-code.js";

/** The kernels need this many states. A shorter code gets memory that no generator taps. */
const MIN_STATES = 16;

/** Which form of the 16-bit kernel serves a code, as viterbi-k7.ts numbers them, if any does. */
function quickShapeOf({ constraintLength, delays }: ConvolutionalCode): number | undefined {
  if (constraintLength !== 7 || delays.length > 3) return undefined;
  const placeOf133 = ["109,79", "79,109"].indexOf(`${delays}`);
  if (placeOf133 >= 0) return placeOf133;
  return delays.every((mask) => mask & 1 && mask & 64) ? 2 : 3;
}

/** The path metrics of a Viterbi decoder, and the kernels that advance them by a window of soft bits. */
export class Trellis {
  readonly states: number;
  readonly #workspace: Workspace;
  readonly #code: ConvolutionalCode;
  readonly #metrics: Float32Array;
  readonly #flips: number;
  readonly #branches: number;
  readonly #scratch: number;
  readonly #picks: number;
  readonly #quickShape: number | undefined;

  constructor(workspace: Workspace, code: ConvolutionalCode, windowSteps: number, isFloat: boolean) {
    const outputs = code.delays.length;
    const states = Math.max(MIN_STATES, 2 ** (code.constraintLength - 1));
    const table = (length: number, entry: (group: number, lane: number) => number) => {
      const entries = workspace.allocate(Int32Array, length);
      for (let i = 0; i < length; i++) entries[i] = entry(i >> 2, i & 3);
      return entries.byteOffset;
    };
    this.states = states;
    this.#workspace = workspace;
    this.#code = code;
    this.#metrics = workspace.allocate(Float32Array, 2 * states);
    this.#flips = table(4 * outputs, (output, lane) => -((codeWord(code, 2 * lane) >> output) & 1));
    this.#branches = table(
      states / 2,
      (group, way) => 16 * codeWord(code, 8 * group + (way & 1) * states + (way >> 1)),
    );
    this.#scratch = workspace.reserve(Math.max(4 * windowSteps * outputs + 4, 16 << outputs));
    this.#quickShape = isFloat ? undefined : quickShapeOf(code);
    const picks = workspace.allocate(Uint16Array, this.#quickShape === undefined ? 0 : 128);
    for (let i = 0; i < picks.length; i++) {
      const [group, way, lane] = [i >> 5, (i >> 3) & 3, i & 7];
      picks[i] = 0x100 + 0x202 * codeWord(code, 2 * (8 * group + lane) + (way & 1) * states + (way >> 1));
    }
    this.#picks = picks.byteOffset;
  }

  /** Without a state, from any. */
  startFrom(state: number | undefined): void {
    this.#metrics.fill(state === undefined ? 0 : Infinity, 0, this.states);
    this.#metrics[state ?? 0] = 0;
  }

  /** Takes the first `steps` steps of a window, and writes states / 8 bytes of decisions for each. */
  advance(window: Float32Array, steps: number, decisions: number): void {
    const { kernels } = this.#workspace;
    const outputs = this.#code.delays.length;
    const soft = window.byteOffset;
    const metrics = this.#metrics.byteOffset;
    const shape = this.#quickShape;
    if (shape !== undefined) {
      if (steps % 8) window.fill(0, outputs * steps, outputs * steps + 8);
      if (kernels.advanceK7Trellis(soft, steps, decisions, metrics, this.#scratch, outputs, this.#picks, shape)) return;
    }
    kernels.limitSoftBits(soft, steps * outputs);
    kernels.advanceTrellis(
      soft,
      steps,
      decisions,
      metrics,
      this.states,
      outputs,
      this.#flips,
      this.#branches,
      this.#scratch,
    );
  }

  /** The likeliest state, of all or of those that a tail of zeros leads to. */
  bestState(isTerminated: boolean): number {
    const stride = isTerminated ? 2 ** (this.#code.constraintLength - 1) : 1;
    let best = 0;
    for (let state = stride; state < this.states; state += stride) {
      if (this.#metrics[state] < this.#metrics[best]) best = state;
    }
    return best;
  }
}
