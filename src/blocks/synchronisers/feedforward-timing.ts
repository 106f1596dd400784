import { z } from "zod";
import { complex, defineBlock, oneOf, real, type Tag } from "../../graph/index.js";
import { DelayLine, WHOLE_CALL } from "../../kernels/filters/delay-line.js";
import { instantLog } from "../../kit/index.js";
import { placeTags } from "./place-tags.js";

/** The kernel measures the timing once in each part, and makes at most one output more than this from it. */
const PART_SYMBOLS = 8;

/** The Hann window is twice as long as its effective length, and has a middle part. */
const partsOf = (windowSymbols: number) => 2 * Math.round(windowSymbols / PART_SYMBOLS) - 1;

export const feedforwardTiming = defineBlock({
  name: "feedforwardTiming",
  summary: "Finds each symbol's instant from the symbols on both sides of it, and interpolates a sample there.",
  details:
    "Oerder and Meyr's estimator, on the energy of the signal's edges, tried at several clock offsets. Unlike " +
    "timingRecovery it has no loop to pull in, so it suits short bursts between stretches of noise; in return it " +
    "looks windowSymbols ahead. It needs neither the level, the carrier's phase nor a mean of zero. No delay is " +
    "added, a tag moves to the nearest output, and up to 8 outputs follow the input's end. An output that NaN or " +
    "infinity reaches is 0.",
  params: {
    samplesPerSymbol: z.int().min(3).max(64).describe("Nominal samples from one symbol to the next"),
    windowSymbols: z.int().min(16).max(1024).default(64).describe("Symbols that each estimate is averaged over"),
    maxClockOffsetPpm: z.number().min(0).max(3e4).default(1.2e4).describe("Largest clock offset that is searched"),
  },
  inputs: { input: oneOf(real, complex) },
  outputs: { output: oneOf(real, complex) },
  variableRate: true,
  dropsTags: true,
  noiseless: true,
  plan: ({ samplesPerSymbol, windowSymbols }) => ({
    input: { tail: (PART_SYMBOLS * samplesPerSymbol * (partsOf(windowSymbols) + 2)) / 2 },
    output: { items: PART_SYMBOLS + 1, meanRatio: 1 / samplesPerSymbol },
  }),
  create({ samplesPerSymbol, windowSymbols, maxClockOffsetPpm }, { workspace, kernels, inputs, outputs, tags, tag }) {
    const floats = inputs.input.type === "complex" ? 2 : 1;
    const part = PART_SYMBOLS * samplesPerSymbol;
    const parts = partsOf(windowSymbols);
    const history = (part * (parts + 2)) / 2 + 1;
    const offsets = clockOffsets(windowSymbols, 1e-6 * maxClockOffsetPpm);
    const line = new DelayLine(workspace, 4 * floats, history, 1, WHOLE_CALL);
    const instants = workspace.allocate(Float64Array, line.capacity + 2 * PART_SYMBOLS);
    const turns = workspace.allocate(Float64Array, 2 * samplesPerSymbol);
    turns.set(edgeTurns(samplesPerSymbol));
    const weights = workspace.floats(Float32Array.from(offsets.flatMap((offset) => windowAt(offset, parts))));
    const lines = workspace.allocate(Float32Array, 2 * parts);
    const state = workspace.allocate(Float64Array, 1 + offsets.length);
    const log = instantLog(outputs.output);
    const waiting: Tag[] = [];
    let position = 0;
    return {
      work({ input }, { output }, flow) {
        const fitting = Math.floor(flow.space() / (PART_SYMBOLS + 1)) * part;
        const count = Math.min(flow.available(), line.capacity, fitting);
        for (const found of tags()) if (found.index < count) waiting.push(found);
        const made = kernels.timeByWindow(
          line.push(input.byteOffset, count),
          position,
          count,
          floats,
          samplesPerSymbol,
          output.byteOffset,
          instants.byteOffset,
          turns.byteOffset,
          lines.byteOffset,
          parts,
          weights.byteOffset,
          offsets.length,
          state.byteOffset,
        );
        log.add(instants, made);
        placeTags(waiting, instants, made, samplesPerSymbol, tag);
        position += count;
        flow.consume(count);
        flow.produce(made);
      },
    };
  },
});

/** Steps that are small beside the window's resolution of 1 / windowSymbols. */
function clockOffsets(windowSymbols: number, largest: number): number[] {
  const steps = Math.ceil(2.5 * windowSymbols * largest);
  return Array.from({ length: 2 * steps + 1 }, (_, i) => (largest * (i - steps)) / (steps || 1));
}

/** For each sample of a symbol, the phasor of the instant that an edge ending there points to. */
function edgeTurns(samplesPerSymbol: number): number[] {
  const toMiddle = (samplesPerSymbol - Math.floor(samplesPerSymbol / 2)) / 2;
  return Array.from({ length: samplesPerSymbol }, (_, n) => (2 * Math.PI * (n + toMiddle)) / samplesPerSymbol).flatMap(
    (angle) => [Math.cos(angle), Math.sin(angle)],
  );
}

/** Each part's complex weight, as the two rows of its real matrix. */
function windowAt(clockOffset: number, parts: number): number[] {
  return Array.from({ length: parts }, (_, i) => i - (parts - 1) / 2).flatMap((k) => {
    const size = Math.cos((Math.PI * k) / (parts + 1)) ** 2;
    const angle = 2 * Math.PI * clockOffset * PART_SYMBOLS * k;
    const [re, im] = [size * Math.cos(angle), size * Math.sin(angle)];
    return [re, -im, im, re];
  });
}
