import type { Chart, Series } from "../../system/figure.js";
import type { Row } from "../../system/results.js";
import { evenSample } from "../even-sample.js";
import { type OverlaidSeries, withOverlaid } from "../overlay.js";
import { canShow, type Scale, scaleFor, shareOf, verticalScale } from "../plot/scale.js";
import { firstNumericParam, metricChart, rowsByMetric } from "../result-figures.js";
import { printable } from "./table.js";

export interface Terminal {
  readonly columns: number;
  /** Colours and Braille dots, in place of plain ASCII. */
  readonly isRich: boolean;
}

const HEIGHT = 17;
const MAX_WIDTH = 72;
const MAX_CHARTS = 4;
const MARKERS = "ox*#@%&=";
const COLORS = [32, 166, 36, 175, 214, 246, 117, 142];
const BOUND = "v";
/** The bit of each dot in a Braille character, by row and column. */
const BRAILLE_BITS = [1, 8, 2, 16, 4, 32, 64, 128];

class Canvas {
  readonly #cells: { char?: string; dots: number; group: number }[][];

  constructor(readonly width: number) {
    this.#cells = Array.from({ length: HEIGHT }, () => Array.from({ length: width }, () => ({ dots: 0, group: 0 })));
  }

  /** Puts a character, or else a dot, at shares of the width and height. Characters cover dots. */
  put(across: number, up: number, group: number, char?: string): void {
    if (!(up > -1e-9 && up < 1 + 1e-9)) return;
    const [column, row] = [across * (this.width - 1) + 0.5, (1 - up) * (HEIGHT - 1) + 0.5];
    const cell = this.#cells[Math.floor(row)]?.[Math.floor(column)];
    if (!cell || (cell.char && !char)) return;
    cell.dots |= BRAILLE_BITS[2 * Math.floor((row % 1) * 4) + Math.floor((column % 1) * 2)];
    Object.assign(cell, { char, group });
  }

  lines(isRich: boolean): string[] {
    const dotted = (dots: number) => (isRich ? String.fromCharCode(0x2800 + dots) : ".");
    return this.#cells.map((row) =>
      row.map(({ char, dots, group }) => (dots ? painted(char ?? dotted(dots), group, isRich) : " ")).join(""),
    );
  }
}

function painted(text: string, group: number, isRich: boolean): string {
  return isRich ? `\x1b[38;5;${COLORS[group]}m${text}\x1b[0m` : text;
}

function trace(canvas: Canvas, places: readonly number[][], group: number): void {
  places.slice(1).forEach(([across, up], i) => {
    const [fromAcross, fromUp] = places[i];
    const steps = Math.min(
      2000,
      Math.ceil(4 * Math.max((across - fromAcross) * canvas.width, Math.abs(up - fromUp) * HEIGHT)),
    );
    for (let step = 0; step <= steps; step++)
      canvas.put(fromAcross + ((across - fromAcross) * step) / steps, fromUp + ((up - fromUp) * step) / steps, group);
  });
}

function horizontalAxis(scale: Scale, width: number): string[] {
  const rule = Array.from({ length: width }, () => "-");
  let labels = "";
  for (const tick of scale.ticks) {
    const column = Math.round(shareOf(scale, tick) * (width - 1));
    const text = scale.tickText(tick);
    const start = Math.max(0, column - (text.length >> 1));
    if (labels && start <= labels.length) continue;
    rule[column] = "+";
    labels = labels.padEnd(start) + text;
  }
  return [`+${rule.join("")}`, ` ${labels}`];
}

function chartText(chart: Chart, { columns, isRich }: Terminal): string {
  // Categories here are numbers with infinity among them.
  const drawable = chart.series
    .map((one) => ({ ...one, points: one.points.filter((point) => canShow(chart.x, Number(point.x))) }))
    .filter(({ style, points }) => style !== "dashed" && points.some((point) => canShow(chart.y, point.y)));
  const allGroups = [...new Set(drawable.map(({ group }) => group))];
  const groups = evenSample(allGroups, MARKERS.length);
  const series = drawable.filter(({ group }) => groups.includes(group));
  const places = series.flatMap(({ points }) => points.map((point) => Number(point.x)));
  if (new Set(places).size < 2) return "";
  const x = scaleFor(chart.x, places, 7, 0.02);
  const y = verticalScale(chart.y, series, 5);
  const gutter = Math.max(0, ...y.ticks.map((tick) => y.tickText(tick).length)) + 1;
  const canvas = new Canvas(Math.max(20, Math.min(MAX_WIDTH, columns - gutter - 4)));
  const isSimulated = ({ style }: Series) => style === "points";
  const hasSimulation = series.some(isSimulated);
  for (const one of series) {
    const group = groups.indexOf(one.group);
    const shares = one.points.map((point) => [shareOf(x, Number(point.x)), shareOf(y, point.y)]);
    if (!isSimulated(one)) trace(canvas, shares, group);
    // With theory alone, markers tell the lines apart.
    if (hasSimulation && !isSimulated(one)) continue;
    const every = isSimulated(one) ? 1 : Math.ceil(shares.length / 12);
    shares.forEach(([across, up], i) => {
      if (i % every === 0) canvas.put(across, up, group, one.points[i].upperBound ? BOUND : MARKERS[group]);
    });
  }

  const tickAt = new Map(y.ticks.map((tick) => [Math.round((1 - shareOf(y, tick)) * (HEIGHT - 1)), y.tickText(tick)]));
  const field = canvas
    .lines(isRich)
    .map((line, row) => `${(tickAt.has(row) ? `${tickAt.get(row)} +` : "|").padStart(gutter + 1)}${line}`);
  const markerName = hasSimulation ? "simulation" : "theory";
  const key = [
    ...groups.map(
      (group, i) => `${painted(MARKERS[i], i, isRich)} ${printable(group || markerName).slice(0, canvas.width - 2)}`,
    ),
    ...(hasSimulation && !series.every(isSimulated) ? [`${isRich ? "⠒⠒" : ".."} theory`] : []),
    ...(series.some(({ points }) => points.some(({ upperBound }) => upperBound)) ? [`${BOUND} upper bound`] : []),
    ...(allGroups.length > groups.length ? [`(${groups.length} of ${allGroups.length} curves)`] : []),
  ];
  const keyLines = key.join("   ").length <= canvas.width ? [key.join("   ")] : key;
  const below = [...horizontalAxis(x, canvas.width), ...keyLines.map((line) => ` ${line}`)];
  const title = printable(`${chart.y.label} against ${chart.x.label}`);
  return ["", title, ...field, ...below.map((line) => " ".repeat(gutter) + line)]
    .map((line) => `${line.trimEnd()}\n`)
    .join("");
}

/** A chart for each of the first few metrics; nothing unless a number is swept. */
export function terminalCharts(rows: readonly Row[], terminal: Terminal, overlaid: OverlaidSeries = new Map()): string {
  return [...rowsByMetric(rows)]
    .filter(([, own]) => firstNumericParam(own) !== undefined)
    .filter(([metric], i) => i < MAX_CHARTS || overlaid.has(metric))
    .map(([metric, own]) => chartText(withOverlaid(metricChart(metric, own), overlaid.get(metric)), terminal))
    .join("");
}
