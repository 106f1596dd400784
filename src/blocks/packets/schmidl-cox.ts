import { z } from "zod";
import { InputError } from "../../errors.js";
import { complex, defineBlock } from "../../graph/index.js";
import { tagKeyParam } from "../synchronisers/preamble-match.js";

const MAX_SAMPLES = 2 ** 16;
const BATCH_WINDOWS = 256;

/** The value of a tag from `schmidlCox`. */
export interface Repetition {
  /** From 0 to 1. A preamble at a signal-to-noise ratio s gives about (s / (1 + s))². */
  readonly metric: number;
  /** The carrier offset, within ±1 / (2 · lag). */
  readonly cyclesPerSample: number;
  /** The same, where the stream has a sample rate. */
  readonly offsetHz?: number;
}

/** The first window from index `from` whose metric reaches the threshold, or else `end`. */
function firstReaching(found: Float64Array, from: number, end: number, threshold: number): number {
  let i = from;
  while (i < end && !(found[i] >= threshold)) i += 3;
  return i;
}

export const schmidlCox = defineBlock({
  name: "schmidlCox",
  summary: "Tags each preamble that repeats itself, with its carrier offset. The samples pass unchanged.",
  details:
    "After Schmidl and Cox, “Robust frequency and timing synchronization for OFDM” (1997). With a the `window` " +
    "samples from d, and b those `lag` later, each less its mean: P = Σ conj(a)·b and the metric is " +
    "|P|² / (Σ|a|² · Σ|b|²), so neither gain nor a DC offset matters. Sample d is tagged if its metric reaches the " +
    "threshold and no window that starts up to `window` samples later beats it. A preamble longer than " +
    "window + lag gives a plateau, and the tag lies anywhere on it. The value is { metric, cyclesPerSample, " +
    "offsetHz }, the offset being arg P / (2π·lag). White noise passes the threshold t with probability " +
    "(1 − t)^(window − 2) at each d. A tone repeats itself too, and is tagged again and again.",
  params: {
    lag: z.int().min(1).max(MAX_SAMPLES).describe("Samples after which the preamble repeats"),
    window: z.int().min(3).max(MAX_SAMPLES).optional().describe("Samples that are summed; `lag` if left out"),
    threshold: z.number().gt(0).max(1).default(0.5).describe("Least metric that counts as a preamble"),
    stride: z.int().min(1).default(1).describe("Samples between the windows tried; it must divide `window`"),
    tagKey: tagKeyParam.describe("Key of the tags"),
  },
  check({ lag, window = lag, stride }) {
    if (window < 3) throw new InputError(`a lag of ${lag} is too short to serve as the window: give \`window\``);
    if (window % stride !== 0) throw new InputError(`stride ${stride} does not divide the window of ${window}`);
  },
  inputs: { input: complex },
  outputs: { output: complex },
  keepsPower: true,
  create({ lag, window = lag, threshold, stride, tagKey }, context) {
    const { kernels, workspace } = context;
    const { sampleRateHz } = context.inputs.input;
    const group = window / stride;
    const batch = group * Math.ceil(BATCH_WINDOWS / group);
    const scratch = workspace.reserve(192 * group);
    const found = workspace.allocate(Float64Array, 3 * batch);
    /** Places count from the first sample that has not been passed on. */
    let next = 0;
    const peak = { place: 0, metric: 0, re: 0, im: 0 };

    function tagPeak(): void {
      const cyclesPerSample = Math.atan2(peak.im, peak.re) / (2 * Math.PI * lag);
      const inHertz = sampleRateHz === undefined ? {} : { offsetHz: cyclesPerSample * sampleRateHz };
      context.tag(peak.place, tagKey, { metric: Math.min(peak.metric, 1), cyclesPerSample, ...inHertz });
      peak.metric = 0;
    }

    function tryWindows(address: number, count: number): void {
      kernels.lagCorrelations(address + 8 * next, found.byteOffset, count, lag, window, stride, scratch);
      const first = next;
      next += count * stride;
      for (let i = 0; i < 3 * count; i += 3) {
        if (peak.metric === 0) i = firstReaching(found, i, 3 * count, threshold);
        if (i === 3 * count) break;
        const place = first + (i / 3) * stride;
        if (found[i] >= threshold && found[i] > peak.metric) {
          peak.place = place;
          peak.metric = found[i];
          peak.re = found[i + 1];
          peak.im = found[i + 2];
        } else if (place - peak.place >= window) tagPeak();
      }
    }

    return {
      work({ input }, { output }, flow) {
        const available = flow.available();
        const windowsLeft = () => Math.floor((available - next - window - lag) / stride) + 1;
        for (let left = windowsLeft(); left >= group; left = windowsLeft()) {
          tryWindows(input.byteOffset, Math.min(batch, left - (left % group)));
        }
        if (flow.ended) {
          if (windowsLeft() > 0) tryWindows(input.byteOffset, windowsLeft());
          if (peak.metric > 0) tagPeak();
          next = available;
        }
        // Samples are held back from a peak that may yet be beaten.
        const settled = Math.min(peak.metric > 0 ? peak.place : next, available, flow.space());
        kernels.copyBytes(input.byteOffset, output.byteOffset, 8 * settled);
        flow.consume(settled);
        flow.produce(settled);
        next -= settled;
        peak.place -= settled;
      },
    };
  },
});
