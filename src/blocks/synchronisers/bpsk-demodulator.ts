import { z } from "zod";
import { rootRaisedCosineTaps } from "../../dsp/filter-design/root-raised-cosine.js";
import { InputError } from "../../errors.js";
import { complex, defineComposite, oneOf, type Params, real, requireKnown } from "../../graph/index.js";
import { fir } from "../filters/fir.js";
import { frequencyTranslatingFir } from "../filters/frequency-translating-fir.js";
import { resampler } from "../filters/resampling/resampler.js";
import { realPart } from "../math/real-part.js";
import { agc } from "./agc.js";
import { squaringCarrier } from "./feedforward/squaring-carrier.js";
import { CLOCK_SAMPLES_PER_SYMBOL, squaringClock } from "./feedforward/squaring-clock.js";

const SPAN_SYMBOLS = 12;
/** Up to this rate a signal fits an SSB receiver's voice channel. */
const VOICE_RATE_HZ = 2400;

const params = {
  symbolRateHz: z.number().positive().describe("Nominal symbols a second"),
  carrierHz: z
    .number()
    .optional()
    .describe("Middle of the search. Default: 0 on complex input; on audio 1750 up to 2400 baud, and else 12000"),
  maxOffsetHz: z
    .number()
    .min(0)
    .optional()
    .describe("How far the carrier may lie to each side. Default: 800 up to 2400 baud, and else 2100"),
  maxDriftHzPerSecond: z.number().min(0).max(1e9).default(250).describe("Fastest change of the carrier"),
  maxClockOffsetPpm: z.number().min(0).max(5e4).default(12_000).describe("Largest error of the symbol rate"),
  rollOff: z.number().min(0.1).max(1).default(0.35).describe("Excess bandwidth of the root raised cosine"),
  clockSymbols: z
    .literal([128, 256, 512, 1024, 2048, 4096])
    .default(512)
    .describe("Symbols in which each instant is found: more for weak signals, fewer for short bursts"),
  phaseSymbols: z
    .literal([16, 32, 64, 128, 256, 512])
    .default(64)
    .describe("Symbols in which each phase is found: more for weak signals, fewer for phase noise"),
};

export const bpskDemodulator = defineComposite({
  name: "bpskDemodulator",
  summary: "Turns BPSK on an unknown carrier, as SSB audio or complex samples, into one soft bit for each symbol.",
  details:
    "The carrier is a line in the signal's square, and the clock a line in its power. Both are found from the " +
    "symbols on either side of each one, so there is no loop to pull in, and a burst needs no preamble. The output " +
    "has a power near 1 at any input level, and either polarity. A symbol comes out once some clockSymbols + " +
    "6·phaseSymbols more have arrived, or the input ends.",
  params,
  inputs: { input: oneOf(real, complex) },
  outputs: { output: real },
  build(_graph, settings, { input }) {
    const { symbolRateHz, rollOff, clockSymbols, phaseSymbols, maxDriftHzPerSecond } = settings;
    const inputRateHz = requireKnown(input.info, "sampleRateHz");
    const { centerHz, maxOffsetHz, roomHz } = searchBand(settings, inputRateHz, input.info.type === "real");
    const transitionHz = symbolRateHz / 4;
    const cutoffHz = Math.min(maxOffsetHz + ((1 + rollOff) * symbolRateHz) / 2, roomHz);
    const excess = Math.ceil(Math.max(cutoffHz / 1.6, maxOffsetHz / 0.9) / symbolRateHz);
    const samplesPerSymbol = CLOCK_SAMPLES_PER_SYMBOL * excess;
    const rateHz = samplesPerSymbol * symbolRateHz;
    const decimation = Math.max(1, Math.floor(inputRateHz / rateHz));
    // The search tries a drift for every few bins that the line may sweep, so only weak signals get a long window.
    const sweptBins = phaseSymbols > 64 ? 128 : 32;
    const longest = symbolRateHz * Math.sqrt(sweptBins / (2 * maxDriftHzPerSecond));
    const searchSamples = samplesPerSymbol * Math.max(16, Math.min(8 * phaseSymbols, longest));
    const filtering = cutoffHz + transitionHz / 2 < inputRateHz / 2 ? { cutoffHz, transitionHz } : { taps: [1] };
    const output = input.pipe(
      frequencyTranslatingFir({ centerHz, decimation, ...filtering }),
      resampler({ sampleRateHz: rateHz, stopband: 1.2, attenuationDb: 50 }),
      agc({ averagingLength: 64 * samplesPerSymbol, maxGainDb: 200, restart: false }),
      squaringCarrier({
        searchLength: 2 ** Math.floor(Math.log2(searchSamples)),
        maxFrequency: maxOffsetHz / rateHz,
        maxDrift: maxDriftHzPerSecond / rateHz ** 2,
      }).named("frequency"),
      fir({
        taps: rootRaisedCosineTaps({ rollOff, samplesPerSymbol, spanSymbols: SPAN_SYMBOLS }).map(
          (tap) => tap / Math.sqrt(samplesPerSymbol),
        ),
        decimation: excess,
      }),
      squaringClock({
        searchLength: 2 * clockSymbols,
        phaseLength: clockSymbols,
        maxFrequency: 1e-6 * settings.maxClockOffsetPpm,
      }).named("clock"),
      squaringCarrier({
        searchLength: 4 * phaseSymbols,
        phaseLength: phaseSymbols,
        maxFrequency: 0.5 / phaseSymbols,
      }).named("phase"),
      realPart(),
    );
    return { output };
  },
});

/** The carriers to search, less those at which the signal would not fit the input. `roomHz` reaches its nearer edge. */
function searchBand(settings: Params<typeof params>, sampleRateHz: number, isAudio: boolean) {
  const { symbolRateHz } = settings;
  const [usualHz, usualOffsetHz] = symbolRateHz <= VOICE_RATE_HZ ? [1750, 800] : [12_000, 2100];
  const { carrierHz = isAudio ? usualHz : 0, maxOffsetHz = usualOffsetHz } = settings;
  const [floorHz, ceilingHz] = [isAudio ? 0 : -sampleRateHz / 2, sampleRateHz / 2];
  const [leastHz, mostHz] = [floorHz + symbolRateHz / 2, ceilingHz - symbolRateHz / 2];
  if (sampleRateHz < 2 * symbolRateHz) {
    throw new InputError(
      `BPSK at ${symbolRateHz} baud needs a sample rate of at least ${2 * symbolRateHz} Hz, not ${sampleRateHz} Hz`,
    );
  }
  let [lowHz, highHz] = [Math.max(carrierHz - maxOffsetHz, leastHz), Math.min(carrierHz + maxOffsetHz, mostHz)];
  if (lowHz > highHz && settings.carrierHz !== undefined) {
    throw new InputError(`carrierHz must be from ${leastHz} to ${mostHz} at these rates, not ${carrierHz}`);
  }
  // Audio too narrow for the usual carrier is searched whole.
  if (lowHz > highHz) [lowHz, highHz] = [leastHz, mostHz];
  const centerHz = (lowHz + highHz) / 2;
  const roomHz = isAudio ? Math.min(centerHz, ceilingHz - centerHz) : ceilingHz;
  return { centerHz, maxOffsetHz: (highHz - lowHz) / 2, roomHz };
}
