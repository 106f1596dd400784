import { partsNamed } from "../../part-names.js";
import type { Wanted } from "../wanted.js";
import { cellsOf, faultAt, type Line, withTightSums } from "./lines.js";

/** No line holds this, so each is one cell. */
const ONE_COLUMN = "\n";

const STARTS_WITH_NUMBER = /^[\s,;|"'(]*[+\u2212-]?[.,]?\d/;
/** A letter that is no part of a number such as 1e-3, 1+2j or inf. */
const WORD = /(?<!\p{L})(?!(?:[eij]|inf|infinity|nan)(?!\p{L}))\p{L}/iu;
const ONE_NUMBER = /^[+\u2212-]?\d+(,\d+)?(e[+-]?\d+)?([+\u2212-]\d+(,\d+)?(e[+-]?\d+)?)?[ij]?$/i;

/** The character in Excel's `sep=;` line. */
export function declaredSeparator({ text }: Line): string | undefined {
  const match = /^"?sep=(.?)"?[,;]*$/i.exec(text);
  return match ? match[1] || " " : undefined;
}

/** Judged by the rows of numbers, since a title may hold any punctuation. */
export function findSeparator(lines: readonly Line[], wanted: Wanted): string {
  if (wanted.words === true) return ONE_COLUMN;
  const content = lines.filter((line) => !line.isComment);
  const numeric = content.filter((line) => STARTS_WITH_NUMBER.test(line.text));
  const rows = numeric.length > 0 ? numeric : content.slice(-1);
  const texts = rows.map(({ text }) => {
    const unquoted = text.replace(/"[^"]*"/g, "0");
    return withTightSums(numeric.length > 0 ? withoutRemark(unquoted) : unquoted.split(" # ", 1)[0]).trim();
  });
  const has = (pattern: RegExp) => texts.some((text) => pattern.test(text));
  if (has(/;/)) return ";";
  if (has(/\|/)) return "|";
  if (has(/,\s|\s,/)) return ",";
  if (has(/\t/)) return has(/[^\t ] [^\t ]/) && !has(/\p{L}{2}/u) ? " " : "\t";
  if (has(/[\d.ij)] [\d.(+\u2212-]/) && !has(/,\D/)) return " ";
  if (!has(/,/)) return has(/\d/) && has(/ /) ? " " : ONE_COLUMN;
  if (!texts.every((text) => ONE_NUMBER.test(text))) return ",";
  const headings = lines.filter((line) => line.number < rows[0].number);
  return commaOrDecimal(rows, texts, headings, wanted);
}

/** A row up to its first word, which stands for all that follows: a remark may hold any punctuation too. */
function withoutRemark(text: string): string {
  const comment = text.search(/[ \t](#|%|\/\/)/);
  const row = comment < 0 ? text : text.slice(0, comment);
  const word = row.search(WORD);
  return word < 0 ? row : `${row.slice(0, word)}word`;
}

/** Every row, such as `1,5`, could be one number or two. */
function commaOrDecimal(rows: readonly Line[], texts: readonly string[], headings: readonly Line[], wanted: Wanted) {
  const header = headings.at(-1);
  const names = header ? cellsOf(header.text, ",") : [];
  if (names.length === 2 && (partsNamed(names).some(Boolean) || !/\s/.test(names.join("")))) {
    if (!header?.text.includes(", ") || partsNamed(names).some(Boolean)) return ",";
  }
  if (rows.some(({ text }) => text.includes('"'))) return ",";
  const isNoPair = (text: string) => !text.includes(",") || /,0\d|^[\u2212-]0,|,.*,/.test(text);
  if (texts.some(isNoPair)) return ONE_COLUMN;
  const isIndexed = texts.every((text, row) => Number.parseInt(text, 10) === Number.parseInt(texts[0], 10) + row);
  if (!wanted.complex && !wanted.nested && !isIndexed) return ONE_COLUMN;
  throw faultAt(
    rows[0],
    texts[0],
    'may be one number or two: add a first line "sep=;" if the comma is a decimal mark, or "sep=," if it separates',
  );
}
