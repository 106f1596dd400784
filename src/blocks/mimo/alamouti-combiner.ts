import { InputError } from "../../errors.js";
import { defineBlock, type StreamInfo } from "../../graph/index.js";
import { outletOf } from "../../graph/wire/knowledge/outlet-link.js";
import { isWhole, markFor } from "../../graph/wire/knowledge/timing.js";
import { GainLayout } from "../../kernels/antennas/gain-layout.js";
import { antennaNoises, diversityInputs, diversityOutputs, diversityParams, planDiversity } from "./diversity.js";

export const alamoutiCombiner = defineBlock({
  name: "alamoutiCombiner",
  summary: "Undoes alamoutiEncoder, on any number of antennas.",
  details:
    "The output is the matched filter's, at the scale of the encoder's input. A set of gains is 2 × antennas items in " +
    "the order [sender][antenna]; for one set to a pair, give `framesPerEstimate: 2`. Where the gains move within a " +
    "pair, its two symbols leak into each other. `channelState` is for softDemapper, and counts that leak and the " +
    "gains' `errorVariance` as noise. Antennas that are known to differ in noise are weighted by it.",
  params: diversityParams,
  inputs: diversityInputs,
  outputs: diversityOutputs,
  noiseless: true,
  aligned: true,
  plan({ framesPerEstimate }, inputs) {
    const sets = framesPerEstimate % 2 === 0 ? 1 : 2;
    const plan = planDiversity(inputs, sets * framesPerEstimate, 2 * inputs.antennas.length, sets);
    return { ...plan, antennas: plan.antennas.map((antenna) => ({ ...antenna, frame: 2, pair: "alamouti" })) };
  },
  create(given, context) {
    const { workspace, kernels, inputs } = context;
    checkPairs(inputs.antennas[0]);
    const streams = inputs.antennas.length;
    const { width } = inputs.gains;
    const shape = { streams, links: 2 * streams, width, itemsPerSet: given.framesPerEstimate };
    const layout = new GainLayout(workspace, shape);
    const givesState = context.isConnected("channelState");
    const noises = antennaNoises(given, context, givesState);
    return {
      process({ antennas, gains, errorVariance }, { output, channelState }) {
        const samples = output.length / 2;
        kernels.combineAlamouti(
          layout.table(antennas),
          streams,
          noises.table.byteOffset,
          gains.byteOffset,
          errorVariance?.byteOffset ?? 0,
          given.signalPower,
          layout.stride,
          layout.places(samples),
          output.byteOffset,
          givesState ? channelState.byteOffset : 0,
          width,
          samples / (2 * width),
        );
      },
      levelsChanged: noises.levelsChanged,
    };
  },
});

/** Lining up cannot help where a set of gains ends within a pair. */
function checkPairs(antenna: StreamInfo): void {
  const mark = markFor(outletOf(antenna).history.timing, 2, "alamouti");
  if (!mark || antenna.delay === undefined || isWhole((antenna.delay - mark.origin) / 2)) return;
  throw new InputError(
    "a delay between alamoutiEncoder and the channel puts its pairs across two sets of gains. Make that delay even, " +
      "or give a set of gains for each item",
  );
}
