import { defineBlock } from "../../../graph/index.js";
import { planFilter, valuesPerItem, vectorMath } from "../../../kit/index.js";
import { factorParam, filterPorts } from "../filter-params.js";

export const upsample = defineBlock({
  name: "upsample",
  summary: "Raises the rate by putting zeros after each item.",
  details: "Nothing is filtered or scaled, so the nominal power falls by the factor. To interpolate, use fir.",
  params: { factor: factorParam.describe("Items out for each item in") },
  ...filterPorts,
  plan: ({ factor }, { input }) =>
    planFilter({ taps: [1], interpolation: factor, decimation: 1, offset: 0, delay: 0, flush: false }, input),
  create({ factor }, context) {
    const math = vectorMath(context);
    const values = valuesPerItem(context.inputs.input);
    return {
      process({ input }, { output }, count) {
        math.clear(output);
        math.copyRows(input, 0, values, output, 0, factor * values, values, count);
      },
    };
  },
});
