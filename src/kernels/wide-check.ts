import { FirFilter } from "./filters/fir-filter.js";
import { FftPlan } from "./transforms/fft-plan.js";
import type { Workspace } from "./workspace.js";

/** Leaves a tail after every kernel's main loop, and draws enough noise to reach the distribution's tails. */
const SAMPLES = 8192 + 23;
const GAUSSIAN_STATE_WORDS = 300;

/** Runs every branch of the kernels that have wide twins, on fixed input. `bits` holds all that `run` put out. */
export function kernelTrial(workspace: Workspace): { run(): void; bits: Uint32Array } {
  const { kernels } = workspace;
  const input = workspace.floats(Float32Array.from({ length: 4 * SAMPLES }, (_, i) => Math.sin(i)));
  const source = input.byteOffset;
  const state = workspace.allocate(Uint32Array, GAUSSIAN_STATE_WORDS);
  state.set(new Uint32Array(input.slice(0, 32).buffer));
  kernels.startGaussian(state.byteOffset);
  const firstState = state.slice();

  const steps = [
    (target: number) => kernels.multiplyComplex(source, source + 8 * SAMPLES, target, SAMPLES),
    (target: number) => kernels.multiplyComplexRows(source, source + 8 * SAMPLES, target, 259, 31),
    (target: number) => kernels.randomGaussian(state.byteOffset, source, target, SAMPLES >> 2, 0.3),
    (target: number) => kernels.randomGaussian(state.byteOffset, 0, target, SAMPLES >> 2, 1),
  ];
  for (const complexTaps of [false, true]) {
    const filter = new FirFilter(workspace, { taps: input.subarray(0, 14), complexTaps, itemFloats: 2 });
    steps.push((target) => {
      // Every run starts from the same history.
      filter.skip(source, 16);
      filter.process(source, target, SAMPLES);
    });
  }
  for (const size of [64, 128, 256]) {
    for (const direction of ["forward", "inverse"] as const) {
      const plan = new FftPlan(workspace, size, direction);
      steps.push((target) => plan.transform(source, target, Math.floor(SAMPLES / size)));
    }
  }
  const bits = workspace.allocate(Uint32Array, 2 * SAMPLES * steps.length);
  return {
    bits,
    run() {
      state.set(firstState);
      for (const [i, step] of steps.entries()) step(bits.byteOffset + 8 * SAMPLES * i);
    },
  };
}
