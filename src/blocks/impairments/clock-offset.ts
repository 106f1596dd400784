import { z } from "zod";
import { resamplingBank } from "../../dsp/filter-design/resampling-bank.js";
import { defineBlock } from "../../graph/index.js";
import type { ResamplingBank } from "../../kernels/filters/resampler.js";
import { resampleBy, resamplingPorts } from "../filters/resampling/resampling.js";

/** The last one made, as every graph of a sweep asks for the same. */
let recent: { passband: number; bank: ResamplingBank } | undefined;

/** Its cutoff is half the sample rate, so an instant that falls on a sample gives that sample. */
function interpolator(passband: number): ResamplingBank {
  if (recent?.passband !== passband) {
    const spec = { ratio: 1, passband, stopband: 2 - passband, attenuationDb: 80 };
    recent = { passband, bank: resamplingBank(spec, { anyInstant: true }) };
  }
  return recent.bank;
}

export const clockOffset = defineBlock({
  name: "clockOffset",
  summary: "Samples the signal with a clock that runs fast or slow, and starts at another instant.",
  details:
    "y[n] = x(n / (1 + ppm·1e-6) - delay), by band-limited interpolation that is good to 80 dB in the pass " +
    "band. The nominal sample rate stays as it is, as a receiver does not know of the error. Tags move with their " +
    "samples. Unless ppm is 0, the stream's delay drifts and is unknown. A change of ppm makes no jump in time.",
  params: {
    ppm: z.number().min(-5e4).max(5e4).default(0).describe("Error of the sampling clock; positive gives more samples"),
    delay: z.number().min(0).max(1024).default(0).describe("Delay of the signal in samples, which need not be whole"),
    passband: z.number().min(0.1).max(0.99).default(0.85).describe("Share of the band that the signal may fill"),
  },
  ...resamplingPorts,
  variableRate: true,
  dropsTags: true,
  keepsPower: true,
  tunable: ["ppm"],
  plan: ({ ppm, delay }, { input: { delay: before } }) => ({
    output: {
      items: 2,
      meanRatio: 1,
      delay: ppm === 0 && before !== undefined ? before + delay : undefined,
    },
  }),
  create({ ppm, delay, passband }, context) {
    const bank = interpolator(passband);
    const ticksAt = (error: number) => Math.round(bank.ticksPerInput / (1 + error * 1e-6));
    const { work, retime } = resampleBy({ ...bank, ticksPerOutput: ticksAt(ppm), delay }, context);
    return { work, update: (changed) => retime(ticksAt(changed.ppm)) };
  },
});
