import { expect, test } from "vitest";
import { defineSystem, z } from "wavegraph";
import { runSweep, solve } from "wavegraph/sweep";
import { studentT975 } from "../../../src/dsp/ratio-estimate.js";
import { bpsk } from "../links.js";

// BPSK: Q(sqrt(2·Eb/N0)) over AWGN, and (1 - sqrt(g/(1 + g)))/2 over Rayleigh fading.
const AWGN_AT_4_DB = 1.25008e-2;
const rayleigh = (db) => (1 - Math.sqrt(1 / (1 + 10 ** (-db / 10)))) / 2;

// `npm run bench -- coverage` counts the intervals of up to 1000 seeds.
const SEEDS = 60;
/** Honest 95% intervals miss more often than this in fewer than one in a thousand sets of 60. */
const MOST_MISSES = 9;

async function expectCoverage(truth, intervalFor) {
  const found = [];
  for (let seed = 1; seed <= SEEDS; seed++) found.push(await intervalFor(seed));
  expect(found.filter(({ low, high }) => !(low <= truth && truth <= high)).length).toBeLessThanOrEqual(MOST_MISSES);
  return found;
}

/** A 95% interval is 3.92 deviations wide, and the deviation of n values is known to 1/√(2n). */
function expectHonestWidth(truth, found) {
  const rms = (of) => Math.sqrt(found.reduce((sum, one) => sum + of(one) ** 2, 0) / found.length);
  const ratio = rms(({ value }) => value - truth) / rms(({ low, high }) => (high - low) / 3.92);
  expect(Math.abs(ratio - 1)).toBeLessThan(4 / Math.sqrt(2 * found.length));
}

test.each([
  ["AWGN", { params: { ebN0Db: 4 }, precision: 0.1 }, AWGN_AT_4_DB],
  ["block Rayleigh fading", { params: { ebN0Db: 10, fading: true }, precision: 0.2 }, rayleigh(10)],
])(
  "on %s, with the stop rules on, the interval covers the truth and fits the spread",
  async (_name, options, truth) => {
    const rows = await expectCoverage(truth, async (seed) => (await runSweep(bpsk, { ...options, seed })).rows[0]);
    expect(rows.filter(({ stopped }) => stopped !== "precision")).toEqual([]);
    expectHonestWidth(truth, rows);
  },
);

test("a short run that has met only a few fades does not claim more than it knows", async () => {
  const options = { params: { ebN0Db: 20, fading: true }, trials: 100 };
  await expectCoverage(rayleigh(20), async (seed) => (await runSweep(bpsk, { ...options, seed })).rows[0]);
});

test("the interval of a solution by simulation covers the truth", async () => {
  // Q(sqrt(2·Eb/N0)) is 1e-2 at 4.3232 dB.
  const options = { for: "ebN0Db", target: { metric: "ber", value: 1e-2 }, precision: 0.1 };
  let covered = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const { low, high } = (await solve(bpsk, { ...options, seed })).solution;
    covered += Number(low <= 4.3232 && 4.3232 <= high);
  }
  expect(covered / 200).toBeGreaterThan(0.9);
  expect(covered / 200).toBeLessThan(0.995);
});

test("the interval of a solution covers it on a mean that is straight, and so bends on a log scale", async () => {
  const straight = defineSystem({
    name: "straight",
    params: { x: z.number().default(2) },
    build(graph, { x }, trials) {
      const sum = x * (trials + Math.sqrt(trials) * (graph.random("spread").uniform() - 0.5));
      return { level: { result: { sum, total: trials } } };
    },
  });
  const options = { for: "x", target: { metric: "level", value: 3 }, trials: 200 };
  let covered = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const { low, high } = (await solve(straight, { ...options, seed })).solution;
    covered += Number(low <= 3 && 3 <= high);
    expect(high - low).toBeLessThan(0.6);
  }
  // With a true 95%, 52 or more are covered 99.7% of the time.
  expect(covered).toBeGreaterThanOrEqual(52);
});

test("counts stay exact past 2^32", async () => {
  const [errors, total] = [2 ** 31 + 1, 2 ** 33 + 3];
  const system = defineSystem({ name: "huge", build: () => ({ ber: { result: { errors, total } } }) });
  const [row] = (await runSweep(system, { trials: 101 })).rows;
  expect([BigInt(row.errors), BigInt(row.total)]).toEqual([101n * BigInt(errors), 101n * BigInt(total)]);
});

test("Student's t matches its table", () => {
  const table = { 1: 12.706, 2: 4.303, 3: 3.182, 5: 2.571, 10: 2.228, 30: 2.042, 1000: 1.962 };
  for (const [degrees, t] of Object.entries(table)) expect(studentT975(Number(degrees)) / t).toBeCloseTo(1, 2);
});
