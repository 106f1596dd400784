import { InputError } from "../../errors.js";
import { containerOf } from "../formats/marks.js";
import { readNpyArray } from "../formats/npy-reader.js";
import { withFile } from "../reading/byte-cursor.js";
import { jsonIn, jsonValues } from "./json-values.js";
import type { Literal } from "./literal.js";
import { npyValues } from "./npy-values.js";
import { readBytes, textIn } from "./read-text.js";
import { tableValues } from "./table/table-values.js";
import type { Wanted } from "./wanted.js";

/** The list in a file. Its content, not its name, says whether it is a NumPy array, JSON or a table. */
export function readValues(path: string, wanted: Wanted): Literal[] {
  const parse = parserFor(path);
  try {
    const values = parse(wanted);
    if (values.length === 0) throw new InputError("it holds no values");
    return values;
  } catch (error) {
    if (error instanceof InputError) error.message = `${path}: ${error.message}`;
    throw error;
  }
}

function parserFor(path: string): (wanted: Wanted) => Literal[] {
  const bytes = readBytes(path);
  if (containerOf(bytes) === "NumPy") {
    const [array, start] = withFile(path, (cursor) => [readNpyArray(path, cursor), cursor.position] as const);
    return (wanted) => npyValues(array, bytes.subarray(start), wanted);
  }
  const text = textIn(path, bytes);
  const json = jsonIn(text);
  return (wanted) => (json ? jsonValues(json, wanted) : tableValues(text, wanted));
}
