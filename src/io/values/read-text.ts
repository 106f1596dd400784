import { closeSync, constants, openSync, readSync, statSync } from "node:fs";
import { InputError, messageOf } from "../../errors.js";
import { containerOf, foreignKind } from "../formats/marks.js";
import { decodeText } from "./decode-text.js";

const MAX_BYTES = 16 * 2 ** 20;

/** Text in any usual encoding, with every line ending in \n. */
export function textIn(path: string, bytes: Buffer): string {
  const text = decodeText(bytes);
  if (text !== undefined && !(bytes.includes(0) && foreignKind(bytes))) return text;
  const container = containerOf(bytes);
  const { what = container && `a ${container} file`, remedy = "" } = foreignKind(bytes) ?? {};
  const fix = remedy.startsWith("unpack") ? `${remedy}, or ` : "";
  throw new InputError(
    `${path} is not text${what ? `, but ${what}` : ""}: ${fix}save a workbook or .mat file as CSV, plain text or JSON`,
  );
}

/** A saved file of at most 16 MiB. */
export function readBytes(path: string): Buffer {
  const tooLarge = () => new InputError(`${path} is larger than the limit of 16 MiB`);
  let file: number | undefined;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new InputError(`there is no file ${JSON.stringify(path)}`);
    if (stats.isDirectory()) throw new InputError(`${path} is a folder, not a file`);
    if (!stats.isFile()) throw new InputError(`${path} is a device or a pipe, which may never end: give a saved file`);
    if (stats.size > MAX_BYTES) throw tooLarge();

    // The size is no promise, as the file may be growing.
    file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const bytes = Buffer.allocUnsafe(MAX_BYTES + 1);
    for (let length = 0; length <= MAX_BYTES; ) {
      const count = readSync(file, bytes, length, bytes.length - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
    throw tooLarge();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${path} cannot be read: ${messageOf(error)}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
