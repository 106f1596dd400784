import type { Kernels, Workspace } from "../../kernels/workspace.js";
import type { PreparedCrc } from "./crc.js";

/** A CRC over bits that lie one to a byte, in the order in which they are sent. */
export class CrcRegister {
  /** The check bits, once `settle` has been called. */
  readonly bits: Uint8Array;
  readonly #model: PreparedCrc;
  readonly #kernels: Kernels;
  readonly #table: Int32Array;
  #register = 0;

  constructor(workspace: Workspace, model: PreparedCrc) {
    this.bits = workspace.allocate(Uint8Array, model.width);
    this.#model = model;
    this.#kernels = workspace.kernels;
    this.#table = workspace.allocate(Int32Array, 256);
    this.#table.set(model.table);
  }

  reset(): void {
    this.#register = this.#model.start;
  }

  add(source: number, count: number): void {
    this.#register = this.#kernels.crcOfBits(source, count, this.#register, this.#table.byteOffset);
  }

  /** The value is sent as the model's bytes are: the lowest bit first if they are reflected. */
  settle(): void {
    const { width, reflectIn, finish } = this.#model;
    const value = finish(this.#register);
    for (let i = 0; i < width; i++) this.bits[reflectIn ? i : width - 1 - i] = (value >>> i) & 1;
  }
}
