import { z } from "zod";
import type { Constellation } from "../../dsp/modulation/constellation.js";
import { InputError, WiringError } from "../../errors.js";
import { complex, defineBlock, listOf, optional, type Params, real, vectorOf } from "../../graph/index.js";
import { LAYER_METHODS, LayerDetector, MAX_SEARCH_BITS } from "../../kernels/antennas/layer-detector.js";
import {
  constellationParam,
  growingScratch,
  inputNoise,
  type KitContext,
  knownNoiseVariance,
  modem,
  noiseVarianceParam,
  vectorMath,
} from "../../kit/index.js";
import { planEqualized } from "../equalizers/equalized-input.js";
import { checkGainsDelay, checkGainsTimed, diversityInputs, framesPerEstimateParam } from "./diversity.js";
import { checkTableSize, commonWidth, isAnyConnected, planStates, planUsers, streamCount } from "./link-table.js";

/** sic and ml weigh every point of a layer. */
const MAX_POINTS = 4096;
/** sic's work grows as the fourth power of its layers. */
const MAX_SIC_LAYERS = 64;

const params = {
  method: z
    .enum(LAYER_METHODS)
    .default("mmse")
    .describe("Zero forcing, unbiased MMSE, ordered successive cancellation, or maximum likelihood"),
  layers: streamCount().describe(`Streams to separate; for ml, of up to ${MAX_SEARCH_BITS} bits a vector`),
  constellation: constellationParam.optional().describe("The layers' points: needed for sic, ml and `softBits`"),
  framesPerEstimate: framesPerEstimateParam,
  noiseVariance: noiseVarianceParam,
  signalPower: z
    .number()
    .min(1e-12)
    .max(1e12)
    .optional()
    .describe("Mean power of a layer as sent, if not the constellation's power split evenly among the layers"),
};

export const mimoDetector = defineBlock({
  name: "mimoDetector",
  summary: "Separates the layers that several antennas hear, by ZF, MMSE, successive cancellation or an ML search.",
  details:
    "For each sample y = H·s/√layers + n, unless `signalPower` says otherwise. A set of gains is layers × antennas " +
    "items in the order [layer][antenna], as wide as the antennas' items or one gain for all their samples. `layers` " +
    "are at the constellation's scale: unbiased estimates, or from ml the points of the nearest vector. sic takes the " +
    "layer of least error first, and counts the doubt of earlier decisions as noise in its soft output. `softBits` has " +
    "the ratios of all layers, sample by sample and within that layer by layer; ml's are max-log over all vectors. " +
    "`channelState` is for softDemapper, one for each layer; ml has none. `errorVariance`, laid out as the gains, " +
    "counts as noise. Antennas are weighted by their noise. A layer that no antenna hears gives ratios of 0.",
  params,
  inputs: diversityInputs,
  outputs: {
    layers: optional(listOf(vectorOf(complex))),
    channelState: optional(listOf(vectorOf(complex))),
    softBits: optional(real),
  },
  noiseless: true,
  aligned: true,
  tunable: ["noiseVariance"],
  check: checkSearch,
  plan({ method, layers, constellation, framesPerEstimate: items, noiseVariance }, { antennas, gains, errorVariance }) {
    const width = commonWidth(antennas);
    checkGainsTimed(gains, antennas);
    if (gains.width !== width && gains.width !== 1) {
      throw new WiringError(
        `it has ${gains.width} gains for items of ${width} sample(s); give one for each, or one for all`,
      );
    }
    if (method === "zf" && layers > antennas.length) {
      throw new InputError(
        `zf needs an antenna for each layer, but has ${antennas.length} for ${layers}: use mmse, sic or ml`,
      );
    }
    checkGainsDelay(gains, antennas);
    checkTableSize("a set of gains", layers, antennas.length, gains.width);
    if (method === "mmse" || method === "sic" || errorVariance) {
      for (const antenna of antennas) knownNoiseVariance(noiseVariance, antenna);
    }
    const links = { items: layers * antennas.length, frame: layers * antennas.length, width: gains.width };
    return {
      antennas: antennas.map((antenna) => planEqualized(antenna, items)),
      gains: links,
      errorVariance: links,
      layers: planUsers(layers, width, items),
      channelState: planStates(method === "ml" ? 0 : layers, width, items),
      softBits: { items: items * width * layers * (constellation?.bitsPerSymbol ?? 1), informedBy: "antennas" },
    };
  },
  create({ method, layers, constellation, framesPerEstimate, noiseVariance, signalPower }, context) {
    const { inputs, warn } = context;
    const givesBits = context.isConnected("softBits");
    if (givesBits && !constellation) throw new InputError("softBits needs the layers' `constellation`");
    const demap = givesBits && constellation && method !== "ml" ? layerDemapper(context, constellation) : undefined;
    const givesStates = demap !== undefined || isAnyConnected(context, "channelState", context.outputs.channelState);
    const outputPower = constellation?.meanPower ?? 1;
    const detector = new LayerDetector(context.workspace, {
      method,
      layers,
      antennas: inputs.antennas.length,
      width: inputs.gains.width,
      frames: (framesPerEstimate * inputs.antennas[0].width) / inputs.gains.width,
      points: method === "sic" || method === "ml" ? (constellation?.points ?? []) : [],
      sentPower: signalPower ?? outputPower / layers,
      outputPower,
    });
    if (givesBits || givesStates || inputs.errorVariance || method === "mmse" || method === "sic") {
      for (const input of inputs.antennas) inputNoise({ inputs: { input }, warn }, noiseVariance);
    }
    let given = noiseVariance;

    function levelsChanged(): void {
      const variances = inputs.antennas.map((antenna) => given ?? antenna.noiseVariance);
      detector.setNoiseVariances(variances.map((variance) => (variances.includes(undefined) ? 0 : (variance ?? 0))));
    }

    levelsChanged();
    return {
      process({ antennas, gains, errorVariance }, outputs, count) {
        const states = givesStates ? outputs.channelState : NO_STREAMS;
        detector.aim(antennas, outputs.layers, states, givesBits && !demap ? outputs.softBits : undefined);
        if (!detector.detect(gains, errorVariance, count)) throw new InputError("a gain is NaN or infinite");
        demap?.(outputs.layers, states, outputs.softBits);
      },
      update(settings) {
        given = settings.noiseVariance;
        levelsChanged();
      },
      levelsChanged,
    };
  },
});

const NO_STREAMS: readonly Float32Array[] = [];

function checkSearch({ method, layers, constellation }: Params<typeof params>): void {
  if (method !== "sic" && method !== "ml") return;
  if (!constellation) throw new InputError(`${method} decides on points, so it needs the layers' \`constellation\``);
  if (constellation.order > MAX_POINTS) {
    throw new InputError(`${method} takes up to ${MAX_POINTS} points, not ${constellation.order}: use zf or mmse`);
  }
  if (method === "sic" && layers > MAX_SIC_LAYERS) {
    throw new InputError(`sic takes up to ${MAX_SIC_LAYERS} layers, not ${layers}: use zf or mmse`);
  }
  const bits = layers * constellation.bitsPerSymbol;
  if (method === "ml" && bits > MAX_SEARCH_BITS) {
    throw new InputError(
      `ml would search 2^${bits} vectors for ${layers} layers of ${constellation}; the limit is 2^${MAX_SEARCH_BITS}. ` +
        "Use sic, fewer layers or fewer points",
    );
  }
}

/** Gives the soft bits of all layers, which take turns sample by sample. */
function layerDemapper(context: KitContext, constellation: Constellation) {
  const math = vectorMath(context);
  const { softBits } = modem(context, constellation);
  const [samplesFor, statesFor] = [0, 1].map(() => growingScratch(context, complex));

  function joined(streams: readonly Float32Array[], roomFor: typeof samplesFor): Float32Array {
    if (streams.length === 1) return streams[0];
    const { length } = streams[0];
    const all = roomFor((streams.length * length) / 2);
    for (let i = 0; i < streams.length; i++)
      math.copyRows(streams[i], 0, 2, all, 2 * i, 2 * streams.length, 2, length / 2);
    return all;
  }
  return (layers: readonly Float32Array[], states: readonly Float32Array[], target: Float32Array) =>
    softBits(joined(layers, samplesFor), target, joined(states, statesFor));
}
