import { resolve } from "node:path";
import { InputError } from "../../errors.js";
import { parseNumber, splitAtCommas } from "../../io/values/literal.js";
import type { AxisRange } from "../../report/redraw/options.js";
import { plotFolders } from "../../report/redraw/plot-folders.js";
import { printable } from "../../report/terminal/table.js";
import { parseRange } from "../../settings/range.js";
import type { Json, Row } from "../../system/results.js";
import { warn } from "../output.js";

/** As commander gives them. */
export interface PlotFlags
  extends Partial<Record<"x" | "xRange" | "xScale" | "width" | "dpi", string>>,
    Partial<Record<"series" | "metric" | "kind" | "where" | "name" | "yRange" | "yScale" | "overlay", string[]>> {
  out: string;
}

const listOf = (texts: readonly string[] = []) =>
  texts.flatMap((text) => splitAtCommas(text)).map((text) => text.trim());

function valuesIn(text: string): Json[] {
  if (/^[\d.e+-]+(:[\d.e+-]+)+$/i.test(text)) return parseRange(text);
  const number = parseNumber(text);
  if (typeof number === "number") return [Number.isFinite(number) ? number : `${number}`.replace("Infinity", "inf")];
  return [text.startsWith("[") ? text.replaceAll(" ", "") : text];
}

function whereOf(settings: readonly string[] = []): Record<string, Json[]> {
  const where = new Map<string, Json[]>();
  for (const setting of settings) {
    const [, name, text] = /^([^=]+)=(.+)$/s.exec(setting) ?? [];
    if (!name) throw new InputError(`--where needs name=value, not "${setting}"`);
    if (where.has(name)) throw new InputError(`--where names ${name} twice: list its values, as in ${name}=a,b`);
    where.set(name, listOf([text]).flatMap(valuesIn));
  }
  return Object.fromEntries(where);
}

function axisOf(flag: string, range: string | undefined, scale: string | undefined): AxisRange {
  const ends = (range ?? ":").split(":").map((end) => (end.trim() === "" ? undefined : Number(end)));
  if (ends.length !== 2 || ends.some(Number.isNaN))
    throw new InputError(`${flag} needs low:high, of which either may be left out, not "${range}"`);
  return { min: ends[0], max: ends[1], scale: scale as AxisRange["scale"] };
}

function yAxesOf({ yRange, yScale }: PlotFlags): AxisRange[] {
  const [ranges, scales] = [yRange, yScale].map(listOf);
  if (ranges.length > 1 && scales.length > 1 && ranges.length !== scales.length)
    throw new InputError("--y-range and --y-scale each need one value for all panels, or one for each");
  const length = Math.max(ranges.length, scales.length);
  return Array.from({ length }, (_, i) => axisOf("--y-range", ranges[i] ?? ranges[0], scales[i] ?? scales[0]));
}

export async function plot(folders: string[], flags: PlotFlags): Promise<void> {
  const { out, x, width, overlay } = flags;
  const warnings: string[] = [];
  const { title, caption } = await plotFolders(folders, {
    ...{ out, x, width, overlay },
    series: listOf(flags.series),
    metric: listOf(flags.metric),
    kind: listOf(flags.kind) as Row["kind"][],
    where: whereOf(flags.where),
    names: flags.name,
    xAxis: axisOf("--x-range", flags.xRange, flags.xScale),
    yAxis: yAxesOf(flags),
    dpi: flags.dpi === undefined ? undefined : Number(flags.dpi),
    onWarning: (warning) => warnings.push(warning),
  });
  warnings.forEach(warn);
  console.log(printable(`${title}. ${caption}`.trim()));
  console.error(`Plot: ${printable(resolve(out))}`);
}
