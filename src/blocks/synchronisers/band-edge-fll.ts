import { z } from "zod";
import { complex, defineBlock, optional, real } from "../../graph/index.js";
import { DelayLine } from "../../kernels/filters/delay-line.js";
import { carrierRange, carrierRangeParams } from "./carrier-range.js";
import { checkSymbolRate, symbolPeriod, symbolRateParams } from "./symbol-rate.js";

const TURN = 2 * Math.PI;
/** The filters' span in symbols, times the roll-off: the main lobe and one more on each side. */
const SPAN = 2.5;

export const bandEdgeFll = defineBlock({
  name: "bandEdgeFll",
  summary: "Centres a root-raised-cosine signal on 0 Hz, by balancing the power at its two band edges.",
  details:
    "A first-order loop that goes before the matched filter. It needs neither timing, the constellation nor the " +
    "level, and pulls in from about a symbol rate away, which is the default maxOffsetHz. Noise that is not level " +
    "over both edges biases it. No delay is added, and the phase is left to costasLoop. `frequency` is the carrier " +
    "that was removed, in hertz. A NaN or infinite sample gives 0.",
  params: {
    ...symbolRateParams,
    rollOff: z.number().min(0.1).max(1).default(0.35).describe("The pulse's excess bandwidth"),
    loopBandwidth: z
      .number()
      .min(0)
      .max(0.02)
      .default(0.002)
      .describe("The loop's one-sided noise bandwidth, as a share of the symbol rate; 0 holds the loop"),
    ...carrierRangeParams,
  },
  inputs: { input: complex },
  outputs: { output: complex, frequency: optional(real) },
  noiseless: true,
  tunable: ["loopBandwidth"],
  check: checkSymbolRate,
  plan(params, { input }) {
    carrierRange(params, input, 1 / symbolPeriod(params, input));
    return { output: { power: input.power, noiseVariance: input.noiseVariance }, frequency: { bitsPerItem: 0 } };
  },
  create(params, { workspace, kernels, inputs }) {
    const period = symbolPeriod(params, inputs.input);
    const { center, maxOffset } = carrierRange(params, inputs.input, 1 / period);
    const length = 8 * Math.ceil((SPAN * period) / params.rollOff / 8);
    const taps = workspace.floats(edgeTaps(length, period, params.rollOff)).byteOffset;
    const line = new DelayLine(workspace, 8, length - 1);
    const state = workspace.allocate(Float64Array, 7).byteOffset;
    const hertzPerRadian = (inputs.input.sampleRateHz ?? 1) / TURN;
    // Each edge is under a symbol rate wide, so a reading or two in a symbol miss nothing.
    const stride = Math.floor(period / 1.5);
    // The edges' difference over their sum is 4 / rollOff times the offset in cycles a symbol, and a first-order
    // loop's gain in a symbol is four times its bandwidth.
    const gainPerBandwidth = (TURN * params.rollOff * stride) / period ** 2;
    let { loopBandwidth } = params;
    return {
      process({ input }, { output, frequency }, count) {
        for (let done = 0; done < count; done += line.capacity) {
          const run = Math.min(line.capacity, count - done);
          const samples = line.push(input.byteOffset + 8 * done, run);
          kernels.balanceEdges(
            samples,
            frequency.byteOffset + 4 * done,
            run,
            state,
            taps,
            length,
            stride,
            TURN * center,
            TURN * maxOffset,
            hertzPerRadian,
            gainPerBandwidth * loopBandwidth,
          );
          kernels.copyBytes(samples, output.byteOffset + 8 * done, 8 * run);
        }
      },
      update(tuned) {
        loopBandwidth = tuned.loopBandwidth;
      },
    };
  },
});

/** The even and then the odd part of a filter whose response is a cosine's lobe, rising where the pulse's falls. */
function edgeTaps(length: number, period: number, rollOff: number): number[] {
  const sinc = (x: number) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  return [Math.cos, Math.sin].flatMap((part) =>
    Array.from({ length }, (_, i) => {
      const t = (i - (length - 1) / 2) / period;
      return ((sinc(2 * rollOff * t - 0.5) + sinc(2 * rollOff * t + 0.5)) * part(Math.PI * (1 + rollOff) * t)) / length;
    }),
  );
}
