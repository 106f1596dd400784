import { InputError, messageOf } from "../../errors.js";
import { valueText } from "../../graph/declare/params/value-text.js";
import { partsNamed } from "../part-names.js";
import { jsonExtent } from "./json-extent.js";
import { type Literal, MAX_DEPTH, parseLiteral, parseNumber, WrittenComplex } from "./literal.js";
import { isWantedWord, MAX_VALUES, tooManyValues, type Wanted } from "./wanted.js";

/** The JSON in a text, with blank lines for any comments or Markdown fence around it. Nothing, for other text. */
export function jsonIn(text: string): string | undefined {
  const lead = /^(?:[ \t]*(?:(?:#|%|\/\/|```).*)?\n){0,100}/.exec(text)?.[0] ?? "";
  const rest = text.slice(lead.length).trimEnd();
  if (!/^[[{]/.test(rest.trimStart())) return undefined;
  // After a comment, a bracket may also open a table's heading, such as [V].
  if (lead.trim() && !/[\]}`]$/.test(rest)) return undefined;
  return lead.replace(/.+/g, "") + (rest.endsWith("```") ? rest.slice(0, -3) : rest);
}

export function jsonValues(text: string, wanted: Wanted): Literal[] {
  checkSize(text);
  if (text.length > 2 ** 20 && !wanted.words && !text.includes("{")) refuseWords(text);
  const value = literalOf(parse(text), wanted, "");
  const list = Array.isArray(value) ? value : [value];
  if (wanted.nested || !list.every(Array.isArray)) return list;
  // A matrix of one row or one column is a list. [[re, im]] is not such a row.
  const isRow = list.length === 1 && !(wanted.complex && list[0].length === 2 && list[0].every(Number.isFinite));
  return isRow || list.every((row) => row.length === 1) ? list.flat() : list;
}

function checkSize(text: string): void {
  const { depth, commas, groups, isClosed } = jsonExtent(text);
  if (depth > MAX_DEPTH) throw new InputError(`lists may nest ${MAX_DEPTH} deep at most`);
  if (Math.max(commas, groups) >= MAX_VALUES) throw tooManyValues();
  // The parser's own message is better, but it would build all of a large list first.
  if (!isClosed && commas > 2 ** 16) throw new InputError("it is not valid JSON: it is cut off, or lacks a bracket");
}

/** Finds what cannot be a number in a large list, without building the list. */
function refuseWords(text: string): void {
  const word = /(?<![a-z\\])(?!(?:[eij]|inf|infinity|true|false)(?![a-z]))[a-z]{1,40}/i.exec(text);
  if (word) throw new InputError(`line ${lineAt(text, word.index)}: ${valueText(word[0])} is not a number`);
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Python prints a list as [(1+2j), inf], which is also how the command line takes one.
    const written = text.trim();
    if (written.startsWith("[") && written.endsWith("]") && !/["{]/.test(written)) return parseLiteral(written);
    const bare = /[[,:]\s{0,99}(NaN|-?Infinity)\s{0,99}[,\]}]/.exec(text);
    if (bare) {
      const line = lineAt(text, bare.index + bare[0].indexOf(bare[1]));
      throw new InputError(`line ${line} is not valid JSON: ${bare[1]} is no number there. Fill it in, or write "inf"`);
    }
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = position ? `line ${lineAt(text, Number(position))}` : "it";
    throw new InputError(`${place} is not valid JSON: ${messageOf(error)}`);
  }
}

function literalOf(value: unknown, wanted: Wanted, place: string): Literal {
  if (typeof value === "number" || typeof value === "boolean" || value instanceof WrittenComplex) return value;
  if (Array.isArray(value)) return value.map((entry, index) => literalOf(entry, wanted, `${place}[${index}]`));
  if (typeof value === "object" && value !== null) return fromObject(value as Record<string, unknown>, wanted, place);
  const text = String(value);
  const read = isWantedWord(text, wanted) && value !== null ? text : parseNumber(text);
  if (read !== undefined) return read;
  throw new InputError(`at ${place}, ${valueText(value)} is not a number: write 0.5 or 1+2j, with commas between`);
}

/** { re, im } of numbers or of lists, or else the one list that the object holds. */
function fromObject(object: Record<string, unknown>, wanted: Wanted, place: string): Literal {
  const keys = Object.keys(object);
  const read = (key: string) => literalOf(object[key], wanted, `${place}[${valueText(key)}]`);
  const lists = keys.filter((key) => Array.isArray(object[key]));
  const telling = lists.length > 0 ? lists : keys;
  const parts = telling.length === 2 ? partsNamed(telling) : [];
  if (parts.includes("re") && parts.includes("im")) {
    return joined(read(telling[parts.indexOf("re")]), read(telling[parts.indexOf("im")]), place);
  }
  if (wanted.name && keys.includes(wanted.name)) return read(wanted.name);
  if (telling.length === 1) return read(telling[0]);
  const where = place ? `the object at ${place}` : "its object";
  throw new InputError(`${where} must hold one list, or re and im, but its keys are ${valueText(keys)}`);
}

function joined(re: Literal, im: Literal, place: string): Literal {
  if (typeof re === "number" && typeof im === "number") return new WrittenComplex(re, im);
  if (Array.isArray(re) && Array.isArray(im) && re.length === im.length) {
    return re.map((entry, index) => joined(entry, im[index], `${place}[${index}]`));
  }
  throw new InputError(`re and im${place && ` at ${place}`} must be real numbers, or lists of one length`);
}
