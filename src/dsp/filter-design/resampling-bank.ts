import { InputError } from "../../errors.js";
import type { ResamplingBank } from "../../kernels/filters/resampler.js";
import { asFraction } from "./fraction.js";
import { idealLowPass } from "./sinc.js";
import { kaiserEstimate, kaiserShape } from "./windows.js";

const MAX_TAPS = 2 ** 22;
/** A larger table of exact phases would leave the cache, and be slower than blending two rows of a small one. */
const MAX_EXACT_TAPS = 2 ** 17;
/** Fine enough that the instants are off by less than a millionth of a sample after 10^9 samples. */
const FINE_TICKS = 2 ** 52;

export interface ResamplingSpec {
  /** Output rate over input rate. */
  readonly ratio: number;
  /** The edges, as shares of half the lower of the two rates. */
  readonly passband: number;
  readonly stopband: number;
  readonly attenuationDb: number;
}

/** A Kaiser-windowed sinc, as a function of time in input samples. It is `length` samples long, a multiple of 8. */
export function resamplingPulse(spec: ResamplingSpec): { length: number; at(time: number): number } {
  const { ratio, passband, stopband, attenuationDb } = spec;
  const nyquist = Math.min(1, ratio) / 2;
  // Kaiser's estimates fall short, the more so the deeper the stop band; and a tone may have two images.
  const { beta, span } = kaiserEstimate(
    attenuationDb + Math.max(6, attenuationDb / 10),
    (stopband - passband) * nyquist,
  );
  const length = 8 * Math.ceil(span / 8);
  if (2 * (blendedPhases(spec) + 1) * length > MAX_TAPS) {
    throw new InputError(
      `its filter would need more than ${MAX_TAPS} taps: move passband and stopband apart, lower attenuationDb, or ` +
        "resample in two stages",
    );
  }
  const shape = kaiserShape(beta);
  const cutoff = ((passband + stopband) / 2) * nyquist;
  return { length, at: (time) => idealLowPass(cutoff, time) * shape((2 * time) / length) };
}

/** The error of a straight line between two phases falls with the square of their number. */
function blendedPhases({ ratio, attenuationDb }: ResamplingSpec): number {
  return Math.ceil(2.5 * 10 ** (attenuationDb / 40) * Math.min(1, ratio));
}

/** With `anyInstant`, the bank also serves for a delay, and for ratios close to its own. */
export function resamplingBank(spec: ResamplingSpec, { anyInstant = false } = {}): ResamplingBank {
  const { length, at } = resamplingPulse(spec);
  const fraction = anyInstant ? undefined : asFraction(spec.ratio, 2 ** 24);
  const isExact = fraction !== undefined && fraction[0] <= Math.max(blendedPhases(spec), MAX_EXACT_TAPS / length);
  const phases = isExact ? fraction[0] : blendedPhases(spec);
  const taps = new Float32Array((phases + 1) * length);
  // The pulse is even, so the table reads the same backwards.
  for (let i = 0; i < taps.length / 2; i++) {
    const time = Math.floor(i / length) / phases + length / 2 - 1 - (i % length);
    taps[i] = taps[taps.length - 1 - i] = at(time);
  }
  const [ticksPerInput, ticksPerOutput] = fraction ?? [FINE_TICKS, Math.round(FINE_TICKS / spec.ratio)];
  return { taps, length, phases, ticksPerInput, ticksPerOutput };
}
