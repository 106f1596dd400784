import { z } from "zod";
import { defineBlock } from "../../../graph/index.js";
import { filterPorts } from "../filter-params.js";
import { designedIirDetails, designSections, iirDesignParams } from "./designed-iir.js";
import { createRecursive, planRecursive } from "./recursive-filtering.js";

export const chebyshevFilter = defineBlock({
  name: "chebyshevFilter",
  summary: "Filters with a steep edge, at the price of ripple in the pass band (type I).",
  details: designedIirDetails,
  params: { ...iirDesignParams, rippleDb: z.number().min(1e-6).max(20).default(1).describe("Depth of the ripple") },
  ...filterPorts,
  noiseless: true,
  tunable: ["cutoffHz"],
  plan: (params, { input }) => planRecursive(designSections(params, input.sampleRateHz), input),
  create: (params, context) => createRecursive(designSections, params, context),
});
