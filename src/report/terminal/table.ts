import type { Difference, Row, SimRow, SweepResult } from "../../system/results.js";
import { grouped } from "../grouped.js";
import {
  differenceLabel,
  figureText,
  intervalText,
  paramText,
  simText,
  theoryText,
  varyingParams,
} from "../numbers.js";

export interface Table {
  readonly header: readonly string[];
  readonly lines: readonly (readonly string[])[];
}

const MAX_CELL = 40;

function brief(text: string): string {
  return text.length > MAX_CELL ? `${text.slice(0, MAX_CELL - 3)}...` : text;
}

function methodText({ method, warning }: SimRow): string {
  return method ? `${method}${warning ? ", may be too low" : ""}` : warning ? "plain: see the warning" : "";
}

/** One line for each metric and point, with simulation beside theory. Empty columns are left out. */
export function resultTable(rows: readonly Row[]): Table {
  const swept = varyingParams(rows);
  const byMetric = new Map<string, Map<string, Row[]>>();
  for (const row of rows) {
    const points = byMetric.get(row.metric) ?? new Map<string, Row[]>();
    const key = JSON.stringify(swept.map((name) => row.params[name]));
    byMetric.set(row.metric, points.set(key, [...(points.get(key) ?? []), row]));
  }
  const lines = [...byMetric].flatMap(([metric, points]) =>
    [...points.values()].map((kinds) => {
      const sim = kinds.find((row): row is SimRow => row.kind === "sim");
      const theories = ["theory", "theory-printed"].map((kind) => kinds.find((row) => row.kind === kind));
      return [
        metric,
        ...swept.map((name) => brief(paramText(kinds[0].params[name]))),
        ...(sim ? [simText(sim), intervalText(sim)] : ["", ""]),
        ...theories.map((row) => (row ? theoryText(row) : "")),
        ...(sim ? [`${sim.errors ?? ""}`, `${sim.trials}`, sim.stopped, methodText(sim)] : ["", "", "", ""]),
      ];
    }),
  );
  const header = [
    "metric",
    ...swept,
    "simulated",
    "95% interval",
    "theory",
    "as printed",
    "errors",
    "trials",
    "stopped by",
    "method",
  ];
  const used = header.map((_, column) => lines.some((line) => line[column] !== ""));
  const keep = (cells: string[]) => cells.filter((_, column) => used[column]);
  return { header: keep(header), lines: lines.map(keep) };
}

/** One line for each metric and pair of points. */
export function differenceTable(differences: readonly Difference[]): Table {
  const shared = varyingParams(differences.map(({ baseline }) => ({ params: baseline })));
  const lines = [...grouped(differences, ({ metric }) => metric).values()].flat().map((difference) => {
    const { metric, params, value, low, high, stderr, unpairedStderr, unequalBatches, trials } = difference;
    const gain = unpairedStderr / stderr;
    return [
      metric,
      ...shared.map((name) => brief(paramText(params[name]))),
      differenceLabel(difference, brief),
      figureText(value),
      `${figureText(low)} .. ${figureText(high)}`,
      unequalBatches === 0 ? "no batch differed" : low > 0 ? "higher" : high < 0 ? "lower" : "not resolved",
      unequalBatches > 1 && gain > 0 && gain < 1e6 ? `${gain.toFixed(1)}x` : "",
      `${trials}`,
    ];
  });
  const header = ["metric", ...shared, "compared", "difference", "95% interval", "verdict", "narrower by", "trials"];
  return { header, lines };
}

export const DIFFERENCES_TITLE = "Differences on common noise";

export function differenceText(differences: readonly Difference[] = []): string {
  const { header, lines } = differenceTable(differences);
  return lines.length ? `\n${DIFFERENCES_TITLE}\n\n${alignColumns([header, ...lines])}` : "";
}

/** Control characters in a user's text must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function alignColumns(lines: readonly (readonly string[])[], indent = ""): string {
  const cells = lines.map((line) => line.map(printable));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, line) => Math.max(most, line[column].length), 0),
  );
  return cells
    .map((line) => `${(indent + line.map((cell, column) => cell.padEnd(widths[column])).join("  ")).trimEnd()}\n`)
    .join("");
}

/** `name=value` for each parameter that is the same in all rows. */
export function fixedSettings(rows: readonly Row[]): string[] {
  const swept = varyingParams(rows);
  const fixed = Object.entries(rows[0]?.params ?? {}).filter(([name]) => !swept.includes(name));
  return fixed.map(([name, value]) => `${name}=${brief(paramText(value))}`);
}

export function tableText({ flowgraph, seed, rows, differences }: SweepResult): string {
  const { header, lines } = resultTable(rows);
  const title = printable([`${flowgraph}:`, ...fixedSettings(rows), `seed=${seed}`].join(" "));
  return `${title}\n\n${lines.length ? alignColumns([header, ...lines]) + differenceText(differences) : "No error rate or mean was counted. Other results are in the records: see --format json or --out.\n"}`;
}
