import { InputError } from "../../errors.js";

/** A number that was written with an imaginary part, as opposed to a list of two numbers. */
export class WrittenComplex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}
}

/** A value as it was written, before its parameter's type says what it means. */
export type Literal = number | string | boolean | WrittenComplex | Literal[];

export const MAX_DEPTH = 16;
const DIGITS = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const REAL = new RegExp(`^[+-]?${DIGITS}$`, "i");
const COMPLEX = new RegExp(`^(?:([+-]?${DIGITS})(?=[+-]))?([+-]?)(${DIGITS})?\\*?[ij]$`, "i");

/** `-3`, `1e-4`, `inf`, `0.4+0.25j`, `(1-2i)`. Nothing, for other text. */
export function parseNumber(written: string): number | WrittenComplex | undefined {
  if (REAL.test(written)) return Number(written);
  const text = written
    .trim()
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(/^\((.*)\)$/, "$1")
    .replace(/ ?([+-]) ?/g, "$1")
    .replace(/(?<=\d)\+-/, "-") // Older versions of numpy.savetxt write (1+-2j).
    .trim();
  if (REAL.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const [match, re = "0", sign, im = "1"] = COMPLEX.exec(text) ?? [];
  return match ? new WrittenComplex(Number(re), Number(sign + im)) : undefined;
}

/** Splits at the commas that are outside all brackets. */
export function splitAtCommas(text: string): string[] {
  const pieces: string[] = [];
  let depth = 0;
  let start = 0;
  for (let i = 0; i < text.length && depth >= 0; i++) {
    if (text[i] === "[") depth++;
    if (text[i] === "]") depth--;
    if (depth > MAX_DEPTH) throw new InputError(`lists may nest ${MAX_DEPTH} deep at most`);
    if (text[i] !== "," || depth > 0) continue;
    pieces.push(text.slice(start, i).trim());
    start = i + 1;
  }
  if (depth !== 0) throw new InputError("its brackets do not match");
  return [...pieces, text.slice(start).trim()];
}

export function parseLiteral(text: string): Literal {
  if (!text.startsWith("[") || !text.endsWith("]")) return parseNumber(text) ?? text.replace(/^"(.*)"$/, "$1");
  const inner = text.slice(1, -1).trim();
  return inner === "" ? [] : splitAtCommas(inner).map(parseLiteral);
}
