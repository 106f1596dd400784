import { randomBytes } from "node:crypto";
import { closeSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type RecordEntry, type SweepResult, toJsonText } from "../../system/results.js";

function* contentOf(file: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(2 ** 20);
  for (let position = 0; ; ) {
    const size = readSync(file, buffer, 0, buffer.length, position);
    if (size === 0) return;
    position += size;
    yield buffer.subarray(0, size);
  }
}

const BATCH_CHARACTERS = 16_384;

/** Keeps a pass's records on disk until its result can be written as one JSON object, so that memory is flat. */
export class JsonSpool {
  readonly #files = new Map<string, number>();
  /** By list. A write for each record would cost a busy receiver a good part of its time. */
  readonly #unwritten = new Map<string, string>();

  constructor(private readonly folder: string) {}

  add(list: string, record: RecordEntry): void {
    const before = this.#unwritten.get(list);
    const text = before === undefined ? toJsonText(record) : `${before},${toJsonText(record)}`;
    const file = this.#files.get(list) ?? this.#open(list);
    const isFull = text.length >= BATCH_CHARACTERS;
    if (isFull) writeFileSync(file, text);
    this.#unwritten.set(list, isFull ? "" : text);
  }

  #open(list: string): number {
    const path = join(this.folder, `wavegraph-${randomBytes(8).toString("hex")}.partial`);
    const file = openSync(path, "wx+", 0o600);
    this.#files.set(list, file);
    // Without a name, it goes with the process, however that ends.
    rmSync(path);
    return file;
  }

  /** `result` names every list, the empty ones too. A part is valid until the next is taken. */
  *parts({ records, warnings, ...head }: SweepResult): Generator<string | Uint8Array> {
    yield `${toJsonText(head).slice(0, -1)},"records":{`;
    for (const [i, list] of Object.keys(records).entries()) {
      yield `${i ? "," : ""}${JSON.stringify(list)}:[`;
      const file = this.#files.get(list);
      if (file !== undefined) yield* contentOf(file);
      yield `${this.#unwritten.get(list) ?? ""}]`;
    }
    yield `},"warnings":${toJsonText(warnings)}}\n`;
  }

  close(): void {
    for (const file of this.#files.values()) closeSync(file);
    this.#files.clear();
    this.#unwritten.clear();
  }
}
