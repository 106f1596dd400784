import { z } from "zod";
import { WiringError } from "../../errors.js";
import { complex, defineComposite, type Flowgraph, real, type Stream, vectorOf } from "../../graph/index.js";
import { fir } from "../filters/fir.js";
import { frequencyShift } from "../filters/frequency-shift.js";
import { lowPassFilter } from "../filters/low-pass-filter.js";
import { resampler } from "../filters/resampling/resampler.js";
import { add } from "../math/add.js";
import { gain } from "../math/gain.js";
import { imaginaryPart } from "../math/imaginary-part.js";
import { subtract } from "../math/subtract.js";
import { toneSource } from "../sources/tone-source.js";
import { knownRate } from "../streams/known-rate.js";
import { split } from "../streams/split.js";
import { apertureTaps, audioBand, broadcastParams, checkBroadcastRate, PILOT_HZ, PILOT_LEVEL } from "./broadcast-fm.js";
import { fmModulator } from "./fm-modulator.js";
import { preEmphasis } from "./pre-emphasis.js";
import { untagged } from "./untagged.js";

export const broadcastFmModulator = defineComposite({
  name: "broadcastFmModulator",
  summary: "Makes a broadcast FM station at zero from mono audio, or from stereo as vectors of left and right.",
  details:
    "Pre-emphasis, a low pass at 15 kHz, and for stereo a pilot at 19 kHz with 10% of the deviation and the " +
    "difference on 38 kHz. Audio of 1 after pre-emphasis reaches the deviation, and nothing limits it.",
  params: {
    sampleRateHz: z.number().positive().default(480e3).describe("Rate of the output"),
    ...broadcastParams,
  },
  inputs: { input: vectorOf(real) },
  outputs: { output: complex },
  check: ({ sampleRateHz, deviationHz }) => checkBroadcastRate(sampleRateHz, deviationHz),
  build(graph, { sampleRateHz, deviationHz, timeConstantSeconds }, { input }) {
    const { width } = input.info;
    if (width > 2) throw new WiringError(`the audio must have one channel or two, not ${width}`);
    const emphasized = input.pipe(preEmphasis({ timeConstantSeconds }));
    const reachesPilot = knownRate(input.info.sampleRateHz) >= 2 * PILOT_HZ;
    const audio = reachesPilot ? emphasized.pipe(lowPassFilter(audioBand)) : emphasized;
    const raise = () => resampler({ sampleRateHz, passband: reachesPilot ? 0.8 : 0.94 });
    const message = width === 1 ? audio.pipe(raise()) : multiplex(graph, audio, raise, sampleRateHz);
    return { output: message.pipe(fir({ taps: apertureTaps("apply") }), fmModulator({ deviationHz })) };
  },
});

function multiplex(
  graph: Flowgraph,
  audio: Stream<"real">,
  raise: () => ReturnType<typeof resampler>,
  sampleRateHz: number,
): Stream<"real"> {
  const [left, right] = graph.add(split(), { input: audio.pipe(gain({ factor: (1 - PILOT_LEVEL) / 2 })) }).outputs
    .parts;
  const sides = { a: left, b: right.pipe(untagged()) };
  const sum = graph.add(add(), sides).pipe(raise());
  const difference = graph
    .add(subtract(), sides)
    .pipe(untagged(), raise(), frequencyShift({ frequencyHz: 2 * PILOT_HZ }), imaginaryPart());
  const pilot = graph.add(
    toneSource({ type: real, frequencyHz: PILOT_HZ, amplitude: PILOT_LEVEL, phaseRadians: -Math.PI / 2, sampleRateHz }),
  );
  return graph.add(add(), { a: graph.add(add(), { a: sum, b: difference }), b: pilot });
}
