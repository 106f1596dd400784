import { InputError } from "../../../errors.js";
import { parseNumber } from "../literal.js";
import { CellReader } from "./cell-reader.js";
import { cellsOf, faultAt, type Line, linesOf } from "./lines.js";
import type { Row } from "./rows.js";
import { declaredSeparator, findSeparator } from "./separator.js";

const MAX_COLUMNS = 1000;
const MAX_ROWS = 200_000;
const MISSING = /^(|-{1,3}|[\u2013\u2014?]|nan|na|n\/a|#n\/a|#nv|null|none)$/i;
const MARKDOWN_RULE = /^[|\s:+=-]{3,}$/;

export interface Column {
  /** Empty if the table has no header. */
  readonly name: string;
  /** What stands over the name, or over an earlier column's, where a header has two rows. */
  readonly above: string;
  readonly isNumeric: boolean;
  readonly texts: readonly string[];
}

export interface NamedColumns {
  readonly columns: readonly Column[];
  /** NaN where a cell is empty. It throws at a cell that is neither that nor a number. */
  numbersOf(column: Column): number[];
}

const isNumber = (cell = "") => typeof parseNumber(cell.replaceAll(",", ".")) === "number";

/** A table whose columns may hold numbers or words, and may have gaps. */
export function namedColumns(text: string): NamedColumns {
  const all = linesOf(text.normalize("NFKC")).lines.filter((line) => !MARKDOWN_RULE.test(line.text));
  if (all.length > MAX_ROWS) throw new InputError(`it has more than the limit of ${MAX_ROWS} lines`);
  const declared = all.length > 0 ? declaredSeparator(all[0]) : undefined;
  const lines = declared ? all.slice(1) : all;
  const separator = declared ?? separatorOf(lines);
  const rows = lines.map((line): Row => ({ ...line, cells: cellsIn(line, separator) }));
  const counted = rows.filter(({ isComment, cells }) => !isComment && cells.some(isNumber));
  const width = counted.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  if (width > MAX_COLUMNS) throw new InputError(`it has more than the limit of ${MAX_COLUMNS} columns`);
  const places = Array.from({ length: width }, (_, column) => column);
  const holdsNumbers = (among: readonly Row[], column: number) => {
    const filled = among.map(({ cells }) => cells[column] ?? "").filter((cell) => !MISSING.test(cell));
    return (
      filled.length > 0 && 2 * filled.filter((cell) => /^[^\p{L}]{0,3}(\d|inf)/iu.test(cell)).length >= filled.length
    );
  };
  const lead = places.find((column) => holdsNumbers(counted, column)) ?? 0;
  // A header may name its curves by numbers. Under a header, a row with a damaged x is data, and is reported.
  const header = rows.find(({ isComment, cells }) => !isComment && cells.length === width && !cells.some(isNumber));
  const start = counted.find(({ number, cells: { [lead]: cell = "", length } }) => {
    const isLikeData = cell !== "" && (MISSING.test(cell) || /^\P{L}+$/u.test(cell));
    return (
      isNumber(cell) || (length > 1 && (isLikeData || (length === width && number > (header?.number ?? Infinity))))
    );
  });
  if (!start) throw new InputError("it has no rows of numbers");
  const data = rows.filter((row) => row.number >= start.number && !row.isComment && row.cells.length > 0);
  const [names = [], above = []] = headerRows(
    rows.filter((row) => row.number < start.number),
    width,
    separator,
  );
  const long = data.find(({ cells }) => names.length > 0 && cells.slice(names.length).some(isNumber));
  if (long) throw faultAt(long, long.text, `has ${long.cells.length} cells, but the header has ${names.length}`);
  const columns = Array.from({ length: Math.max(width, names.length) }, (_, column) => ({
    name: names[column] ?? "",
    above: above.slice(0, column + 1).findLast(Boolean) ?? "",
    isNumeric: holdsNumbers(data, column),
    texts: data.map(({ cells }) => cells[column] ?? ""),
  }));
  const reader = new CellReader({}, separator);
  return {
    columns,
    numbersOf(column) {
      const place = columns.indexOf(column as (typeof columns)[number]);
      const numbers = data.map((row, i) => (MISSING.test(column.texts[i]) ? Number.NaN : reader.part(row, place)));
      reader.checkDecimalMark();
      return numbers;
    },
  };
}

/** Rows that begin with a word say nothing to the usual search, which is given the numbers that end them. */
function separatorOf(lines: readonly Line[]): string {
  const last = lines.findLast(({ isComment }) => !isComment)?.text.replace(/"[^"]*"/g, "0") ?? "";
  const marked = /\p{L}{2}/u.test(last) && [";", "\t", "|", ","].find((mark) => last.split(mark).length > 2);
  return marked || findSeparator(lines, { nested: true });
}

function cellsIn({ text, isComment }: Line, separator: string): string[] {
  const bare = isComment ? text.replace(/^\s*[#%/]+\s*/, "") : text;
  // A unit in brackets belongs to the name before it.
  const joined = separator === " " ? bare.replace(/(?<=[\p{L}\d]) (?=[([]\p{L}+[)\]])/gu, "") : bare;
  return cellsOf(joined, separator);
}

/** The names, and the row over them. A row of units is joined to the names, and a title or a remark is passed over. */
function headerRows(headings: readonly Row[], width: number, separator: string): (readonly string[])[] {
  const fits = ({ cells, isComment }: Row) =>
    separator === " " || isComment
      ? cells.length === width
      : cells.filter(Boolean).length > 1 || cells.length === width;
  const [last, before] = headings
    .filter(fits)
    .sort((a, b) => Number(a.isComment) - Number(b.isComment) || b.number - a.number);
  if (!last) return [];
  const areUnits = last.cells.every((cell) => /^([([].*[)\]]|dB[mW]?|[kMG]?(Hz|b(it)?\/s)|[mun]?s|-|)$/.test(cell));
  return areUnits && before ? [before.cells] : [last.cells, before?.cells ?? []];
}
