import { InputError } from "../../errors.js";

export const MAX_VALUES = 2 ** 22;

/** What a file should hold. It settles much that the text alone leaves open. */
export interface Wanted {
  /** Picks one of several columns, or of several lists in a JSON object. */
  readonly name?: string;
  readonly complex?: boolean;
  /** A list of lists: each row of a table is then one list. */
  readonly nested?: boolean;
  /** The words that are values, or `true` for any text. */
  readonly words?: readonly string[] | true;
}

export function isWantedWord(text: string, { words }: Wanted): boolean {
  return words === true || (words?.includes(text) ?? false);
}

export function tooManyValues(): InputError {
  return new InputError(`it holds more than the limit of ${MAX_VALUES} values`);
}
