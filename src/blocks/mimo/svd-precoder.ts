import { checkModes, SingularModes } from "../../dsp/multiuser/singular-modes.js";
import { WiringError } from "../../errors.js";
import { complex, defineBlock, listOf, type OutputPlan, vectorOf } from "../../graph/index.js";
import { Combiner } from "../../kernels/antennas/combiner.js";
import { areIndependent, pulseIfWhite } from "../../kit/index.js";
import { checkGainsWidth, framesPerEstimateParam } from "./diversity.js";
import { checkTableSize, streamCount } from "./link-table.js";

export const svdPrecoder = defineBlock({
  name: "svdPrecoder",
  summary: "Sends each layer along one of the channel's strongest singular vectors.",
  details:
    "With H = U·Σ·Vᴴ at each place of an item, senders = V·layers, the first layer on the strongest mode. One layer is " +
    "beamforming. The senders together have the power of the layers together, and each is taken to have an equal " +
    "share of it and of the bits, so the array's gain is not charged to Eb/N0. A set of gains is senders × antennas " +
    "items in the order [sender][antenna]. svdCombiner undoes it, given the same gains.",
  params: {
    senders: streamCount().describe("Antennas that send"),
    antennas: streamCount().describe("Antennas that receive"),
    framesPerEstimate: framesPerEstimateParam,
  },
  inputs: { layers: listOf(vectorOf(complex)), gains: vectorOf(complex) },
  outputs: { senders: listOf(vectorOf(complex)) },
  noiseless: true,
  plan({ senders, antennas, framesPerEstimate: items }, { layers, gains }) {
    if (layers.length === 0) throw new WiringError("layers must list at least one stream");
    checkModes(layers.length, senders, antennas);
    for (const { width } of layers) checkGainsWidth(gains, width);
    checkTableSize("a set", senders, antennas, gains.width);
    const total = areIndependent(layers) ? layers.reduce((sum, { power = Number.NaN }) => sum + power, 0) : Number.NaN;
    const isWhite = layers.every((layer) => pulseIfWhite(layer));
    const sender = (_: unknown, i: number): OutputPlan => ({
      items,
      power: Number.isNaN(total) ? undefined : total / senders,
      pulse: isWhite ? layers[0].pulse : undefined,
      portion: [i / senders, (i + 1) / senders],
      informedBy: "layers",
      addedDelay: 0,
    });
    return {
      layers: layers.map(() => ({ items })),
      gains: { items: senders * antennas },
      senders: Array.from({ length: senders }, sender),
    };
  },
  create({ senders, antennas, framesPerEstimate }, { workspace, inputs }) {
    const { width } = inputs.gains;
    const layers = inputs.layers.length;
    const modes = new SingularModes(senders, antennas, width);
    const combiner = new Combiner(workspace, layers, senders, width);
    const { weights } = combiner;
    const { v } = modes;
    return {
      process(given, outputs, sets) {
        for (let set = 0; set < sets; set++) {
          for (let place = 0; place < width; place++) {
            modes.factorise(given.gains, set, place);
            for (let sender = 0, to = 2 * place; sender < senders; sender++) {
              for (let layer = 0; layer < layers; layer++, to += 2 * width) {
                weights[to] = v.values[v.at(sender, layer)];
                weights[to + 1] = -v.values[v.at(sender, layer) + 1];
              }
            }
          }
          combiner.combine(given.layers, outputs.senders, set * framesPerEstimate, framesPerEstimate);
        }
      },
    };
  },
});
