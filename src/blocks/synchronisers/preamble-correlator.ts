import { z } from "zod";
import { energyOf } from "../../dsp/vectors.js";
import { InputError } from "../../errors.js";
import { complex, complexList, defineBlock, oneOf, optional, real } from "../../graph/index.js";
import { DelayLine, WHOLE_CALL } from "../../kernels/filters/delay-line.js";
import { interleave } from "../../kit/index.js";
import { fitPreamble, tagKeyParam } from "./preamble-match.js";

/** Turns of the carrier over the preamble. The search's cost grows with their square. */
const MAX_TURNS = 64;

export const preambleCorrelator = defineBlock({
  name: "preambleCorrelator",
  summary: "Finds a known preamble, and tags its first sample with { peak, phaseRadians, amplitude, cyclesPerSample }.",
  details:
    "The samples pass unchanged and undelayed. `correlation` is |Σ x[n+k]·conj(p[k])| / (‖x‖·‖p‖) for a preamble that " +
    "starts at n: from 0 to 1 at any level, and √(SNR / (1 + SNR)) on a match. A tag goes where it reaches the " +
    "threshold and is the greatest within a preamble's length. Noise passes a threshold t with probability " +
    "(1 − t²)^(length − 1) at each sample and trial frequency; real noise does so more often, about as if " +
    "the length were half. A real match that is inverted has a phase of ±π. `cyclesPerSample` is there if " +
    "maxCyclesPerSample is above 0. A window that holds NaN, or a level outside 1e-15 to 1e15, may not match.",
  params: {
    preamble: complexList({ min: 2, max: 2 ** 14 }).describe("The samples to look for, at the stream's rate"),
    threshold: z.number().gt(0).max(1).default(0.7).describe("The least normalised correlation that is tagged"),
    maxCyclesPerSample: z.number().min(0).max(0.5).default(0).describe("Largest carrier offset that is searched"),
    tagKey: tagKeyParam.describe("Key of the tags"),
  },
  inputs: { input: oneOf(complex, real) },
  outputs: { output: oneOf(complex, real), correlation: optional(real) },
  noiseless: true,
  check({ preamble, maxCyclesPerSample }) {
    const energy = energyOf(interleave(preamble));
    if (!(energy > 0 && energy < Infinity))
      throw new InputError(`the preamble's energy is ${energy}: nothing matches it`);
    if (maxCyclesPerSample * preamble.length <= MAX_TURNS) return;
    const most = MAX_TURNS / preamble.length;
    throw new InputError(`maxCyclesPerSample must be at most ${most} for a preamble of ${preamble.length} samples`);
  },
  plan: (_params, { input: { power, noiseVariance, pulse } }) => ({ output: { power, noiseVariance, pulse } }),
  create({ preamble, threshold, maxCyclesPerSample, tagKey }, { workspace, kernels, inputs, tag, isConnected }) {
    const { length } = preamble;
    const reach = length - 1;
    // A start is judged once every window that overlaps its own has been seen.
    const lag = 2 * reach;
    const wanted = interleave(preamble);
    const norm = Math.sqrt(energyOf(wanted));
    const template = workspace.floats(wanted.map((part) => part / norm)).byteOffset;
    const { stretch, rows, turns } = trialFrequencies(length, maxCyclesPerSample);
    const turnTable = workspace.floats(turns).byteOffset;
    const partials = workspace.reserve(32 * Math.ceil(length / stretch));
    // One push must outlast the lag, since a call of the flush that gave nothing would end the block.
    const samples = new DelayLine(workspace, 8, lag, 1, Math.max(lag + 1, WHOLE_CALL));
    const scores = new DelayLine(workspace, 4, lag, 1, samples.capacity);
    const planes = workspace.reserve(12 * (samples.capacity + length + 6));
    const fresh = workspace.reserve(4 * (samples.capacity + 3));
    const zeros = workspace.allocate(Float32Array, 2 * samples.capacity).byteOffset;
    const widened = inputs.input.type === "real" ? workspace.reserve(8 * samples.capacity) : undefined;
    const least = isConnected("correlation") ? 0 : threshold;
    let [received, pushed] = [0, 0];
    return {
      work({ input }, { output, correlation }, flow) {
        const isFlushing = flow.ended && flow.available() === 0;
        const waiting = isFlushing ? received + lag - pushed : flow.available();
        const early = Math.max(0, lag - pushed);
        const count = Math.min(waiting, samples.capacity, early + Math.min(flow.space(), flow.space("correlation")));
        if (widened && !isFlushing) kernels.widenReals(input.byteOffset, widened, count);
        const newest = samples.push(isFlushing ? zeros : (widened ?? input.byteOffset), count);
        const windows = newest - 8 * reach;
        kernels.correlatePreamble(
          windows,
          fresh,
          count,
          template,
          length,
          stretch,
          planes,
          partials,
          turnTable,
          rows,
          least,
        );
        const judged = scores.push(fresh, count) - 4 * (reach - early);
        const first = newest - 8 * (lag - early);
        const made = Math.max(0, count - early);
        if (!isFlushing) received += count;
        const whole = Math.min(made, received - reach - (pushed + early - lag));
        for (let i = 0; i < whole; i++) {
          i = kernels.nextPeak(judged, i, whole, threshold, reach);
          if (i === whole) break;
          const window = workspace.view(Float32Array, first + 8 * i, 2 * length);
          tag(i, tagKey, fitPreamble(window, wanted, maxCyclesPerSample));
        }
        pushed += count;
        if (!isFlushing) flow.consume(count);
        if (made === 0) return;
        if (widened) kernels.realParts(first, output.byteOffset, made);
        else kernels.copyBytes(first, output.byteOffset, 8 * made);
        kernels.copyBytes(judged, correlation.byteOffset, 4 * made);
        flow.produce(made);
        flow.produce(made, "correlation");
      },
    };
  },
});

/** Stretches of an eighth of a turn lose 2.5% of the peak at most, and trials a quarter turn apart as much again. */
function trialFrequencies(length: number, maxFrequency: number) {
  const stretch = Math.max(1, Math.min(length, Math.floor(1 / (8 * maxFrequency))));
  const half = Math.ceil(4 * maxFrequency * length);
  const turns: number[] = [];
  for (let row = -half; row <= half; row++) {
    for (let first = 0; first < length; first += stretch) {
      const middle = (first + Math.min(first + stretch, length) - 1) / 2;
      const angle = (-2 * Math.PI * maxFrequency * row * middle) / (half || 1);
      turns.push(Math.cos(angle), Math.sin(angle));
    }
  }
  return { stretch, rows: 2 * half + 1, turns };
}
