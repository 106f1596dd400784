/** Control characters other than white space. */
const BINARY = /[^\P{Cc}\t\n\v\f\r\u0080-\u009f]/u;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const DOS_END_OF_FILE = "\x1a";

/** Text with \n for every line ending and no invisible marks. Nothing, for bytes that are not text. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Order(bytes);
  const decoded = utf16 ? decodeAs(utf16, bytes) : (decodeAs("utf-8", bytes) ?? decodeMixed(bytes));
  const text = decoded?.endsWith(DOS_END_OF_FILE) ? decoded.slice(0, -1) : decoded;
  if (text === undefined || BINARY.test(text)) return undefined;
  return text.replace(/\r\n?/g, "\n").replace(/[\ufeff\u200b\u200e\u200f]/g, "");
}

/** By the byte-order mark, or else by the zero half that every ASCII character has. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  for (const [index, byte] of bytes.subarray(0, 4096).entries()) if (byte === 0) zeros[index % 2]++;
  if (zeros[0] === zeros[1]) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Latin-1, but for what is valid UTF-8, so that one stray byte does not garble the rest. */
function decodeMixed(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(UTF8_SEQUENCE, (sequence) => Buffer.from(sequence, "latin1").toString("utf8"));
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
