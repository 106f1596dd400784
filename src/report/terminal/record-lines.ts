import { type RecordEntry, toJsonText } from "../../system/results.js";
import { csvLine } from "../folder/csv.js";
import { figureText, paramText } from "../numbers.js";
import { printable } from "./table.js";

/** Gives the text for each record as it comes, with a header wherever the list or its fields change. */
export type RecordLines = (list: string, record: RecordEntry) => string;

const LEAST_COLUMN = 10;

function withHeaders(
  header: (list: string, fields: string[]) => string,
  line: (record: RecordEntry) => string,
): RecordLines {
  let current: { list: string; fields: string[] } | undefined;
  return (list, record) => {
    const fields = Object.keys(record);
    const earlier = current;
    const isAlike = earlier?.list === list && earlier.fields.length === fields.length;
    if (isAlike && earlier.fields.every((field, i) => field === fields[i])) return line(record);
    current = { list, fields };
    return `${earlier ? "\n" : ""}${header(list, fields)}${line(record)}`;
  };
}

export function recordCells(record: RecordEntry): string[] {
  return Object.values(record).map((value) =>
    typeof value === "number" && !Number.isInteger(value) ? figureText(value) : paramText(value),
  );
}

/**
 * Later records are not known yet, so a column is as wide as its name. A row is cut at `columns`. A record that has a
 * `text` is shown as that alone, and whole.
 */
export function tableLines(columns = Infinity): RecordLines {
  const line = (fields: string[], cells: string[]) => {
    const padded = cells.map((cell, i) => printable(cell).padEnd(Math.max(LEAST_COLUMN, fields[i].length)));
    const text = padded.join("  ").trimEnd();
    return `${text.length > columns ? `${text.slice(0, columns - 3)}...` : text}\n`;
  };
  const rows = withHeaders(
    (list, fields) => `${printable(list)}\n${line(fields, fields)}`,
    (record) => line(Object.keys(record), recordCells(record)),
  );
  return (list, record) => (typeof record.text === "string" ? `${printable(record.text)}\n` : rows(list, record));
}

export function csvLines(): RecordLines {
  return withHeaders(
    (_list, fields) => csvLine(fields),
    (record) => csvLine(Object.values(record)),
  );
}

export const jsonLines: RecordLines = (list, record) => `${toJsonText({ records: list, ...record })}\n`;
