import { InputError } from "../errors.js";
import { parseNumber } from "../io/values/literal.js";
import { MAX_POINTS } from "../sweep/point/points.js";

/** `start:step:stop`, with the stop included, or `start:stop` in steps of 1. */
export function parseRange(text: string): number[] {
  const parts = text.split(":").map(parseNumber);
  if (parts.length > 3 || !parts.every((part) => typeof part === "number")) {
    throw new InputError(`${JSON.stringify(text)} is not a range: write start:step:stop with numbers, as in 0:5:30`);
  }
  const [start, step, stop] = parts.length === 3 ? parts : [parts[0], 1, parts[1]];
  if (step === 0 || !parts.every(Number.isFinite)) {
    throw new InputError(`the range ${text} is endless: start:step:stop needs finite numbers and a step other than 0`);
  }
  const count = Math.floor((stop - start) / step + 1e-9) + 1;
  if (count < 1)
    throw new InputError(`the range ${text} is empty: in start:step:stop the step must lead towards the stop`);
  if (count > MAX_POINTS) throw new InputError(`the range ${text} has ${count} points; the limit is ${MAX_POINTS}`);
  // Rounding makes 0:0.1:1 hold 0.3 itself, the same point as when it is typed alone.
  const scale = Math.max(Math.abs(start), Math.abs(stop), Math.abs(step));
  const decimals = Math.max(0, 13 - Math.floor(Math.log10(scale)));
  return Array.from({ length: count }, (_, i) =>
    decimals > 100 ? start + i * step : Number((start + i * step).toFixed(decimals)) + 0,
  );
}
