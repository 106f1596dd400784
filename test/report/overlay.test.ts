import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { csvText, panelCsv } from "../../src/report/folder/csv.js";
import { resultPlots } from "../../src/report/index.js";
import { placeOverlays } from "../../src/report/overlay.js";
import { readOverlay } from "../../src/report/read-overlay.js";
import { scratchFolder, wavegraph } from "../cli/command.js";

const row = (metric, ebN0Db, value, errors = 9) => ({
  params: { ebN0Db, order: 4 },
  metric,
  kind: "sim",
  value,
  low: value / 2,
  high: 2 * value || 0.001,
  errors,
});
const rows = [row("ber", 0, 0.1), row("ber", 2, 0, 0), row("fer", 0, 0.5), row("fer", 2, 0.25)];
const saved = (text, name = "paper.csv") => join(scratchFolder({ [name]: text }), name);
const placed = (text, name = undefined) =>
  placeOverlays([readOverlay(saved(text, name), "ebN0Db", ["ebN0Db", "order"])], rows);
const pairs = (series) => series.map(({ points }) => points.flatMap(({ x, y }) => [x, y]));

test.each([
  "0,0.1\n2.5,1e-2\n",
  "\ufeffFigure 3\r\n\r\nEb/N0 (dB);BER\r\n0;0,1\r\n2,5;1,0E-02\r\n;\r\n",
  "# EbNo BER\n  2.5   0.01\n  0   0.1\n",
  ",ber,ebN0Db\n0,0.1,0\n1,0.01,2.5\n2,,5\n",
  "| Eb/N0 | BER |\n|---|---|\n| 0 | 0.1 |\n| 2.5 | 0.01 |\n",
  "ebn0\tframes\tber\tnote\n0\t10\t0.1\tquick\n2.5\t99\t0.01\n",
])("reads one curve from %j", (text) => {
  expect(pairs(placed(text).overlaid.get("ber"))).toEqual([[0, 0.1, 2.5, 0.01]]);
});

test.each([
  ["x,zf,ml\n0,0.4,0.3\n1,0.2,NaN\n", ["zf", "ml"]],
  ["zf,,ml,\nX,Y,X,Y\n0,0.4,0,0.3\n1,0.2,,\n", ["zf", "ml"]],
  ["rx,ebN0Db,y\nzf,0,0.4\nzf,1,0.2\nml,0,0.3\n", ["rx=zf", "rx=ml"]],
  ["ebN0Db,order,y\n0,16,0.4\n1,16,0.2\n0,4,0.3\n", ["order=16", "order=4"]],
  ["ebN0Db,16,4\n0,0.4,0.3\n1,0.2,\n", ["16", "4"]],
])("reads two curves from %j", (text, names) => {
  const series = placed(text).overlaid.get("ber");
  expect(pairs(series)).toEqual([
    [0, 0.4, 1, 0.2],
    [0, 0.3],
  ]);
  expect(series.map(({ label }) => label)).toEqual(names.map((name) => `paper: ${name}`));
});

test("puts each curve with its metric, and says what it cannot draw", () => {
  const { overlaid, warnings } = placed("Es/N0,BLER,low,high,SER\n0,0.4,0.3,0.5,0.2\n");
  expect([...overlaid.keys()]).toEqual(["fer"]);
  expect(overlaid.get("fer")[0].points).toEqual([{ x: 0, y: 0.4, low: 0.3, high: 0.5 }]);
  expect(warnings).toEqual([expect.stringMatching(/its x is Es\/N0/), expect.stringMatching(/SER is not drawn/)]);
  expect([...placed("0 0.5\n1 0.2\n", "their-fer.txt").overlaid.keys()]).toEqual(["fer"]);
});

test.each([
  ["x,y\n0,0.1\n1,0.o1\n2,0.001\n", /paper.csv: line 3: "0.o1" is not a number/],
  ["x,y\n0,0,1\n", /has 3 cells, but the header has 2/],
  ["x,y\nabout 0,0.1\n1,0.2\n2,0.3\n", /line 2: "about 0" is not a number/],
  ["0.1\n0.2\n", /a column of x and at least one of y/],
  ["nothing\n", /no rows of numbers/],
  ["snrDb,metric,kind,value\n0,ber,sim,0.1\n", /no column ebN0Db/],
])("refuses %j", (text, message) => {
  expect(() => placed(text)).toThrow(message);
});

test("takes back a results.csv with its intervals and bounds, and a plot's CSV", async () => {
  const result = { flowgraph: "link", rows, records: {} };
  const [ber, fer] = await resultPlots(result);
  expect(ber.csv).toBe("Eb/N0 (dB),BER: simulation\n0,0.1\n2,0\n");
  const again = await resultPlots(result, { overlay: [saved(csvText(rows), "old.csv"), saved(fer.csv, "plot.csv")] });
  expect(again[0].panels[0].series.map(({ points }) => points)).toEqual(Array(2).fill(ber.panels[0].series[0].points));
  expect(again[1].csv).toMatch(/\n0,0.5,0.5,0.5\n2,0.25,0.25,0.25\n$/);
  expect(again[1].svg).toContain("old: simulation");
});

test("a plot's CSV keeps every point of curves that differ in their x", () => {
  const curve = (label, ...xs) => ({ label, points: xs.map((x, i) => ({ x, y: i + 1 })) });
  const chart = { kind: "chart", x: { label: "=x" }, y: { label: "" }, series: [curve("a,b", 3, 3), curve("c", 1, 3)] };
  expect(panelCsv(chart)).toBe(`'=x,"a,b",c\n1,,1\n3,1,2\n3,2,\n`);
});

test("the command draws overlays in the terminal and the folder, and reports differences", async () => {
  const cwd = scratchFolder({ "paper.csv": "snr,ber\n1,0.1\n3,0.05\n" });
  const flags = "--set snrDb=0,4 --trials 20 --workers 1 --common-noise --overlay paper.csv --out out";
  const { stdout } = await wavegraph(`run ofdm-link ${flags}`, { cwd });
  const read = (name) => readFileSync(join(cwd, "out", name), "utf8");
  expect(stdout).toMatch(/snrDb=4 minus 0 .* lower.*x paper: ber/s);
  expect(read("ber.csv")).toContain("\n1,,,0.1\n");
  expect(read("differences.csv")).toMatch(/baseline\.snrDb,metric,value.*\n.*,0,ber,-0\.\d+/);
  expect(read("report.html")).toMatch(/paper: ber.*ber\.csv.*Differences on common noise/s);
});
