import { z } from "zod";
import { InputError } from "../../../errors.js";
import { defineBlock, type Params } from "../../../graph/index.js";
import type { IirSection } from "../../../kernels/filters/iir-filter.js";
import { filterPorts } from "../filter-params.js";
import { checkStable, createRecursive, fromRows, planRecursive } from "./recursive-filtering.js";

const coefficients = z.array(z.number()).min(1).max(1024).readonly().optional();

const params = {
  feedforward: coefficients.describe("Numerator b[0], b[1], ..."),
  feedback: coefficients.describe("Denominator a[0], a[1], ..., with the signs of SciPy and MATLAB"),
  sections: z
    .array(z.array(z.number()).length(6).readonly())
    .min(1)
    .max(256)
    .readonly()
    .optional()
    .describe("Second-order sections [b0, b1, b2, a0, a1, a2], in place of the two lists"),
};

export const iir = defineBlock({
  name: "iir",
  summary: "Filters with an infinite impulse response.",
  details:
    "Σ feedback[k]·y[n - k] = Σ feedforward[k]·x[n - k], in float64. Prefer sections for a high order. A filter with " +
    "a pole on or outside the unit circle is refused. The output is as long as the input, and its delay is unknown. " +
    "NaN is not fed back, so the filter recovers from it.",
  params,
  ...filterPorts,
  noiseless: true,
  check: (given) => void checkStable(design(given)),
  plan: (given, { input }) => planRecursive(design(given), input),
  create: (given, context) => createRecursive(design, given, context),
});

function design({ feedforward, feedback, sections }: Params<typeof params>): IirSection[] {
  if (sections && !feedforward && !feedback) return fromRows(sections);
  if (!sections && feedforward && feedback) return [{ feedforward, feedback }];
  throw new InputError("give either feedforward and feedback, or sections");
}
