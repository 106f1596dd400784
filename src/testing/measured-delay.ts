import { energyOf } from "../dsp/vectors.js";
import { isDiscrete } from "../graph/declare/ports.js";
import type { Outlet } from "../graph/wire/node.js";
import { Workspace } from "../kernels/workspace.js";
import type { StreamResult } from "./run-block.js";
import type { ResolvedInput, ResolvedInputs } from "./test-input.js";

/** Lags that are tried on either side of the declared one. */
const REACH = 1024;
const MOST_PRODUCTS = 4096;
/** A response below this is what chance gives. */
const FLOOR = 0.08;

/**
 * Finds the block's response by correlating its output with its white input. Only a response that shows its delay
 * beyond doubt counts: one tap, or taps that mirror themselves.
 */
export function falseDelay(outlet: Outlet, inputs: ResolvedInputs, output: StreamResult): string | undefined {
  const { info, plan, shape, node } = outlet;
  const { main } = shape;
  if (!main || info.delay === undefined || node.inlets.length > 1) return undefined;
  if (info.type !== main.info.type || info.width !== 1 || main.info.width !== 1) return undefined;
  const [source] = [inputs[main.source.node.name]].flat() as (ResolvedInput | undefined)[];
  const ratio = shape.ratioTo(main);
  // A plan that states the delay itself, and not one of its own, has chosen its time reference.
  const isChosen = "delay" in plan && plan.addedDelay === undefined;
  if (!source?.data || isChosen || plan.pair !== undefined || Number.isNaN(ratio)) return undefined;

  const step = node.definition.variableRate
    ? [1, 2, 3, 4, 5, 8].find((items) => Number.isInteger(items * ratio))
    : main.items;
  if (step === undefined) return undefined;
  const first = Math.round(info.delay) - REACH;
  const response = correlate(
    centred(source.data as Float32Array, outlet),
    centred(output.data, outlet),
    info.type === "complex" ? 2 : 1,
    {
      step: shape.items === main.items ? 1 : step,
      ratio,
      first,
    },
  );
  const measured = centreOf(response, plan.addedDelay === undefined);
  if (measured === undefined) return undefined;
  // A block may reorder or spread the items within its step.
  const allowed = Math.max(0.5, plan.addedDelay ? (shape.items - 1) / 2 : Math.max(shape.items, ratio) - 1) + 1e-6;
  const isWithinStep =
    shape.items === main.items &&
    plan.addedDelay !== undefined &&
    Math.abs(first + measured - info.delay) < shape.items;
  if (isWithinStep || Math.abs(first + measured - info.delay) <= allowed) return undefined;
  return `is declared to lag by ${info.delay} item(s), but lags by ${first + measured}. State that as \`addedDelay\` in \`plan\``;
}

function centred(data: ArrayLike<number>, { info }: Outlet): ArrayLike<number> {
  if (!isDiscrete(info.type)) return data;
  const values = Float32Array.from(data);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/** The size of the normalised correlation at each lag from `first` on, over the items that start a step. */
function correlate(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  parts: number,
  { step, ratio, first }: { step: number; ratio: number; first: number },
): number[] {
  const start = step * Math.ceil(Math.max(0, -first) / ratio / step);
  const end = Math.min(
    x.length / parts,
    (y.length / parts - first - 2 * REACH - 1) / ratio,
    start + MOST_PRODUCTS * step,
  );
  if (end - start < (MOST_PRODUCTS / 2) * step) return [];
  const count = Math.ceil((end - start) / step);
  const places = Int32Array.from({ length: count }, (_, k) => Math.round((start + k * step) * ratio) + first);
  const sent = new Float64Array(2 * count);
  for (let k = 0; k < count; k++)
    for (let part = 0; part < parts; part++) sent[2 * k + part] = x[parts * (start + k * step) + part];
  const received = new Float64Array((2 * y.length) / parts);
  for (let i = 0; i < y.length; i++) received[(2 * i) / parts] = y[i];
  return sizesAtLags(sent, places, received);
}

/** Eight million products, so it is a kernel's work. Both arrays are complex. */
function sizesAtLags(sent: Float64Array, places: Int32Array, received: Float64Array): number[] {
  const lags = 2 * REACH + 1;
  return Workspace.lend((workspace) => {
    // Each stream is scaled to unit energy, so that its squares fit float32.
    const [before, overall] = [sent, received].map((values) => Math.sqrt(energyOf(values)));
    const samples = workspace.floats(received.map((value) => value / overall)).byteOffset;
    const taps = workspace.floats(sent.map((value, i) => (i % 2 ? -value : value) / before)).byteOffset;
    const ones = workspace.allocate(Float32Array, places.length).fill(1).byteOffset;
    const powers = workspace.reserve(4 * received.length);
    const offsets = workspace.allocate(Int32Array, places.length);
    const sums = workspace.allocate(Float32Array, 2 * lags);
    const energies = workspace.allocate(Float32Array, lags);
    const { kernels } = workspace;
    kernels.squaredMagnitudes(samples, powers, received.length / 2);
    offsets.set(places.map((place) => 8 * place));
    kernels.firComplex(samples, offsets.byteOffset, taps, places.length, sums.byteOffset, 2 * lags);
    offsets.set(places.map((place) => 4 * place));
    kernels.firReal(powers, offsets.byteOffset, ones, places.length, energies.byteOffset, lags);
    return Array.from(energies, (energy, lag) => Math.hypot(sums[2 * lag], sums[2 * lag + 1]) / Math.sqrt(energy) || 0);
  });
}

/** A block that states no delay may start its response at once, as a channel does, so only a late one is false. */
function centreOf(response: readonly number[], isUnstated: boolean): number | undefined {
  const peak = Math.max(0, ...response);
  if (peak < 2.5 * FLOOR || (isUnstated && response[REACH] > FLOOR)) return undefined;
  const [start, end] = [
    response.findIndex((size) => size > peak / 2),
    response.findLastIndex((size) => size > peak / 2),
  ];
  const taps = response.slice(start, end + 1);
  const mirrors = taps.every((size, i) => Math.abs(size - taps[taps.length - 1 - i]) < FLOOR / 2 + peak / 10);
  const explained = response.reduce((sum, size) => sum + (size > FLOOR ? size * size : 0), 0);
  const isAlone = start < end || peak > 0.9;
  return mirrors && isAlone && explained > 0.5 && (start === end || taps.every((size) => size > FLOOR))
    ? (start + end) / 2
    : undefined;
}
