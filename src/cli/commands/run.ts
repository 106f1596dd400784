import { existsSync, readFileSync } from "node:fs";
import { prepareInterruptWatch } from "../../io/writing/interrupt-watch.js";
import { profileText } from "../../report/terminal/profile-text.js";
import type { SweepProgress } from "../../sweep/campaign.js";
import { isFilePath } from "../../sweep/load/load-system.js";
import type { SweepOptions } from "../../sweep/options.js";
import { withSession } from "../../sweep/session.js";
import { toJsonText } from "../../system/results.js";
import { interruptionOf } from "../interruption.js";
import { deliver, showProgress, warn } from "../output.js";
import { outliveReader } from "../readers.js";
import { type Order, type RunFlags, readRunFlags } from "../run-flags.js";

export async function run(source: string, flags: RunFlags): Promise<void> {
  // The thread starts while the file loads.
  if (isFilePath(source)) prepareInterruptWatch();
  const order = await readRunFlags(source, flags);
  if (!order) return warnOfUnusedSystem(source);
  if (order.options.out !== undefined) outliveReader();
  const signal = interruptionOf([order.loaded], order.options.over);
  if (order.loaded.system.onePass) await (await import("../run-pass.js")).runPass(order, signal);
  else await runPoints(order, signal);
  const { profile } = order.printing;
  if (profile) process.stderr.write(`\n${profileText(profile.total)}`);
}

/** A script that defines a system and has no way to run it was meant to export it. */
function warnOfUnusedSystem(source: string): void {
  const text = existsSync(source) ? readFileSync(source, "utf8") : "";
  if (!/\bdefineSystem\(/.test(text) || /wavegraph\/sweep|\.(run|build|theory)\(/.test(text)) return;
  warn(`${source} exports no system, so none was run: it needs \`export default defineSystem({ ... })\``);
}

async function runPoints({ loaded, options, printing }: Order<SweepOptions>, signal: AbortSignal): Promise<void> {
  const display = await showProgress(printing.format);
  let streamed = 0;
  const onProgress = (progress: SweepProgress) => {
    display.update(progress);
    if (printing.format !== "jsonl") return;
    for (const row of progress.newRows) process.stdout.write(`${toJsonText(row)}\n`);
    streamed += progress.newRows.length;
  };
  await withSession(loaded, { ...options, signal, onProgress }, async (session) => {
    await deliver(session, await session.sweep(options).finally(display.stop), printing, streamed);
  });
}
