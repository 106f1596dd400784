import { z } from "zod";
import { InputError } from "../../errors.js";
import { complex, complexList, defineBlock, type Params, vectorOf } from "../../graph/index.js";
import { DelayLine } from "../../kernels/filters/delay-line.js";
import { toComplex } from "../../kit/index.js";
import { MAX_SUBCARRIERS } from "./loading-params.js";

const MAX_TAPS = 256;
const MAX_HISTORY_SAMPLES = 2 ** 22;
/** Spreads the cost of starting on each pair of subcarriers, however wide the frames. */
const LEAST_TILE_FRAMES = 16;

const params = {
  equalizers: z
    .array(z.object({ taps: complexList({ min: 0, max: MAX_TAPS }), delay: z.int().min(0).max(MAX_TAPS).default(0) }))
    .min(1)
    .max(MAX_SUBCARRIERS)
    .readonly()
    .describe("For each subcarrier, its taps and the frames by which they delay a symbol; no taps give 0"),
};

function reach({ equalizers }: Params<typeof params>) {
  const delay = equalizers.reduce((most, each) => Math.max(most, each.delay), 0);
  const length = equalizers.reduce((most, { taps }) => Math.max(most, taps.length), 1);
  return { delay, history: delay + length - 1 };
}

export const subcarrierEqualizer = defineBlock({
  name: "subcarrierEqualizer",
  summary: "Filters each subcarrier from frame to frame with taps of its own, and lines their delays up.",
  details:
    "output[m + D][k] = Σ taps[q] · input[m + delay − q][k], with subcarrier k's taps and delay. D, the longest delay, " +
    "is added to the stream's delay, and D more frames come out at the end. mmseEqualizers() designs such taps.",
  params,
  noiseless: true,
  check(given) {
    const samples = reach(given).history * given.equalizers.length;
    if (samples <= MAX_HISTORY_SAMPLES) return;
    throw new InputError(`the taps and delays reach back over ${samples} samples; the limit is ${MAX_HISTORY_SAMPLES}`);
  },
  inputs: { input: vectorOf(complex) },
  outputs: { output: vectorOf(complex) },
  plan(given) {
    const { delay } = reach(given);
    return { input: { width: given.equalizers.length, tail: delay }, output: { addedDelay: delay } };
  },
  create(given, { workspace, kernels }) {
    const { equalizers } = given;
    const width = equalizers.length;
    const { delay, history } = reach(given);
    const table = workspace.allocate(Int32Array, 3 * Math.ceil(width / 2));
    const weights: number[] = [];
    for (let k = 0; k < width; k += 2) {
      const pair = [equalizers[k], equalizers[k + 1] ?? { taps: [], delay }];
      const length = Math.max(pair[0].taps.length, pair[1].taps.length);
      table.set([length, delay - pair[0].delay, delay - pair[1].delay], (3 * k) / 2);
      for (let q = 0; q < length; q++) for (const { taps } of pair) weights.push(...toComplex(taps[q] ?? 0));
    }
    const taps = workspace.floats(weights).byteOffset;
    const frameBytes = 8 * width;
    const line = new DelayLine(workspace, frameBytes, history, 1, LEAST_TILE_FRAMES);
    return {
      process({ input }, { output }, count) {
        for (let done = 0; done < count; done += line.capacity) {
          const frames = Math.min(line.capacity, count - done);
          const source = line.push(input.byteOffset + done * frameBytes, frames);
          const target = output.byteOffset + done * frameBytes;
          kernels.filterSubcarriers(source, target, width, frames, table.byteOffset, taps);
        }
      },
    };
  },
});
