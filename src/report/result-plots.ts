import type { Figure } from "../system/figure.js";
import type { SweepResult } from "../system/results.js";
import { panelCsv } from "./folder/csv.js";
import { placeOverlays } from "./overlay.js";
import { readOverlay } from "./read-overlay.js";
import { firstNumericParam, resultFigures } from "./result-figures.js";

export interface ResultPlot extends Figure {
  readonly svg: string;
  /** The plot's points, with a column for each curve. */
  readonly csv: string;
}

export interface PlotOptions {
  /** Files to draw on the plots: tables of x and y, or the results.csv or a plot's CSV of an earlier run. */
  readonly overlay?: string | readonly string[];
  /** Told of what could not be drawn as it was meant. By default it goes to standard error. */
  readonly onWarning?: (warning: string) => void;
}

/** The plots that `wavegraph run --out` would write for a result. */
export async function resultPlots(
  result: SweepResult,
  { overlay = [], onWarning = console.warn }: PlotOptions = {},
): Promise<ResultPlot[]> {
  const { rows } = result;
  const overlays = [overlay]
    .flat()
    .map((path) => readOverlay(path, firstNumericParam(rows), Object.keys(rows[0]?.params ?? {})));
  const { overlaid, warnings } = placeOverlays(overlays, rows, result.labels);
  for (const warning of warnings) onWarning(warning);
  const { figureSvgs } = await import("./plot/figure-svg.js");
  const figures = resultFigures(result, overlaid);
  const svgs = figureSvgs(figures);
  return figures.map((figure, i) => ({
    ...figure,
    svg: svgs[i],
    csv: panelCsv(figure.panels[0]),
  }));
}
