import { expect, test } from "vitest";
import { resultFigures } from "../../src/report/result-figures.js";
import { terminalCharts } from "../../src/report/terminal/terminal-chart.js";
import { range } from "../maths.js";

const theory = (params, value) => ({ params, metric: "ber", kind: "theory", value });
const figuresOf = (rows) => resultFigures({ flowgraph: "link", rows, records: {} });
const chartOf = (rows) => figuresOf(rows)[0].panels[0];

test("x is the number that was swept first, not the one declared first", () => {
  const rows = [1, 2].flatMap((a) => [5, 6].flatMap((b) => ["p", "q"].map((word) => theory({ a, b, word }, 0.1))));
  const { x, series } = chartOf(rows);
  expect(x.label).toBe("b");
  expect(series.map(({ group }) => group)).toEqual([
    "a = 1, word = p",
    "a = 1, word = q",
    "a = 2, word = p",
    "a = 2, word = q",
  ]);
});

test("words, infinity and a single point are categories", () => {
  const places = (...values) => chartOf(values.map((p) => theory({ p }, 0.1))).series[0].points.map(({ x }) => x);
  expect(places("tdm", "fdm")).toEqual(["tdm", "fdm"]);
  expect(places("inf", 3, 0)).toEqual(["0", "3", "∞"]);
  expect(places(3)).toEqual(["BER"]);
});

test("axes are logarithmic for wide ranges only", () => {
  const scales = (xs, ys) => {
    const { x, y } = chartOf(xs.map((p, i) => theory({ p }, ys[i])));
    return [x.scale, y.scale];
  };
  expect(scales([1, 10, 100], [0.1, 1e-5, 0])).toEqual(["log", "log"]);
  expect(scales([1, 50, 100], [0, 1, 78])).toEqual(["linear", "linear"]);
});

test("a large grid is thinned, says so, and gets a heat map of every point", () => {
  const [curves, map] = figuresOf(range(1000).flatMap((b) => range(10).map((a) => theory({ a, b }, 1 / (1 + a + b)))));
  expect(curves.panels[0].series).toHaveLength(120);
  expect(curves.panels[0].series.at(-1).group).toBe("b = 999");
  expect(curves.caption).toBe("120 of 1000 curves are drawn.");
  expect(map.panels[0].cells).toHaveLength(10000);
});

test("the terminal chart puts a value on its decade's line, within the terminal's width", () => {
  const rows = range(5).map((snrDb) => theory({ snrDb }, 10 ** -snrDb));
  const lines = terminalCharts(rows, { columns: 50, isRich: false }).split("\n");
  const columns = range(5).map((i) => lines.find((line) => line.trim().startsWith(`1e${-i} +`)).indexOf("o"));
  expect(columns[0]).toBeGreaterThan(0);
  for (const i of range(4)) expect(Math.abs(columns[i + 1] - columns[i] - 9.6)).toBeLessThan(1);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(50);
  expect(lines.join("")).toMatch(/^[ -~]+$/);
  expect(terminalCharts(rows, { columns: 50, isRich: true })).toContain("\x1b[38;5;");
  expect(terminalCharts(rows.slice(0, 1), { columns: 50, isRich: false })).toBe("");
});
