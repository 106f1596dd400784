import { deEmphasisSection } from "../../dsp/filter-design/emphasis.js";
import { defineBlock } from "../../graph/index.js";
import { filterPorts } from "../filters/filter-params.js";
import { createRecursive, planRecursive, type SectionDesign } from "../filters/recursive/recursive-filtering.js";
import { knownRate } from "../streams/known-rate.js";
import { timeConstantParam } from "./analog-params.js";

export const designDeEmphasis: SectionDesign<{ timeConstantSeconds: number }> = (
  { timeConstantSeconds },
  sampleRateHz,
) => [deEmphasisSection(timeConstantSeconds * knownRate(sampleRateHz))];

export const deEmphasis = defineBlock({
  name: "deEmphasis",
  summary: "Lowers the treble after an FM demodulator.",
  details: "The gain follows 1/|1 + j2πfτ|, within 0.3 dB up to a third of the sample rate.",
  params: { timeConstantSeconds: timeConstantParam },
  ...filterPorts,
  noiseless: true,
  plan: (params, { input }) => planRecursive(designDeEmphasis(params, input.sampleRateHz), input),
  create: (params, context) => createRecursive(designDeEmphasis, params, context),
});
