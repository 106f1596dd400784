import { describe, expect, it } from "vitest";
import { Fader } from "../../../src/dsp/fading/fader.js";
import { jakesFilters } from "../../../src/dsp/fading/jakes-filters.js";
import { SinusoidProcess, sinusoidsNeeded } from "../../../src/dsp/fading/sinusoid-process.js";
import { besselJ0 } from "../../../src/dsp/special.js";
import { RandomStream } from "../../../src/kernels/random/random-stream.js";
import { Workspace } from "../../../src/kernels/workspace.js";
import { meanOver } from "../../maths.js";

function draw(frames, options, { key = "fader", chunk = frames } = {}) {
  const full = { powers: [1], period: Infinity, frameLength: 1, ricianK: 0, ...options };
  const width = 2 * full.powers.length;
  const workspace = Workspace.acquire();
  const fader = new Fader(workspace, new RandomStream(workspace, key), full);
  const gains = workspace.allocate(Float32Array, frames * width);
  for (let at = 0; at < gains.length; at += chunk * width) fader.fill(gains.subarray(at, at + chunk * width));
  const copy = gains.slice();
  workspace.release();
  return copy;
}

/** Re(h[a]·conj(h[b])) */
const dot = (h, a, b) => h[2 * a] * h[2 * b] + h[2 * a + 1] * h[2 * b + 1];
const expectWithin = (value, expected, bound) => expect(Math.abs(value - expected)).toBeLessThan(bound);

describe("an endless process", () => {
  it("has Rayleigh and Jakes statistics along one stream", () => {
    // 30,000 Doppler cycles: a standard error near 0.005 on a correlation.
    const count = 3e6;
    const h = draw(count + 61, { doppler: 0.01 });
    const correlation = (lag) => meanOver(count, (n) => dot(h, n, n + lag));
    const power = correlation(0);
    expectWithin(power, 1, 0.025);
    expectWithin(correlation(10) / power, 0.904, 0.003);
    expectWithin(correlation(61) / power, -0.403, 0.02);
    const deepFades = meanOver(count, (n) => dot(h, n, n) < 0.1);
    expectWithin(deepFades, 0.095, 0.004);
    const quadratureProduct = meanOver(count, (n) => h[2 * n] * h[2 * n + 21]);
    expectWithin(quadratureProduct, 0, 0.015);
  });

  it("has no seam: the steps between samples stay as small as the band allows", () => {
    const h = draw(2e5, { doppler: 0.001 });
    let largest = 0;
    for (let i = 4; i < h.length; i++) largest = Math.max(largest, Math.abs(h[i] - 2 * h[i - 2] + h[i - 4]));
    expect(largest).toBeLessThan(5 * (2 * Math.PI * 0.001) ** 2);
  });

  it("is shaped by a filter whose autocorrelation is J0", () => {
    const { shaping } = jakesFilters();
    for (let lag = 0; lag < 1200; lag++) {
      const correlation = shaping.reduce((sum, tap, i) => sum + tap * (shaping[i + lag] ?? 0), 0);
      expectWithin(correlation, besselJ0((Math.PI * lag) / 2), lag <= 40 ? 0.002 : 0.03);
    }
  });

  it("stands still without Doppler", () => {
    const h = draw(1000, { doppler: 0 });
    expect(h[0]).not.toBe(0);
    expect(h.subarray(-2)).toEqual(h.subarray(0, 2));
  });
});

describe("draws of limited length", () => {
  it.each([
    [1e-4, 4],
    [0.01, 61],
    [0.5, 2],
    [0.5, 3000],
  ])("correlate exactly at Doppler %d over %i frames", (doppler, period) => {
    // With every cosine weighted alike and no sine, the output is the process's own autocorrelation.
    const cosinesOnly = {
      fillGaussian: (weights, deviation) => weights.set(weights.map((_, i) => (i % 2 ? 0 : deviation ** 2))),
    };
    const workspace = Workspace.acquire();
    const process = new SinusoidProcess(workspace, cosinesOnly, 1, doppler, sinusoidsNeeded(doppler, period));
    const correlation = workspace.allocate(Float32Array, period);
    process.redraw();
    process.write(correlation.byteOffset, period);
    for (let lag = 0; lag < period; lag++) {
      expectWithin(correlation[lag], besselJ0(2 * Math.PI * doppler * lag), lag === 0 ? 1e-4 : 2e-6);
    }
    workspace.release();
  });

  it.each([
    { doppler: 0.1, period: 1, draws: 40000 },
    { doppler: 0.05, period: 8, draws: 40000 },
    { doppler: 0.5, period: 5, draws: 40000 },
    { doppler: 0.1, period: 200, draws: 8000 },
  ])("are Gaussian from the first frame, correlated within and independent across: %j", ({ draws, ...options }) => {
    const { doppler, period } = options;
    const h = draw((draws + 1) * period, options);
    const over = (term) => meanOver(draws, (i) => term(i * period));
    const bound = 4.5 / Math.sqrt(draws);
    for (let lag = 0; lag < Math.min(period, 8); lag++) {
      const correlation = over((n) => dot(h, n, n + lag));
      expectWithin(correlation, besselJ0(2 * Math.PI * doppler * lag), bound);
    }
    const fourthMoment = over((n) => dot(h, n, n) ** 2);
    expectWithin(fourthMoment, 2, Math.sqrt(20) * bound);
    const acrossDraws = over((n) => dot(h, n + period - 1, n + period));
    expectWithin(acrossDraws, 0, bound);
  });
});

it("gives each path its power, the first its line of sight, and no two a correlation", () => {
  const frames = 1e5;
  const h = draw(frames, { powers: [0.6, 0.3, 0.1], doppler: 0.2, period: 2, ricianK: 3 });
  const product = (a, b) => meanOver(frames, (n) => dot(h, 3 * n + a, 3 * n + b));
  for (const [path, power] of [0.6, 0.3, 0.1].entries()) expectWithin(product(path, path) / power, 1, 0.02);
  expectWithin(product(0, 1), 0, 0.006);
  expectWithin(product(1, 2), 0, 0.003);
  const lineOfSight = meanOver(frames, (n) => h[6 * n]);
  expectWithin(lineOfSight, Math.sqrt(0.45), 0.005);
  expect([...draw(1, { doppler: 0.1, ricianK: Infinity })]).toEqual([1, 0]);
});

it.each([1, 7, 900, Infinity])("gives the same bits in any chunks, with a period of %d", (period) => {
  const options = { powers: [0.5, 0.3, 0.2], doppler: 0.07, period };
  const whole = draw(2000, options);
  for (const chunk of [1, 13]) expect(draw(2000, options, { chunk })).toEqual(whole);
  expect(draw(2000, options, { key: "other" })).not.toEqual(whole);
});
