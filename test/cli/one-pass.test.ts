import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runSweep } from "wavegraph/sweep";
import { expectRefusal, resultOf, scratchFolder, start, wavegraph } from "./command.js";

const peaks = `
import { defineBlock, defineSystem, iterableSource, real, recordsFrom, z } from "wavegraph";
const finder = defineBlock({
  name: "finder",
  summary: "",
  params: { level: z.number() },
  inputs: { input: real },
  messageOutputs: { peak: z.object({ value: z.number(), note: z.string() }) },
  create: ({ level }, { send, warn }) => ({
    process({ input }) {
      for (const value of input) if (value > level) send("peak", { value, note: "=<b>" });
      if (input.includes(-1)) warn("a damaged stretch");
    },
  }),
});
export default defineSystem({
  name: "peaks",
  onePass: true,
  params: { level: z.number().default(2), live: z.boolean().default(false) },
  build(graph, { level, live }) {
    async function* chunks() {
      const timer = live ? setInterval(() => {}, 1000) : undefined;
      yield [1, 5, -1, 7];
      if (live) await new Promise((end) => process.once("SIGINT", () => end(clearInterval(timer))));
    }
    const found = graph.add(iterableSource({ type: real, chunks: chunks() })).pipe(finder({ level }));
    return { peaks: recordsFrom(found, "peak") };
  },
});`;
const inFolder = () => ({ cwd: scratchFolder({ "peaks.ts": peaks }) });
const both = [5, 7].map((value) => ({ value, note: "=<b>" }));

test("each format prints the records, and damage is a warning", async () => {
  const options = inFolder();
  expect((await resultOf("run peaks.ts", options)).records).toEqual({ peaks: both });
  const [table, csv, jsonl] = await Promise.all(
    ["table", "csv", "jsonl"].map((format) => wavegraph(`run peaks.ts --format ${format}`, options)),
  );
  expect(table).toMatchObject({ status: 0, stderr: "warning: finder: a damaged stretch\n" });
  expect(table.stdout).toMatch(/^peaks\nvalue +note\n5 +=<b>\n7 +=<b>\n\npeaks: 2\n$/);
  expect(csv.stdout).toBe("value,note\n5,'=<b>\n7,'=<b>\n");
  expect(jsonl.stdout.trim().split("\n").map(JSON.parse)).toEqual(both.map((one) => ({ records: "peaks", ...one })));
});

test("what sums up a pass is not counted", async () => {
  const summed = peaks.replace(
    "return { peaks:",
    'return { power: { result: 19 }, summary: recordsFrom(found, "peak"), peaks:',
  );
  const { stdout } = await wavegraph("run summed.ts --set level=6", { cwd: scratchFolder({ "summed.ts": summed }) });
  expect(stdout).toMatch(/^summary\n.*\npower\nvalue\n19\n\npeaks: 1\n$/s);
});

test("records come while the stream is open, and Ctrl-C keeps them", async () => {
  const options = inFolder();
  const running = start("run peaks.ts --set live=true --out kept", options);
  await running.printed("stdout", /7 +=<b>/);
  running.child.kill("SIGINT");
  expect((await running.finished).status).toBe(130);
  const read = (name) => readFileSync(join(options.cwd, "kept", name), "utf8");
  expect(JSON.parse(read("results.json")).records).toEqual({ peaks: both });
  expect(read("report.html")).toContain("=&#60;b&#62;");

  const again = await resultOf("run peaks.ts --set level=9 --out kept", options);
  expect(JSON.parse(read("results.json"))).toEqual(again);
  expect([again.records, read("peaks.csv")]).toEqual([{ peaks: [] }, ""]);
  expect(readdirSync(join(options.cwd, "kept")).filter((name) => name.endsWith("partial"))).toEqual([]);
});

test("a sweep makes a pass for each point, and labels its records", async () => {
  const { records } = await resultOf("run peaks.ts --set level=2,6", inFolder());
  expect(records.peaks.map(({ params, value }) => [params.level, value])).toEqual([
    [2, 5],
    [2, 7],
    [6, 7],
  ]);
});

test("trials and solving are refused", async () => {
  const options = inFolder();
  await expectRefusal("run peaks.ts --trials 5", /one pass.*no trials/, options);
  await expectRefusal("solve peaks.ts --for level --target peaks=1", /one pass/, options);
});

test("a sink's own interval becomes a row", async () => {
  const link = (await import("wavegraph/flowgraphs/ofdm-link")).default;
  const once = { ...link, onePass: true, build: (graph, params) => link.build(graph, params, 500) };
  const [row] = (await runSweep(once)).rows;
  expect(row).toMatchObject({ metric: "ber", total: 500 * 512, stopped: "end-of-stream" });
  expect(row).toAgreeWithBer(0.041996);
});

test("results go to standard error when samples go to standard output", async () => {
  const piped = peaks
    .replace("const finder", 'import { fileSink } from "wavegraph/io";\nconst finder')
    .replace(".pipe(finder({ level }));", ';\nfound.pipe(fileSink({ path: "-", format: "rf32" }));')
    .replace("recordsFrom(found,", "recordsFrom(found.pipe(finder({ level })),");
  const { stdout, stderr } = await wavegraph("run piped.ts", { cwd: scratchFolder({ "piped.ts": piped }) });
  expect(stdout).toBe(Buffer.from(Float32Array.of(1, 5, -1, 7).buffer).toString());
  expect(stderr).toMatch(/peaks: 2/);
});
