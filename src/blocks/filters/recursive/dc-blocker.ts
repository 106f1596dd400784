import { z } from "zod";
import { designIir } from "../../../dsp/filter-design/iir-design.js";
import { defineBlock } from "../../../graph/index.js";
import { filterPorts } from "../filter-params.js";
import { checkStable, createRecursive, fromRows, type SectionDesign } from "./recursive-filtering.js";

const DEFAULT_SHARE = 1e-4;

const design: SectionDesign<{ cutoffHz?: number }> = ({ cutoffHz }, sampleRateHz) =>
  fromRows(
    designIir({ band: "high-pass", order: 1, cutoffHz: cutoffHz ?? DEFAULT_SHARE * (sampleRateHz ?? 1), sampleRateHz }),
  );

export const dcBlocker = defineBlock({
  name: "dcBlocker",
  summary: "Removes a constant offset.",
  details:
    "A first-order high pass. An offset dies away with the time constant 1/(2π · cutoffHz): by default 1,592 samples. " +
    "The signal is taken to lie above the cutoff, so its nominal power and its delay stay as they are.",
  params: {
    cutoffHz: z
      .number()
      .positive()
      .optional()
      .describe("Where the gain is 3 dB down. Default: the sample rate / 10,000"),
  },
  ...filterPorts,
  tunable: ["cutoffHz"],
  keepsPower: true,
  plan(params, { input }) {
    checkStable(design(params, input.sampleRateHz));
    return {};
  },
  create: (params, context) => createRecursive(design, params, context),
});
