import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as w from "wavegraph";
import { runSweep } from "wavegraph/sweep";
import { LadderTally } from "../../../../src/sweep/point/splitting/ladder-tally.js";
import { scratchFolder, wavegraph } from "../../../cli/command.js";
import { antipodalBer, fromDb } from "../../../maths.js";
import plainLink, { linkThrough, ownFading, ownNoise, ownSink, white } from "./links.js";

/** A low cap ends plain simulation early, which keeps these tests short. */
const capped = { defaultMaxTrials: () => 1000 };

async function deepRow(system, ebN0Db) {
  const { rows, records, warnings } = await runSweep(system, { params: { ebN0Db }, deep: true });
  return { ...rows[0], ladder: records.splitting?.[0], warnings };
}

function expectSplit(row, truth) {
  expect(row).toMatchObject({ method: "splitting", stopped: "precision", warnings: [] });
  expect(row.stderr).toBeLessThan(0.2 * row.value);
  expect(Math.abs(row.value - truth)).toBeLessThan(4 * row.stderr);
}

test("a user's own noise and own sink agree with Q(√(2·Eb/N0)) at 1e-10", async () => {
  const link = linkThrough(
    ownNoise((random) => random.gaussian()),
    { ...capped, sink: ownSink, bits: 2 },
  );
  expectSplit(await deepRow(link, 13), antipodalBer(fromDb(13)));
});

test("fades move with the noise and are not scaled, even from a noise source", async () => {
  const snr = fromDb(55);
  expectSplit(await deepRow(linkThrough(ownFading, { ...capped, bits: 1 }), 55), (1 - Math.sqrt(snr / (1 + snr))) / 2);
});

test("trials that a delay smears into each other are taken several at a time", async () => {
  const delayed = (symbols, ebN0Db) => white(symbols.pipe(w.delay({ count: 3 })), ebN0Db);
  const row = await deepRow(linkThrough(delayed, { ...capped, bits: 4 }), 11);
  expect(row.ladder.trialsPerParticle).toBeGreaterThan(8);
  expectSplit(row, antipodalBer(fromDb(11)));
});

test("a point that plain simulation finishes is simulated plainly", async () => {
  const request = { params: { ebN0Db: 4 } };
  expect(await runSweep(plainLink, { ...request, deep: true })).toEqual(await runSweep(plainLink, request));
});

test.each([
  ["no Gaussian noise of ours", ownNoise((random) => random.uniform() - 0.5)],
  ["does not make its trials fail", (symbols) => white(symbols, Infinity)],
  [
    "trials are not separate",
    (symbols, ebN0Db, graph) => symbols.pipe(w.awgn({ ebN0Db: ebN0Db + 6 * graph.random("level").uniform() })),
  ],
])("a graph is flagged, and keeps its plain bound: %s", async (reason, channel) => {
  // Particles grow fourfold up to 2^20 samples, so the last that are tried are smallest just above a power of 4.
  const row = await deepRow(linkThrough(channel, { ...capped, bits: 66 }), 14);
  expect(row).toMatchObject({ value: 0, errors: 0, stopped: "too-deep", warning: expect.stringContaining(reason) });
  expect(row.method).toBeUndefined();
  expect(row.warnings).toEqual([`ber: ${row.warning}`]);
});

test.each([
  ["replicates disagree", (i) => ({ rates: [i === 0 ? 1e-9 : 1e-12] }), {}],
  ["with more noise", () => ({ plainFailures: 40 }), {}],
  ["at this point contradicts", () => ({}), { low: 1e-8, high: 1e-6 }],
  [undefined, () => ({}), {}],
])("an estimate is doubted where: %s", (doubt, change, plain) => {
  const tally = new LadderTally({ metrics: ["ber"], layout: { particles: 1000 }, check: { rounds: 10 } });
  for (let i = 0; i < 16; i++) {
    const wobble = 1 + 0.1 * (-1) ** i;
    tally.add({
      rates: [1e-12 * wobble],
      errors: [1],
      checked: 1e-3 * wobble,
      plainFailures: 10,
      runs: 1,
      ...change(i),
    });
  }
  expect(tally.doubtOf({ metric: "ber", low: 0, high: 1e-6, ...plain })).toEqual(
    doubt && expect.stringContaining(doubt),
  );
});

test.each([{ trials: 10 }, { theoryOnly: true }, { commonNoise: true }])("deep is refused with %o", async (other) => {
  await expect(runSweep(plainLink, { deep: true, ...other })).rejects.toThrow(/deep.*give one of them/);
});

test("the command suggests --deep, gives the same rows on any workers, and keeps the two methods apart", async () => {
  const out = join(scratchFolder(), "out");
  const run = [
    "run",
    join(import.meta.dirname, "links.ts"),
    "--set",
    "ebN0Db=12.5",
    "--max-trials",
    "4e6",
    "--format",
    "csv",
  ];
  const plain = await wavegraph([...run.slice(0, 2), "--set", "ebN0Db=16", "--out", out]);
  expect(plain.stderr).toContain("--deep can reach them");
  const [alone, shared] = await Promise.all([
    wavegraph([...run, "--deep", "--workers", "1"]),
    wavegraph([...run, "--deep", "--workers", "2", "--out", out]),
  ]);
  expect(alone.stdout).toMatch(/stopped,method,warning\n.*,precision,splitting,\n/);
  expect(shared.stdout).toBe(alone.stdout);
  expect(readFileSync(join(out, "ber.svg"), "utf8")).toContain("by splitting");

  const stored = readFileSync(join(out, "batches.jsonl"), "utf8").match(/"point":"deep/g).length;
  expect((await wavegraph([...run, "--deep", "--workers", "1", "--out", out])).stdout).toBe(alone.stdout);
  expect(readFileSync(join(out, "batches.jsonl"), "utf8").match(/"point":"deep/g)).toHaveLength(stored);
  expect((await wavegraph([...run, "--out", out])).stdout).not.toContain("splitting");
});
