import { z } from "zod";
import { InputError } from "../../errors.js";
import { complex, defineBlock, optional, type Params, real, type StreamInfo } from "../../graph/index.js";
import { DelayLine } from "../../kernels/filters/delay-line.js";
import { carrierRange, carrierRangeParams } from "./carrier-range.js";
import { type LineSearch, LineTracker, NEIGHBOURS } from "./line-tracker.js";
import { checkSymbolRate, symbolPeriod, symbolRateParams } from "./symbol-rate.js";

const MAX_WINDOW = 2 ** 19;
const USUAL_SPAN_SYMBOLS = 256;
/** Bins of its own length that a drifting line may cross within a window. */
const SMEAR = 2.5;

const params = {
  ...symbolRateParams,
  order: z.literal([1, 2, 4, 8]).default(2).describe("Phases of the signal: 2 for BPSK, 4 for QPSK, 1 for a carrier"),
  ...carrierRangeParams,
  maxDriftHzPerSecond: z.number().min(0).default(0).describe("Fastest drift that is followed at full sensitivity"),
  windowSymbols: z
    .number()
    .min(8)
    .optional()
    .describe("Length of a window; by default 256, or less where the drift would smear the line"),
};

export const frequencySearch = defineBlock({
  name: "frequencySearch",
  summary: "Finds a PSK signal's carrier anywhere in a range, and moves it to 0 Hz.",
  details:
    "The signal's power of `order` has a line at that multiple of the carrier. The strongest line is taken from five " +
    "half-overlapping windows around each sample, so a burst is corrected from its first symbol, whatever came " +
    "before it. It needs no timing and takes any level. The phase is left to costasLoop. The range is at most, and " +
    "by default, ±sample rate / (2·order). The samples are undelayed, but are held back for two windows. " +
    "`frequency` is the carrier that was removed, in hertz; in noise it wanders. A NaN or infinite sample gives 0.",
  params,
  inputs: { input: complex },
  outputs: { output: complex, frequency: optional(real) },
  noiseless: true,
  check: checkSymbolRate,
  plan(given, { input }) {
    searchOf(given, input);
    return { output: { power: input.power, noiseVariance: input.noiseVariance }, frequency: { bitsPerItem: 0 } };
  },
  create(given, context) {
    const { workspace, kernels, inputs } = context;
    const search = searchOf(given, inputs.input);
    const { hop } = search;
    const rate = inputs.input.sampleRateHz ?? 1;
    const tracker = new LineTracker(context, workspace, search);
    const lag = (NEIGHBOURS + 2) * hop;
    const line = new DelayLine(workspace, 8, lag, 1, hop);
    const zeros = workspace.allocate(Float32Array, 2 * hop).byteOffset;
    const chirp = workspace.allocate(Float64Array, 8);
    chirp[0] = 1;
    let [received, pushed] = [0, 0];

    /** Sets the chirp for the hop that ends at the middle of the window that is judged. */
    function retune(window: number): void {
      const before = tracker.frequency;
      tracker.add(window);
      const from = tracker.hasJumped ? tracker.frequency : before;
      const step = (tracker.frequency - from) / hop;
      const size = Math.hypot(chirp[0], chirp[1]);
      chirp.set([chirp[0] / size, chirp[1] / size, ...turnBack(from), ...turnBack(step), from * rate, step * rate]);
    }

    return {
      work({ input }, { output, frequency }, flow) {
        const available = flow.available();
        const isFlushing = flow.ended && available === 0;
        const waiting = isFlushing ? received + lag - pushed : available;
        const total = Math.min(waiting, Math.max(0, lag - pushed) + Math.min(flow.space(), flow.space("frequency")));
        let made = 0;
        for (let done = 0; done < total; ) {
          const count = Math.min(total - done, hop - (pushed % hop));
          const first = line.push(isFlushing ? zeros : input.byteOffset + 8 * done, count);
          if (pushed >= lag) {
            const [target, frequencies] = [output.byteOffset + 8 * made, frequency.byteOffset + 4 * made];
            kernels.mixChirp(first - 8 * lag, target, frequencies, count, chirp.byteOffset);
            made += count;
          }
          done += count;
          pushed += count;
          if (pushed % hop === 0) retune(first + 8 * (count - 2 * hop));
        }
        if (!isFlushing) {
          received += total;
          flow.consume(total);
        }
        flow.produce(made);
        flow.produce(made, "frequency");
      },
    };
  },
});

const turnBack = (cycles: number) => [Math.cos(2 * Math.PI * cycles), -Math.sin(2 * Math.PI * cycles)];

function searchOf(given: Params<typeof params>, input: StreamInfo): LineSearch {
  const { order, windowSymbols } = given;
  const period = symbolPeriod(given, input);
  const maxDrift = given.maxDriftHzPerSecond / (input.sampleRateHz ?? 1) ** 2;
  const usual = Math.min(USUAL_SPAN_SYMBOLS * period, Math.sqrt(SMEAR / (order * maxDrift)), MAX_WINDOW);
  const length = windowSymbols === undefined ? Math.max(8 * period, usual) : windowSymbols * period;
  if (length > MAX_WINDOW)
    throw new InputError(`windowSymbols must be at most ${Math.floor(MAX_WINDOW / period)}, or ${MAX_WINDOW} samples`);
  return { order, hop: Math.round(length / 2), maxDrift, ...carrierRange(given, input, 0.5 / order, 0.5 / order) };
}
