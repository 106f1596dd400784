import { defineBlock } from "../../../graph/index.js";
import { filterPorts } from "../filter-params.js";
import { designedIirDetails, designSections, iirDesignParams } from "./designed-iir.js";
import { createRecursive, planRecursive } from "./recursive-filtering.js";

export const butterworthFilter = defineBlock({
  name: "butterworthFilter",
  summary: "Filters with the flattest pass band of its order, 3 dB down at the cutoff.",
  details: designedIirDetails,
  params: iirDesignParams,
  ...filterPorts,
  noiseless: true,
  tunable: ["cutoffHz"],
  plan: (params, { input }) => planRecursive(designSections(params, input.sampleRateHz), input),
  create: (params, context) => createRecursive(designSections, params, context),
});
