import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { isLockFile } from "./folder-lock.js";

/** The files of one run, or of one copy of a folder, are written within this time of each other. */
export const SAME_TIME_MILLISECONDS = 2000;

export const RESULTS_FILE = "results.json";
const RESULTS_START = /^\{\s*"format":\s*1,\s*"flowgraph":/;

const SIGNATURES: readonly [name: RegExp, start: RegExp][] = [
  [/^results\.json$/, RESULTS_START],
  [/^results\.csv$/, /(^|,)metric,kind,value,/],
  [/^report\.html$/, /^<!doctype html>.*Content-Security-Policy/is],
  [/\.svg$/, /^<svg xmlns="http:\/\/www\.w3\.org\/2000\/svg" role="img" [^>]* color="#111" fill="#111">/],
  [/^(values\.json|batches\.jsonl)$/, /^/],
];

function startOf(path: string): string {
  const [file, buffer] = [openSync(path, "r"), Buffer.alloc(4096)];
  try {
    return buffer.toString("utf8", 0, readSync(file, buffer));
  } finally {
    closeSync(file);
  }
}

export const readsLikeResults = (path: string) => RESULTS_START.test(startOf(path));

/** Which files are ours in a folder whose manifest does not list them, going by their content and their age. */
export function unlistedFiles(folder: string, isOnePass: boolean): string[] {
  const results = statSync(join(folder, RESULTS_FILE), { throwIfNoEntry: false });
  const isOurs = (name: string) => {
    const path = join(folder, name);
    const signature = SIGNATURES.find(([pattern]) => pattern.test(name))?.[1];
    if (signature && !(isOnePass && name.endsWith(".svg"))) return signature.test(startOf(path));
    if (!isOnePass) return false;
    // The same code names the same files, so one that a pass wants, and that is no newer than the last pass, is its own.
    if (results) return statSync(path).mtimeMs <= results.mtimeMs + SAME_TIME_MILLISECONDS;
    return !name.endsWith(".csv") || existsSync(`${path}.partial`);
  };
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== "campaign.json" && !isLockFile(entry.name))
    .map(({ name }) => name)
    .filter(isOurs);
}
