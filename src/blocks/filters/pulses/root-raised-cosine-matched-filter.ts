import { rootRaisedCosineTaps } from "../../../dsp/filter-design/root-raised-cosine.js";
import { defineBlock, type Params, type StreamInfo } from "../../../graph/index.js";
import { type FilterSpec, planFilter, samplingOffset } from "../../../kit/index.js";
import { checkOffset, factorParam, filterPorts, offsetParam } from "../filter-params.js";
import { filterProcessor } from "../filter-processor.js";
import { rootRaisedCosineParams } from "./root-raised-cosine-params.js";

const params = {
  ...rootRaisedCosineParams,
  decimation: factorParam.optional().describe("Keep one sample in this many; by default one for each symbol"),
  offset: offsetParam,
};

export const rootRaisedCosineMatchedFilter = defineBlock({
  name: "rootRaisedCosineMatchedFilter",
  summary: "Filters with a root raised cosine pulse, and samples each symbol at its peak.",
  details:
    "Behind rootRaisedCosineShaper, symbols come out at their own scale, and white noise keeps its variance. The " +
    "peaks are found from the stream's delay, to which this filter adds spanSymbols/2 symbols. The tail is flushed.",
  params,
  ...filterPorts,
  check: ({ offset, decimation, samplesPerSymbol }) => checkOffset(offset, decimation ?? samplesPerSymbol),
  plan: (given, { input }) => planFilter(specFor(given, input), input),
  create: (given, context) => filterProcessor(specFor(given, context.inputs.input), context),
});

function specFor(given: Params<typeof params>, input: StreamInfo): FilterSpec {
  const taps = rootRaisedCosineTaps(given);
  const delay = (taps.length - 1) / 2;
  const decimation = given.decimation ?? given.samplesPerSymbol;
  const offset = given.offset ?? samplingOffset(input, delay, decimation);
  return { taps, interpolation: 1, decimation, offset, delay, flush: true };
}
