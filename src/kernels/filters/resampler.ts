import type { Kernels, Workspace } from "../workspace.js";

export interface ResamplingBank {
  /** `phases` + 1 rows of `length` taps. Row p is for an instant p/phases of a sample past tap length/2 − 1. */
  readonly taps: Float32Array;
  /** A multiple of 8. */
  readonly length: number;
  readonly phases: number;
  /** Time is counted in whole ticks, so that it does not drift. */
  readonly ticksPerInput: number;
  readonly ticksPerOutput: number;
  /** Input samples by which every instant is put back, from 0 to 1024. */
  readonly delay?: number;
}

const FRESH_SAMPLES = 2048;

/** Output n is the input's value at the instant n · ticksPerOutput / ticksPerInput, with zeros before and after it. */
export class Resampler {
  readonly #kernels: Kernels;
  readonly #bank: ResamplingBank;
  readonly #table: number;
  /** The real parts and, for a complex stream, the imaginary ones. */
  readonly #planes: Float32Array[];
  /** See resampleByTable. */
  readonly #clock: Float64Array;
  #held: number;
  #zerosToCome: number;

  constructor(workspace: Workspace, bank: ResamplingBank, type: "real" | "complex") {
    const { length, ticksPerInput, ticksPerOutput, delay = 0 } = bank;
    this.#kernels = workspace.kernels;
    this.#bank = bank;
    this.#table = workspace.floats(bank.taps).byteOffset;
    const capacity = length + Math.max(length, FRESH_SAMPLES);
    this.#planes = Array.from({ length: type === "complex" ? 2 : 1 }, () => workspace.allocate(Float32Array, capacity));
    this.#clock = workspace.allocate(Float64Array, 5);
    this.#clock[1] = Math.min(Math.round((Math.ceil(delay) - delay) * ticksPerInput), ticksPerInput - 1);
    this.retime(ticksPerOutput);
    this.#held = length / 2 - 1 + Math.ceil(delay);
    this.#zerosToCome = length / 2;
  }

  /** Sets the spacing of the instants from the next output on. */
  retime(ticksPerOutput: number): void {
    const { ticksPerInput } = this.#bank;
    const tickStep = ticksPerOutput % ticksPerInput;
    this.#clock.set([ticksPerInput, Math.round((ticksPerOutput - tickStep) / ticksPerInput), tickStep], 2);
  }

  /** Takes up to `count` samples from an address, and returns how many. */
  write(source: number, count: number): number {
    const taken = this.#makeRoom(count);
    const planes = this.#planes;
    const offset = 4 * this.#held;
    if (planes.length === 1) this.#kernels.copyBytes(source, planes[0].byteOffset + offset, 4 * taken);
    else {
      this.#kernels.realParts(source, planes[0].byteOffset + offset, taken);
      this.#kernels.imaginaryParts(source, planes[1].byteOffset + offset, taken);
    }
    this.#held += taken;
    return taken;
  }

  /** After the last input: takes some of the zeros that bring out the last outputs, and returns how many. */
  flush(): number {
    const taken = this.#makeRoom(this.#zerosToCome);
    for (const plane of this.#planes) plane.fill(0, this.#held, this.#held + taken);
    this.#held += taken;
    this.#zerosToCome -= taken;
    return taken;
  }

  /** Makes up to `count` samples at an address, and returns how many. */
  read(target: number, count: number): number {
    const { length, phases } = this.#bank;
    return this.#kernels.resampleByTable(
      this.#planes[0].byteOffset,
      this.#planes.length > 1 ? this.#planes[1].byteOffset : 0,
      this.#table,
      length,
      phases,
      this.#clock.byteOffset,
      this.#held - length,
      target,
      count,
    );
  }

  #makeRoom(wanted: number): number {
    const capacity = this.#planes[0].length;
    if (this.#held === capacity) {
      const spent = Math.min(this.#clock[0], this.#held);
      for (const { byteOffset } of this.#planes) {
        this.#kernels.copyBytes(byteOffset + 4 * spent, byteOffset, 4 * (this.#held - spent));
      }
      this.#held -= spent;
      this.#clock[0] -= spent;
    }
    return Math.min(wanted, capacity - this.#held);
  }
}
