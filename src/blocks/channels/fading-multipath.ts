import { z } from "zod";
import { Fader } from "../../dsp/fading/fader.js";
import { InputError, NO_SAMPLE_RATE, WiringError } from "../../errors.js";
import { typedSchema } from "../../graph/declare/params/schemas.js";
import { complex, defineBlock, optional, type Params, type StreamInfo, vectorOf } from "../../graph/index.js";
import { PathFilter } from "../../kernels/filters/path-filter.js";
import { pulseIfWhite } from "../../kit/index.js";
import { powerProfile } from "./power-profile.js";

const MAX_DOPPLER = 0.5;
/** Gains drawn at a time. */
const TILE_GAINS = 1024;

const params = {
  profile: powerProfile(4096)
    .default([1])
    .describe("Mean power, not in dB, of the path at each delay from 0, in samples; it is scaled to sum to 1"),
  doppler: z.number().min(0).max(MAX_DOPPLER).optional().describe("Largest Doppler shift, in cycles per frame"),
  dopplerHz: z.number().min(0).optional().describe("Largest Doppler shift, on a stream with a sample rate"),
  ricianK: typedSchema<number>(
    { kind: "number", min: 0, infinite: true },
    (value) => typeof value === "number" && value >= 0,
  )
    .default(0)
    .describe("The first path's steady power over its scattered power, not in dB; 0 is Rayleigh fading"),
  frameLength: z
    .int()
    .min(1)
    .max(2 ** 22)
    .default(1)
    .describe("Samples over which the gains stay constant"),
  framesPerDraw: z.int().min(1).optional().describe("Frames after which the channel starts afresh, independently"),
};

export const fadingMultipath = defineBlock({
  name: "fadingMultipath",
  summary: "Adds echoes whose gains fade independently, Rayleigh or Rician, with a Jakes Doppler spectrum.",
  details:
    "y[n] = Σ h[k]·x[n - k], with h complex Gaussian and constant over a frame. Frames m apart correlate as " +
    "J0(2π·doppler·m): to float32 precision in a draw of up to 15·frameLength Doppler cycles (at most " +
    "600,000 over the number of paths), and otherwise within " +
    "0.002 over ten cycles and 0.03 beyond. With no Doppler a draw stands still. Give a Doppler, framesPerDraw or both; " +
    "`doppler: 0` alone is one draw for the whole run. The steady part of a Rician path is " +
    "real and positive. `taps` gives h for each frame. Nominal power, delay and tags stay as they are. A stream of " +
    "unknown length is filled up to a whole frame at its end.",
  params,
  inputs: { input: complex },
  outputs: { output: complex, taps: optional(vectorOf(complex)) },
  keepsPower: true,
  check({ profile, doppler, dopplerHz, framesPerDraw }) {
    if ((doppler ?? dopplerHz ?? framesPerDraw) === undefined) {
      throw new InputError(
        "say how the channel changes: give framesPerDraw for block fading, or doppler or dopplerHz. " +
          "For one draw that lasts the whole run, give doppler: 0",
      );
    }
    if (doppler !== undefined && dopplerHz !== undefined) throw new InputError("give doppler or dopplerHz, not both");
    if (!profile.some((power) => power > 0)) throw new InputError("profile needs a path with a power above 0");
  },
  plan(given, { input }) {
    dopplerPerFrame(given, input);
    const { profile, frameLength: items } = given;
    const pulse = profile.length === 1 ? input.pulse : pulseIfWhite(input);
    const unknown = { bitsPerItem: 0, pulse: undefined, coloredNoise: undefined };
    return {
      input: { items, lastItems: items > 1 ? 1 : undefined },
      output: { items, pulse, length: input.length, addedDelay: 0 },
      taps: { width: profile.length, power: 1 / profile.length, noiseVariance: 0, addedDelay: 0, ...unknown },
    };
  },
  create(given, { workspace, kernels, random, inputs, isConnected }) {
    const { profile, frameLength, ricianK, framesPerDraw: period = Infinity } = given;
    const total = profile.reduce((sum, power) => sum + power);
    const delays = [...profile.keys()].filter((delay) => profile[delay] > 0);
    const powers = delays.map((delay) => profile[delay] / total);
    const doppler = dopplerPerFrame(given, inputs.input);
    const fader = new Fader(workspace, random, { powers, doppler, period, frameLength, ricianK });
    const filter = new PathFilter(workspace, delays);
    const tileFrames = Math.ceil(TILE_GAINS / delays.length);
    const tile = workspace.allocate(Float32Array, 2 * delays.length * tileFrames);
    const gains = tile.byteOffset;
    const gainBytes = 8 * delays.length;
    const tapBytes = 8 * profile.length;
    const frameBytes = 8 * frameLength;
    const givesTaps = isConnected("taps");

    function convolve(source: number, target: number, frames: number): void {
      if (frameLength === 1) filter.processVarying(source, gains, target, frames);
      else {
        for (let i = 0; i < frames; i++) {
          filter.process(source + i * frameBytes, gains + i * gainBytes, target + i * frameBytes, frameLength);
        }
      }
    }
    function report(target: number, frames: number): void {
      if (tapBytes === gainBytes) kernels.copyBytes(gains, target, frames * tapBytes);
      else {
        kernels.clearBytes(target, frames * tapBytes);
        for (let path = 0; path < delays.length; path++) {
          kernels.copyRows(gains + 8 * path, gainBytes, target + 8 * delays[path], tapBytes, 8, frames);
        }
      }
    }
    return {
      process({ input }, { output, taps }, count) {
        for (let done = 0; done < count; done += tileFrames) {
          const frames = Math.min(tileFrames, count - done);
          fader.fill(frames === tileFrames ? tile : tile.subarray(0, 2 * delays.length * frames));
          convolve(input.byteOffset + done * frameBytes, output.byteOffset + done * frameBytes, frames);
          if (givesTaps) report(taps.byteOffset + done * tapBytes, frames);
        }
      },
    };
  },
});

function dopplerPerFrame({ doppler, dopplerHz, frameLength }: Params<typeof params>, input: StreamInfo): number {
  if (dopplerHz === undefined) return doppler ?? 0;
  if (input.sampleRateHz === undefined) {
    throw new WiringError("dopplerHz needs a sample rate; without one, give `doppler`", NO_SAMPLE_RATE);
  }
  const frameRateHz = input.sampleRateHz / frameLength;
  if (dopplerHz <= MAX_DOPPLER * frameRateHz) return dopplerHz / frameRateHz;
  throw new WiringError(`dopplerHz must be at most half the frame rate, ${frameRateHz / 2}, not ${dopplerHz}`);
}
