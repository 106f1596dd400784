import { type RootRaisedCosineOptions, rootRaisedCosineTaps } from "../../../dsp/filter-design/root-raised-cosine.js";
import { defineBlock } from "../../../graph/index.js";
import { type FilterSpec, planFilter } from "../../../kit/index.js";
import { filterPorts } from "../filter-params.js";
import { filterProcessor } from "../filter-processor.js";
import { rootRaisedCosineParams } from "./root-raised-cosine-params.js";

export const rootRaisedCosineShaper = defineBlock({
  name: "rootRaisedCosineShaper",
  summary: "Sends each symbol as a root raised cosine pulse.",
  details:
    "The pulse has unit energy, so a symbol keeps its energy and the power of a sample falls by samplesPerSymbol. " +
    "The delay is spanSymbols/2 symbols, and the tail is flushed at the end.",
  params: rootRaisedCosineParams,
  ...filterPorts,
  plan: (shape, { input }) => planFilter(specFor(shape), input),
  create: (shape, context) => filterProcessor(specFor(shape), context),
});

function specFor(shape: RootRaisedCosineOptions): FilterSpec {
  const taps = rootRaisedCosineTaps(shape);
  const delay = (taps.length - 1) / 2;
  return { taps, interpolation: shape.samplesPerSymbol, decimation: 1, offset: 0, delay, flush: true };
}
