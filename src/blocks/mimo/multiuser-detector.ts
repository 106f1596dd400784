import { z } from "zod";
import { checkBitPatterns, exactBer } from "../../dsp/multiuser/exact-ber.js";
import { millsSeries } from "../../dsp/multiuser/mills-ratio.js";
import { checkSeparable, METHODS, WeightDesigner } from "../../dsp/multiuser/weight-designer.js";
import { InputError, WiringError } from "../../errors.js";
import {
  complex,
  defineBlock,
  listOf,
  optional,
  type Params,
  real,
  type StreamInfo,
  vectorOf,
} from "../../graph/index.js";
import { Combiner } from "../../kernels/antennas/combiner.js";
import { MberWeights } from "../../kernels/antennas/mber-weights.js";
import { inputNoise, knownNoiseVariance, noiseVarianceParam, vectorMath } from "../../kit/index.js";
import { planEqualized } from "../equalizers/equalized-input.js";
import { checkTableSize, commonWidth, isAnyConnected, planStates, planUsers, streamCount } from "./link-table.js";

const params = {
  method: z.enum(METHODS).default("mmse").describe("Zero forcing, least mean square error, or least BER of BPSK"),
  users: streamCount().describe("Streams to separate; up to 16 for mber"),
  framesPerEstimate: z
    .int()
    .min(1)
    .max(2 ** 24)
    .default(1)
    .describe("Items of each antenna that one set of gains serves"),
  noiseVariance: noiseVarianceParam,
  signalPower: z.number().min(1e-30).max(1e30).default(1).describe("Mean power of a user's symbols as sent"),
};

export const multiuserDetector = defineBlock({
  name: "multiuserDetector",
  summary: "Separates users who share the subcarriers, by ZF, MMSE or minimum-BER weights on several antennas.",
  details:
    "Each subcarrier gets the weights of multiuserWeights(), designed afresh whenever the gains change. A set of gains " +
    "is users × antennas vectors in the order [user][antenna], as channelResponse makes of mimoMultipath's taps. The " +
    "outputs are at the constellation's scale, ready for a detector. zf and mmse suit any constellation; mber is for " +
    "BPSK, and only its real part has a meaning. `predictedBer` gives, for each set of gains, the exact BER that each " +
    "user would have with BPSK, as a mean over the subcarriers. `channelState` has a stream for each user, for " +
    "softDemapper, in which the other users count as Gaussian noise.",
  params,
  inputs: { antennas: listOf(vectorOf(complex)), gains: vectorOf(complex) },
  outputs: {
    users: listOf(vectorOf(complex)),
    predictedBer: optional(vectorOf(real)),
    channelState: optional(listOf(vectorOf(complex))),
  },
  noiseless: true,
  aligned: true,
  tunable: ["noiseVariance"],
  check({ method, users }) {
    if (method === "mber") checkBitPatterns(users);
  },
  plan(given, { antennas, gains }) {
    const { method, users, framesPerEstimate: items } = given;
    const width = commonWidth(antennas);
    if (gains.width !== width) {
      throw new WiringError(`gains must be vectors of ${width}, one gain for each subcarrier, not of ${gains.width}`);
    }
    checkSeparable(method, users, antennas.length);
    checkTableSize("a set of gains", users, antennas.length, width);
    if (method !== "zf") noiseToSignal(given, antennas);
    return {
      antennas: antennas.map((antenna) => planEqualized(antenna, items)),
      gains: { items: users * antennas.length, frame: users * antennas.length },
      users: planUsers(users, width, items),
      predictedBer: { width: users, bitsPerItem: 0 },
      channelState: planStates(users, width, items),
    };
  },
  create(given, context) {
    const { workspace, kernels, inputs, isConnected, warn } = context;
    const { method, users, framesPerEstimate } = given;
    const { width } = inputs.gains;
    const links = users * inputs.antennas.length;
    const predicts = isConnected("predictedBer");
    if (predicts) checkBitPatterns(users);
    const givesStates = isAnyConnected(context, "channelState", context.outputs.channelState);
    const needsNoise = method !== "zf" || predicts || givesStates;
    const noiseOf = (settings: typeof given) => (needsNoise ? noiseToSignal(settings, inputs.antennas) : 0);
    const states = workspace.allocate(Float32Array, givesStates ? 2 * users * width : 0);
    const row = 2 * width;
    const math = vectorMath(context);
    const designer = new WeightDesigner(method, users, inputs.antennas.length);
    const quick =
      method === "mber" ? new MberWeights(workspace, users, inputs.antennas.length, width, millsSeries()) : undefined;
    const combiner = new Combiner(workspace, inputs.antennas.length, users, width);
    const designedFor = workspace.allocate(Float32Array, 2 * links * width);
    const setBytes = designedFor.byteLength;
    const rates = new Float64Array(users);
    if (needsNoise) inputNoise({ inputs: { input: inputs.antennas[0] }, warn }, given.noiseVariance);
    let tuned = given;
    let noise = noiseOf(given);
    let isStale = true;

    function update(settings = tuned): void {
      tuned = settings;
      noise = noiseOf(settings);
      isStale = true;
    }

    function redesign(): void {
      const { gains, weights } = designer;
      rates.fill(0);
      quick?.design(designedFor.byteOffset, noise, combiner.weights.byteOffset);
      for (let carrier = 0; carrier < width; carrier++) {
        const isSettled = quick?.isSettled(carrier);
        if (quick && isSettled) {
          for (let user = 0; user < users; user++) rates[user] += quick.ber(user, carrier) / width;
          if (!givesStates) continue;
        }
        for (let i = 0; i < 2 * links; i++) {
          gains[i] = designedFor[2 * ((i >> 1) * width + carrier) + (i & 1)];
          if (!Number.isFinite(gains[i])) throw new InputError(`a gain of subcarrier ${carrier} is ${gains[i]}`);
        }
        if (!isSettled) designer.design(noise);
        for (let i = 0; i < 2 * links; i++) {
          const at = 2 * ((i >> 1) * width + carrier) + (i & 1);
          if (isSettled) weights[i] = combiner.weights[at];
          else combiner.weights[at] = weights[i];
        }
        for (let user = 0; givesStates && user < users; user++) {
          designer.writeState(user, noise, given.signalPower, states, 2 * (user * width + carrier));
        }
        if (!predicts || isSettled) continue;
        for (let user = 0; user < users; user++) rates[user] += exactBer(gains, weights, users, user, noise) / width;
      }
      isStale = false;
    }
    return {
      process({ antennas, gains }, outputs, count) {
        for (let step = 0; step < count; step++) {
          const set = gains.byteOffset + step * setBytes;
          if (isStale || kernels.countDifferentBytes(set, designedFor.byteOffset, setBytes) > 0) {
            kernels.copyBytes(set, designedFor.byteOffset, setBytes);
            redesign();
          }
          combiner.combine(antennas, outputs.users, step * framesPerEstimate, framesPerEstimate);
          if (predicts) outputs.predictedBer.set(rates, step * users);
          for (let user = 0; givesStates && user < users; user++) {
            const target = outputs.channelState[user];
            math.copyRows(states, user * row, 0, target, step * framesPerEstimate * row, row, row, framesPerEstimate);
          }
        }
      },
      update,
      levelsChanged: update,
    };
  },
});

function noiseToSignal({ noiseVariance, signalPower }: Params<typeof params>, antennas: StreamInfo[]): number {
  const variances = new Set(antennas.map((antenna) => knownNoiseVariance(noiseVariance, antenna)));
  if (variances.size === 1) return [...variances][0] / signalPower;
  throw new WiringError("its antennas differ in noise variance: scale them alike, or give `noiseVariance`");
}
