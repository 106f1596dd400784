const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/** What parsing JSON would take, found without taking it: the greatest depth, the commas, and the lists and objects. */
export function jsonExtent(text: string): { depth: number; commas: number; groups: number; isClosed: boolean } {
  const extent = { depth: 0, commas: 0, groups: 0 };
  let depth = 0;
  let isQuoted = false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === BACKSLASH) i++;
    else if (code === QUOTE) isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (code === COMMA) extent.commas++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      extent.groups++;
      extent.depth = Math.max(extent.depth, ++depth);
    }
  }
  return { ...extent, isClosed: depth <= 0 };
}
