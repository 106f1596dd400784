import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import { type Drawing, fitted, svgText, textWidth } from "../markup.js";
import { type Scale, tickParts } from "./scale.js";

export interface Frame {
  /** The panel's letter. */
  readonly title?: string;
  readonly x: Scale & { readonly label: string };
  readonly y: Scale & { readonly label: string };
  /** Of the area inside the axes, in pixels. */
  readonly width: number;
  readonly height: number;
  readonly hasGrid: boolean;
}

const FONT_SIZE = 13;
const MAX_TICK_WIDTH = 170;
// No user's text holds this character: `legible` writes it out.
const EXPONENT = "\ue000";

/** With a true minus sign, and with the mark that `raiseExponents` looks for. */
export function tickLabel(scale: Scale, value: number): string {
  const { text, exponent } = tickParts(scale, value);
  return fitted(text, FONT_SIZE, MAX_TICK_WIDTH) + (exponent ? EXPONENT + exponent : "");
}

export function raiseExponents(svg: string): string {
  return svg.replace(new RegExp(`${EXPONENT}(−?\\d+)`, "g"), '<tspan dy="-5" font-size="10">$1</tspan>');
}

export function widestTick(scale: Scale): number {
  const widths = scale.ticks.map((tick) => textWidth(tickLabel(scale, tick).replace(EXPONENT, ""), FONT_SIZE));
  return Math.ceil(Math.max(0, ...widths));
}

/** Draws marks inside labelled axes, with margins that fit the labels. */
export function framed(frame: Frame, marks: Plot.Markish[]): Drawing & { readonly top: number } {
  const { title, x, y, hasGrid } = frame;
  const tickWidth = widestTick(x);
  const isSlanted = (tickWidth + 6) * x.ticks.length > frame.width;
  const marginTop = title ? 30 : 12;
  const marginLeft = Math.max(72, widestTick(y) + 40, isSlanted ? Math.ceil(tickWidth * 0.75) : 0);
  const marginBottom = isSlanted ? Math.ceil(tickWidth * 0.71) + 48 : 50;
  const marginRight = 24;
  const width = marginLeft + frame.width + marginRight;
  const height = marginTop + frame.height + marginBottom;
  const position = ({ isLog, min, max }: Scale): Plot.ScaleOptions => ({
    type: isLog ? "log" : "linear",
    domain: [min, max],
    label: null,
  });
  const grid = (scale: Scale, rule: typeof Plot.ruleX | typeof Plot.ruleY) => [
    rule(scale.minorTicks, { stroke: "#eee" }),
    rule(scale.ticks, { stroke: "#d4d4d4" }),
  ];
  const svg = Plot.plot({
    document: parseHTML("<!doctype html><html></html>").document,
    ...{ width, height, marginTop, marginLeft, marginBottom, marginRight },
    x: position(x),
    y: position(y),
    color: { type: "identity" },
    marks: [
      hasGrid ? [grid(x, Plot.ruleX), grid(y, Plot.ruleY)] : null,
      Plot.axisX(x.ticks, { tickSize: 5, tickRotate: isSlanted ? -45 : 0, text: (tick) => tickLabel(x, tick) }),
      Plot.axisY(y.ticks, { tickSize: 5, text: (tick) => tickLabel(y, tick) }),
      Plot.axisX(x.minorTicks, { tickSize: 2.5, text: null }),
      Plot.axisY(y.minorTicks, { tickSize: 2.5, text: null }),
      Plot.frame(),
      marks,
    ],
  });
  svg.querySelector("style")?.remove();
  for (const path of svg.querySelectorAll("[transform]")) {
    const rounded = path.getAttribute("transform")?.replace(/(\.\d\d)\d+(?![\de])/g, "$1");
    path.setAttribute("transform", rounded ?? "");
  }
  const centre = marginLeft + frame.width / 2;
  const labels = [
    title ? svgText(title, marginLeft, 21, 'font-size="14" font-weight="bold" text-anchor="start"') : "",
    svgText(fitted(x.label, 14, frame.width + 40), centre, height - 10, 'font-size="14"'),
    svgText(
      fitted(y.label, 14, frame.height + 20),
      -(marginTop + frame.height / 2),
      20,
      'font-size="14" transform="rotate(-90)"',
    ),
  ];
  const body = `<g text-anchor="middle">${raiseExponents(svg.innerHTML)}${labels.join("")}</g>`;
  return { body, width, height, top: marginTop };
}
