import { join, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { writeReport } from "../../report/folder/write-report.js";
import { reproductionText } from "../../report/terminal/reproduction-text.js";
import { printable } from "../../report/terminal/table.js";
import { type LoadedSystem, loadSystem } from "../../sweep/load/load-system.js";
import { shippedNames } from "../../sweep/load/shipped.js";
import { DEFAULT_SEED } from "../../sweep/options.js";
import { runStudy, type StudyOutcome } from "../../sweep/paper/run-study.js";
import { type Session, withSession } from "../../sweep/session.js";
import { checkFolder, identityOf } from "../../sweep/store/manifest.js";
import type { OutFolder } from "../../sweep/store/out-folder.js";
import { interruptionOf } from "../interruption.js";
import { showProgress, warn } from "../output.js";
import { outliveReader } from "../readers.js";
import { readSharedFlags, type SessionFlags } from "../run-flags.js";

export async function reproduce(source: string, flags: SessionFlags & { full?: boolean }): Promise<void> {
  const options = readSharedFlags("reproduce", flags);
  const { seed = DEFAULT_SEED, out } = options;
  const { full = false } = flags;
  if (out === "") throw new InputError("--out needs the path of a folder");
  const isAll = source === "all";
  const systems = await Promise.all((isAll ? shippedNames() : [source]).map((name) => loadSystem(name)));
  const papers = systems.filter(({ system }) => system.reproduce);
  if (papers.length === 0) {
    throw new InputError(`${source} has no paper to reproduce: that needs a reproduce(study) function in the system`);
  }
  const folderOf = ({ system }: LoadedSystem) =>
    out !== undefined && !isAll
      ? out
      : join(out ?? "results", system.name.replace(/[^\p{L}\p{N}_-]+/gu, "-") || "system");
  for (const paper of papers) checkFolder(folderOf(paper), identityOf(paper, seed));

  outliveReader();
  const signal = interruptionOf(papers);
  try {
    for (const paper of papers) {
      if (paper !== papers[0]) console.log();
      const display = await showProgress();
      await withSession(
        paper,
        { ...options, out: folderOf(paper), signal, onProgress: display.update },
        async (session) => {
          await deliverStudy(session, await runStudy(session, full).finally(display.stop), full);
        },
      );
    }
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) throw error;
    console.error("Interrupted. What was counted is kept, and the same command carries on from here.");
  }
}

async function deliverStudy(session: Session, outcome: StudyOutcome, full: boolean): Promise<void> {
  const { system } = session;
  const { claims, tables } = outcome;
  const result = { ...outcome.result, claims, tables };
  const title = `${system.name}, seed ${result.seed}, ${full ? "at full depth" : "a quick look (--full goes deeper)"}`;
  let path: string;
  try {
    await session.endWork();
    const folder = session.folder() as OutFolder;
    const command = ["wavegraph", ...process.argv.slice(2)];
    path = await writeReport(folder, { ...outcome, title, command, system, result });
    folder.warnings.splice(0).forEach(warn);
  } finally {
    result.warnings.forEach(warn);
    process.stdout.write(reproductionText(title, outcome));
  }
  console.error(`Report: ${printable(resolve(path))}`);
}
