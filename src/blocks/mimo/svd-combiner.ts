import { checkModes, SingularModes } from "../../dsp/multiuser/singular-modes.js";
import { complex, defineBlock, listOf, optional, vectorOf } from "../../graph/index.js";
import { Combiner } from "../../kernels/antennas/combiner.js";
import { antennaNoises, diversityParams, planDiversity } from "./diversity.js";
import { checkTableSize, isAnyConnected, planUsers, streamCount } from "./link-table.js";

export const svdCombiner = defineBlock({
  name: "svdCombiner",
  summary: "Undoes svdPrecoder: takes each layer from its singular vector of the channel.",
  details:
    "layers[i] = (Uᴴy)[i] / σ[i], at the scale of the precoder's input. Its gains must be those that the precoder had. " +
    "A mode that the channel lacks gives 0. `channelState` has a stream for each layer, for softDemapper.",
  params: {
    senders: streamCount().describe("Antennas that send"),
    layers: streamCount().default(1).describe("The strongest modes that are in use"),
    framesPerEstimate: diversityParams.framesPerEstimate,
    noiseVariance: diversityParams.noiseVariance,
  },
  inputs: { antennas: listOf(vectorOf(complex)), gains: vectorOf(complex) },
  outputs: { layers: listOf(vectorOf(complex)), channelState: optional(listOf(vectorOf(complex))) },
  noiseless: true,
  aligned: true,
  plan({ senders, layers, framesPerEstimate: items }, inputs) {
    const { antennas, gains, channelState } = planDiversity(inputs, items, senders * inputs.antennas.length);
    checkModes(layers, senders, antennas.length);
    checkTableSize("a set", senders, antennas.length, inputs.gains.width);
    const planned = planUsers(layers, inputs.gains.width, items);
    return { antennas, gains, layers: planned, channelState: planned.map(() => channelState) };
  },
  create(given, context) {
    const { senders, layers, framesPerEstimate } = given;
    const { width } = context.inputs.gains;
    const antennas = context.inputs.antennas.length;
    const modes = new SingularModes(senders, antennas, width);
    const combiner = new Combiner(context.workspace, antennas, layers, width);
    const givesState = isAnyConnected(context, "channelState", context.outputs.channelState);
    const noises = antennaNoises(given, context, givesState);
    const { weights } = combiner;
    const { u } = modes;

    /** Sets a layer's weights at one place, and returns the variance of its noise. */
    function weigh(layer: number, place: number): number {
      const scale = modes.strength(layer) && 1 / modes.strength(layer);
      let variance = 0;
      for (let antenna = 0; antenna < antennas; antenna++) {
        const to = 2 * ((layer * antennas + antenna) * width + place);
        weights[to] = scale * u.values[u.at(antenna, layer)];
        weights[to + 1] = scale * u.values[u.at(antenna, layer) + 1];
        variance += (weights[to] ** 2 + weights[to + 1] ** 2) * noises.table[2 * antenna];
      }
      return variance;
    }
    return {
      process(inputs, outputs, sets) {
        for (let set = 0; set < sets; set++) {
          const first = set * framesPerEstimate;
          for (let place = 0; place < width; place++) {
            modes.factorise(inputs.gains, set, place);
            for (let layer = 0; layer < layers; layer++) {
              const variance = weigh(layer, place);
              for (let item = first; givesState && item < first + framesPerEstimate; item++) {
                outputs.channelState[layer][2 * (item * width + place)] = Math.sign(modes.strength(layer));
                outputs.channelState[layer][2 * (item * width + place) + 1] = variance;
              }
            }
          }
          combiner.combine(inputs.antennas, outputs.layers, first, framesPerEstimate);
        }
      },
      levelsChanged: noises.levelsChanged,
    };
  },
});
