import { partsNamed } from "../../part-names.js";
import { parseNumber } from "../literal.js";
import type { Wanted } from "../wanted.js";
import { type Header, isIndexName, isPlaceholder, namesOtherQuantity, namesRemarks } from "./column-names.js";
import { faultAt } from "./lines.js";
import type { Row } from "./rows.js";

/** Where the values are: in every cell of `columns`, row by row, or in pairs of cells. */
export type Layout = { readonly columns: readonly number[] } | { readonly re: number; readonly im: number };

export function findLayout(data: readonly Row[], width: number, header: Header | undefined, wanted: Wanted): Layout {
  const names = header?.names ?? [];
  if (wanted.name && names.includes(wanted.name) && !partsNamed(names).includes("im")) {
    return { columns: [names.indexOf(wanted.name)] };
  }
  // A table need not start in a sheet's first column.
  let left = width;
  for (const { cells } of data) left = Math.min(left, cells.findIndex(Boolean));
  const filled = Array.from({ length: width - left }, (_, i) => left + i);

  if (header && partsNamed(names).includes("im")) return byPartNames(data, filled, header, wanted);
  const isIndexed =
    filled.length > 1 && header !== undefined && isIndexName(names[left]) && isIndex(data, left, names[left]);
  const isRemarks = (column: number) =>
    !wanted.words && data.length > 1 && !isPlaceholder(names[column] ?? "0") && !hasNumbers(data, column);
  const columns = (isIndexed ? filled.slice(1) : filled).filter((column, i) => i === 0 || !isRemarks(column));
  if (columns.length === 1 || wanted.nested) return { columns };

  const named = columns.map((column) => names[column] ?? "").filter((name) => name && !isPlaceholder(name));
  if (data.length === 1 && !named.some(namesOtherQuantity)) return { columns };
  if (header && named.length > 0) {
    const fix = wanted.complex ? "keep one column, or two named re and im" : oneColumnFix(wanted);
    throw faultAt(header.row, header.row.text, `does not say which column to read: ${fix}`);
  }
  return byPosition(data, columns, wanted);
}

/** A number, perhaps with a unit, and not a remark such as "2nd path" or "50% of the power". */
function startsWithNumber(cell: string): boolean {
  return /^[(+\u2212-]{0,2}[.,]?\d/.test(cell) && !/ .*\p{L}{4}|\p{L}{2} \p{L}/u.test(cell.slice(0, 200));
}

export function hasNumbers(data: readonly Row[], column: number): boolean {
  return data.some(({ cells }) => startsWithNumber(cells[column] ?? ""));
}

function oneColumnFix({ name }: Wanted): string {
  return `keep one row or one column${name ? `, or head a column ${name}` : ""}`;
}

function byPartNames(data: readonly Row[], columns: readonly number[], { row, names }: Header, wanted: Wanted): Layout {
  const parts = partsNamed(names);
  if (!wanted.complex || wanted.nested) {
    const fix = wanted.nested ? "give each list a row of numbers like 1+2j, or use JSON" : "the values must be real";
    throw faultAt(row, row.text, `names an imaginary column: ${fix}`);
  }
  if (parts.filter(Boolean).sort().join() !== "im,re") {
    throw faultAt(row, row.text, "must name one column re and one im");
  }
  // Remarks and an index can be passed over. Other numbers, such as delays, might change what the list means.
  const other = columns.find(
    (column) =>
      !parts[column] &&
      !namesRemarks(names[column]) &&
      hasNumbers(data, column) &&
      !isIndex(data, column, names[column]),
  );
  if (other !== undefined)
    throw faultAt(row, names[other], "is neither re, im nor an index 0, 1, 2: remove that column");
  return { re: parts.indexOf("re"), im: parts.indexOf("im") };
}

function byPosition(data: readonly Row[], columns: readonly number[], wanted: Wanted): Layout {
  const [first] = data;
  const counts = isIndex(data, columns[0]);
  if (wanted.complex && columns.length === 3 && counts) return { re: columns[1], im: columns[2] };
  if (!wanted.complex || columns.length > 2) {
    const fix = wanted.complex ? "keep one row, one column, or two columns for re and im" : oneColumnFix(wanted);
    throw faultAt(first, first.text, `starts a table of ${data.length} rows and ${columns.length} columns: ${fix}`);
  }
  if (counts && data.length > 2) {
    throw faultAt(first, first.text, "may start with an index or a real part: add the header index,value or re,im");
  }
  return { re: columns[0], im: columns[1] };
}

/** Counts up from 0 or 1. The unnamed index of pandas may hold any labels, as it does once rows are filtered. */
function isIndex(data: readonly Row[], column: number, name?: string): boolean {
  const at = (row: number) => parseNumber(data[row].cells[column] ?? "");
  if (name === "") return data.every((_, row) => Number.isInteger(at(row)));
  return [0, 1].some((start) => data.every((_, row) => at(row) === start + row));
}
