import type { Complex } from "../../dsp/complex.js";
import { InputError } from "../../errors.js";
import { valueText } from "../../graph/declare/params/value-text.js";
import { WrittenComplex } from "./literal.js";
import { readValues } from "./read-values.js";

/** Reads taps or points from JSON, CSV or plain text, as a spreadsheet, MATLAB or NumPy saves them. */
export function readComplexList(path: string): Complex[] {
  return readValues(path, { complex: true }).map((entry, index) => {
    const pair = entry instanceof WrittenComplex ? [entry.re, entry.im] : Array.isArray(entry) ? entry : [entry, 0];
    if (pair.length === 2 && pair.every(Number.isFinite)) return pair as [number, number];
    throw new InputError(`${path}: entry ${index + 1} must be a finite number or [re, im], not ${valueText(entry)}`);
  });
}
