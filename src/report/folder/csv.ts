import type { Panel } from "../../system/figure.js";
import type { Difference, Json, Row, SimRow } from "../../system/results.js";
import { paramText, varyingParams } from "../numbers.js";

const PLAIN_COLUMNS = [
  "metric",
  "kind",
  "value",
  "stderr",
  "low",
  "high",
  "errors",
  "total",
  "trials",
  "stopped",
] as const;
/** The last two are written only where a row has one of them. */
export const RESULT_COLUMNS = [...PLAIN_COLUMNS, "method", "warning"] as const;

function cell(value: Json | undefined): string {
  if (typeof value === "number") return `${value}`.replace("Infinity", "inf");
  const plain = paramText(value);
  // A spreadsheet would take text that starts like this for a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(plain) && plain !== "-inf" ? `'${plain}` : plain;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(values: readonly (Json | undefined)[]): string {
  return `${values.map(cell).join(",")}\n`;
}

function columnNames(params: readonly string[], taken: readonly string[]): string[] {
  return params.map((name) => (taken.includes(name) ? `params.${name}` : name));
}

/** A column for each parameter, then the result's fields. */
export function csvText(rows: readonly Row[]): string {
  const names = [...new Set(rows.flatMap(({ params }) => Object.keys(params)))];
  const fields = rows.some(({ method, warning }) => method ?? warning) ? RESULT_COLUMNS : PLAIN_COLUMNS;
  const header = [...columnNames(names, fields), ...fields];
  const lines = rows.map((row) => [
    ...names.map((name) => row.params[name]),
    ...fields.map((column) => (row as SimRow)[column]),
  ]);
  return [header, ...lines].map(csvLine).join("");
}

const DIFFERENCE_COLUMNS = [
  "metric",
  "value",
  "stderr",
  "low",
  "high",
  "unpairedStderr",
  "unequalBatches",
  "trials",
] as const;

/** The point's parameters, those in which a baseline differs, then the difference's fields. */
export function differencesCsv(differences: readonly Difference[]): string {
  const names = [...new Set(differences.flatMap(({ params }) => Object.keys(params)))];
  const compared = [...new Set(differences.flatMap((one) => varyingParams([one, { params: one.baseline }])))];
  const header = [
    ...columnNames(names, DIFFERENCE_COLUMNS),
    ...compared.map((name) => `baseline.${name}`),
    ...DIFFERENCE_COLUMNS,
  ];
  const lines = differences.map((one) => [
    ...names.map((name) => one.params[name]),
    ...compared.map((name) => one.baseline[name]),
    ...DIFFERENCE_COLUMNS.map((column) => one[column]),
  ]);
  return [header, ...lines].map(csvLine).join("");
}

/** A chart's x, then a column for each curve, which is empty where the curve has no point. A map has a line for each cell. */
export function panelCsv(panel: Panel): string {
  if (panel.kind === "heat-map") {
    const cells = panel.cells.map(({ x, y, value }) => [x, y, value]);
    return [[panel.x.label, panel.y.label, panel.color.label], ...cells].map(csvLine).join("");
  }
  const { series } = panel;
  const lines = new Map<string, (number | string | undefined)[]>();
  series.forEach(({ points }, column) => {
    // A scatter may have several points at one x, and each needs a line.
    const repeats = new Map<number | string, number>();
    for (const { x, y, upperBound } of points) {
      repeats.set(x, (repeats.get(x) ?? 0) + 1);
      const key = `${repeats.get(x)} ${x}`;
      const line = lines.get(key) ?? [x, ...series.map(() => undefined)];
      // The plot shows a bound where no errors were seen. In a column of values it would pass for one.
      line[column + 1] = upperBound ? 0 : y;
      lines.set(key, line);
    }
  });
  const body = [...lines.values()];
  if (body.every(([x]) => typeof x === "number")) body.sort(([a], [b]) => Number(a) - Number(b));
  const header = [
    panel.x.label || "x",
    ...series.map(({ label }) => [panel.y.label, label].filter(Boolean).join(": ")),
  ];
  return [header, ...body].map(csvLine).join("");
}
