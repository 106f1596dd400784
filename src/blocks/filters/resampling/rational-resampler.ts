import { greatestCommonDivisor } from "../../../dsp/whole-numbers.js";
import { defineBlock } from "../../../graph/index.js";
import { factorParam } from "../filter-params.js";
import {
  checkBands,
  checkRatio,
  createResampler,
  resampledLevels,
  resamplingDetails,
  resamplingParams,
  resamplingPorts,
} from "./resampling.js";

export const rationalResampler = defineBlock({
  name: "rationalResampler",
  summary: "Changes the sample rate by a ratio of whole numbers.",
  details:
    `${resamplingDetails} Unlike resampler it has a fixed rate, so the graph knows its output's length and checks ` +
    "its rate where branches join. A stream of unknown length is filled with zeros to a multiple of the decimation. " +
    "For taps of your own, use fir.",
  params: {
    interpolation: factorParam.default(1).describe("Numerator of the ratio of output rate to input rate"),
    decimation: factorParam.default(1).describe("Denominator of that ratio"),
    ...resamplingParams,
  },
  ...resamplingPorts,
  dropsTags: true,
  check(params) {
    checkRatio(params.interpolation / params.decimation);
    checkBands(params);
  },
  plan(params, { input }) {
    const { interpolation, decimation } = params;
    const common = greatestCommonDivisor(interpolation, decimation);
    const levels = resampledLevels({ ...params, ratio: interpolation / decimation }, input);
    const length = input.length && Math.ceil((input.length * interpolation) / decimation);
    return {
      input: { items: decimation / common, lastItems: 1 },
      output: {
        ...levels,
        items: interpolation / common,
        length: Number.isFinite(length) && length ? length : undefined,
      },
    };
  },
  create: (params, context) => createResampler({ ...params, ratio: params.interpolation / params.decimation }, context),
});
