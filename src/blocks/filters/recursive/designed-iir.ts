import { z } from "zod";
import { bandNames } from "../../../dsp/filter-design/bands.js";
import { designIir, type IirOptions, MAX_IIR_ORDER } from "../../../dsp/filter-design/iir-design.js";
import { fromRows, type SectionDesign } from "./recursive-filtering.js";

export const iirDesignParams = {
  band: z.enum(bandNames).default("low-pass").describe("Which frequencies pass"),
  cutoffHz: z
    .union([z.number().positive(), z.array(z.number().positive()).length(2).readonly()])
    .describe("Edge of the pass band, or [low, high] for a band pass or a band stop"),
  order: z.int().min(1).max(MAX_IIR_ORDER).default(4).describe("Poles for each cutoff"),
};

export const designedIirDetails =
  "An iir with the sections of designIir, at the stream's sample rate; without one, frequencies are in cycles per sample.";

export const designSections: SectionDesign<IirOptions> = (spec, sampleRateHz) =>
  fromRows(designIir({ ...spec, sampleRateHz }));
