import { resolve } from "node:path";
import { csvText } from "../report/folder/csv.js";
import { type OverlaidSeries, placeOverlays } from "../report/overlay.js";
import type { Report } from "../report/report.js";
import { resultFigures } from "../report/result-figures.js";
import { solutionText } from "../report/terminal/solution-text.js";
import { differenceText, printable, tableText } from "../report/terminal/table.js";
import { terminalCharts } from "../report/terminal/terminal-chart.js";
import type { Session } from "../sweep/session.js";
import type { OutFolder } from "../sweep/store/out-folder.js";
import type { Solution } from "../system/requests.js";
import { isTooDeep, type SweepResult, toJsonText } from "../system/results.js";
import type { System } from "../system/system.js";
import type { ProgressDisplay } from "./progress-bar.js";
import type { Format, Printing } from "./run-flags.js";

type Outcome = SweepResult & { solution?: Solution };

/** A bar on standard error if that is a terminal, unless rows are streaming to the terminal too. */
export async function showProgress(format?: Format): Promise<ProgressDisplay> {
  const isWanted = process.stderr.isTTY && process.env.TERM !== "dumb" && !(format === "jsonl" && process.stdout.isTTY);
  return isWanted ? (await import("./progress-bar.js")).progressBar() : { update() {}, stop() {} };
}

function charts({ rows }: SweepResult, overlaid: OverlaidSeries): string {
  const { isTTY, columns } = process.stdout;
  const isRich = Boolean(isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return terminalCharts(rows, { columns: columns || 80, isRich }, overlaid);
}

export function warn(warning: string): void {
  console.error(`warning: ${printable(warning)}`);
}

function print(result: Outcome, { format, isDeep }: Printing, streamed: number, overlaid: OverlaidSeries): void {
  const { solution, differences = [] } = result;
  result.warnings.forEach(warn);
  const texts = {
    table: () => tableText(result) + (solution ? `\n${solutionText(solution)}\n` : charts(result, overlaid)),
    csv: () => csvText(result.rows),
    json: () => `${toJsonText(result)}\n`,
    jsonl: () =>
      [
        ...result.rows.slice(streamed),
        ...differences.map((difference) => ({ difference })),
        ...(solution ? [{ solution }] : []),
      ]
        .map((line) => `${toJsonText(line)}\n`)
        .join(""),
  };
  process.stdout.write(texts[format]());
  if (result.rows.some(isTooDeep) && !isDeep)
    console.error("Some points are too deep for plain simulation: --deep can reach them.");
  if (solution && format === "csv") console.error(solutionText(solution));
  if (format === "csv") process.stderr.write(differenceText(differences));
}

/** Writes the plots and report.html of this command, and gives the report's path. */
export async function saveReport(folder: OutFolder, report: Omit<Report, "title" | "command">): Promise<string> {
  const { writePictures } = await import("../report/folder/write-report.js");
  const command = ["wavegraph", ...process.argv.slice(2)];
  const path = await writePictures(folder, { title: report.system.name, command, ...report });
  folder.warnings.splice(0).forEach(warn);
  return path;
}

async function save(
  folder: OutFolder,
  system: System,
  result: Outcome,
  params: Report["params"],
  overlaid: OverlaidSeries,
): Promise<string> {
  const { solution, rows } = result;
  const { writeResults } = await import("../report/folder/write-report.js");
  writeResults(folder, result);
  const wasInterrupted = rows.some((row) => row.kind === "sim" && row.stopped === "interrupted");
  return saveReport(folder, {
    system,
    params: solution ? { ...params, [solution.parameter]: solution.value } : params,
    figures: resultFigures(result, overlaid),
    notes: [
      ...(solution ? [solutionText(solution)] : []),
      ...(result.commonNoise
        ? ["All points met the same bits, noise and fades, so a curve's points err together."]
        : []),
      ...(wasInterrupted ? ["The run was interrupted. The same command carries on from here."] : []),
    ],
    result,
  });
}

/** Puts out a finished or interrupted result. The first `streamed` rows of jsonl have been printed already. */
export async function deliver(session: Session, result: Outcome, printing: Printing, streamed = 0): Promise<void> {
  const { overlaid, warnings } = placeOverlays(printing.overlays ?? [], result.rows, result.labels);
  warnings.forEach(warn);
  let path: string | undefined;
  try {
    await session.endWork();
    const folder = session.folder();
    if (folder) path = await save(folder, session.system, result, printing.diagramAt, overlaid);
  } finally {
    print(result, printing, streamed, overlaid);
  }
  if (path) console.error(`Report: ${printable(resolve(path))}`);
}
