import type { Workspace } from "../workspace.js";

/** Fresh rows that a line holds between two moves of its history: few enough to stay in the first-level cache. */
const TILE_BYTES = 8192;

/** The least capacity for a block that pushes once in a call. With less, all later blocks would get short calls. */
export const WHOLE_CALL = 8192;

/**
 * A stream's newest items with their history just before them, so that a filter can read backwards from any of them.
 * With several planes, item i goes to plane i mod planes: the layout in which a decimator reads consecutive items.
 */
export class DelayLine {
  /** The most rows that one `push` takes. A row is one item for each plane. */
  readonly capacity: number;
  readonly #kernels: Workspace["kernels"];
  readonly #itemBytes: number;
  readonly #planes: number;
  readonly #historyBytes: number;
  readonly #planeBytes: number;
  readonly #start: number;
  #usedRows = 0;

  constructor(workspace: Workspace, itemBytes: number, historyRows: number, planes = 1, leastCapacity = 1) {
    this.#kernels = workspace.kernels;
    this.#itemBytes = itemBytes;
    this.#planes = planes;
    this.capacity = Math.max(
      Math.ceil(TILE_BYTES / (itemBytes * Math.min(planes, 32))),
      Math.ceil(historyRows / 4),
      leastCapacity,
    );
    this.#historyBytes = historyRows * itemBytes;
    this.#planeBytes = this.#historyBytes + this.capacity * itemBytes;
    // Cleared, because stale bytes in the lanes past a tail could be denormals, which are slow.
    this.#start = workspace.allocate(Uint8Array, planes * this.#planeBytes).byteOffset;
  }

  /** Bytes from a row's address to the item `index` places after the row's first; negative reaches into history. */
  offsetOf(index: number): number {
    const row = Math.floor(index / this.#planes);
    return (index - row * this.#planes) * this.#planeBytes + row * this.#itemBytes;
  }

  /** Appends rows from the address `source`, and returns the address of the first. */
  push(source: number, rows: number): number {
    const itemBytes = this.#itemBytes;
    const planes = this.#planes;
    const stride = this.#planeBytes;
    if (this.#usedRows + rows > this.capacity) {
      const history = this.#start + this.#usedRows * itemBytes;
      this.#kernels.copyRows(history, stride, this.#start, stride, this.#historyBytes, planes);
      this.#usedRows = 0;
    }
    const address = this.#start + this.#historyBytes + this.#usedRows * itemBytes;
    if (planes === 1) this.#kernels.copyBytes(source, address, rows * itemBytes);
    else this.#kernels.transposeCells(source, planes * itemBytes, address, stride, itemBytes, rows, planes);
    this.#usedRows += rows;
    return address;
  }
}
