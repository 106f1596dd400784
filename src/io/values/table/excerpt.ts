import type { Line } from "./lines.js";

const OPENING_LINES = 200;
const MAX_SHAPES = 1000;

/** A table of one row, with most of its plain numbers left out. */
export function withShortRow(lines: Line[]): Line[] {
  if (lines.filter(({ isComment }) => !isComment).length > 1) return lines;
  return lines.map((line) => ({ ...line, text: line.text.replace(/([,;\t ])(?:[-+.\de]{1,40}\1){64}/g, "$1") }));
}

/** Picks the opening lines of a table, and the first later line of each shape, which is a line but for its numbers. */
export function excerptFilter(): (line: Line) => boolean {
  const shapes = new Set<string>();
  return ({ number, text }) => {
    if (number <= OPENING_LINES) return true;
    if (shapes.size === MAX_SHAPES) return false;
    const shape = text.replace(/-?\d+(e[+-]?\d+)?/gi, "0");
    return !shapes.has(shape) && Boolean(shapes.add(shape));
  };
}
