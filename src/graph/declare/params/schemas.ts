import { z } from "zod";
import type { ComplexLike } from "../../../dsp/complex.js";
import type { ParamType } from "./types.js";

/** A schema with its own test, and a description of itself for help, forms and the command line. */
export function typedSchema<Value>(
  paramType: ParamType,
  accepts: (value: unknown) => boolean,
): z.ZodType<Value, Value> {
  return z.custom<Value>(accepts).meta({ paramType });
}

/** A level in dB: a number within the limits, or Infinity. */
export function decibels({ min = -300, max = 300 } = {}): z.ZodType<number, number> {
  return typedSchema(
    { kind: "number", min, max, infinite: true },
    (value) => typeof value === "number" && value >= min && (value <= max || value === Infinity),
  );
}

export function isComplexLike(value: unknown): boolean {
  return Array.isArray(value)
    ? value.length === 2 && Number.isFinite(value[0]) && Number.isFinite(value[1])
    : Number.isFinite(value);
}

/** A real number or an [re, im] pair. */
export function complexNumber(): z.ZodType<ComplexLike, ComplexLike> {
  return typedSchema({ kind: "complex" }, isComplexLike);
}

/** A list of real numbers or [re, im] pairs, such as a filter's taps. */
export function complexList({
  min = 1,
  max = 2 ** 20,
} = {}): z.ZodType<readonly ComplexLike[], readonly ComplexLike[]> {
  return typedSchema(
    { kind: "list", of: { kind: "complex" }, min, max },
    (value) => Array.isArray(value) && value.length >= min && value.length <= max && value.every(isComplexLike),
  );
}

/** A value that only a program can give, such as a function. `description` completes "must be ...". */
export function programValue<Value>(
  description: string,
  accepts: (value: unknown) => boolean,
): z.ZodType<Value, Value> {
  return typedSchema({ kind: "other", description }, accepts);
}
