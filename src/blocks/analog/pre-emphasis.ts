import { defineBlock } from "../../graph/index.js";
import { filterPorts } from "../filters/filter-params.js";
import { createRecursive, planRecursive } from "../filters/recursive/recursive-filtering.js";
import { timeConstantParam } from "./analog-params.js";
import { designDeEmphasis } from "./de-emphasis.js";

const design: typeof designDeEmphasis = (params, sampleRateHz) =>
  designDeEmphasis(params, sampleRateHz).map(({ feedforward, feedback }) => ({
    feedforward: feedback,
    feedback: feedforward,
  }));

export const preEmphasis = defineBlock({
  name: "preEmphasis",
  summary: "Raises the treble before an FM modulator.",
  details: "The exact inverse of deEmphasis at the same sample rate: the gain follows |1 + j2πfτ|.",
  params: { timeConstantSeconds: timeConstantParam },
  ...filterPorts,
  noiseless: true,
  plan: (params, { input }) => planRecursive(design(params, input.sampleRateHz), input),
  create: (params, context) => createRecursive(design, params, context),
});
