import { isStable } from "../../../dsp/filter-design/stability.js";
import { InputError } from "../../../errors.js";
import type { OutputPlan, StreamInfo } from "../../../graph/index.js";
import { IirFilter, type IirSection } from "../../../kernels/filters/iir-filter.js";
import type { Workspace } from "../../../kernels/workspace.js";
import { filteredLevels } from "../../../kit/filters/filtered-levels.js";
import { valuesPerItem } from "../../../kit/index.js";

/** A filter that rings for longer leaves the stream's levels unknown. */
const MAX_RESPONSE = 4096;

/** The sections for a block's parameters and its stream's sample rate. */
export type SectionDesign<Given> = (params: Given, sampleRateHz: number | undefined) => IirSection[];

/** From rows of [b0, b1, b2, a0, a1, a2]. */
export function fromRows(rows: readonly (readonly number[])[]): IirSection[] {
  return rows.map((row) => {
    const length = row[2] === 0 && row[5] === 0 ? 2 : 3;
    return { feedforward: row.slice(0, length), feedback: row.slice(3, 3 + length) };
  });
}

export function checkStable(sections: IirSection[]): IirSection[] {
  for (const [index, { feedback }] of sections.entries()) {
    const which = sections.length > 1 ? `section ${index + 1} of the filter` : "the filter";
    if (feedback[0] === 0) throw new InputError(`the first feedback coefficient of ${which} must not be 0`);
    if (!isStable(feedback)) throw new InputError(`${which} is unstable: it has a pole on or outside the unit circle`);
  }
  return sections;
}

/** The delay differs from frequency to frequency, so none is stated. */
export function planRecursive(sections: IirSection[], input: StreamInfo): { output: OutputPlan } {
  const taps = impulseResponse(checkStable(sections));
  const levels =
    taps && filteredLevels({ taps, interpolation: 1, decimation: 1, offset: 0, delay: 0, flush: false }, input);
  return { output: { coloredNoise: input.noiseVariance !== 0, ...levels, delay: undefined } };
}

function impulseResponse(sections: readonly IirSection[]): number[] | undefined {
  let response = Array.from({ length: 2 * MAX_RESPONSE }, (_, n): number => (n === 0 ? 1 : 0));
  for (const { feedforward, feedback } of sections) {
    const input = response;
    response = [];
    for (let n = 0; n < input.length; n++) {
      let sum = 0;
      for (let k = 0; k < feedforward.length && k <= n; k++) sum += feedforward[k] * input[n - k];
      for (let k = 1; k < feedback.length && k <= n; k++) sum -= feedback[k] * response[n - k];
      response.push(sum / feedback[0]);
    }
  }
  const floor = 1e-7 * response.reduce((peak, tap) => Math.max(peak, Math.abs(tap)), 0);
  const length = response.findLastIndex((tap) => Math.abs(tap) > floor) + 1;
  return length <= MAX_RESPONSE ? response.slice(0, Math.max(1, length)) : undefined;
}

interface RecursiveProcessor<Given> {
  process(inputs: { input: Float32Array }, outputs: { output: Float32Array }, count: number): void;
  update(params: Given): void;
}

/** @internal */
export function createRecursive<Given>(
  design: SectionDesign<Given>,
  params: Given,
  { inputs, workspace }: { inputs: { input: StreamInfo }; workspace: Workspace },
): RecursiveProcessor<Given> {
  const { sampleRateHz } = inputs.input;
  const filter = new IirFilter(workspace, design(params, sampleRateHz), valuesPerItem(inputs.input));
  return {
    process: ({ input }, { output }, count) => filter.process(input.byteOffset, output.byteOffset, count),
    update: (changed) => filter.setSections(checkStable(design(changed, sampleRateHz))),
  };
}
