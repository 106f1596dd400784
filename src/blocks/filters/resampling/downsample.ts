import { anyItem, defineBlock, vectorOf } from "../../../graph/index.js";
import { planFilter, pulseIfWhite, samplingOffset, valuesPerItem, vectorMath } from "../../../kit/index.js";
import { checkOffset, factorParam, offsetParam } from "../filter-params.js";

export const downsample = defineBlock({
  name: "downsample",
  summary: "Lowers the rate by keeping one item in every so many.",
  details:
    "y[n] = x[n·factor + offset]. By default offset is the stream's delay modulo the factor, which samples symbols at " +
    "their peaks. A tag on item k goes to item floor(k / factor). Nothing is filtered; to stop aliasing, use fir.",
  params: { factor: factorParam.describe("Items in for each item out"), offset: offsetParam },
  inputs: { input: vectorOf(anyItem) },
  outputs: { output: vectorOf(anyItem) },
  check: ({ offset, factor }) => checkOffset(offset, factor),
  plan(given, { input }) {
    const offset = given.offset ?? samplingOffset(input, 0, given.factor);
    const plan = planFilter(
      { taps: [1], interpolation: 1, decimation: given.factor, offset, delay: 0, flush: false },
      input,
    );
    // Information is conserved where the dropped items are oversampling, but not where they are symbols of their own.
    if (input.type !== "bits" && input.type !== "symbols" && !pulseIfWhite(input)) return plan;
    const place = (((offset - Math.ceil(input.delay ?? 0)) % given.factor) + given.factor) % given.factor;
    return { ...plan, output: { ...plan.output, portion: [place / given.factor, (place + 1) / given.factor] } };
  },
  create({ factor, offset }, context) {
    const math = vectorMath(context);
    const values = valuesPerItem(context.inputs.input);
    const first = values * (offset ?? samplingOffset(context.inputs.input, 0, factor));
    return {
      process({ input }, { output }, count) {
        math.copyRows(input, first, factor * values, output, 0, values, values, count);
      },
    };
  },
});
