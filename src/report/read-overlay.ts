// The curves in a table of x and y, or in an earlier results.csv.
import { basename, dirname, extname, resolve } from "node:path";
import { InputError } from "../errors.js";
import { readBytes, textIn } from "../io/values/read-text.js";
import { type Column, type NamedColumns, namedColumns } from "../io/values/table/named-columns.js";
import { curves } from "../system/curves.js";
import type { Row } from "../system/results.js";
import { RESULT_COLUMNS } from "./folder/csv.js";
import { grouped } from "./grouped.js";
import type { Overlay, OverlayCurve } from "./overlay.js";

const MAX_CURVES = 120;
const INDEX = /^(|index|idx|no|nr|id|row|unnamed0)$/;
/** What other tools print beside a rate. */
const BOOKKEEPING =
  /^((n|num|total|bit|frame|block|symbol)?(errors|errs|frames|bits|blocks|trials)|total|count|fra|be|fe|stderr|std|seconds|time|elapsed|runtime)$/;
const BAR_END = /(?:^|[\s_.:])(?:(low|lower|lo)|high|upper|hi)$/i;
const NOISE_MEASURES = ["ebn0", "esn0", "snr"];

/** "Eb/N0 (dB)", "EbNo" and "ebN0Db" are all "ebn0". */
const plain = (name: string) =>
  name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/(?<=.)(in)?db$/, "")
    .replace(/^(e[bs]n)o/, "$10");

/** `x` is the parameter along the plots' x axis, and `params` are all the system's. */
export function readOverlay(path: string, x: string | undefined, params: readonly string[]): Overlay {
  if (x === undefined)
    throw new InputError(`${path} can be overlaid only on a sweep of a number, such as ebN0Db=0:2:10`);
  const text = textIn(path, readBytes(path));
  const stem = basename(path, extname(path));
  try {
    const table = namedColumns(text);
    const isResults = ["metric", "kind", "value"].every((name) =>
      table.columns.some((column) => plain(column.name) === name),
    );
    // Every run's file has the same name, so its folder tells more.
    const source = stem === "results" ? basename(dirname(resolve(path))) : stem;
    const found = isResults
      ? { curves: resultCurves(table, x, source), remarks: [] }
      : tableCurves(table, x, params, source);
    if (found.curves.length === 0)
      throw new InputError("it has no points: it needs a column of x and at least one of y");
    if (found.curves.length > MAX_CURVES)
      throw new InputError(`it has ${found.curves.length} curves; the limit is ${MAX_CURVES}`);
    return { path, curves: found.curves, warnings: found.remarks.map((remark) => `${path}: ${remark}`) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

function resultCurves({ columns, numbersOf }: NamedColumns, x: string, source: string): OverlayCurve[] {
  const named = (name: string) => columns.find((column) => plain(column.name) === plain(name));
  const along = named(`params.${x}`) ?? named(x);
  if (!along) throw new InputError(`it has no column ${x}, which this run has along its x axis`);
  const [metric, kind] = [named("metric"), named("kind")] as Column[];
  const [xs, value, low, high] = [along, ...["value", "low", "high"].map(named)].map((column) =>
    column ? numbersOf(column) : [],
  );
  const settings = columns.filter(({ name }) => name !== "" && !RESULT_COLUMNS.some((own) => own === plain(name)));
  const counts = named("errors")?.texts;
  const rows = xs.map((at, i) => ({
    params: Object.fromEntries(settings.map((column) => (column === along ? [x, at] : [column.name, column.texts[i]]))),
    metric: metric.texts[i],
    kind: kind.texts[i].toLowerCase(),
    value: value[i],
    low: low[i],
    high: high[i],
    errors: counts?.[i] === "0" ? 0 : undefined,
  })) as Row[];
  return [...grouped(rows, (row) => row.metric)].flatMap(([name, own]) => {
    // Beside this run's theory, another's would only crowd its simulation.
    const all = curves(own, { x, metric: name });
    const simulated = new Set(all.filter(({ style }) => style === "points").map(({ group }) => group));
    return all
      .filter(({ style, group }) => style === "points" || !simulated.has(group))
      .map(({ group, ...series }) => {
        const label = `${source}: ${series.label}`;
        return { metric: name, series: { ...series, label, group: label } };
      });
  });
}

function tableCurves({ columns, numbersOf }: NamedColumns, x: string, params: readonly string[], source: string) {
  const counts = ({ texts }: Column) => [0, 1].some((first) => texts.every((text, i) => text === `${first + i}`));
  const hasHeader = columns.some(({ name }) => name !== "");
  const numeric = columns.filter(({ isNumeric }) => isNumeric);
  if (hasHeader && numeric.length > 2 && INDEX.test(plain(numeric[0].name)) && counts(numeric[0])) numeric.shift();
  const isSetting = ({ name }: Column) => [...params.map(plain), ...NOISE_MEASURES].includes(plain(name));
  const first = numeric.find(({ name }) => plain(name) === plain(x)) ?? numeric[0];
  const remarks: string[] = [];
  if (!first) return { curves: [], remarks };
  if (plain(first.name) !== plain(x) && isSetting(first))
    remarks.push(`its x is ${first.name}, but it is drawn as it stands along ${x}`);
  // Digitisers give each curve an x column of its own.
  const xColumns = numeric.filter((column) => column === first || (column.name !== "" && column.name === first.name));
  const rest = numeric.filter((column) => !xColumns.includes(column));
  const unused = rest.filter(
    (column) => rest.length > 1 && (isSetting(column) || BOOKKEEPING.test(plain(column.name))),
  );
  const isBarEnd = (column: Column) => column !== rest[0] && BAR_END.test(column.name);
  const yColumns = rest.filter((column) => !unused.includes(column) && !isBarEnd(column));
  // Where x comes round again, words and settings tell the curves apart.
  const filled = first.texts.filter(Boolean);
  const hasRepeats = new Set(filled).size < filled.length;
  const keys = columns.filter(
    (column) =>
      hasRepeats &&
      (unused.includes(column)
        ? isSetting(column) && !NOISE_MEASURES.includes(plain(column.name))
        : !column.isNumeric) &&
      new Set(column.texts).size > 1,
  );
  const dropped = unused.filter((column) => !keys.includes(column));
  if (dropped.length > 0) remarks.push(`columns that are not drawn: ${dropped.map(({ name }) => name).join(", ")}`);
  const keyAt = (row: number) =>
    keys.map(({ name, texts }) => (name ? `${name}=${texts[row]}` : texts[row])).join(", ");

  const found = yColumns.flatMap((column, place) => {
    const xs = numbersOf(xColumns.findLast((one) => columns.indexOf(one) < columns.indexOf(column)) ?? first);
    const ends = rest
      .slice(rest.indexOf(column) + 1, place + 1 < yColumns.length ? rest.indexOf(yColumns[place + 1]) : undefined)
      .filter(isBarEnd);
    const [low, high] = [true, false]
      .map((isLow) => ends.find(({ name }) => Boolean(BAR_END.exec(name)?.[1]) === isLow))
      .map((end) => (end ? numbersOf(end) : []));
    const ys = numbersOf(column);
    if (ys.some((y, row) => Number.isNaN(xs[row]) && !Number.isNaN(y))) remarks.push("points with no x are left out");
    const rows = [...ys.keys()].filter((row) => !Number.isNaN(xs[row] + ys[row])).sort((a, b) => xs[a] - xs[b]);
    const heading =
      xColumns.length > 1 && column.above
        ? `${column.above}${/^y$/i.test(column.name) ? "" : ` ${column.name}`}`
        : column.name;
    const title = /^y?$/i.test(heading)
      ? yColumns.length > 1
        ? `column ${columns.indexOf(column) + 1}`
        : ""
      : heading;
    return [...grouped(rows, keyAt)].map(([key, own]): OverlayCurve => {
      const label = [source, [title, key].filter(Boolean).join(", ")].filter(Boolean).join(": ");
      const points = own.map((row) => ({
        x: xs[row],
        y: ys[row],
        ...(low[row] <= high[row] && { low: low[row], high: high[row] }),
      }));
      return { heading, series: { label, group: label, style: "points", points } };
    });
  });
  return { curves: found, remarks };
}
