import { z } from "zod";
import { InputError } from "../../../errors.js";
import { defineBlock, type StreamInfo } from "../../../graph/index.js";
import { knownRate } from "../../streams/known-rate.js";
import {
  checkBands,
  checkRatio,
  createResampler,
  MAX_RATIO,
  resampledLevels,
  resamplingDetails,
  resamplingParams,
  resamplingPorts,
} from "./resampling.js";

export const resampler = defineBlock({
  name: "resampler",
  summary: "Changes the sample rate by any ratio, or to a given rate.",
  details: resamplingDetails,
  params: {
    ratio: z
      .number()
      .min(1 / MAX_RATIO)
      .max(MAX_RATIO)
      .optional()
      .describe("Output rate over input rate"),
    sampleRateHz: z.number().positive().optional().describe("Output rate, in place of ratio"),
    ...resamplingParams,
  },
  ...resamplingPorts,
  variableRate: true,
  dropsTags: true,
  check(params) {
    if ((params.ratio === undefined) === (params.sampleRateHz === undefined)) {
      throw new InputError("give either ratio or sampleRateHz");
    }
    checkBands(params);
  },
  plan(params, { input }) {
    const ratio = ratioFor(params, input);
    return {
      output: {
        ...resampledLevels({ ...params, ratio }, input),
        items: Math.ceil(ratio),
        meanRatio: ratio,
        ...(params.sampleRateHz !== undefined && { sampleRateHz: params.sampleRateHz }),
        delay: input.delay && input.delay * ratio,
      },
    };
  },
  create: (params, context) => createResampler({ ...params, ratio: ratioFor(params, context.inputs.input) }, context),
});

function ratioFor({ ratio, sampleRateHz }: { ratio?: number; sampleRateHz?: number }, input: StreamInfo): number {
  if (sampleRateHz === undefined) return ratio as number;
  return checkRatio(sampleRateHz / knownRate(input.sampleRateHz, "ratio"));
}
