import { partsNamed, wordsOf } from "../../part-names.js";
import { cellsOf, faultAt } from "./lines.js";
import type { Row } from "./rows.js";

export interface Header {
  readonly row: Row;
  readonly names: readonly string[];
}

const OTHER_QUANTITY = /^(mag|magnitude|abs|amp|amplitude|phase|angle|arg|delay|time|power|db|freq|frequency)$/;
const INDEX = /^(|index|idx|i|n|k|no|nr|id|row|tap|sample|unnamed)$/;
/** What pandas, R, MATLAB and spreadsheets call a column that has no name. */
const PLACEHOLDER = /^(v|var|col|column)? ?\d+$/i;

export const isIndexName = (name: string) => INDEX.test(wordsOf(name).join(" ")) && !PLACEHOLDER.test(name);
export const isPlaceholder = (name: string) => PLACEHOLDER.test(name);
export const namesRemarks = (name: string) => /^(note|remark|comment|description)s?$/i.test(name);
export const namesOtherQuantity = (name: string) => wordsOf(name).some((word) => OTHER_QUANTITY.test(word));

/** The heading that names `width` columns. A comment or a line of spaced words does only if it uses a known name. */
export function findHeader(
  headings: readonly Row[],
  width: number,
  separator: string,
  name?: string,
): Header | undefined {
  const nearestFirst = headings.slice(-20).reverse();
  const isTelling = (names: readonly string[]) =>
    partsNamed(names).some(Boolean) ||
    names.some((each) => each === name || /^(index|idx)$/i.test(each)) ||
    names.every(namesOtherQuantity);
  for (const row of nearestFirst) {
    const text = row.isComment ? row.text.replace(/^\s*[#%/]+(?![,;\t])/, "") : row.text;
    const splits = [separator, ",", ";", "\t", " "].map((each) => cellsOf(text, each));
    const names = splits.find((cells) => cells.length === width && isTelling(cells));
    if (names) return { row, names };
  }
  const row = nearestFirst.find(({ cells }) => cells.length === width);
  const isProse = separator === " " && !row?.cells.some((cell) => namesOtherQuantity(cell) || isIndexName(cell));
  if (row && !isProse) return { row, names: row.cells };
  if (width > 1) refuseUnmatchedOrder(nearestFirst);
  return undefined;
}

/** Without names, re comes before im, so a heading that says otherwise must not be passed over. */
function refuseUnmatchedOrder(headings: readonly Row[]): void {
  for (const row of headings) {
    const words = wordsOf(row.text);
    const isReversed = partsNamed(words).filter(Boolean).join() === "im,re";
    if (isReversed || words.some((word) => word === "phase" || word === "angle")) {
      throw faultAt(row, row.text, "does not match the columns: give them the header re,im or im,re");
    }
  }
}
