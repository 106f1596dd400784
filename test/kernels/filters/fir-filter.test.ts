import seedrandom from "seedrandom";
import { describe, expect, it } from "vitest";
import { FirFilter } from "../../../src/kernels/filters/fir-filter.js";
import { PathFilter } from "../../../src/kernels/filters/path-filter.js";
import { Workspace } from "../../../src/kernels/workspace.js";

const random = seedrandom("fir");
const noise = (length) => Array.from({ length }, () => Math.fround(2 * random() - 1));
const GUARD = 7;

/** Stuffs zeros, convolves and keeps every so many, in float64. */
function twin(input, { taps, complexTaps, itemFloats, interpolation = 1, decimation = 1, phase = 0 }) {
  const outputs = (input.length / itemFloats / decimation) * interpolation;
  return Array.from({ length: outputs * itemFloats }, (_, i) => {
    const lane = i % itemFloats;
    let sum = 0;
    for (let k = 0; k < taps.length / (complexTaps ? 2 : 1); k++) {
      const item = (Math.floor(i / itemFloats) * decimation + phase - k) / interpolation;
      if (item < 0 || !Number.isInteger(item)) continue;
      const at = item * itemFloats + lane;
      if (!complexTaps) sum += taps[k] * input[at];
      else sum += taps[2 * k] * input[at] + taps[2 * k + 1] * (lane % 2 ? input[at - 1] : -input[at + 1]);
    }
    return sum;
  });
}

/** Runs at unaligned addresses, and checks that nothing is written past each chunk. */
function run(input, options, chunkGroups) {
  const { itemFloats, interpolation = 1, decimation = 1 } = options;
  const workspace = Workspace.acquire();
  const filter = new FirFilter(workspace, options);
  const groups = input.length / itemFloats / decimation;
  const source = workspace.floats([0, ...input]).subarray(1);
  const target = workspace.allocate(Float32Array, groups * interpolation * itemFloats + 2).fill(GUARD);
  for (let done = 0; done < groups; done += chunkGroups) {
    const count = Math.min(chunkGroups, groups - done);
    const at = (view, factor) => view.byteOffset + 4 * done * factor * itemFloats;
    filter.process(at(source, decimation), at(target, interpolation) + 4, count);
    if (target[1 + (done + count) * interpolation * itemFloats] !== GUARD) throw new Error("wrote past the end");
  }
  const output = [...target.subarray(1, -1)];
  workspace.release();
  return output;
}

const largestError = (a, b) => a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);

describe.each([
  { kind: "real taps on real samples", complexTaps: false, itemFloats: 1 },
  { kind: "real taps on complex samples", complexTaps: false, itemFloats: 2 },
  { kind: "real taps on vectors of 3", complexTaps: false, itemFloats: 3 },
  { kind: "complex taps on complex samples", complexTaps: true, itemFloats: 2 },
  { kind: "complex taps on vectors of 3", complexTaps: true, itemFloats: 6 },
])("FirFilter with $kind", ({ complexTaps, itemFloats }) => {
  it.each([
    { length: 1, groups: 5 },
    { length: 8, groups: 2501 },
    { length: 512, groups: 601 },
    { length: 33, groups: 1101, interpolation: 4 },
    { length: 2, groups: 37, interpolation: 5 },
    { length: 33, groups: 701, decimation: 4, phase: 3 },
    { length: 3, groups: 37, decimation: 7, phase: 1 },
    { length: 25, groups: 1101, interpolation: 3, decimation: 2, phase: 1 },
    { length: 25, groups: 37, interpolation: 4, decimation: 6 },
  ])("matches float64, with the same bits in any chunks: %j", ({ length, groups, ...rates }) => {
    const options = { taps: noise(complexTaps ? 2 * length : length), complexTaps, itemFloats, ...rates };
    const input = noise(groups * (rates.decimation ?? 1) * itemFloats);
    const whole = run(input, options, groups);
    const expected = twin(input, options);
    expect(whole.length).toBe(expected.length);
    expect(largestError(whole, expected)).toBeLessThan(2e-7 * (length + 1));
    for (const chunk of [1, 7, 30]) expect(largestError(run(input, options, chunk), whole)).toBe(0);
  });
});

it("FirFilter keeps its history when its taps are swapped, and through skipped input", () => {
  const workspace = Workspace.acquire();
  const filter = new FirFilter(workspace, { taps: [1, 0, 0], itemFloats: 1 });
  const source = workspace.floats([1, 2, 3, 4]);
  const target = workspace.allocate(Float32Array, 3);
  filter.skip(source.byteOffset, 1);
  filter.process(source.byteOffset + 4, target.byteOffset, 1);
  filter.setTaps([0, 1, 10]);
  filter.process(source.byteOffset + 8, target.byteOffset + 4, 2);
  expect([...target]).toEqual([2, 12, 23]);
  workspace.release();
});

it.each([1, 2, 3, 1501])("PathFilter applies a row of gains to each of %i samples", (samples) => {
  const delays = [0, 3, 40];
  const workspace = Workspace.acquire();
  const x = workspace.floats(noise(2 * samples));
  const gains = workspace.floats(noise(6 * samples));
  const expected = Array.from({ length: 2 * samples }, (_, i) =>
    delays.reduce((sum, delay, path) => {
      const n = i >> 1;
      const [re, im] = gains.subarray(6 * n + 2 * path);
      const at = i - 2 * delay;
      return n < delay ? sum : sum + re * x[at] + im * (i % 2 ? x[at - 1] : -x[at + 1]);
    }, 0),
  );
  const varying = workspace.allocate(Float32Array, 2 * samples + 1).fill(GUARD);
  new PathFilter(workspace, delays).processVarying(x.byteOffset, gains.byteOffset, varying.byteOffset, samples);
  expect(largestError(expected, varying)).toBeLessThan(1e-6);
  expect(varying.at(-1)).toBe(GUARD);

  const stepped = workspace.allocate(Float32Array, 2 * samples);
  const filter = new PathFilter(workspace, delays);
  for (let n = 0; n < samples; n++) {
    filter.process(x.byteOffset + 8 * n, gains.byteOffset + 24 * n, stepped.byteOffset + 8 * n, 1);
  }
  expect(largestError(stepped, varying)).toBe(0);
  workspace.release();
});
