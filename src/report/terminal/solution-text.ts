import type { Solution } from "../../system/requests.js";
import { printable } from "./table.js";

export function solutionText({ parameter, value, low, high, kind }: Solution): string {
  const text = (number: number) => (Number.isInteger(number) ? number : Number(number.toPrecision(5)));
  const origin = kind === "theory" ? "from theory" : `by simulation; 95% interval ${text(low)} .. ${text(high)}`;
  return `${printable(parameter)} = ${text(value)} (${origin})`;
}
