import { hasNumbers } from "./columns.js";
import { faultAt, type Line } from "./lines.js";
import type { Row } from "./rows.js";

const NO_VALUE = "has no value: fill it in, with 0 for nothing, or remove the line";

/**
 * Passing over a row whose cells are all empty would move every later value up. Such rows may only surround the table,
 * as a spreadsheet's do. A lone "" is how a missing value is saved in a single column, so that may not even end it.
 */
export function refuseMissingRows(gaps: readonly Line[], data: readonly Row[], header: Row | undefined): void {
  const [first, last] = [header ?? data[0], data[data.length - 1]];
  const gap = gaps.find(({ number, text }) =>
    text.trim() === '""' && data[0].cells.length === 1
      ? number > (header?.number ?? 0)
      : number > first.number && number < last.number,
  );
  if (gap) throw faultAt(gap, gap.text, NO_VALUE);
}

/** A first row that has lost its numbers but kept its remark looks like a second header. */
export function refuseLoneRemark(headings: readonly Row[], data: readonly Row[]): void {
  const [header, row] = headings.filter(({ cells }) => cells.length > 0).slice(-2);
  if (row?.cells[0] !== "" || row.cells.length > Math.min(header.cells.length, 100)) return;
  const isRemark = row.cells.every((cell, column) => cell === "" || !hasNumbers(data, column));
  if (isRemark && row.cells.some((_, column) => hasNumbers(data, column))) throw faultAt(row, row.text, NO_VALUE);
}
