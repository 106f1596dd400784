import type { ParamType } from "../graph/declare/params/types.js";
import { type Literal, parseNumber, WrittenComplex } from "../io/values/literal.js";

/** What a literal means for a parameter of this type; `undefined` if it does not fit. */
function read(literal: Literal, type: ParamType): unknown {
  const value = typeof literal === "string" ? (parseNumber(literal) ?? literal) : literal;
  switch (type.kind) {
    case "number":
      return typeof value === "number" ? value : undefined;
    case "complex":
      if (value instanceof WrittenComplex) return [value.re, value.im];
      return typeof value === "number" || isPair(value) ? value : undefined;
    case "boolean":
      return [true, false].find((truth) => `${truth}` === `${literal}`.toLowerCase());
    case "text":
      return typeof literal === "object" ? undefined : `${literal}`;
    case "choice":
      return type.values.find(
        (choice) => (parseNumber(`${choice}`) ?? `${choice}`) === (typeof value === "boolean" ? `${value}` : value),
      );
    case "list": {
      const entries = Array.isArray(literal) ? literal.map((entry) => read(entry, type.of)) : [undefined];
      return entries.includes(undefined) ? undefined : entries;
    }
    case "union":
      return type.options.map((option) => read(literal, option)).find((result) => result !== undefined);
    case "other":
      return undefined;
  }
}

function isPair(value: Literal): boolean {
  return Array.isArray(value) && value.length === 2 && value.every((part) => typeof part === "number");
}

function plain(literal: Literal): unknown {
  if (literal instanceof WrittenComplex) return `${literal.re}${literal.im < 0 ? "" : "+"}${literal.im}j`;
  return Array.isArray(literal) ? literal.map(plain) : literal;
}

/** A literal that does not fit is passed on as it is, for the parameter's own check to refuse. */
export function coerce(literal: Literal, type: ParamType): unknown {
  return read(literal, type) ?? plain(literal);
}

export function allows(type: ParamType, kind: ParamType["kind"]): boolean {
  return type.kind === kind || (type.kind === "union" && type.options.some((option) => allows(option, kind)));
}
