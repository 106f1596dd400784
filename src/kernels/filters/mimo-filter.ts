import type { Workspace } from "../workspace.js";
import { DelayLine } from "./delay-line.js";

export interface MimoShape {
  readonly inputs: number;
  readonly outputs: number;
  readonly delays: number;
}

/** The paths into one output: where each one's gain lies in the taps, its sample in the lines, and the gains packed. */
interface Paths {
  readonly places: Int32Array;
  readonly offsets: Int32Array;
  readonly gains: Float32Array;
}

/** Makes each complex output the sum of all the inputs, each through a filter of its own. */
export class MimoFilter {
  readonly #kernels: Workspace["kernels"];
  readonly #lines: DelayLine[];
  readonly #paths: Paths[];

  /** Taps are complex, indexed [input][output][delay]. Those that are zero in `taps` stay zero, and cost nothing. */
  constructor(workspace: Workspace, { inputs, outputs, delays }: MimoShape, taps: Float32Array) {
    this.#kernels = workspace.kernels;
    this.#lines = Array.from({ length: inputs }, () => new DelayLine(workspace, 8, delays - 1));
    // The lines move in step, so the distances between them never change.
    const starts = this.#lines.map((line) => line.push(0, 0));
    this.#paths = Array.from({ length: outputs }, (_, output) => {
      const places: number[] = [];
      const distances: number[] = [];
      for (let input = 0; input < inputs; input++) {
        for (let delay = 0; delay < delays; delay++) {
          const place = 2 * ((input * outputs + output) * delays + delay);
          // An output that nothing reaches keeps one path, which writes its zeros.
          const isLastChance = places.length === 0 && input === inputs - 1 && delay === delays - 1;
          if (taps[place] === 0 && taps[place + 1] === 0 && !isLastChance) continue;
          places.push(place);
          distances.push(starts[input] - starts[0] - 8 * delay);
        }
      }
      const offsets = workspace.allocate(Int32Array, places.length);
      offsets.set(distances);
      return { places: Int32Array.from(places), offsets, gains: workspace.allocate(Float32Array, 2 * places.length) };
    });
    this.setTaps(taps);
  }

  setTaps(taps: Float32Array): void {
    for (const { places, gains } of this.#paths) {
      for (let i = 0; i < places.length; i++) {
        gains[2 * i] = taps[places[i]];
        gains[2 * i + 1] = taps[places[i] + 1];
      }
    }
  }

  /** Filters `samples` samples, from sample `first` on. The arrays lie in the workspace. */
  process(inputs: readonly Float32Array[], outputs: readonly Float32Array[], first: number, samples: number): void {
    const lines = this.#lines;
    const { capacity } = lines[0];
    for (let at = first, end = first + samples; at < end; at += capacity) {
      const count = Math.min(capacity, end - at);
      const newest = lines[0].push(inputs[0].byteOffset + 8 * at, count);
      for (let i = 1; i < lines.length; i++) lines[i].push(inputs[i].byteOffset + 8 * at, count);
      for (let i = 0; i < outputs.length; i++) {
        const { offsets, gains } = this.#paths[i];
        const target = outputs[i].byteOffset + 8 * at;
        this.#kernels.firComplex(newest, offsets.byteOffset, gains.byteOffset, offsets.length, target, 2 * count);
      }
    }
  }
}
