import type { Workspace } from "../workspace.js";
import { DelayLine } from "./delay-line.js";

export interface FirOptions {
  /** Interleaved when `complexTaps` is set. */
  taps: ArrayLike<number>;
  /** Complex taps need complex samples. */
  complexTaps?: boolean;
  /** Floats in an item: 1 for real, 2 for complex, more for a vector, whose elements are filtered apart. */
  itemFloats: number;
  interpolation?: number;
  decimation?: number;
  /** Which of every `decimation` filtered samples is kept. */
  phase?: number;
}

const SCRATCH_BYTES = 16384;
/** Items that cost less to copy than two more calls of a kernel do. */
const SHORT_CALL = 256;

/**
 * A polyphase FIR filter with history: y[n] = Σ taps[k] · u[n·decimation + phase − k], where u is the input with
 * `interpolation − 1` zeros after each item. It works in groups of `decimation` items in and `interpolation` out.
 */
export class FirFilter {
  readonly #kernels: Workspace["kernels"];
  readonly #line: DelayLine;
  readonly #historyRows: number;
  readonly #itemFloats: number;
  readonly #interpolation: number;
  readonly #decimation: number;
  readonly #tileGroups: number;
  readonly #scratch: number;
  /** The taps in the order of use: output r of a group takes entries `#starts[r]` up to `#starts[r + 1]`. */
  readonly #taps: Float32Array;
  readonly #tapsAddress: number;
  readonly #offsetsAddress: number;
  readonly #tapIndices: number[] = [];
  readonly #starts = [0];
  #tapFloats = 1;

  constructor(workspace: Workspace, options: FirOptions) {
    const { taps, complexTaps = false, itemFloats, interpolation = 1, decimation = 1, phase = 0 } = options;
    this.#kernels = workspace.kernels;
    this.#itemFloats = itemFloats;
    this.#interpolation = interpolation;
    this.#decimation = decimation;

    const length = complexTaps ? taps.length / 2 : taps.length;
    const historyRows = Math.ceil(Math.floor((length - 1) / interpolation) / decimation);
    this.#historyRows = historyRows;
    this.#line = new DelayLine(workspace, 4 * itemFloats, historyRows, decimation);
    const offsets: number[] = [];
    for (let output = 0; output < interpolation; output++) {
      const time = output * decimation + phase;
      for (let k = time % interpolation; k < length; k += interpolation) {
        this.#tapIndices.push(k);
        offsets.push(this.#line.offsetOf((time - k) / interpolation));
      }
      this.#starts.push(offsets.length);
    }
    const offsetTable = workspace.allocate(Int32Array, offsets.length);
    offsetTable.set(offsets);
    this.#offsetsAddress = offsetTable.byteOffset;
    this.#taps = workspace.allocate(Float32Array, 2 * offsets.length);
    this.#tapsAddress = this.#taps.byteOffset;
    this.setTaps(taps, complexTaps);

    const groupBytes = 4 * itemFloats * interpolation;
    const scratchGroups = 32 * Math.ceil(SCRATCH_BYTES / (32 * groupBytes));
    this.#tileGroups = interpolation === 1 ? this.#line.capacity : Math.min(this.#line.capacity, scratchGroups);
    this.#scratch = interpolation === 1 ? 0 : workspace.reserve(this.#tileGroups * groupBytes);
  }

  /** Swaps in as many taps as at first, or fewer. The history stays. */
  setTaps(taps: ArrayLike<number>, complexTaps = false): void {
    const floats = complexTaps ? 2 : 1;
    this.#tapFloats = floats;
    for (let i = 0; i < this.#tapIndices.length; i++) {
      for (let part = 0; part < floats; part++)
        this.#taps[i * floats + part] = taps[this.#tapIndices[i] * floats + part] ?? 0;
    }
  }

  /** Takes input into the history without computing its output. */
  skip(source: number, groups: number): void {
    for (let done = 0; done < groups; done += this.#tileGroups) {
      const address = source + 4 * done * this.#decimation * this.#itemFloats;
      this.#line.push(address, Math.min(this.#tileGroups, groups - done));
    }
  }

  /** `source` and `target` are addresses in the workspace. */
  process(source: number, target: number, groups: number): void {
    const itemBytes = 4 * this.#itemFloats;
    const history = this.#historyRows;
    const isApart = Math.abs(target - source) >= groups * itemBytes;
    if (this.#interpolation * this.#decimation > 1 || groups < 4 * history + SHORT_CALL || !isApart) {
      this.#filterThroughLine(source, target, groups);
      return;
    }
    // Past the first few items, the history is in the source itself.
    const first = history * itemBytes;
    const sum = this.#tapFloats === 2 ? this.#kernels.firComplex : this.#kernels.firReal;
    const floats = (groups - history) * this.#itemFloats;
    this.#filterThroughLine(source, target, history);
    sum(source + first, this.#offsetsAddress, this.#tapsAddress, this.#starts[1], target + first, floats);
    this.skip(source + groups * itemBytes - first, history);
  }

  #filterThroughLine(source: number, target: number, groups: number): void {
    const itemBytes = 4 * this.#itemFloats;
    const outputs = this.#interpolation;
    const sum = this.#tapFloats === 2 ? this.#kernels.firComplex : this.#kernels.firReal;
    for (let done = 0; done < groups; done += this.#tileGroups) {
      const rows = Math.min(this.#tileGroups, groups - done);
      const newest = this.#line.push(source + done * this.#decimation * itemBytes, rows);
      const tile = target + done * outputs * itemBytes;
      const planes = outputs === 1 ? tile : this.#scratch;
      const planeBytes = rows * itemBytes;
      for (let output = 0; output < outputs; output++) {
        const start = this.#starts[output];
        const offsets = this.#offsetsAddress + 4 * start;
        const taps = this.#tapsAddress + 4 * start * this.#tapFloats;
        sum(newest, offsets, taps, this.#starts[output + 1] - start, planes + output * planeBytes, planeBytes / 4);
      }
      if (outputs > 1) {
        this.#kernels.transposeCells(planes, planeBytes, tile, outputs * itemBytes, itemBytes, outputs, rows);
      }
    }
  }
}
