import { expect, it } from "vitest";
import { GammaSampler } from "../../../src/kernels/random/gamma-sampler.js";
import { RandomStream } from "../../../src/kernels/random/random-stream.js";
import { kernels, place, uniform, workspace, worstError, written } from "../guarded-call.js";

const samplerOf = (shape) => new GammaSampler(workspace, new RandomStream(workspace, `gamma ${shape}`), shape);

/** P(Gamma(shape) > x) is the chance of fewer than `shape` Poisson events of mean x. */
function survival(shape, x) {
  let sum = 0;
  for (let k = 0, logTerm = -x; k < shape; k++, logTerm += Math.log(x / k)) sum += Math.exp(logTerm);
  return sum;
}

it.each([1, 2, 5, 97, 1e4, 1e6])("draws Gamma(%i), in its tails too", (shape) => {
  const values = workspace.allocate(Float32Array, 1e6);
  samplerOf(shape).fill(values.byteOffset, values.length);
  for (const deviations of [-3.5, -2, -0.95, -0.5, 0, 1, 2, 3.5]) {
    const x = shape + deviations * Math.sqrt(shape);
    if (x <= 0) continue;
    const p = survival(shape, x);
    let above = 0;
    for (let i = 0; i < values.length; i++) if (values[i] > x) above++;
    expect(Math.abs(above / values.length - p)).toBeLessThan(4.5 * Math.sqrt((p * (1 - p)) / values.length));
  }
});

it.each([1, 3, 50, 1e6])("keeps the proposals that the plain test keeps, at shape %i", (shape) => {
  const [x, u] = [uniform(1, 4000, 4), uniform(2, 4000, 1).map(Math.abs)];
  const d = shape - 1 / 3;
  const expected = x.flatMap((value, i) => {
    const v = (1 + value / Math.sqrt(9 * d)) ** 3;
    return v > 0 && Math.log(u[i]) < value ** 2 / 2 + d * (1 - v + Math.log(v)) ? [d * v] : [];
  });
  const kept = written(Float32Array, expected.length, (target) => {
    const count = kernels.keepGammaProposals(place(Float32Array, x), place(Float32Array, u), target, x.length, shape);
    expect(count).toBe(expected.length);
  });
  expect(worstError(kept, expected)).toBeLessThan(1e-6);
});

it("gives the same values singly as in bulk, zeros at shape 0, and refuses a shape below 1", () => {
  const single = samplerOf(2);
  const bulk = written(Float32Array, 700, (target) => samplerOf(2).fill(target, 700));
  expect(bulk.map(() => single.next())).toEqual(bulk);
  expect(written(Float32Array, 300, (target) => samplerOf(0).fill(target, 300))).toEqual(new Array(300).fill(0));
  expect(() => samplerOf(0.5)).toThrow(/at least 1/);
});
