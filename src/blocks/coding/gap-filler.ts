import type { Kernels, Workspace } from "../../kernels/workspace.js";
import { PatternTile } from "./puncturing.js";

/** Puts soft bits back in the places that a pattern keeps, with zeros between. */
export class GapFiller extends PatternTile {
  readonly #kernels: Kernels;
  /** See spreadFloats. */
  readonly #vectors: number;

  constructor(workspace: Workspace, pattern: readonly number[]) {
    super(workspace, pattern, 4);
    this.#kernels = workspace.kernels;
    const table = workspace.allocate(Uint32Array, 8 * (this.length >> 2));
    for (let at = 0, place = 0, kept = 0; at < table.length; at += 8) {
      table[at + 4] = 4 * kept;
      for (let lane = 0, taken = 0; lane < 4; lane++, place++) {
        const isKept = pattern[place % pattern.length];
        table[at + lane] = isKept ? 0x03020100 + 0x04040404 * taken++ : 0x80808080;
        kept += isKept;
      }
    }
    this.#vectors = table.byteOffset;
  }

  /** Takes `count` soft bits, from kept item `phase` of the tile to its end at most. Returns how many it wrote. */
  fill(source: number, phase: number, count: number, target: number): number {
    const first = this.restored(phase);
    const end = this.restored(phase + count);
    // Where item 0 of the tile would be.
    const from = source - 4 * phase;
    const to = target - 4 * first;
    const start = Math.min((first + 3) & ~3, end);
    const stop = Math.max(start, end & ~3);
    this.#fillSingly(from, to, first, start);
    this.#kernels.spreadFloats(from, to + 4 * start, this.#vectors + 8 * start, (stop - start) >> 2);
    this.#fillSingly(from, to, stop, end);
    return end - first;
  }

  #fillSingly(from: number, to: number, start: number, end: number): void {
    if (start === end) return;
    const kept = this.punctured(start);
    this.#kernels.clearBytes(to + 4 * start, 4 * (end - start));
    this.#kernels.scatterFloats(from + 4 * kept, to, this.table + 4 * kept, this.punctured(end) - kept);
  }
}
