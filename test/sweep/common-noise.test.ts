import { readFileSync } from "node:fs";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import {
  awgn,
  berSink,
  bitSource,
  bits,
  complex,
  defineBlock,
  defineSystem,
  detector,
  mapper,
  psk,
  qFunction,
  z,
} from "wavegraph";
import { runSweep } from "wavegraph/sweep";
import { PairedDifference } from "../../src/dsp/paired-difference.js";
import { differenceText } from "../../src/report/terminal/table.js";
import { scratchFolder } from "../cli/command.js";

const constellation = psk(2);
const askew = defineBlock({
  name: "askew",
  params: {},
  inputs: { input: complex },
  outputs: { output: bits },
  create: () => ({
    process({ input }, { output }) {
      for (let i = 0; i < output.length; i++) output[i] = input[2 * i] < 0.1 ? 1 : 0;
    },
  }),
});

const link = defineSystem({
  name: "two-receivers",
  params: { ebN0Db: z.number().default(0), receiver: z.enum(["plain", "padded", "askew"]).default("plain") },
  build(graph, { ebN0Db, receiver }, trials) {
    const sent = graph.add(bitSource({ count: 500 * trials }));
    let signal = sent.pipe(mapper({ constellation }), awgn({ ebN0Db }));
    // More blocks, of kinds that draw random numbers, and the same decisions.
    if (receiver === "padded")
      signal = signal.pipe(detector({ constellation }), mapper({ constellation }), awgn({ snrDb: 60 }));
    const received = signal.pipe(receiver === "askew" ? askew() : detector({ constellation }));
    return { ber: graph.add(berSink(), { sent, received }) };
  },
});

describe("a sweep on common noise", () => {
  test("pairs the curves at each x, whatever their receivers, and resolves what plain intervals cannot", async () => {
    const over = { receiver: ["plain", "padded", "askew"], ebN0Db: [0, 2] };
    const { rows, differences } = await runSweep(link, { over, commonNoise: true, precision: 0.03 });
    expect(differences.map(({ params, baseline }) => [params.ebN0Db, params.receiver, baseline])).toEqual(
      [0, 2].flatMap((ebN0Db) => ["padded", "askew"].map((name) => [ebN0Db, name, { ebN0Db, receiver: "plain" }])),
    );
    for (const [i, ebN0Db] of [0, 2].entries()) {
      const [plain, padded, skewed] = rows.slice(3 * i);
      const [none, small] = differences.slice(2 * i);
      expect([padded.errors, padded.trials, skewed.trials]).toEqual([plain.errors, plain.trials, plain.trials]);
      expect(none).toMatchObject({ value: 0, unequalBatches: 0, low: -none.high });
      expect(none.high * plain.trials).toBeCloseTo(3, 0);
      const at = (distance) => qFunction(distance * Math.sqrt(2 * 10 ** (ebN0Db / 10)));
      expect(Math.abs(small.value - ((at(0.9) + at(1.1)) / 2 - at(1)))).toBeLessThan(4 * small.stderr);
      expect(small.value).toBeCloseTo(skewed.value - plain.value, 12);
      expect(small.stderr).toBeLessThan(small.unpairedStderr / 1.8);
    }
    expect(differenceText(differences)).toMatch(/ber +0 +receiver=padded minus plain +0 .* no batch differed/);
  });

  test("is the same on threads and after carrying on, and a folder keeps it apart from plain runs", async () => {
    const out = scratchFolder();
    const plain = { over: { snrDb: [0, 0.1] }, trials: 20, workers: 1 };
    const common = { ...plain, commonNoise: true };
    const [plainResult, commonResult] = [await runSweep("ofdm-link", plain), await runSweep("ofdm-link", common)];
    expect(plainResult).not.toHaveProperty("differences");
    expect(commonResult.rows).not.toEqual(plainResult.rows);
    await runSweep("ofdm-link", { ...plain, out });
    await runSweep("ofdm-link", { ...common, trials: 7, out });
    expect(await runSweep("ofdm-link", { ...common, out, workers: 2 })).toEqual(commonResult);
    const stored = readFileSync(join(out, "batches.jsonl"), "utf8");
    expect(await runSweep("ofdm-link", { ...common, out })).toEqual(commonResult);
    expect(await runSweep("ofdm-link", { ...plain, out })).toEqual(plainResult);
    expect(readFileSync(join(out, "batches.jsonl"), "utf8")).toBe(stored);
  });

  test("refuses what has no noise to share", async () => {
    await expect(runSweep(link, { commonNoise: true, theoryOnly: true })).rejects.toThrow(/theory alone/);
    await expect(runSweep(link, { commonNoise: "yes" })).rejects.toThrow(/commonNoise/);
  });
});

describe("the paired interval", () => {
  // Both meet one burst; then ours gains `size` errors with chance `up`, or loses them with chance `down`.
  test.each([
    { name: "frequent", up: 0.3, down: 0.2, size: 1, most: 0.98 },
    { name: "rare and one-sided", up: 0.01, down: 0, size: 20, most: 1 },
    { name: "mostly unseen", up: 0.002, down: 0, size: 50, most: 1 },
  ])("covers a difference that is $name", ({ up, down, size, most }) => {
    const random = seedrandom("paired");
    let covered = 0;
    for (let run = 0; run < 1000; run++) {
      const paired = new PairedDifference();
      for (let batch = 0; batch < 32; batch++) {
        const trials = 2 ** (batch >> 3);
        let [shared, gap] = [0, 0];
        for (let trial = 0; trial < trials; trial++) {
          shared += 1 + Math.floor(40 * random.quick());
          const draw = random.quick();
          gap += draw < up ? size : draw < up + down ? -size : 0;
        }
        paired.add({ amount: shared + gap, size: 100 * trials }, { amount: shared, size: 100 * trials });
      }
      const { low, high } = paired.ofErrorRates(120);
      const truth = ((up - down) * size) / 100;
      if (low <= truth && truth <= high) covered++;
    }
    expect(covered / 1000).toBeGreaterThanOrEqual(0.92);
    expect(covered / 1000).toBeLessThanOrEqual(most);
  });

  test("is the paired t-test's for means, also where the two count different totals", () => {
    const paired = new PairedDifference();
    const gaps = [1, 2, 3, 6];
    for (const [i, gap] of gaps.entries())
      paired.add({ amount: 2 * (100 * i + gap), size: 2 }, { amount: 100 * i, size: 1 });
    expect(paired.ofMeans().value).toBeCloseTo(3, 9);
    expect(paired.ofMeans().stderr).toBeCloseTo(Math.sqrt(14 / 3 / 4), 6);
  });
});
