import { InputError } from "../errors.js";
import { unknownName } from "../graph/declare/params/nearest.js";
import { withOwner } from "../graph/declare/params/parse.js";
import { type ParamType, paramTypeOf } from "../graph/declare/params/types.js";
import { parseLiteral, splitAtCommas } from "../io/values/literal.js";
import type { System } from "../system/system.js";
import { allows, coerce } from "./coerce.js";
import { parseRange } from "./range.js";
import { valuesFromFile } from "./value-file.js";

function valuesOf(name: string, text: string, type: ParamType): unknown[] {
  if (text.startsWith("@")) return valuesFromFile(text.slice(1), name, type);
  if (type.kind === "text") return [text];
  return splitAtCommas(text).flatMap((piece) => {
    if (piece === "")
      throw new InputError(text.trim() === "" ? "no value is given" : "a value between commas is missing");
    const isRange = piece.includes(":") && !piece.startsWith("[") && !allows(type, "text");
    const literals = isRange ? parseRange(piece) : [parseLiteral(piece)];
    return literals.map((literal) => coerce(literal, type));
  });
}

export function splitSetting(setting: string): [name: string, text: string] {
  const [, name, text] = /^\s*([^=]+?)\s*=(.*)$/s.exec(setting) ?? [];
  if (!name) throw new InputError(`--set needs name=value, not ${JSON.stringify(setting)}`);
  return [name, text];
}

/** The values of each `--set name=value`, read as the parameter's declared type asks. */
export function parseSettings(
  system: Pick<System, "name" | "params">,
  settings: readonly string[] = [],
): Record<string, unknown[]> {
  const shape = system.params ?? {};
  const values: Record<string, unknown[]> = {};
  for (const setting of settings) {
    const [name, text] = splitSetting(setting);
    if (!Object.hasOwn(shape, name))
      throw new InputError(`${system.name}: ${unknownName("parameter", name, Object.keys(shape))}`);
    if (Object.hasOwn(values, name))
      throw new InputError(`${name} is set twice: set it once, as ${name}=a,b for a sweep`);
    values[name] = withOwner(`--set ${name}`, () => valuesOf(name, text, paramTypeOf(shape[name])));
  }
  return values;
}

/** For a command that takes one point. */
export function singleValues(values: Record<string, unknown[]>, command: string): Record<string, unknown> {
  const swept = Object.keys(values).find((name) => values[name].length > 1);
  if (swept)
    throw new InputError(`${command} takes one value for each parameter, but ${swept} has ${values[swept].length}`);
  return Object.fromEntries(Object.entries(values).map(([name, [value]]) => [name, value]));
}
