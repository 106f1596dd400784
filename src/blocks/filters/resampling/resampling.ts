import { z } from "zod";
import { type ResamplingSpec, resamplingBank, resamplingPulse } from "../../../dsp/filter-design/resampling-bank.js";
import { idealLowPass } from "../../../dsp/filter-design/sinc.js";
import { InputError } from "../../../errors.js";
import { bytesPerItem } from "../../../graph/declare/ports.js";
import {
  type BlockContext,
  complex,
  type OutputPlan,
  oneOf,
  type Processor,
  type Pulse,
  real,
  type StreamInfo,
} from "../../../graph/index.js";
import { Resampler, type ResamplingBank } from "../../../kernels/filters/resampler.js";
import { interleave } from "../../../kit/index.js";

export const MAX_RATIO = 4096;
/** The power of a longer pulse is left unknown, as wiring would be slow. */
const MAX_PULSE_TAPS = 2048;

export const resamplingPorts = { inputs: { input: oneOf(real, complex) }, outputs: { output: oneOf(real, complex) } };
type In = typeof resamplingPorts.inputs;
type Out = typeof resamplingPorts.outputs;
type Resampling = Pick<Processor<In, Out>, "work">;

export const resamplingParams = {
  passband: z.number().gt(0).lt(1).default(0.8).describe("Share of the lower rate's band that stays flat"),
  stopband: z
    .number()
    .gt(0)
    .lt(2)
    .default(1)
    .describe("Share of that band at which the stop band begins. Up to 2 - passband, aliases miss the pass band"),
  attenuationDb: z.number().min(20).max(120).default(80).describe("Depth of aliases, images and ripple"),
};

export const resamplingDetails =
  "Output n is the signal at the instant of input n / ratio, so there is no delay; N samples become ceil(N · ratio), " +
  "and a tag on item k goes to item floor(k · ratio). The gain is 1. A ratio of 1 changes nothing. A signal of " +
  "unknown spectrum is taken to lie in the pass band, and keeps its nominal power.";

export function checkBands({ passband, stopband }: { passband: number; stopband: number }): void {
  if (stopband <= passband) throw new InputError(`stopband (${stopband}) must be above passband (${passband})`);
}

export function checkRatio(ratio: number): number {
  if (ratio >= 1 / MAX_RATIO && ratio <= MAX_RATIO) return ratio;
  throw new InputError(
    `the ratio of the rates must be from 1/${MAX_RATIO} to ${MAX_RATIO}, not ${ratio}: use two stages`,
  );
}

/** The nominal power, pulse and noise of a stream after resampling. */
export function resampledLevels(spec: ResamplingSpec, input: StreamInfo): OutputPlan {
  const { power, pulse, noiseVariance, coloredNoise } = input;
  if (spec.ratio === 1) return { power, pulse, noiseVariance, coloredNoise };
  const { length, at } = resamplingPulse(spec);
  let bandwidth = 0;
  for (let time = -length / 2; time < length / 2; time += 0.5) bandwidth += at(time) ** 2 / 2;
  const share = pulse ? shareWithin(bandwidth, pulse) : 1;
  return {
    power: share === undefined ? undefined : power && power * share,
    noiseVariance: noiseVariance && (coloredNoise ? undefined : noiseVariance * bandwidth),
    coloredNoise: noiseVariance !== 0,
  };
}

/** The share of a pulse's energy in a band about zero, `bandwidth` cycles per sample wide. */
function shareWithin(bandwidth: number, pulse: Pulse): number | undefined {
  if (pulse.taps.length > MAX_PULSE_TAPS) return undefined;
  const parts = interleave(pulse.taps);
  const correlation = (lag: number) =>
    parts.reduce((sum, part, i) => (i < 2 * lag ? sum : sum + part * parts[i - 2 * lag]), 0);
  let within = 0;
  for (let lag = 0; lag < pulse.taps.length; lag++) {
    within += (lag ? 2 : 1) * correlation(lag) * idealLowPass(bandwidth / 2, lag);
  }
  return within && within / correlation(0);
}

/** For a block with `dropsTags`. */
export function createResampler(spec: ResamplingSpec, context: BlockContext<In, Out>): Resampling {
  return spec.ratio === 1 ? unchanged(context) : resampleBy(resamplingBank(spec), context);
}

/** For a block with `dropsTags`. `retime` changes the ratio, with no jump in time. */
export function resampleBy(
  bank: ResamplingBank,
  context: BlockContext<In, Out>,
): Resampling & { retime(ticksPerOutput: number): void } {
  const resampler = new Resampler(context.workspace, bank, context.inputs.input.type);
  const bytes = bytesPerItem(context.inputs.input);
  const ticksPerInput = BigInt(bank.ticksPerInput);
  let ticksPerOutput = BigInt(bank.ticksPerOutput);
  /** Output n lies at n · ticksPerOutput − lag. */
  let lag = BigInt(Math.round((bank.delay ?? 0) * bank.ticksPerInput));
  let written = 0;
  return {
    retime(ticks) {
      lag += BigInt(written) * (BigInt(ticks) - ticksPerOutput);
      ticksPerOutput = BigInt(ticks);
      resampler.retime(ticks);
    },
    work({ input }, { output }, flow) {
      const available = flow.available();
      const space = flow.space();
      let taken = 0;
      let made = 0;
      for (;;) {
        made += resampler.read(output.byteOffset + made * bytes, space - made);
        if (made === space) break;
        if (taken < available) taken += resampler.write(input.byteOffset + taken * bytes, available - taken);
        else if (!flow.ended || resampler.flush() === 0) break;
      }
      for (const { index, offset, key, value } of context.tags()) {
        if (index >= taken) continue;
        context.tag(Number((BigInt(offset) * ticksPerInput + lag) / ticksPerOutput) - written, key, value);
      }
      written += made;
      flow.consume(taken);
      flow.produce(made);
    },
  };
}

function unchanged(context: BlockContext<In, Out>): Resampling {
  const bytes = bytesPerItem(context.inputs.input);
  return {
    work({ input }, { output }, flow) {
      const count = Math.min(flow.available(), flow.space());
      context.kernels.copyBytes(input.byteOffset, output.byteOffset, count * bytes);
      for (const { index, key, value } of context.tags()) if (index < count) context.tag(index, key, value);
      flow.consume(count);
      flow.produce(count);
    },
  };
}
