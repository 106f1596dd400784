import { cyclesPerSample } from "../../dsp/filter-design/bands.js";
import { complex, defineBlock, real } from "../../graph/index.js";
import { DelayLine } from "../../kernels/filters/delay-line.js";
import { deviationParam } from "./analog-params.js";

export const fmDemodulator = defineBlock({
  name: "fmDemodulator",
  summary: "Gives the frequency of a signal, in units of the deviation.",
  details:
    "The quadrature demodulator: y[n] = arg(x[n] · conj(x[n - 1])) · sample rate / (2π · deviationHz), and y[0] = 0. " +
    "It undoes fmModulator with no delay, at any amplitude from 1e-15 to 1e15.",
  params: { deviationHz: deviationParam },
  inputs: { input: complex },
  outputs: { output: real },
  noiseless: true,
  plan({ deviationHz }, { input }) {
    cyclesPerSample("deviationHz", deviationHz, input.sampleRateHz);
    return {};
  },
  create({ deviationHz }, { kernels, workspace, inputs }) {
    const scale = 1 / (2 * Math.PI * cyclesPerSample("deviationHz", deviationHz, inputs.input.sampleRateHz));
    const line = new DelayLine(workspace, 8, 1);
    const steps = workspace.allocate(Float32Array, 2 * line.capacity).byteOffset;
    return {
      process({ input }, { output }, count) {
        for (let done = 0; done < count; done += line.capacity) {
          const samples = Math.min(line.capacity, count - done);
          const newest = line.push(input.byteOffset + 8 * done, samples);
          kernels.multiplyConjugate(newest, newest - 8, steps, samples);
          kernels.scaledArguments(steps, output.byteOffset + 4 * done, samples, scale);
        }
      },
    };
  },
});
