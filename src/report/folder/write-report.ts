import { basename } from "node:path";
import { messageOf } from "../../errors.js";
import { parseParams } from "../../graph/declare/params/parse.js";
import { Flowgraph } from "../../graph/flowgraph.js";
import { buildGraph } from "../../sweep/point/batch.js";
import type { OutFolder } from "../../sweep/store/out-folder.js";
import { RESULTS_FILE } from "../../sweep/store/unlisted-files.js";
import { writeAtomically } from "../../sweep/store/write-atomically.js";
import { type SweepResult, toJsonText } from "../../system/results.js";
import type { Report } from "../report.js";
import { csvText, differencesCsv, panelCsv } from "./csv.js";
import { DIFFERENCES_FILE, FileNames } from "./file-names.js";
import { type Pictures, reportHtml } from "./report-html.js";

async function diagramOf({ system, params = {} }: Report): Promise<Pictures["diagram"]> {
  const { diagramSvg, MAX_DIAGRAM_BLOCKS } = await import("../block-diagram.js");
  try {
    const graph = new Flowgraph();
    buildGraph(system, graph, parseParams(system, params), 1);
    if (graph.isEmpty) return { note: "The system wires no blocks at these parameters." };
    const description = graph.toJSON();
    const count = description.blocks.length;
    if (count <= MAX_DIAGRAM_BLOCKS) return { svg: diagramSvg(description) };
    return { note: `${count} blocks are too many to draw here; \`wavegraph graph\` prints them all.` };
  } catch (error) {
    // A formula may hold at parameters where no graph can be built.
    return { note: `Not drawn: ${messageOf(error)}` };
  }
}

export function writeResults(folder: OutFolder, result: SweepResult): void {
  writeAtomically(folder.take(RESULTS_FILE), `${toJsonText(result)}\n`);
  writeAtomically(folder.take("results.csv"), csvText(result.rows));
  if (result.differences) writeAtomically(folder.take(DIFFERENCES_FILE), differencesCsv(result.differences));
}

/** Writes an SVG file for each figure, a CSV file for each of its panels, and report.html, whose path it returns. */
export async function writePictures(folder: OutFolder, report: Report): Promise<string> {
  const { figureSvgs } = await import("../plot/figure-svg.js");
  const names = new FileNames();
  const figures = figureSvgs(report.figures).map((svg, place) => {
    const figure = report.figures[place];
    const path = folder.take(names.take(figure.name, "svg"));
    writeAtomically(path, svg);
    const tables = figure.panels.map((panel, i, { length }) => {
      const table = folder.take(names.take(length > 1 ? `${figure.name}-${i + 1}` : figure.name, "csv"));
      writeAtomically(table, panelCsv(panel));
      return basename(table);
    });
    return { files: [basename(path), ...tables], svg };
  });
  const path = folder.take("report.html");
  writeAtomically(path, reportHtml(report, { figures, diagram: await diagramOf(report) }));
  return path;
}

/** The numbers go first, so that a failure in drawing loses nothing. Returns the path of report.html. */
export async function writeReport(folder: OutFolder, report: Report): Promise<string> {
  writeResults(folder, report.result);
  return writePictures(folder, report);
}
