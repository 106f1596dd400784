import { z } from "zod";
import { defineBlock } from "../../graph/index.js";
import { GainLayout } from "../../kernels/antennas/gain-layout.js";
import { antennaNoises, diversityInputs, diversityOutputs, diversityParams, planDiversity } from "./diversity.js";

/** In the order of the kernel's codes. */
const METHODS = ["mrc", "egc", "selection"] as const;

export const diversityCombiner = defineBlock({
  name: "diversityCombiner",
  summary: "Makes one stream of several antennas, by maximum-ratio, equal-gain or selection combining.",
  details:
    "output = wᴴy / wᴴh, at the scale that was sent, for each place of an item. w is h for mrc, h/|h| by entry for " +
    "egc, and the strongest antenna alone for selection. Where the antennas are known to differ in noise, mrc and " +
    "selection go by their signal-to-noise ratios. A set of gains is one item for each antenna. Gains of 0 give 0. " +
    "`channelState` is for softDemapper, and counts the gains' `errorVariance` as noise.",
  params: {
    method: z.enum(METHODS).default("mrc").describe("Maximum ratio, equal gain, or the strongest antenna"),
    ...diversityParams,
  },
  inputs: diversityInputs,
  outputs: diversityOutputs,
  noiseless: true,
  aligned: true,
  plan: ({ framesPerEstimate }, inputs) => planDiversity(inputs, framesPerEstimate, inputs.antennas.length),
  create(given, context) {
    const { workspace, kernels, inputs } = context;
    const links = inputs.antennas.length;
    const { width } = inputs.gains;
    const layout = new GainLayout(workspace, { streams: links, links, width, itemsPerSet: given.framesPerEstimate });
    const givesState = context.isConnected("channelState");
    const noises = antennaNoises(given, context, givesState);
    const method = METHODS.indexOf(given.method);
    return {
      process({ antennas, gains, errorVariance }, { output, channelState }) {
        const samples = output.length / 2;
        kernels.combineBranches(
          method,
          layout.table(antennas),
          links,
          noises.table.byteOffset,
          gains.byteOffset,
          errorVariance?.byteOffset ?? 0,
          given.signalPower,
          layout.stride,
          layout.places(samples),
          output.byteOffset,
          givesState ? channelState.byteOffset : 0,
          samples,
        );
      },
      levelsChanged: noises.levelsChanged,
    };
  },
});
