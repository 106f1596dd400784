import { z } from "zod";
import { designFir } from "../../dsp/filter-design/fir-design.js";
import { complex, defineComposite, real, type Stream, vectorOf } from "../../graph/index.js";
import { fir } from "../filters/fir.js";
import { frequencyTranslatingFir } from "../filters/frequency-translating-fir.js";
import { lowPassFilter } from "../filters/low-pass-filter.js";
import { resampler } from "../filters/resampling/resampler.js";
import { knownRate } from "../streams/known-rate.js";
import { merge } from "../streams/merge.js";
import { skip } from "../streams/skip.js";
import { apertureTaps, audioBand, broadcastParams, checkBroadcastRate, PILOT_HZ } from "./broadcast-fm.js";
import { deEmphasis } from "./de-emphasis.js";
import { fmDemodulator } from "./fm-demodulator.js";
import { stereoMatrix } from "./stereo-matrix.js";
import { untagged } from "./untagged.js";

/** The audio is filtered and de-emphasized at the lowest rate from this up that divides the input's. */
const WORKING_RATE_HZ = 48e3;
const pilotBand = { cutoffHz: 300, transitionHz: 560, attenuationDb: 70 };

export const broadcastFmDemodulator = defineComposite({
  name: "broadcastFmDemodulator",
  summary: "Gives the audio of a broadcast FM station at zero, as vectors of left and right, or in mono.",
  details:
    "Pick the station out first, with frequencyTranslatingFir. The subcarrier is the square of the filtered pilot, " +
    "so no loop has to lock. Without a pilot both sides get the mono signal. It undoes broadcastFmModulator at a gain " +
    "of 1; in mono a stereo station gives 0.9 · (left + right)/2. A tuning error adds a constant, which dcBlocker removes.",
  params: {
    stereo: z.boolean().default(true).describe("Whether to give left and right. Mono has less noise"),
    sampleRateHz: z.number().positive().default(48e3).describe("Rate of the audio"),
    ...broadcastParams,
  },
  inputs: { input: complex },
  outputs: { output: vectorOf(real) },
  build(graph, { stereo, sampleRateHz, deviationHz, timeConstantSeconds }, { input }) {
    const inputRateHz = knownRate(input.info.sampleRateHz);
    checkBroadcastRate(inputRateHz, deviationHz);
    const band = { ...audioBand, decimation: Math.floor(inputRateHz / WORKING_RATE_HZ) };
    const finish = (audio: Stream<"real">) =>
      audio.pipe(deEmphasis({ timeConstantSeconds }), resampler({ sampleRateHz }));

    const multiplex = input.pipe(fmDemodulator({ deviationHz }), fir({ taps: apertureTaps("undo") }));
    const sum = multiplex.pipe(lowPassFilter(band));
    if (!stereo) return { output: finish(sum) };

    const branch = multiplex.pipe(untagged());
    const difference = branch.pipe(frequencyTranslatingFir({ centerHz: 2 * PILOT_HZ, ...band }));
    const taps = designFir({ ...pilotBand, sampleRateHz: inputRateHz / band.decimation });
    const pilot = branch.pipe(
      frequencyTranslatingFir({ centerHz: PILOT_HZ, ...band }),
      fir({ taps }),
      skip({ count: (taps.length - 1) / 2 }),
    );
    const { left, right } = graph.add(stereoMatrix(), { sum, difference, pilot }).outputs;
    return { output: graph.add(merge(), { parts: [finish(left), finish(right.pipe(untagged()))] }) };
  },
});
