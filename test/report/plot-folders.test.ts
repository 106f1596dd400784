import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { plotFolders } from "../../src/report/index.js";
import { runSweep, solve } from "../../src/sweep/index.js";
import { inProject, scratchFolder, wavegraph } from "../cli/command.js";

const released = (name) => inProject(`test/fixtures/stored/format-1/${name}`);

/** loss = scale · (level + 10 · taps), and gain is its negative. */
function results(scale, modes = ["fast", "slow"]) {
  const points = modes.flatMap((mode) => [4, 8].flatMap((taps) => [1, 2, 3].map((level) => ({ level, taps, mode }))));
  const rows = points.flatMap((params) =>
    Object.entries({ loss: scale, gain: -scale }).map(([metric, factor]) => ({
      ...{ params, metric, kind: "theory" },
      value: factor * (params.level + 10 * params.taps),
    })),
  );
  return JSON.stringify({ format: 1, flowgraph: "link", seed: 1, rows, records: {}, warnings: [] });
}

function setUp(files = {}) {
  const home = scratchFolder({ "a/results.json": results(1), "b/results.json": results(2), ...files });
  const warnings = [];
  const plot = (folders, { out = "figure.svg", ...options } = {}) =>
    plotFolders(
      folders.map((name) => join(home, name)),
      { out: join(home, out), onWarning: (text) => warnings.push(text), ...options },
    );
  return { home, plot, warnings, read: (name) => readFileSync(join(home, name)) };
}

const curvesOf = ({ series }) =>
  Object.fromEntries(series.map(({ group, points }) => [group, points.map(({ y }) => y)]));

test("draws the chosen rows of several folders, with a panel for each metric", async () => {
  const { panels } = await setUp().plot(["a", "b"], {
    ...{ x: "taps", metric: ["loss", "gain"], where: { level: 2, mode: "slow" }, names: ["old", "new"] },
    yAxis: [{ min: 0 }, { max: 0 }],
  });
  expect(panels.map(curvesOf)).toEqual([
    { old: [42, 82], new: [84, 164] },
    { old: [-42, -82], new: [-84, -164] },
  ]);
  expect(panels.map(({ y }) => [y.min, y.max])).toEqual([
    [0, undefined],
    [undefined, 0],
  ]);
});

test("names a folder in the legend only where the series do not tell it apart", async () => {
  const { plot } = setUp({ "c/results.json": results(1, ["fast"]), "d/results.json": results(2, ["slow"]) });
  const names = async (folders) =>
    Object.keys(curvesOf((await plot(folders, { series: "mode", where: { taps: 4 } })).panels[0]));
  expect(await names(["c", "d"])).toEqual(["mode = fast", "mode = slow"]);
  expect(await names(["a", "d"])).toEqual(["a, mode = fast", "a, mode = slow", "d, mode = slow"]);
});

test("keeps an overlay off the panel of another metric", async () => {
  const { plot, home, warnings } = setUp({ "paper.csv": "level,loss,gain\n1,50,-5\n2,60,-6\n" });
  const { panels } = await plot(["a"], { metric: "gain", overlay: join(home, "paper.csv") });
  expect(panels[0].series.slice(4).map(({ points }) => points.map(({ y }) => y))).toEqual([[-5, -6]]);
  expect(warnings).toEqual(["the overlay of loss is left out, as that metric is not drawn"]);
});

test("tells rows that lack an optional parameter from those that have it", async () => {
  const { plot } = setUp({ "c/results.json": results(1, ["fast", undefined]) });
  await expect(plot(["c"], { series: "taps" })).rejects.toThrow("mode (fast, unset)");
  for (const mode of ["fast", "unset"]) {
    const { panels } = await plot(["c"], { series: "taps", where: { mode } });
    expect(curvesOf(panels[0])).toEqual({ "taps = 4": [41, 42, 43], "taps = 8": [81, 82, 83] });
  }
});

test.each([
  [2, [41, 42]],
  [2.5, [41, 42, 43]],
])("keeps of a curve only what shows up to x = %d", async (max, values) => {
  const { panels } = await setUp().plot(["a"], { where: { taps: 4, mode: "fast" }, xAxis: { max } });
  expect(curvesOf(panels[0])).toEqual({ "": values });
});

test.each([
  [["a"], { series: "mode" }, "several values of taps (4, 8)"],
  [["a"], { x: "mode", series: "mode" }, "both along the x axis and the series"],
  [["a"], { x: "snr" }, "only: level, taps, mode"],
  [["a"], { metric: "ber" }, "has loss, gain"],
  [["a"], { kind: "sim" }, "only theory"],
  [["a"], { where: { taps: [4, 5] } }, "taps=5; there is taps (4, 8)"],
  [["a"], { yAxis: { min: 0, scale: "log" } }, "a range above 0"],
  [["a"], { xAxis: { min: 3, max: 1 } }, "the lower one first"],
  [["a"], { xAxis: { min: 7 } }, "within the ranges"],
  [["a"], { width: "3" }, "column, double"],
  [["a"], { dpi: 300 }, "is for a PNG"],
  [["a"], { out: "figure.eps" }, ".svg, .pdf or .png"],
  [["a", "b"], { names: ["one"] }, "a different name to each folder"],
  [["a", "a"], {}, "is named twice"],
  [["torn"], {}, "not whole JSON"],
  [["missing"], {}, "there is no folder"],
])("refuses %j with %j", async (folders, options, message) => {
  const { plot, home } = setUp({ "torn/results.json": results(1).slice(0, 99) });
  await expect(plot(folders, options)).rejects.toThrow(message);
  expect(existsSync(join(home, "figure.svg"))).toBe(false);
});

test.each(["svg", "pdf", "png"])("replaces its own %s, and nobody else's", async (ending) => {
  const theirs = { svg: '<svg xmlns="http://www.w3.org/2000/svg"/>', pdf: "%PDF-1.5\n", png: "\u0089PNG\r\n" }[ending];
  const { plot, read } = setUp({ [`theirs.${ending}`]: theirs });
  const options = { out: `ours.${ending}`, where: { taps: 4, mode: "fast" }, dpi: ending === "png" ? 50 : undefined };
  await plot(["a"], options);
  const first = read(options.out);
  await plot(["a", "b"], options);
  expect(read(options.out).length).not.toBe(first.length);
  await expect(plot(["a"], { out: `theirs.${ending}` })).rejects.toThrow("is not overwritten");
  expect(`${read(`theirs.${ending}`)}`).toBe(theirs);
});

test("a PDF is a column wide, in vectors, with its glyphs embedded", async () => {
  const { plot, read, warnings } = setUp();
  await plot(["a"], { out: "a.pdf", metric: "gain", names: ["σ 漢"] });
  const pdf = read("a.pdf").toString("latin1");
  expect(pdf).toMatch(/\/MediaBox \[0 0 252 /);
  expect(pdf).toContain("/FontFile2");
  expect(pdf).not.toMatch(/\/Subtype \/(Image|Type1)/);
  const streams = [...pdf.matchAll(/\nstream\n(.*?)\nendstream/gs)].map(([, data]) => Buffer.from(data, "latin1"));
  const characters = streams.map((data) => `${inflateSync(data)}`).find((text) => text.includes("begincmap"));
  for (const code of ["<03c3>", "<2212>"]) expect(characters).toContain(code);
  expect(warnings).toEqual([expect.stringContaining("has no 漢;")]);
});

test("a PNG has the pixels and the resolution of its size", async () => {
  const { plot, read } = setUp();
  await plot(["a"], { out: "a.png", width: "100mm", dpi: 127 });
  const png = read("a.png");
  expect(png.readUInt32BE(16)).toBe(500);
  expect(png.readUInt32BE(png.indexOf("pHYs") + 4)).toBe(5000);
});

test("reads the release's folders", async () => {
  const out = join(scratchFolder(), "old.svg");
  // Without its manifest, since the labels of a shipped system would bring all the library's sources.
  const copy = scratchFolder({ "results.json": readFileSync(released("shipped/results.json")) });
  const { panels } = await plotFolders(copy, { out, kind: "sim" });
  expect(panels[0].series.map(({ points }) => points.map(({ y }) => y))).toEqual([[1099 / 12288, 513 / 12288]]);
  expect((await plotFolders(released("user-file"), { out })).panels[0].x.label).toBe("Eb/N0 (dB)");
  await expect(plotFolders(released("cut-off"), { out })).rejects.toThrow("its run was cut off");
  await expect(plotFolders(released("one-pass"), { out })).rejects.toThrow("no metric to draw");
});

test("draws what a program stored last, and leaves the program's own results.json alone", async () => {
  const { home, plot, read } = setUp();
  const options = { out: join(home, "swept"), workers: 1, trials: 2 };
  const drawn = async () => (await plot(["swept"], { kind: "sim" })).panels[0].series[0].points;
  const { rows } = await runSweep("ofdm-link", { ...options, over: { snrDb: [0, 3] } });
  expect((await drawn()).map(({ y }) => y)).toEqual(rows.flatMap(({ kind, value }) => (kind === "sim" ? value : [])));
  const { solution } = await solve("ofdm-link", { ...options, for: "snrDb", target: { metric: "ber", value: 0.1 } });
  expect((await drawn()).map(({ x }) => x)).toEqual([solution.value]);

  writeFileSync(join(options.out, "results.json"), "[1]");
  expect((await runSweep("ofdm-link", options)).warnings).toEqual([]);
  expect(`${read("swept/results.json")}`).toBe("[1]");
});

test("the command takes lists, ranges and a width", async () => {
  const { home, read } = setUp();
  const flags = "--metric gain --where level=1:1:2 --where mode=slow --y-range -90: --width 12cm --out new/a.svg";
  const { status, stdout, stderr } = await wavegraph(`plot a ${flags}`, { cwd: home });
  expect([status, stdout], stderr).toEqual([0, "Gain against Level.\n"]);
  const svg = `${read("new/a.svg")}`;
  expect(svg).toContain('width="120mm"');
  expect(svg).toContain("taps = 8");
  expect(svg).not.toContain("fast");
});
