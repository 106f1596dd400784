import { InputError } from "../../../errors.js";
import { valueText } from "../../../graph/declare/params/value-text.js";
import { MAX_VALUES, tooManyValues } from "../wanted.js";

const MAX_LINES = 2 ** 20 + 1000;

export interface Line {
  /** From 1, as an editor counts. */
  readonly number: number;
  readonly text: string;
  readonly isComment: boolean;
}

export function faultAt(line: Pick<Line, "number">, value: string, problem: string): InputError {
  return new InputError(`line ${line.number}: ${valueText(value.trim())} ${problem}`);
}

/** What a spreadsheet leaves in a cell that it could not work out or show. It only looks like a comment. */
export const SPREADSHEET_ERROR = /^#(N\/A|NV|[\p{Lu}/0]{3,12}[!?]|#{2,20}(?=[,;\t]|$))/u;

export const COMMENT = /^(#|%|\/\/|```)/;
/** Where a remark at the end of a line begins. Sticky, to be tried at a space or a tab. */
const REMARK = /[ \t](#[ \p{Ll}]|#\p{Lu}\p{Ll}|(%|\/\/) ?\p{L})/uy;
/** In a line of any text, only this is sure to be one. */
export const SPACED_REMARK = / # /y;

/** The lines that hold anything, with runs of spaces made one. Apart from them are the gaps: rows of empty cells. */
export function linesOf(
  whole: string,
  isWanted: (line: Line) => boolean = () => true,
): { lines: Line[]; gaps: Line[] } {
  refuseManyLines(whole);
  const lines: Line[] = [];
  const gaps: Line[] = [];
  const keep = (list: Line[], line: Line) => list.length < MAX_LINES && isWanted(line) && list.push(line);
  for (let start = 0, number = 1; start < whole.length; number++) {
    const end = endOfRow(whole, start);
    const line = whole.slice(start, end);
    const text = line.trimEnd();
    start = end + 1;
    if (line.includes("\n")) {
      keep(lines, { number, text: text.replace(/[ \n]+/g, " "), isComment: false });
      number += line.split("\n").length - 1;
      continue;
    }
    if (!/[^\s,;|"]/.test(text)) {
      const isGap = text !== "" || (line.includes("\t") && /\S\t/.test(lines.at(-1)?.text.slice(0, 200) ?? ""));
      if (isGap) keep(gaps, { number, text, isComment: false });
      continue;
    }
    const trimmed = text.trimStart();
    const isComment = COMMENT.test(trimmed) && !SPREADSHEET_ERROR.test(trimmed);
    keep(lines, { number, text: text.replace(/ {2,}/g, " "), isComment });
  }
  return { lines, gaps };
}

/** A quoted remark may run over a few lines. A quote that is not closed there is only text. */
function endOfRow(whole: string, start: number): number {
  const lineEnd = (from: number) => {
    const found = whole.indexOf("\n", from);
    return found < 0 ? whole.length : found;
  };
  const end = lineEnd(start);
  const line = whole.slice(start, end);
  if (!line.includes('"') || COMMENT.test(line.trimStart()) || !/[,;\t]"\p{L}[^"]*$/u.test(line.slice(-500)))
    return end;
  const rest = /^(?:[^"]|"")*"(?=[,;\t\n]|$)/.exec(whole.slice(end, end + 500));
  return rest ? lineEnd(end + rest[0].length) : end;
}

function refuseManyLines(whole: string): void {
  const filled = /[^\s,;|"][^\n]*/g;
  for (let count = 0; filled.test(whole); ) {
    if (++count > MAX_LINES) throw new InputError(`it has more than the limit of ${MAX_LINES} lines`);
  }
}

/** A line's cells, without quotes, a closing remark or empty cells at the end. */
export function cellsOf(line: string, separator: string, remark = REMARK): string[] {
  const text = separator === " " ? withTightSums(line.trim().replace(/[ \t]{2,}|\t/g, " ")) : line;
  const cells: string[] = [];
  let isQuoted = false;
  let start = 0;
  let end = 0;
  for (; end < text.length; end++) {
    if (text[end] === '"') isQuoted = !isQuoted;
    if (isQuoted) continue;
    remark.lastIndex = end;
    if (text[end] <= " " && remark.test(text)) break;
    if (text[end] !== separator) continue;
    if (cells.push(unquoted(text.slice(start, end))) > MAX_VALUES) throw tooManyValues();
    start = end + 1;
  }
  cells.push(unquoted(text.slice(start, end)));
  while (cells.at(-1) === "") cells.pop();
  // An array that has grown keeps room for 17, which a million rows cannot afford.
  return cells.slice();
}

/** MATLAB shows a complex number as 1 + 2i, which is one cell. */
export function withTightSums(text: string): string {
  return text.replace(/ ([+\u2212-]) /g, "$1");
}

function unquoted(cell: string): string {
  const text = cell.trim();
  const isQuoted = text.length > 1 && (text[0] === '"' || text[0] === "'") && text.endsWith(text[0]);
  return isQuoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}
