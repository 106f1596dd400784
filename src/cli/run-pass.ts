import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { isStandardOutputTaken } from "../io/standard-output.js";
import { csvText } from "../report/folder/csv.js";
import { JsonSpool } from "../report/folder/json-spool.js";
import { RecordSpool } from "../report/folder/record-spool.js";
import { csvLines, jsonLines, tableLines } from "../report/terminal/record-lines.js";
import { printable, tableText } from "../report/terminal/table.js";
import type { SweepOptions } from "../sweep/options.js";
import { Session } from "../sweep/session.js";
import type { OutFolder } from "../sweep/store/out-folder.js";
import { type RecordEntry, type SweepResult, toJsonText } from "../system/results.js";
import { saveReport, warn } from "./output.js";
import { readersCatchUp, written } from "./readers.js";
import type { Format, Order } from "./run-flags.js";

/** Results make way where samples go to standard output. */
const terminal = () => (isStandardOutputTaken() ? process.stderr : process.stdout);

function closingText(
  result: SweepResult,
  format: Format,
  counts: ReadonlyMap<string, number>,
  summaries: ReadonlySet<string>,
): string {
  const { rows, records } = result;
  const gap = counts.size > 0 ? "\n" : "";
  if (format === "jsonl") return rows.map((row) => `${toJsonText(row)}\n`).join("");
  if (format === "csv") return rows.length > 0 ? gap + csvText(rows) : "";
  const counted = Object.keys(records).filter((list) => !summaries.has(list));
  const totals = counted.map((list) => `${printable(list)}: ${counts.get(list) ?? 0}\n`);
  const text = totals.join("") + (rows.length > 0 ? tableText(result) : "");
  return text && gap + text;
}

const NOTHING_FOUND =
  "Nothing was found. If there is a signal, check its sample rate and the settings that `wavegraph describe` lists.";

const BATCH_CHARACTERS = 8192;

/** `wavegraph run` for a system that makes one pass. No record is held in memory. */
export async function runPass({ loaded, options, printing }: Order<SweepOptions>, signal: AbortSignal): Promise<void> {
  const { format, diagramAt } = printing;
  const { isTTY, columns } = process.stdout;
  const lines = { table: tableLines(isTTY ? columns : undefined), csv: csvLines(), jsonl: jsonLines, json: undefined };
  const json = new JsonSpool(options.out ?? tmpdir());
  const counts = new Map<string, number>();
  const summaries = new Set<string>();
  let spool: RecordSpool | undefined;
  const spoolOf = (folder: OutFolder) => (spool ??= new RecordSpool(folder));
  // A write for each record would cost a busy receiver a good part of its time.
  let unprinted = "";
  const print = () => {
    if (unprinted) terminal().write(unprinted);
    unprinted = "";
  };
  const onRecord = (list: string, record: RecordEntry) => {
    counts.set(list, (counts.get(list) ?? 0) + 1);
    const folder = session.folder();
    if (folder) spoolOf(folder).add(list, record);
    if (folder || format === "json") json.add(list, record);
    if (!lines[format]) return;
    if (!unprinted) queueMicrotask(print);
    unprinted += lines[format](list, record);
    if (unprinted.length >= BATCH_CHARACTERS) print();
  };
  const session = await Session.open(loaded, {
    ...options,
    signal,
    onRecord,
    onWarning: warn,
    onSummary: (list) => summaries.add(list),
    backlog: readersCatchUp,
  });
  try {
    const result = await session.sweep(options);
    const folder = session.folder();
    let path: string | undefined;
    try {
      if (folder) {
        spoolOf(folder).writeResults(result, json.parts(result));
        path = await saveReport(folder, {
          system: loaded.system,
          params: diagramAt,
          figures: [],
          tables: spool?.tables(summaries),
          result,
        });
      }
    } finally {
      await session.close();
      const parts = format === "json" ? json.parts(result) : [closingText(result, format, counts, summaries)];
      for (const part of parts) await written(terminal(), part);
    }
    const isEmpty = counts.size === 0 && result.rows.length === 0 && Object.keys(result.records).length > 0;
    if (isEmpty && format === "table" && !signal.aborted) console.error(NOTHING_FOUND);
    if (path) console.error(`Report: ${printable(resolve(path))}`);
  } finally {
    json.close();
    await session.close();
  }
}
