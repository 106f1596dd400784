import { z } from "zod";
import { complex, defineBlock, oneOf, optional, type Params, real, type Tag } from "../../graph/index.js";
import { DelayLine, WHOLE_CALL } from "../../kernels/filters/delay-line.js";
import { instantLog } from "../../kit/index.js";
import { loopGains, loopParams } from "./loop-filter.js";
import { WINDOW } from "./noise-watch.js";
import { placeTags } from "./place-tags.js";
import { checkSymbolRate, symbolPeriod, symbolRateParams } from "./symbol-rate.js";
import { bankLength, DETECTORS, detectorSlope, filterBank, MATCHED_FILTERS } from "./timing-filters.js";

/** Room for the outputs of one input sample, which are half a sample apart at the least. */
const LEAST_ROOM = 4;

const params = {
  ...symbolRateParams,
  rollOff: z
    .number()
    .min(0.05)
    .max(1)
    .default(0.35)
    .describe("The pulse's excess bandwidth, which sets the loop's gain"),
  ...loopParams,
  maxClockOffsetPpm: z.number().min(0).max(1e5).default(1e4).describe("Largest clock offset that is followed"),
  outputsPerSymbol: z.literal([1, 2]).default(1).describe("With 2, the sample midway to the next symbol follows each"),

  detector: z.enum(DETECTORS).default("gardner").describe("How the timing error is measured"),
  matchedFilter: z
    .enum(MATCHED_FILTERS)
    .default("none")
    .describe("A polyphase filter of unit energy that is applied at each instant"),
  spanSymbols: z.int().min(2).max(64).default(8).describe("Least length of the root raised cosine"),
  acquisitionBandwidth: z
    .number()
    .min(0)
    .max(0.2)
    .optional()
    .describe("A wider loopBandwidth for while the eye is closed, as before a burst; for two levels or PSK"),
};

export const timingRecovery = defineBlock({
  name: "timingRecovery",
  summary: "Finds the symbol instants in a real or complex signal, and interpolates a sample at each.",
  details:
    "The input is a matched filter's output, unless `matchedFilter` is set. The detector drives a second-order loop, " +
    "so it follows a clock offset, and needs neither the carrier's phase nor the level. Gardner's takes any " +
    "constellation; the others are for two levels or PSK. " +
    "The first instant is sample 0, and no delay is added. A tag moves to " +
    "the nearest output. `error` is the detector's reading, in symbols, positive when late; `period` is the loop's " +
    "estimate of samplesPerSymbol, which noise or silence returns to the nominal one. " +
    "An output that NaN or infinity reaches is 0, and the loop coasts over it.",
  params,
  inputs: { input: oneOf(real, complex) },
  outputs: { output: oneOf(real, complex), error: optional(real), period: optional(real) },
  variableRate: true,
  dropsTags: true,
  noiseless: true,
  tunable: ["loopBandwidth", "damping", "acquisitionBandwidth"],
  check: checkSymbolRate,
  plan(given, { input }) {
    const samplesPerSymbol = symbolPeriod(given, input);
    const spacing = samplesPerSymbol / given.outputsPerSymbol;
    const each = { items: LEAST_ROOM, meanRatio: 1 / spacing };
    return {
      input: { tail: reachOf(given, samplesPerSymbol) + Math.ceil(spacing / 2) },
      output: each,
      error: { ...each, bitsPerItem: 0 },
      period: { ...each, bitsPerItem: 0 },
    };
  },
  create(given, { workspace, kernels, inputs, outputs, tags, tag }) {
    const { outputsPerSymbol, maxClockOffsetPpm, detector } = given;
    const samplesPerSymbol = symbolPeriod(given, inputs.input);
    const [length, reach] = [bankLength(given, samplesPerSymbol), reachOf(given, samplesPerSymbol)];
    const { phases, taps } = filterBank(given, samplesPerSymbol);
    const spacing = samplesPerSymbol / outputsPerSymbol;
    const floats = inputs.input.type === "complex" ? 2 : 1;
    const line = new DelayLine(workspace, 4 * floats, 2 * reach - 1, 1, WHOLE_CALL);
    const instants = workspace.allocate(Float64Array, 2 * line.capacity + LEAST_ROOM);
    const state = workspace.allocate(Float64Array, 22 + WINDOW).byteOffset;
    const table = workspace.floats(taps).byteOffset;
    const slope = detectorSlope(detector, given);
    const log = instantLog(outputs.output);
    const waiting: Tag[] = [];
    let gains = gainsOf(given);
    let position = 0;
    return {
      work({ input }, { output, error, period }, flow) {
        const room = Math.min(flow.space(), flow.space("error"), flow.space("period"));
        const count = Math.min(flow.available(), line.capacity, Math.floor(((room - 1) * spacing) / 2));
        for (const found of tags()) if (found.index < count) waiting.push(found);
        const made = kernels.trackTiming(
          line.push(input.byteOffset, count),
          position,
          count,
          floats,
          output.byteOffset,
          error.byteOffset,
          period.byteOffset,
          instants.byteOffset,
          state,
          table,
          length,
          reach,
          phases,
          samplesPerSymbol,
          outputsPerSymbol - 1,
          DETECTORS.indexOf(detector),
          slope,
          gains.proportional,
          gains.integral,
          gains.wide.proportional,
          gains.wide.integral,
          1e-6 * maxClockOffsetPpm,
        );
        log.add(instants, made);
        placeTags(waiting, instants, made, spacing, tag);
        position += count;
        flow.consume(count);
        flow.produce(made);
        flow.produce(made, "error");
        flow.produce(made, "period");
      },
      update(tuned) {
        gains = gainsOf(tuned);
      },
    };
  },
});

/** Samples that the loop reads on each side of an instant. */
function reachOf(given: Params<typeof params>, period: number): number {
  return bankLength(given, period) / 2 + (given.detector === "early-late" ? Math.ceil(period / 4) + 1 : 0);
}

function gainsOf({ loopBandwidth, acquisitionBandwidth = 0, damping }: Params<typeof params>) {
  const wide = loopGains({ loopBandwidth: acquisitionBandwidth > loopBandwidth ? acquisitionBandwidth : 0, damping });
  return { ...loopGains({ loopBandwidth, damping }), wide };
}
