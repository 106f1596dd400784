import FFT from "fft.js";
import seedrandom from "seedrandom";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { InputError } from "../../../src/errors.js";
import { FftPlan } from "../../../src/kernels/transforms/fft-plan.js";
import { Workspace } from "../../../src/kernels/workspace.js";

const directions = [
  ["forward", -1],
  ["inverse", 1],
] as const;
let workspace: Workspace;
beforeEach(() => {
  workspace = Workspace.acquire();
});
afterEach(() => workspace.release());

/** Random samples at an address that is not a multiple of 8. */
function samples(count: number) {
  const random = seedrandom(`fft ${count}`);
  const values = workspace.allocate(Float32Array, 2 * count + 1).subarray(1);
  for (let i = 0; i < values.length; i++) values[i] = 2 * random.quick() - 1;
  return values;
}

function dft(input: Float32Array, sign: number, scale: number) {
  const size = input.length / 2;
  const cosines = Float64Array.from({ length: size }, (_, n) => scale * Math.cos((2 * Math.PI * n) / size));
  const sines = Float64Array.from({ length: size }, (_, n) => scale * sign * Math.sin((2 * Math.PI * n) / size));
  const output = new Float64Array(2 * size);
  for (let k = 0; k < size; k++) {
    for (let n = 0; n < size; n++) {
      const turn = (n * k) % size;
      output[2 * k] += input[2 * n] * cosines[turn] - input[2 * n + 1] * sines[turn];
      output[2 * k + 1] += input[2 * n] * sines[turn] + input[2 * n + 1] * cosines[turn];
    }
  }
  return output;
}

function relativeError(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  let error = 0;
  let energy = 0;
  for (let i = 0; i < expected.length; i++) {
    error += (actual[i] - expected[i]) ** 2;
    energy += expected[i] ** 2;
  }
  return Math.sqrt(error / energy);
}

/** Eight float32 roundings. */
const TOLERANCE = 8 * 2 ** -24;

describe("FftPlan", () => {
  it.each(directions)(
    "%s matches a direct DFT at every size to 140 and at larger ones of each kind",
    (direction, sign) => {
      const sizes = [...Array.from({ length: 140 }, (_, i) => i + 1), 256, 268, 343, 375, 1001, 1009, 1200, 1536];
      for (const size of sizes) {
        const input = samples(size);
        const output = workspace.allocate(Float32Array, 2 * size);
        new FftPlan(workspace, size, direction).transform(input.byteOffset, output.byteOffset, 1);
        expect(relativeError(output, dft(input, sign, size ** -0.5)), `size ${size}`).toBeLessThan(TOLERANCE);
      }
    },
  );

  it.each([2048, 65536])("matches fft.js at size %i", (size) => {
    const data = samples(size);
    const expected = new Float64Array(2 * size);
    new FFT(size).transform(expected, data);
    new FftPlan(workspace, size, "forward", 1).transform(data.byteOffset, data.byteOffset, 1);
    expect(relativeError(data, expected)).toBeLessThan(TOLERANCE);
  });

  it.each([2 ** 20, 2 ** 20 - 3])("turns an impulse into a tone at size %i", (size) => {
    const data = workspace.allocate(Float32Array, 2 * size);
    const position = 777_777;
    data[2 * position] = 1;
    new FftPlan(workspace, size, "inverse", 1).transform(data.byteOffset, data.byteOffset, 1);
    const expected = new Float64Array(2 * size);
    for (let k = 0; k < size; k++) {
      const angle = (2 * Math.PI * ((k * position) % size)) / size;
      expected[2 * k] = Math.cos(angle);
      expected[2 * k + 1] = Math.sin(angle);
    }
    expect(relativeError(data, expected)).toBeLessThan(TOLERANCE);
  });

  const kinds = [1, 2, 12, 16, 20, 53, 67, 69, 70, 256, 1200];

  it.each(kinds)("applies a given scale at size %i", (size) => {
    for (const scale of [1, -0.3]) {
      const data = samples(size);
      const expected = dft(data, -1, scale);
      new FftPlan(workspace, size, "forward", scale).transform(data.byteOffset, data.byteOffset, 1);
      expect(relativeError(data, expected)).toBeLessThan(TOLERANCE);
    }
  });

  it.each(kinds)(
    "gives the same bits one by one, in place and strided, and writes nothing else, at size %i",
    (size) => {
      const plan = new FftPlan(workspace, size, "inverse");
      const [sourceStep, targetStep] = [2 * size + 2, 2 * size + 6];
      for (let count = 0; count <= 9; count++) {
        const input = samples((size + 1) * count);
        const output = workspace.allocate(Float32Array, targetStep * (count + 4)).fill(7);
        const expected = output.slice();
        const packed = workspace.allocate(Float32Array, 2 * size * count);
        const expectedPacked = packed.slice();
        for (let i = 0; i < count; i++) {
          const one = workspace.floats(input.subarray(i * sourceStep, i * sourceStep + 2 * size));
          packed.set(one, 2 * size * i);
          plan.transform(one.byteOffset, one.byteOffset, 1);
          expected.set(one, 1 + i * targetStep);
          expectedPacked.set(one, 2 * size * i);
        }
        plan.transform(input.byteOffset, output.byteOffset + 4, count, 4 * sourceStep, 4 * targetStep);
        plan.transform(packed.byteOffset, packed.byteOffset, count);
        expect(output.findIndex((value, i) => !Object.is(value, expected[i]))).toBe(-1);
        expect(packed.findIndex((value, i) => !Object.is(value, expectedPacked[i]))).toBe(-1);
      }
    },
  );

  it.each([0, -4, 2.5, Number.NaN, 2 ** 20 + 1, 2 ** 22])("refuses size %d before taking memory", (size) => {
    const before = workspace.reserve(0);
    const step = workspace.reserve(0) - before;
    expect(() => new FftPlan(workspace, size, "forward")).toThrow(InputError);
    expect(workspace.reserve(0)).toBe(before + 2 * step);
  });
});
