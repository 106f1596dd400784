import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { z } from "zod";
import { InputError, messageOf } from "../../errors.js";
import { loadShipped, shippedNames } from "../../sweep/load/shipped.js";
import { missedCorrection } from "../../sweep/store/corrections.js";
import { readManifest } from "../../sweep/store/manifest.js";
import { storedText } from "../../sweep/store/stored-text.js";
import { RESULTS_FILE } from "../../sweep/store/unlisted-files.js";
import { declaredLabels } from "../../system/declared-labels.js";
import { checkedLabels } from "../../system/labels.js";
import { type Json, type Labels, numberOf, type Records, type Row } from "../../system/results.js";

/** What one folder holds. */
export interface Stored {
  /** What the legend calls it. */
  readonly name: string;
  readonly path: string;
  readonly rows: readonly Row[];
  readonly records: Records;
  readonly labels?: Labels;
  /** The parameter that `solve` found. */
  readonly solvedFor?: string;
}

const MAX_MEBIBYTES = 256;

const isObject = (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value);
const isRecordList = (list: unknown) => Array.isArray(list) && list.every(isObject);
/** JSON holds infinity as "inf", and NaN as null. */
const storedNumber = z.union([z.number(), z.enum(["inf", "-inf"]), z.null()]).transform((value) => numberOf(value));

const rowSchema = z.looseObject({
  params: z.custom<Record<string, Json>>(isObject),
  metric: z.string(),
  kind: z.enum(["sim", "theory", "theory-printed"]),
  value: storedNumber,
  low: storedNumber.optional(),
  high: storedNumber.optional(),
});

function parsedFile(path: string, file: string) {
  if (!existsSync(path)) throw new InputError(`there is no folder ${path}`);
  if (!existsSync(file)) {
    const isCutOff = existsSync(join(path, "campaign.json"));
    const remedy = isCutOff
      ? "its run was cut off, or was a program's under 0.1.0. Run it again, and it finishes from what is stored"
      : "name a folder made by --out";
    throw new InputError(`${path} holds no ${RESULTS_FILE}: ${remedy}`);
  }
  try {
    const text = storedText(file, MAX_MEBIBYTES * 2 ** 20);
    if (text === undefined) throw new Error(`it is not a file of at most ${MAX_MEBIBYTES} MiB`);
    return Object(JSON.parse(text));
  } catch (error) {
    const reason = error instanceof SyntaxError ? "it is not whole JSON" : messageOf(error);
    throw new InputError(`${file} cannot be read as results: ${reason}`);
  }
}

/** The labels that a shipped system has today, which older folders lack. A user's file is never loaded. */
async function shippedLabels(folder: string, warn: (warning: string) => void): Promise<Labels | undefined> {
  const manifest = existsSync(join(folder, "campaign.json")) ? readManifest(folder) : undefined;
  if (typeof manifest !== "object") return undefined;
  const missed = missedCorrection(manifest);
  if (missed) warn(`${folder} was stored before a correction to ${missed.subject}`);
  const isShipped = manifest.sourceHash === null && shippedNames().includes(manifest.flowgraph);
  return isShipped ? declaredLabels(await loadShipped(manifest.flowgraph)).labels : undefined;
}

/** `path` is a folder, or the JSON of a result. */
export async function readStored(path: string, name: string, warn: (warning: string) => void): Promise<Stored> {
  const file = statSync(path, { throwIfNoEntry: false })?.isFile() ? path : join(path, RESULTS_FILE);
  const { format, rows, records, labels, solution } = parsedFile(path, file);
  if (format > 1) throw new InputError(`${file} is of format ${format}, from a later version of Wavegraph`);
  if (!Array.isArray(rows)) throw new InputError(`${file} cannot be read as results: it has no rows`);
  if (rows.length === 0) throw new InputError(`${path} holds no metric to draw`);
  const checked = rows.map((row, i) => {
    const { data } = rowSchema.safeParse(row);
    if (!data) throw new InputError(`${file} is damaged in row ${i + 1}`);
    return data as unknown as Row;
  });
  const lists = Object.entries(Object(records)).filter(([, list]) => isRecordList(list));
  const shipped = basename(file) === RESULTS_FILE ? await shippedLabels(dirname(file), warn) : undefined;
  return {
    name,
    path,
    rows: checked,
    records: Object.fromEntries(lists) as Records,
    labels: checkedLabels(labels) ?? shipped,
    solvedFor: typeof solution?.parameter === "string" ? solution.parameter : undefined,
  };
}

/** The last part of each path, or as many parts as tell them all apart. */
export function folderNames(paths: readonly string[]): string[] {
  const parts = paths.map((path) =>
    resolve(path)
      .replace(/[\\/]results\.json$/, "")
      .split(/[\\/]/),
  );
  const lastParts = (count: number) => parts.map((list) => list.slice(-count).join("/"));
  const twice = lastParts(Infinity).findIndex((path, i, all) => all.indexOf(path) !== i);
  if (twice >= 0) throw new InputError(`${paths[twice]} is named twice`);
  let count = 1;
  while (new Set(lastParts(count)).size < paths.length) count++;
  return lastParts(count);
}
