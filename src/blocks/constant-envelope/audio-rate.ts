import { z } from "zod";
import { WiringError } from "../../errors.js";
import type { Stream } from "../../graph/index.js";
import { resampler } from "../filters/resampling/resampler.js";

export const symbolRateParam = z.number().positive().describe("Nominal symbols a second; the true rate may be 1% off");

/** Brings audio to `sampleRateHz`, keeping what lies below `topHz`. */
export function atAudioRate(input: Stream<"real">, sampleRateHz: number, topHz: number): Stream<"real"> {
  const given = input.info.sampleRateHz;
  if (given === undefined) throw new WiringError("the audio's sample rate is unknown: give its source a sampleRateHz");
  if (given < 2 * topHz) {
    throw new WiringError(`the signal reaches ${topHz} Hz, so a sample rate of ${given} Hz cannot hold it`);
  }
  if (given === sampleRateHz) return input;
  const passband = Math.min(0.9, (2.4 * topHz) / Math.min(given, sampleRateHz));
  return input.pipe(resampler({ sampleRateHz, passband, stopband: 2 - passband, attenuationDb: 50 }));
}
