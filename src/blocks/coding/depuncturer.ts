import { bits, defineBlock, oneOf, real } from "../../graph/index.js";
import { framesByAddress } from "../../kit/frames/frame-processor.js";
import { settingsByMode } from "../../kit/frames/frames.js";
import { planFrames } from "../../kit/index.js";
import { GapFiller } from "./gap-filler.js";
import { keptBy, keptShare, keptShares, puncturingParams } from "./puncturing.js";
import { softInput } from "./soft-input.js";

export const depuncturer = defineBlock({
  name: "depuncturer",
  summary: "Puts a soft bit of 0 wherever a puncturer left a bit out.",
  details:
    "Give it the puncturer's parameters. Hard bits become soft ones: 1 for a 0, and −1 for a 1. " +
    "The gaps that follow the last bit of a frame or stream are filled too, up to the end of the pattern.",
  params: puncturingParams,
  inputs: { input: oneOf(real, bits) },
  outputs: { output: real },
  variableRate: true,
  dropsTags: true,
  noiseless: true,
  aligned: true,
  check: (params) => void keptShare(params),
  plan(params, { input }) {
    const share = keptShare(params);
    const frame = params.pattern ? keptBy(params.pattern) : Infinity;
    return planFrames(input, share && 1 / share, { undoes: "puncturing", frame, isMemoryless: true });
  },
  create(params, context) {
    const { workspace } = context;
    const { pattern = [], modes = {} } = params;
    const asSoft = softInput(workspace, context.inputs.input);
    const tileFor = settingsByMode(params.pattern, modes, (given) => new GapFiller(workspace, given));
    let tile: GapFiller;
    return framesByAddress(context, {
      growth: 1 / Math.min(...keptShares(params)),
      slack: Math.max(pattern.length, ...Object.values(modes).map(({ length }) => length)),
      begin(frame) {
        tile = tileFor(frame);
        return tile.restored(frame?.length ?? 0);
      },
      place: (position) => tile.restored(position),
      push(source, count, target, position) {
        const soft = asSoft(source, count);
        let made = 0;
        for (let done = 0; done < count; ) {
          const phase = (position + done) % tile.kept;
          const taken = Math.min(count - done, tile.kept - phase);
          made += tile.fill(soft + 4 * done, phase, taken, target + 4 * made);
          done += taken;
        }
        return made;
      },
      end: () => 0,
    });
  },
});
