import { appendFileSync, existsSync, renameSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import type { OutFolder } from "../../sweep/store/out-folder.js";
import { RESULTS_FILE } from "../../sweep/store/unlisted-files.js";
import { writeAtomically } from "../../sweep/store/write-atomically.js";
import type { Table } from "../../system/figure.js";
import type { RecordEntry, SweepResult } from "../../system/results.js";
import { csvLines, type RecordLines, recordCells } from "../terminal/record-lines.js";
import { csvText } from "./csv.js";
import { FileNames } from "./file-names.js";

const SHOWN_RECORDS = 200;
const SHOWN_CHARACTERS = 48;

interface SpooledList {
  readonly path: string;
  /** Where it is written until the pass has ended well: beside an earlier pass's file, if there is one. */
  readonly growingPath: string;
  readonly toCsv: RecordLines;
  readonly first: RecordEntry[];
  count: number;
}

/** Keeps a pass's records in its folder as they come, a CSV file a list, so that memory is flat. */
export class RecordSpool {
  readonly #lists = new Map<string, SpooledList>();
  readonly #names = new FileNames();

  constructor(private readonly folder: OutFolder) {}

  add(name: string, record: RecordEntry): void {
    const list = this.#listFor(name);
    appendFileSync(list.growingPath, list.toCsv(name, record));
    list.count++;
    if (list.first.length < SHOWN_RECORDS) list.first.push(record);
  }

  #listFor(name: string): SpooledList {
    let list = this.#lists.get(name);
    if (list) return list;
    const path = this.folder.take(this.#names.take(name, "csv"));
    const spare = () => this.folder.take(this.#names.take(`${basename(path, ".csv")}.partial`, "csv"));
    list = { path, growingPath: existsSync(path) ? spare() : path, toCsv: csvLines(), first: [], count: 0 };
    this.#lists.set(name, list);
    writeFileSync(list.growingPath, "");
    return list;
  }

  /** `result` names every list, the empty ones too, and `json` is all of it with the records. */
  writeResults(result: SweepResult, json: Iterable<string | Uint8Array>): void {
    const lists = Object.keys(result.records).map((name) => this.#listFor(name));
    writeAtomically(this.folder.take(RESULTS_FILE), json);
    writeAtomically(this.folder.take("results.csv"), csvText(result.rows));
    for (const { growingPath, path } of lists) renameSync(growingPath, path);
  }

  /** The start of each list, for a report. Its title has its count, unless it is one of the `summaries`. */
  tables(summaries: ReadonlySet<string>): Table[] {
    const brief = (cell: string) => (cell.length > SHOWN_CHARACTERS ? `${cell.slice(0, SHOWN_CHARACTERS)}...` : cell);
    return [...this.#lists].map(([name, { first, count }]) => ({
      title:
        summaries.has(name) && count === first.length
          ? name
          : `${name}: ${count > first.length ? `the first ${first.length} of ` : ""}${count}`,
      header: Object.keys(first[0] ?? {}),
      lines: first.map((record) => recordCells(record).map(brief)),
    }));
  }
}
