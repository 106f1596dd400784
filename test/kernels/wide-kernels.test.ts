import { expect, test } from "vitest";
import { convolverFrameLength, FastConvolver } from "../../src/kernels/filters/fast-convolver.js";
import { FirFilter } from "../../src/kernels/filters/fir-filter.js";
import { FftPlan } from "../../src/kernels/transforms/fft-plan.js";
import { kernelTrial } from "../../src/kernels/wide-check.js";
import { Workspace } from "../../src/kernels/workspace.js";

/** `produce` gives an array in the workspace. The narrow kernels have their own tests against closed forms. */
function expectSameBits(produce) {
  const [narrow, wide] = [false, true].map((isWide) => {
    const workspace = Workspace.acquire(isWide);
    expect(workspace.isWide).toBe(isWide);
    const values = produce(workspace).slice();
    workspace.release();
    return new Uint32Array(values.buffer);
  });
  expect(narrow.some((word) => word !== 0)).toBe(true);
  expect(wide.findIndex((word, i) => word !== narrow[i])).toBe(-1);
}

const wave = (workspace, length) => workspace.floats(Float32Array.from({ length }, (_, i) => Math.sin(i * i)));

test("a process that only imports the library has the narrow kernels", () => {
  const workspace = Workspace.acquire();
  expect(workspace.isWide).toBe(false);
  workspace.release();
});

test("the self-check's trial gives the same bits", () => {
  expectSameBits((workspace) => {
    const { run, bits } = kernelTrial(workspace);
    run();
    return bits;
  });
});

test.each([32, 64, 128, 256, 512, 1024, 8192, 1200, 67])("FFTs of %i in place give the same bits", (size) => {
  for (const direction of ["forward", "inverse"] as const) {
    expectSameBits((workspace) => {
      const x = wave(workspace, 6 * size);
      new FftPlan(workspace, size, direction).transform(x.byteOffset, x.byteOffset, 3);
      return x;
    });
  }
});

test.each([1, 2, 9])("filters of %i taps, products and noise give the same bits at every length", (tapCount) => {
  expectSameBits((workspace) => {
    const { kernels } = workspace;
    const x = wave(workspace, 1024);
    const state = wave(workspace, 300).fill(0, 32).byteOffset;
    kernels.startGaussian(state);
    const [real, complex] = [1, 2].map(
      (floats) =>
        new FirFilter(workspace, { taps: x.slice(1, 1 + floats * tapCount), complexTaps: floats === 2, itemFloats: 2 }),
    );
    const y = workspace.allocate(Float32Array, 60 * 1024);
    for (let count = 0; count < 60; count++) {
      const row = y.byteOffset + 4096 * count;
      real.process(x.byteOffset, row, count);
      complex.process(x.byteOffset, row + 512, count);
      kernels.multiplyComplex(x.byteOffset, x.byteOffset + 8, row + 1024, count);
      kernels.randomGaussian(state, count % 3 ? x.byteOffset : 0, row + 2048, count, 0.7);
    }
    return y;
  });
});

test.each(["complex", "real"] as const)("a long filter gives the same bits on %s samples", (samples) => {
  expectSameBits((workspace) => {
    const x = wave(workspace, 2 * 5 * convolverFrameLength(70));
    const y = workspace.allocate(Float32Array, x.length);
    const taps = x.slice(0, 140).map((part, i) => (samples === "real" && i % 2 ? 0 : part));
    new FastConvolver(workspace, taps, samples).process(x.byteOffset, y.byteOffset, 5);
    return y;
  });
});
