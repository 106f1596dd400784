import pow from "@stdlib/math-base-special-pow";

/** base^exponent, with the same bits on every Node. Those of `**` differ, unless it squares or the result is whole. */
export function raise(base: number, exponent: number): number {
  return pow(base, exponent);
}
