import { InputError } from "../../../errors.js";
import { partsNamed } from "../../part-names.js";
import { type Literal, WrittenComplex } from "../literal.js";
import type { Wanted } from "../wanted.js";
import { CellReader } from "./cell-reader.js";
import { findHeader } from "./column-names.js";
import { findLayout } from "./columns.js";
import { excerptFilter, withShortRow } from "./excerpt.js";
import { faultAt, linesOf } from "./lines.js";
import { refuseLoneRemark, refuseMissingRows } from "./missing-rows.js";
import { type Row, splitRows } from "./rows.js";
import { declaredSeparator, findSeparator } from "./separator.js";

const LARGE_TEXT = 2 ** 20;

/** The values in delimited text. */
export function tableValues(text: string, wanted: Wanted): Literal[] {
  if (text.length > LARGE_TEXT) refuseByExcerpt(text, wanted);
  return valuesIn(linesOf(text), wanted);
}

/** Finds a damaged line of a large table without holding the table. */
function refuseByExcerpt(text: string, wanted: Wanted): void {
  const { lines, gaps } = linesOf(text, excerptFilter());
  try {
    valuesIn({ lines: withShortRow(lines), gaps }, wanted);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A fault of the table as a whole, such as an index that jumps, may be the excerpt's alone.
    const isOfLine = lines.length > 1 && /" (has no value|has \d+ cells?,)/.test(error.message);
    if (isOfLine || error.message.includes('" is not ')) throw error;
  }
}

function valuesIn({ lines, gaps }: ReturnType<typeof linesOf>, wanted: Wanted): Literal[] {
  const declared = lines.length > 0 ? declaredSeparator(lines[0]) : undefined;
  const separator = declared ?? findSeparator(lines, wanted);
  const { headings, data, emptied } = splitRows(declared ? lines.slice(1) : lines, separator, wanted);
  if (data.length === 0) return [];
  if (headings.length === 0) refuseNumberedHeader(data);

  const width = data.reduce((widest, { cells }) => Math.max(widest, cells.length), namedWidth(headings));
  const header = findHeader(headings, width, separator, wanted.name);
  refuseLoneRemark(headings, data);
  refuseMissingRows([...gaps, ...emptied], data, header?.row);
  if (!header) refuseRaggedRows(data);
  const layout = findLayout(data, width, header, wanted);
  const reader = new CellReader(wanted, separator);
  const valuesOf = (row: Row): Literal[] =>
    "re" in layout
      ? [new WrittenComplex(reader.part(row, layout.re), reader.part(row, layout.im))]
      : layout.columns.map((column) => reader.value(row, column));
  const values = wanted.nested ? data.map(valuesOf) : data.flatMap(valuesOf);
  reader.checkDecimalMark();
  return values;
}

/** A column headed re or im counts even if it is empty, so that it is reported as missing. */
function namedWidth(headings: readonly Row[]): number {
  const names = headings.findLast(({ cells }) => cells.length > 0)?.cells.slice(0, 100) ?? [];
  const parts = partsNamed(names);
  return parts.includes("re") && parts.includes("im") ? names.length : 0;
}

function refuseRaggedRows(data: readonly Row[]): void {
  const [{ number, cells }] = data;
  const odd = data.find((row) => row.cells.length !== cells.length);
  if (!odd) return;
  const count = `has ${odd.cells.length} ${odd.cells.length === 1 ? "cell" : "cells"}`;
  throw faultAt(odd, odd.text, `${count}, but line ${number} has ${cells.length}: make the rows equally long`);
}

/** pandas heads unnamed columns 0, 1, and writes every value below them with a point or in brackets. */
function refuseNumberedHeader([first, ...rest]: readonly Row[]): void {
  if (rest.length === 0 || !first.cells.every((cell, column) => cell === `${column}`)) return;
  const cells = rest.flatMap((row) => row.cells);
  if (!cells.every((cell) => /[.j]/.test(cell))) return;
  if (first.cells.length === 1 && !cells.some((cell) => /\.0$|^\(/.test(cell))) return;
  throw faultAt(first, first.text, "may be a header from pandas: remove the line, or write 0.0 if it holds values");
}
