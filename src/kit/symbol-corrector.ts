import { InputError } from "../errors.js";
import type { Workspace } from "../kernels/workspace.js";
import { addressOf, type KitContext, workspaceOf } from "./memory.js";

/** Cuts a symbol out of complex samples, and corrects it in the same pass. */
export interface SymbolCorrector {
  /** A complex weight for each pick, 1 at first. Write to it. */
  readonly weights: Float32Array;
  /** One complex number, 0 at first. Write to it. */
  readonly offset: Float32Array;
  /**
   * target[to + i] = (source[from + picks[i]] − offset) · weights[i] · (re + j·im), where places count samples. Gives
   * the energy of the picked samples less the offset.
   */
  correct(source: Float32Array, from: number, target: Float32Array, to: number, re: number, im: number): number;
}

const MAX_PLACE = 2 ** 24;

/** Finds runs of so many samples. Symbol after symbol comes from one array, which is checked only the first time. */
class RunFinder {
  #array: Float32Array | undefined;
  #address = 0;

  constructor(
    readonly workspace: Workspace,
    readonly samples: number,
  ) {}

  addressIn(array: Float32Array, start: number): number {
    if (array !== this.#array) {
      this.#address = addressOf(this.workspace, "correct", array, Float32Array, array.length);
      this.#array = array;
    }
    if (start >>> 0 === start && 2 * (start + this.samples) <= array.length) return this.#address + 8 * start;
    throw new InputError(`${this.samples} sample(s) from ${start} do not fit an array of ${array.length / 2}`);
  }
}

/** `picks` are the places, from a symbol's start, of the samples or carriers to keep. */
export function symbolCorrector(context: KitContext, picks: readonly number[]): SymbolCorrector {
  const workspace = workspaceOf(context);
  const { kernels } = workspace;
  if (!Array.isArray(picks) || !picks.every((pick) => Number.isInteger(pick) && pick >= 0 && pick < MAX_PLACE)) {
    throw new InputError(`symbolCorrector needs a list of places, whole numbers from 0 to ${MAX_PLACE - 1}`);
  }
  const count = picks.length;
  const span = picks.reduce((most, pick) => Math.max(most, pick + 1), 0);
  const table = workspace.allocate(Int32Array, count);
  const weights = workspace.allocate(Float32Array, 2 * count);
  const offset = workspace.allocate(Float32Array, 2);
  for (let i = 0; i < count; i++) {
    table[i] = 8 * picks[i];
    weights[2 * i] = 1;
  }
  const [tableAt, weightsAt, offsetAt] = [table, weights, offset].map(({ byteOffset }) => byteOffset);

  const sources = new RunFinder(workspace, span);
  const targets = new RunFinder(workspace, count);

  return {
    weights,
    offset,
    correct(source, from, target, to, re, im) {
      const read = sources.addressIn(source, from);
      const write = targets.addressIn(target, to);
      if (write < read + 8 * span && read < write + 8 * count) {
        throw new InputError("correct would write over a source that it has yet to read: give it a target of its own");
      }
      return kernels.correctPicks(read, tableAt, weightsAt, offsetAt, write, count, re, im);
    },
  };
}
