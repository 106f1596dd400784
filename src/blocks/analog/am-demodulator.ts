import { z } from "zod";
import { complex, defineComposite, real } from "../../graph/index.js";
import { dcBlocker } from "../filters/recursive/dc-blocker.js";
import { gain } from "../math/gain.js";
import { magnitude } from "../math/magnitude.js";
import { modulationIndexParam } from "./analog-params.js";

export const amDemodulator = defineComposite({
  name: "amDemodulator",
  summary: "Gives the envelope of a signal, without its carrier.",
  details:
    "It is magnitude, then dcBlocker, then a gain of 1/modulationIndex. The carrier's phase and frequency do not matter; the " +
    "output is the message times the carrier's amplitude.",
  params: {
    modulationIndex: modulationIndexParam,
    lowCutoffHz: z
      .number()
      .positive()
      .optional()
      .describe("Lowest frequency of the message. Default: the sample rate / 10,000"),
  },
  inputs: { input: complex },
  outputs: { output: real },
  build: (_graph, { modulationIndex, lowCutoffHz }, { input }) => ({
    output: input.pipe(magnitude(), dcBlocker({ cutoffHz: lowCutoffHz }), gain({ factor: 1 / modulationIndex })),
  }),
});
