import type { ParamType } from "../graph/declare/params/types.js";
import { parseNumber } from "../io/values/literal.js";
import { readValues } from "../io/values/read-values.js";
import type { Wanted } from "../io/values/wanted.js";
import { allows, coerce } from "./coerce.js";

/** The values of `@file`: one for a list parameter, and a sweep for a scalar one. */
export function valuesFromFile(path: string, name: string, type: ParamType): unknown[] {
  const entries = readValues(path, { name, ...wantedFor(type) });
  return allows(type, "list") ? [coerce(entries, type)] : entries.map((entry) => coerce(entry, type));
}

function optionsOf(type: ParamType): ParamType[] {
  return type.kind === "union" ? type.options.flatMap(optionsOf) : [type];
}

function wantedFor(type: ParamType): Wanted {
  let depth = 0;
  let leaves = optionsOf(type);
  for (; leaves.some(({ kind }) => kind === "list"); depth++) {
    leaves = leaves.flatMap((option) => (option.kind === "list" ? optionsOf(option.of) : []));
  }
  const has = (kind: ParamType["kind"]) => leaves.some((leaf) => leaf.kind === kind);
  const words = leaves.flatMap(wordsOf);
  return {
    nested: depth > 1,
    complex: has("complex"),
    words: has("text") || (words.length > 0 ? words : undefined),
  };
}

function wordsOf(type: ParamType): string[] {
  const values = type.kind === "boolean" ? [true, false] : type.kind === "choice" ? type.values : [];
  return values.flatMap((value) => {
    if (typeof value !== "boolean") return parseNumber(`${value}`) === undefined ? [`${value}`] : [];
    // Python and spreadsheets have their own spellings.
    return value ? ["true", "True", "TRUE"] : ["false", "False", "FALSE"];
  });
}
