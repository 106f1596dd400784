import { z } from "zod";
import { energyOf } from "../../dsp/vectors.js";
import { InputError, WiringError } from "../../errors.js";
import type { OutputPlan } from "../../graph/declare/plan.js";
import { complex, defineBlock, listOf, optional, type Params, type StreamInfo, vectorOf } from "../../graph/index.js";
import { powerOfSum } from "../../graph/wire/knowledge/joins.js";
import { flatChannel } from "../../kernels/antennas/flat-channel.js";
import { MimoFilter, type MimoShape } from "../../kernels/filters/mimo-filter.js";
import { areIndependent, interleave, pulseIfWhite } from "../../kit/index.js";
import { powerProfile } from "../channels/power-profile.js";
import { checkGainsWidth } from "./diversity.js";
import { checkTable, checkTableSize, linkTable, longestList, streamCount, writeTable } from "./link-table.js";
import { fadedLevels, isJammed, shortestLength } from "./received-levels.js";

const MAX_DELAYS = 4096;
const NO_CHANNEL = "give taps, or else both profile and antennas, or antennas and the port `gains`";

const params = {
  taps: linkTable(MAX_DELAYS).optional().describe("Fixed gains, indexed [sender][antenna][delay in samples]"),
  profile: powerProfile(MAX_DELAYS)
    .optional()
    .describe("For Rayleigh draws: mean power, not in dB, at each delay from 0, in samples; it is scaled to sum to 1"),
  antennas: streamCount().optional().describe("For Rayleigh draws or the port `gains`: the number of outputs"),
  frameLength: z
    .int()
    .min(1)
    .max(2 ** 22)
    .default(1)
    .describe("Items in a frame; the ports `taps` and `gains` have the channel once for each"),
  framesPerDraw: z.int().min(1).optional().describe("For Rayleigh draws: frames that a draw lasts; 1 if left out"),
};
type Settings = Params<typeof params>;

export const mimoMultipath = defineBlock({
  name: "mimoMultipath",
  summary:
    "Carries several senders to several antennas, over fixed echoes, block Rayleigh fading or gains that you give.",
  details:
    "antennas[a][n] = Σ h[s][a][k] · senders[s][n - k]. Give `taps`, which are used as they are, or `profile` and " +
    "`antennas`, for independent complex Gaussian gains. Or give `antennas` and connect `gains`, as from rayleighGains, " +
    "for a flat channel: the items may then have any width, with a gain for each place. For each frame the port " +
    "`taps` gives senders × antennas vectors, the impulse responses in the order [sender][antenna]. An antenna's " +
    "nominal power and bits are those of all senders together, with each source's bits counted once. " +
    "A stream of unknown length is filled up to a whole frame at its end.",
  params,
  inputs: { senders: listOf(vectorOf(complex)), gains: optional(vectorOf(complex)) },
  outputs: { antennas: listOf(vectorOf(complex)), taps: optional(vectorOf(complex)) },
  noiseless: true,
  check({ taps, profile, antennas, framesPerDraw }) {
    if (taps) {
      if (profile || antennas || framesPerDraw) {
        throw new InputError(
          "profile, antennas and framesPerDraw are for Rayleigh draws: give those or taps, not both",
        );
      }
      checkTable("taps", taps);
    } else if (!antennas) throw new InputError(NO_CHANNEL);
    else if (profile && !profile.some((power) => power > 0))
      throw new InputError("profile needs a path with a power above 0");
  },
  plan(given, { senders, gains }) {
    checkSource(given, senders, gains);
    const { outputs, delays } = shapeOf(given, senders.length);
    const items = given.frameLength;
    const antennas = Array.from({ length: outputs }, (_, antenna) => ({
      items,
      length: shortestLength(senders),
      addedDelay: given.taps ? undefined : 0,
      ...(gains ? powerThrough(gains, senders) : receivedPower(given, senders, antenna)),
      ...(gains && { informedBy: "senders" }),
      ...(isJammed(senders) && { noiseVariance: undefined }),
    }));
    const unknown = { bitsPerItem: 0, coloredNoise: undefined };
    return {
      senders: senders.map(() => ({ items, lastItems: items > 1 ? 1 : undefined })),
      gains: { items: senders.length * outputs },
      antennas,
      taps: {
        addedDelay: 0,
        items: senders.length * outputs,
        width: gains?.width ?? delays,
        noiseVariance: 0,
        ...unknown,
      },
    };
  },
  create(given, { workspace, kernels, random, inputs, isConnected }) {
    const { profile, frameLength, framesPerDraw = 1 } = given;
    const shape = shapeOf(given, inputs.senders.length);
    const givesTaps = isConnected("taps");
    if (inputs.gains) {
      const { width } = inputs.gains;
      const carry = flatChannel(workspace, {
        senders: shape.inputs,
        antennas: shape.outputs,
        width,
        itemsPerSet: frameLength,
      });
      return {
        process({ senders, gains }, { antennas, taps }) {
          carry(senders, gains as Float32Array, antennas);
          if (givesTaps) kernels.copyBytes((gains as Float32Array).byteOffset, taps.byteOffset, taps.byteLength);
        },
      };
    }
    const current = workspace.allocate(Float32Array, 2 * shape.inputs * shape.outputs * shape.delays);
    if (given.taps) writeTable(given.taps, current);
    else if (profile) fillDeviations(profile, current);
    const deviations = profile && workspace.floats(current);
    const filter = new MimoFilter(workspace, shape, current);
    const { byteOffset: address, byteLength: bytes } = current;
    let framesLeft = deviations ? 0 : Infinity;
    return {
      process({ senders }, { antennas, taps }, count) {
        for (let done = 0; done < count; ) {
          if (deviations && framesLeft === 0) {
            random.fillGaussian(current);
            kernels.multiplyFloats(address, deviations.byteOffset, address, current.length);
            filter.setTaps(current);
            framesLeft = framesPerDraw;
          }
          const frames = Math.min(framesLeft, count - done);
          filter.process(senders, antennas, done * frameLength, frames * frameLength);
          if (givesTaps) kernels.copyRows(address, 0, taps.byteOffset + done * bytes, bytes, bytes, frames);
          framesLeft -= frames;
          done += frames;
        }
      },
    };
  },
});

function checkSource({ taps, profile, framesPerDraw }: Settings, senders: StreamInfo[], gains?: StreamInfo): void {
  if (gains) {
    if (taps || profile || framesPerDraw) {
      throw new WiringError(
        "with the port `gains`, give no taps, profile or framesPerDraw: a set lasts `frameLength` items",
      );
    }
    for (const { width } of senders) checkGainsWidth(gains, width);
  } else if (!taps && !profile) throw new WiringError(NO_CHANNEL);
  else if (senders.some(({ width }) => width !== 1)) {
    throw new WiringError(
      "taps and profile work on single samples, not vectors: use vectorToStream, or the port `gains`",
    );
  }
}

/** Gains of a known mean power are taken to be random, so that the senders add in power. */
function powerThrough({ power: gain = Number.NaN }: StreamInfo, senders: StreamInfo[]): OutputPlan {
  const power = gain * (fadedLevels(senders).power ?? Number.NaN);
  return { power: Number.isNaN(power) ? undefined : power };
}

function shapeOf({ taps, profile = [], antennas = 0 }: Settings, senders: number): MimoShape {
  if (senders === 0) throw new WiringError("senders must list at least one stream");
  if (!taps) {
    checkTableSize("a draw", senders, antennas, profile.length);
    return { inputs: senders, outputs: antennas, delays: profile.length };
  }
  if (taps.length !== senders) throw new WiringError(`taps are for ${taps.length} sender(s), but it has ${senders}`);
  return { inputs: senders, outputs: taps[0].length, delays: longestList(taps) };
}

function receivedPower(given: Settings, senders: StreamInfo[], antenna: number): OutputPlan {
  const gains = given.taps?.map((row) => row[antenna]);
  const isRelated = gains !== undefined && !areIndependent(senders);
  const exact = isRelated && gains.every(({ length }) => length === 1) ? powerOfSum(senders, gains.flat()) : undefined;
  if (exact !== undefined) return { power: exact };
  const parts = senders.map((sender, i) => sender.power && sender.power * powerGain(given, sender, i, antenna));
  const power = parts.reduce<number>((sum, part) => sum + (part ?? Number.NaN), 0);
  if (Number.isNaN(power)) return { power: undefined };
  const doubt =
    "the senders of mimoMultipath come from one source, and are taken to be uncorrelated, as in a space-time code. " +
    "State the power after it with setStreamInfo({ power }), or give `signalPower`";
  return isRelated ? { power, caveats: { power: doubt } } : { power };
}

/** NaN where it depends on a spectrum that is not known to be flat. */
function powerGain({ taps }: Settings, sender: StreamInfo, index: number, antenna: number): number {
  if (!taps) return 1;
  const response = taps[index][antenna];
  if (response.length > 1 && !pulseIfWhite(sender)) return Number.NaN;
  return energyOf(interleave(response));
}

/** The standard deviation of each real and imaginary part of a draw. */
function fillDeviations(profile: readonly number[], target: Float32Array): void {
  const total = profile.reduce((sum, power) => sum + power);
  for (let i = 0; i < target.length; i++) target[i] = Math.sqrt(profile[(i >> 1) % profile.length] / total / 2);
}
