import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { expect, onTestFinished, test } from "vitest";
import { shellCommand } from "../../src/report/folder/shell-command.js";
import { writeReport } from "../../src/report/folder/write-report.js";
import { OutFolder } from "../../src/sweep/store/out-folder.js";
import { scratchFolder } from "../cli/command.js";

const result = { format: 1, flowgraph: "link", seed: 1, rows: [], records: {}, warnings: ["<w>"] };
const system = { name: "link", build: () => ({}) };
const report = { title: "Link", command: ["wavegraph"], system, figures: [], result };
const figure = (name) => ({ name, title: name, panels: [] });

function claimed(path) {
  const folder = OutFolder.claim(path, { identity: { flowgraph: "link", seed: 1, sourceHash: null, codeHash: null } });
  onTestFinished(() => folder.release());
  return folder;
}

test("claims, tables, notes and warnings appear as text", async () => {
  const claims = [{ claim: "<c>", paper: "5 dB", ours: "4 dB", verdict: "holds in part", why: "a & b" }];
  const tables = [{ title: "<t>", header: ["<h>"], lines: [["<l>"]] }];
  const path = await writeReport(claimed(scratchFolder()), { ...report, claims, tables, notes: ["<n>"] });
  const { document } = parseHTML(readFileSync(path, "utf8"));
  const texts = [...document.querySelectorAll("td, th, h2, p, li")].map((node) => node.textContent);
  expect(texts).toEqual(expect.arrayContaining([...Object.values(claims[0]), "<t>", "<h>", "<l>", "<n>", "<w>"]));
});

test("every figure gets a file of its own inside the folder", async () => {
  const folder = scratchFolder();
  await writeReport(claimed(folder), {
    ...report,
    figures: ["../x", "X", "..", "a\\b", "nul", "y".repeat(300)].map(figure),
  });
  const expected = ["X-2", "a-b", "figure", "nul_", "x", "y".repeat(50)].map((stem) => `${stem}.svg`);
  expect(readdirSync(folder).filter((file) => file.endsWith(".svg"))).toEqual(expected);
});

test("the numbers are on disk even if drawing fails", async () => {
  const folder = scratchFolder();
  await expect(
    writeReport(claimed(folder), { ...report, figures: [{ ...figure("f"), panels: [null] }] }),
  ).rejects.toThrow();
  expect(JSON.parse(readFileSync(join(folder, "results.json"), "utf8"))).toEqual(result);
});

test("a shell reads the command back word for word", () => {
  const words = ["a=[1, 2]", "it's", "$HOME", "`x`", "*", "", "~", "#", "a\nb'\\", "é;|&", "--set", "x=0:5:30"];
  const printed = execFileSync("bash", ["-c", shellCommand(["printf", "%s\\0", ...words])], { encoding: "utf8" });
  expect(printed.split("\0").slice(0, -1)).toEqual(words);
});

test("the command leaves out a Redis URL", () => {
  const url = "redis://:secret@127.0.0.1";
  expect(shellCommand(["wavegraph", "run", "--redis", url, "link", `--redis=${url}`])).toBe("wavegraph run link");
});
