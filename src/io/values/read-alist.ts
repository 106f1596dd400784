import { statSync } from "node:fs";
import { boundedCache } from "../../dsp/bounded-cache.js";
import type { Code } from "../../dsp/coding/code.js";
import { ldpc } from "../../dsp/coding/ldpc/ldpc.js";
import { InputError } from "../../errors.js";
import { decodeText } from "./decode-text.js";
import { readBytes } from "./read-text.js";

const keptFiles = boundedCache<Code>(4);

/** Changes whenever the file does. Nothing for a file that is out of reach, which reading will explain. */
function versionOf(path: string): string | undefined {
  try {
    const { dev, ino, size, ctimeNs } = statSync(path, { bigint: true });
    return [dev, ino, size, ctimeNs, path].join();
  } catch {
    return undefined;
  }
}

/** The LDPC code of a file in MacKay's alist format, in any usual encoding. It is read again only if it has changed. */
export function readAlist(path: string): Code {
  const version = versionOf(path);
  return version === undefined ? read(path) : keptFiles(version, () => read(path));
}

function read(path: string): Code {
  const alist = decodeText(readBytes(path));
  if (alist === undefined) throw new InputError(`${path} is not text, as an alist is; if it is packed, unpack it`);
  if (alist.trim() === "") throw new InputError(`${path} is empty`);
  try {
    return ldpc({ alist });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
