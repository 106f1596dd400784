import type { Kernels, Workspace } from "../../kernels/workspace.js";
import { type ConvolutionalCode, codeWord } from "./convolutional-code.js";
import { Trellis } from "./trellis.js";

/** Steps that share one scale, and the least depth from which a bit is decided. */
const WINDOW = 256;
/** Steps whose decisions are kept. */
export const VITERBI_HISTORY = 9 * WINDOW;

/** The address of followCleanPath's table; or 0 unless the code has two outputs, and its input shows on both. */
function cleanPathTable(workspace: Workspace, code: ConvolutionalCode): number {
  if (code.delays.length !== 2 || codeWord(code, 1) !== 3) return 0;
  let response = 0;
  for (let age = 0; age < code.constraintLength; age++) response |= codeWord(code, 1 << age) << (2 * age);
  const table = workspace.reserve(256 * 8 + 4);
  workspace.kernels.fillCleanPathTable(table, response);
  return table;
}

/**
 * Decodes a stream of any length in flat memory. Windows count from the reset, so calls may cut it anywhere.
 * For as long as no soft bit is wrong, the bits are read off their signs. The search starts a window before the first
 * that is.
 */
export class Viterbi {
  readonly #kernels: Kernels;
  readonly #trellis: Trellis;
  readonly #outputs: number;
  readonly #tail: number;
  readonly #cleanPathTable: number;
  readonly #stepBytes: number;
  readonly #decisions: number;
  /** The bits that were read off the earlier window, and then those of the present one. */
  readonly #cleanBits: number;
  readonly #window: Float32Array;
  readonly #earlierWindow: Float32Array;
  /** Where the earlier window's soft bits are, until they have to be copied. */
  #earlier = 0;
  /** Soft bits in the window. */
  #waiting = 0;
  /** Steps that are taken and not decided. */
  #steps = 0;
  #isSearching = false;
  /** Before the search: the states at the first of those steps, and after the last. */
  #firstState = 0;
  #lastState = 0;

  constructor(workspace: Workspace, code: ConvolutionalCode, isFloat = false) {
    this.#kernels = workspace.kernels;
    this.#trellis = new Trellis(workspace, code, WINDOW, isFloat);
    this.#outputs = code.delays.length;
    this.#tail = code.constraintLength - 1;
    this.#cleanPathTable = cleanPathTable(workspace, code);
    this.#stepBytes = this.#trellis.states / 8;
    this.#decisions = workspace.reserve(VITERBI_HISTORY * this.#stepBytes);
    this.#cleanBits = workspace.reserve(2 * WINDOW);
    this.#window = workspace.allocate(Float32Array, WINDOW * this.#outputs);
    this.#earlierWindow = workspace.allocate(Float32Array, WINDOW * this.#outputs);
  }

  reset(isFromAnyState = false): void {
    this.#waiting = this.#steps = this.#firstState = this.#lastState = 0;
    this.#isSearching = isFromAnyState || this.#cleanPathTable === 0;
    if (this.#isSearching) this.#trellis.startFrom(isFromAnyState ? undefined : 0);
  }

  /** Takes `count` floats, and returns how many bits it decided. It may write VITERBI_HISTORY more than it took steps. */
  push(soft: number, count: number, bits: number): number {
    const length = WINDOW * this.#outputs;
    const window = this.#window.byteOffset;
    let decided = 0;
    for (let done = 0; done < count; ) {
      const source = soft + 4 * done;
      const taken = Math.min(count - done, length - this.#waiting);
      if (taken < length) this.#gather(source, window + 4 * this.#waiting, taken);
      done += taken;
      this.#waiting = (this.#waiting + taken) % length;
      if (this.#waiting > 0) break;
      const whole = taken < length ? window : source;
      const state = this.#followCleanPath(whole, WINDOW);
      if (state >= 0) decided += this.#acceptWindow(whole, state, bits + decided);
      else {
        if (whole !== window) this.#gather(source, window, length);
        decided += this.#searchWindow(bits + decided);
      }
    }
    this.#keepEarlier();
    return decided;
  }

  /** Decides the rest, and returns how many bits that is. The tail of a terminated stream is not counted. */
  finish(bits: number, isTerminated: boolean): number {
    const steps = Math.floor(this.#waiting / this.#outputs);
    this.#waiting = 0;
    const state = this.#followCleanPath(this.#window.byteOffset, steps);
    if (state >= 0 && !(isTerminated && state % 2 ** this.#tail > 0)) {
      this.#steps += steps;
      this.#kernels.copyBytes(this.#cleanBits, bits, this.#steps);
    } else {
      this.#search(steps);
      this.#traceBack(bits, isTerminated);
    }
    return Math.max(0, this.#steps - (isTerminated ? this.#tail : 0));
  }

  /** Soft bits that make up no whole step. Erasures do not count, since a depuncturer may end with some. */
  get leftOver(): number {
    const start = this.#waiting - (this.#waiting % this.#outputs);
    return this.#window.subarray(start, this.#waiting).filter(Boolean).length;
  }

  #gather(source: number, target: number, count: number): void {
    this.#keepEarlier();
    this.#kernels.copyBytes(source, target, 4 * count);
  }

  #keepEarlier(): void {
    const kept = this.#earlierWindow;
    if (this.#earlier) this.#kernels.copyBytes(this.#earlier, kept.byteOffset, 4 * kept.length);
    this.#earlier = 0;
  }

  /** The state after so many steps, or −1 where they need a search. */
  #followCleanPath(soft: number, steps: number): number {
    if (this.#isSearching) return -1;
    const bits = this.#cleanBits + this.#steps;
    return this.#kernels.followCleanPath(
      soft,
      steps,
      this.#lastState,
      this.#trellis.states,
      this.#cleanPathTable,
      bits,
    );
  }

  /** A clean window decides the one before it. */
  #acceptWindow(soft: number, state: number, bits: number): number {
    const decided = this.#steps;
    if (decided > 0) {
      this.#kernels.copyBytes(this.#cleanBits, bits, WINDOW);
      this.#kernels.copyBytes(this.#cleanBits + WINDOW, this.#cleanBits, WINDOW);
    }
    this.#earlier = soft;
    this.#steps = WINDOW;
    this.#firstState = this.#lastState;
    this.#lastState = state;
    return decided;
  }

  #searchWindow(bits: number): number {
    this.#search(WINDOW);
    if (this.#steps < VITERBI_HISTORY) return 0;
    this.#traceBack(bits, false);
    const settled = VITERBI_HISTORY - WINDOW;
    this.#kernels.copyBytes(this.#decisions + settled * this.#stepBytes, this.#decisions, WINDOW * this.#stepBytes);
    this.#steps = WINDOW;
    return settled;
  }

  #search(steps: number): void {
    const trellis = this.#trellis;
    if (!this.#isSearching) {
      this.#isSearching = true;
      trellis.startFrom(this.#firstState);
      if (this.#steps > 0) trellis.advance(this.#earlierWindow, WINDOW, this.#decisions);
    }
    if (steps > 0) trellis.advance(this.#window, steps, this.#decisions + this.#steps * this.#stepBytes);
    this.#steps += steps;
  }

  #traceBack(bits: number, isTerminated: boolean): void {
    const trellis = this.#trellis;
    this.#kernels.traceBack(this.#decisions, this.#steps, trellis.bestState(isTerminated), trellis.states, bits);
  }
}
