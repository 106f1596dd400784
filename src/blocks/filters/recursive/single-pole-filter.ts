import { z } from "zod";
import { cyclesPerSample } from "../../../dsp/filter-design/bands.js";
import { InputError } from "../../../errors.js";
import { defineBlock } from "../../../graph/index.js";
import { filterPorts } from "../filter-params.js";
import { createRecursive, planRecursive, type SectionDesign } from "./recursive-filtering.js";

const design: SectionDesign<{ alpha?: number; cutoffHz?: number }> = ({ alpha, cutoffHz = 0 }, sampleRateHz) => {
  const sine = Math.sin(Math.PI * cyclesPerSample("cutoffHz", cutoffHz, sampleRateHz));
  const share = alpha ?? 2 * sine * (Math.hypot(1, sine) - sine);
  return [{ feedforward: [share], feedback: [1, share - 1] }];
};

export const singlePoleFilter = defineBlock({
  name: "singlePoleFilter",
  summary: "Gives an exponential average.",
  details: "y[n] = alpha·x[n] + (1 - alpha)·y[n - 1]. Each lane of a vector is averaged by itself.",
  params: {
    alpha: z.number().gt(0).max(1).optional().describe("Share of each sample that enters the average"),
    cutoffHz: z.number().positive().optional().describe("Where the gain is 3 dB down, in place of alpha"),
  },
  ...filterPorts,
  noiseless: true,
  tunable: ["alpha", "cutoffHz"],
  check({ alpha, cutoffHz }) {
    if ((alpha === undefined) === (cutoffHz === undefined)) throw new InputError("give either alpha or cutoffHz");
  },
  plan: (params, { input }) => planRecursive(design(params, input.sampleRateHz), input),
  create: (params, context) => createRecursive(design, params, context),
});
