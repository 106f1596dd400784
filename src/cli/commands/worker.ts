import { InputError } from "../../errors.js";
import { printable } from "../../report/terminal/table.js";
import { serve } from "../../sweep/execute/redis/serve.js";
import { isFilePath } from "../../sweep/load/load-system.js";
import { shippedNames } from "../../sweep/load/shipped.js";
import { interruption } from "../interruption.js";
import { readSharedFlags } from "../run-flags.js";

export async function worker(files: string[], flags: { redis: string; workers?: string }): Promise<void> {
  const { workers: threads = 1 } = readSharedFlags("worker", flags);
  const stranger = files.find((file) => !isFilePath(file) && !shippedNames().includes(file));
  if (stranger !== undefined) throw new InputError(`a worker takes .ts or .js files, not ${JSON.stringify(stranger)}`);
  const stop = new AbortController();
  interruption().addEventListener("abort", () => stop.abort());
  process.once("SIGTERM", () => stop.abort());
  await serve(flags.redis, { files, threads, signal: stop.signal, log: (line) => console.error(printable(line)) });
}
