import { parseNumber } from "../literal.js";
import { isWantedWord, MAX_VALUES, tooManyValues, type Wanted } from "../wanted.js";
import { cellsOf, type Line, SPACED_REMARK, SPREADSHEET_ERROR } from "./lines.js";

export interface Row extends Line {
  readonly cells: readonly string[];
}

/** Titles, headers and comments come before the first row of data. Whatever follows that row is data or a comment. */
export function splitRows(lines: readonly Line[], separator: string, wanted: Wanted) {
  let count = 0;
  const rows = lines.map(({ number, text, isComment }) => {
    const cells = isComment ? [] : cellsOf(text, separator, wanted.words === true ? SPACED_REMARK : undefined);
    count += cells.length;
    if (count > MAX_VALUES) throw tooManyValues();
    return { number, text, isComment, cells };
  });
  const content = rows.filter((row) => row.cells.length > 0);
  const width = content.at(-1)?.cells.length ?? 0;
  const first =
    content.find(
      (row, index) => !isHeading(row, width, wanted) || (index > 0 && isAnnotatedValue(row, content[index + 1])),
    )?.number ?? Infinity;
  return {
    headings: rows.filter((row) => row.number < first),
    data: content.filter((row) => row.number >= first),
    /** Empty cells before a remark. */
    emptied: rows.filter((row) => !row.isComment && row.cells.length === 0),
  };
}

function isHeading({ cells }: Row, width: number, wanted: Wanted): boolean {
  // Among words, only the parameter's name can be told from a misspelt value.
  if (wanted.words) return cells.length === 1 && cells[0] === wanted.name && !isListed(cells[0], wanted);
  if (isPandasHeader(cells)) return true;
  // Beside a name, i or j names a column too, and is not the imaginary unit.
  const others = cells.filter((cell) => !/^[ij]$/i.test(cell));
  const numbers = (others.some(Boolean) ? others : cells).filter(looksLikeData).length;
  if (numbers === 0) return true;
  // A title may hold a number, as in "Channel 3 taps", but it starts with a word and has not the shape of a row.
  return (
    cells.length !== width && /^\p{L}{2}/u.test(cells[0]) && !looksLikeData(cells[0]) && 2 * numbers <= cells.length
  );
}

/** Between a header and the numbers, `about 5` is a value with a remark and not a second header. */
function isAnnotatedValue({ cells }: Row, next: Row | undefined): boolean {
  return (
    cells.length === 1 &&
    /^\S{1,20} [+-]?\d+$/.test(cells[0]) &&
    next?.cells.length === 1 &&
    looksLikeData(next.cells[0])
  );
}

function isListed(cell: string, wanted: Wanted): boolean {
  return wanted.words !== true && isWantedWord(cell, wanted);
}

/** An unnamed index, and columns that are numbered from 0. */
function isPandasHeader(cells: readonly string[]): boolean {
  return cells.length > 1 && cells.every((cell, column) => cell === (column === 0 ? "" : `${column - 1}`));
}

/** A number, or what is left of a damaged or missing one: `0.5x`, `O.5`, `about 0.5`, `NaN`, `#REF!`, `--`. */
function looksLikeData(cell: string): boolean {
  if (cell === "" || cell === "#") return false;
  return (
    parseNumber(cell) !== undefined ||
    /^[^\p{L}]{0,8}\d|^\S{1,20} [+-]?\d{0,20}[.,]\d+$|^\S{0,3}[.,]\d|^[^\p{L}]+$/u.test(cell) ||
    /^[(+-]{0,2}(nan|na|n\/a|null|none|nil|missing|err|error|true|false)([+:-]\S*)?$/i.test(cell) ||
    SPREADSHEET_ERROR.test(cell)
  );
}
