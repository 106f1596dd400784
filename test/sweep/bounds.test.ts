import { expect, test } from "vitest";
import { curves, pskBer } from "wavegraph";
import { runSweep, solve } from "wavegraph/sweep";
import { tableText } from "../../src/report/terminal/table.js";
import { paramLabel } from "../../src/system/labels.js";
import { bpsk } from "./links.js";

const scaledTheory = (factor) => ({ ...bpsk, theory: ({ ebN0Db }) => ({ ber: factor * pskBer(2, ebN0Db) }) });
const loose = scaledTheory(5);
const bounded = { ...loose, theoryBounds: { ber: "upper" } };
const request = { for: "ebN0Db", target: { metric: "ber", value: 1e-2 } };

test("a bound is shown as one", async () => {
  const result = await runSweep(bounded, { over: { ebN0Db: [4, 5] }, trials: 10 });
  expect(tableText(result)).toContain("<= 6.250e-2");
  expect(curves(result.rows, { x: "ebN0Db", metric: "ber" })[1].label).toBe("theory (upper bound)");
});

test("solve simulates a metric that theory only bounds", async () => {
  const { solution, warnings } = await solve(bounded, request);
  expect([solution.kind, warnings]).toEqual(["sim", []]);
  // Q(√(2γ)) = 0.01 at 4.323 dB.
  expect(Math.abs(solution.value - 4.323)).toBeLessThan(solution.high - solution.low);
});

test("solve warns where its theory is far from the simulation, and only there", async () => {
  expect((await solve(loose, request)).warnings).toEqual([expect.stringMatching(/in simulation and 0.0100 in theory/)]);
  expect((await solve(scaledTheory(1), request)).warnings).toEqual([]);
});

test("points without a theory are joined, on axes with units", async () => {
  const { rows } = await runSweep(bpsk, { over: { ebN0Db: [0, 1] }, trials: 10 });
  expect(curves(rows, { x: "ebN0Db", metric: "ber" })).toMatchObject([{ joined: true }]);
  const labels = ["ebN0Db", "ber.user1", "clipDb", "antennas", "Hz"].map(paramLabel);
  expect(labels).toEqual(["Eb/N0 (dB)", "BER, user 1", "Clip (dB)", "Antennas", "Hz"]);
});
