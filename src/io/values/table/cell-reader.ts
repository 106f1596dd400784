import { valueText } from "../../../graph/declare/params/value-text.js";
import { type Literal, parseNumber, WrittenComplex } from "../literal.js";
import { isWantedWord, type Wanted } from "../wanted.js";
import { faultAt } from "./lines.js";
import type { Row } from "./rows.js";

const GROUPED = /^[+\u2212-]?[1-9]\d{0,2},\d{3}$/;

type Sighting = { row: Row; cell: string };

/** Reads cells as values, and holds the file to one decimal mark. */
export class CellReader {
  #point?: Sighting;
  #comma?: Sighting;
  /** Whether a comma has been seen that cannot be grouping thousands. */
  #commaIsDecimal: boolean;

  constructor(
    readonly wanted: Wanted,
    readonly separator: string,
  ) {
    this.#commaIsDecimal = separator === ";";
  }

  value(row: Row, column: number): Literal {
    const cell = row.cells[column] ?? "";
    if (cell === "")
      throw faultAt(row, row.text, `has no value in column ${column + 1}: fill it in, with 0 for nothing`);
    if (isWantedWord(cell, this.wanted)) return cell;
    const value = parseNumber(cell.replaceAll(",", "."));
    if (value === undefined || (/\d/.test(cell) && (value === Infinity || value === -Infinity))) {
      const { words } = this.wanted;
      const kind = Array.isArray(words) ? `one of ${words.slice(0, 12).join(", ")}` : "a number";
      throw faultAt(row, cell, `is not ${kind}: correct it, or start the line with # if it is a remark`);
    }
    if (value instanceof WrittenComplex && !this.wanted.complex) throw faultAt(row, cell, "must be a real number");
    if (typeof value === "number" && cell.startsWith("(")) {
      throw faultAt(row, cell, "is ambiguous, as brackets can mark a negative number or a pair: write -0.5 or 1+2j");
    }
    if (this.wanted.complex && (value === Infinity || value === -Infinity)) throw faultAt(row, cell, "must be finite");
    if (this.separator === " " && column > 0 && /^0\d\d(,|$)/.test(cell)) {
      throw faultAt(row, row.text, "may group thousands with a space: write numbers without grouping");
    }
    if (cell.includes(".")) this.#point ??= { row, cell };
    if (cell.includes(",")) {
      this.#comma ??= { row, cell };
      this.#commaIsDecimal ||= !GROUPED.test(cell);
    }
    return value;
  }

  part(row: Row, column: number): number {
    const value = this.value(row, column);
    if (typeof value === "number") return value;
    throw faultAt(row, row.cells[column], "is in a column of re or im parts: put complex numbers in a single column");
  }

  /** Call once every cell is read. */
  checkDecimalMark(): void {
    if (!this.#comma) return;
    const { row, cell } = this.#comma;
    if (this.#point) {
      const rival = `${valueText(cell)} on line ${row.number} has a comma`;
      throw faultAt(
        this.#point.row,
        this.#point.cell,
        `has a point, but ${rival}: use one decimal mark, and no grouping`,
      );
    }
    if (!this.#commaIsDecimal) {
      throw faultAt(row, cell, `is ambiguous: write ${cell.replace(",", ".")} or ${cell.replace(",", "")}`);
    }
  }
}
