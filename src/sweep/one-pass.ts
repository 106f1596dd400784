import { InputError } from "../errors.js";
import { parseParams } from "../graph/declare/params/parse.js";
import { Flowgraph } from "../graph/flowgraph.js";
import { Monitor } from "../graph/runtime/monitor.js";
import { expectStop } from "../io/writing/growing-file.js";
import { isRecordFeed } from "../system/record-feed.js";
import type { Effort } from "../system/requests.js";
import {
  type ParamValues,
  type RecordEntry,
  type Records,
  type SimRow,
  type StopReason,
  type SweepResult,
  toRecord,
} from "../system/results.js";
import type { System } from "../system/system.js";
import { joinResults } from "./campaign.js";
import { buildGraph, type GraphDriver } from "./point/batch.js";
import type { PointResult } from "./point/point-share.js";
import type { Point } from "./point/points.js";
import type { Profile } from "./point/profile.js";
import { effortParams } from "./point/stop-rules.js";

export interface PassListeners {
  /** Takes each record of a system that makes one pass, as it comes. The result then keeps none, and memory is flat. */
  readonly onRecord?: (list: string, record: RecordEntry) => void;
  /** Takes each warning of such a system, as it comes. */
  readonly onWarning?: (warning: string) => void;
  /** @internal Names a list that sums up a pass, so that the number of its records says nothing. */
  readonly onSummary?: (list: string) => void;
  /** @internal Asked after each record and warning. A promise holds the graph back until it resolves. */
  readonly backlog?: () => Promise<unknown> | undefined;
}

interface Runner {
  readonly system: System;
  readonly seed: number;
  /** Makes the folder, once the graph is known to be sound. */
  readonly claimOut?: (graph: Flowgraph) => Promise<void>;
  readonly drive?: GraphDriver;
}

interface PassOptions extends PassListeners {
  readonly out?: string;
  readonly onProfile?: (profile: Profile) => void;
  readonly redis?: string;
  readonly signal?: AbortSignal;
}

/** The longest wait that a timer can hold. */
const MAX_MILLISECONDS = 2 ** 31 - 1;

/** Runs a system that reads a recording: one graph for each point, to the end of its input. */
export async function runPasses(
  runner: Runner,
  points: readonly Point[],
  effort: Effort,
  options: PassOptions,
): Promise<SweepResult> {
  const { system, seed } = runner;
  const limits = Object.keys(effortParams).filter((name) => (effort[name as keyof Effort] ?? false) !== false);
  if (options.redis !== undefined || limits.some((name) => name !== "maxSeconds")) {
    throw new InputError(
      `${system.name} makes one pass over its input, on this machine: it has no theory and no trials, and only a limit in seconds applies`,
    );
  }
  if (points.length > 1 && options.out !== undefined) {
    throw new InputError(`${system.name} writes the files of one pass to a folder: give one value for each parameter`);
  }
  const parts: PointResult[] = [];
  for (const point of points) {
    if (options.signal?.aborted) break;
    const label: RecordEntry = points.length > 1 ? { params: point.shown } : {};
    parts.push(await runPass(runner, point, label, effort.maxSeconds, options));
  }
  return joinResults(system, seed, parts);
}

async function runPass(
  { system, seed, claimOut, drive }: Runner,
  point: Point,
  label: RecordEntry,
  maxSeconds: number | undefined,
  { out, signal, onRecord, onWarning, onSummary, backlog, onProfile }: PassOptions,
): Promise<PointResult> {
  const records: Records = {};
  const warnings: string[] = [];
  const monitor = backlog || onProfile ? new Monitor() : undefined;
  const holdBack = () => {
    if (!monitor || monitor.isPaused) return;
    const cleared = backlog?.();
    if (!cleared) return;
    monitor.isPaused = true;
    cleared.then(() => {
      monitor.isPaused = false;
    });
  };
  const graph = new Flowgraph({ seed }).on("warning", ({ block, message }) => {
    onWarning?.(`${block}: ${message}`);
    holdBack();
    if (warnings.length < 20) warnings.push(`${block}: ${message}`);
  });
  const built = buildGraph(system, graph, parseParams(system, point.given), 1, { out });
  const metrics = Object.entries(built);
  const listFor = (name: string) => {
    records[name] = [];
    if (name === "summary") onSummary?.(name);
    return (value: unknown) => {
      const record = label.params ? { ...label, ...toRecord(value) } : toRecord(value);
      if (onRecord) onRecord(name, record);
      else records[name].push(record);
      holdBack();
    };
  };
  for (const [name, metric] of metrics) if (metric && isRecordFeed(metric)) metric.subscribe(listFor(name));

  await claimOut?.(graph);
  const { sinkFiles } = await import("./store/sink-files.js");
  const run = (ending: AbortSignal) => {
    // A pass that is stopped still gives its results, so its packets replace the old ones too.
    ending.addEventListener("abort", () => expectStop(sinkFiles(graph)));
    return drive ? drive(graph, built, ending) : graph.run({ signal: ending, monitor });
  };
  const stopped = await runUntil(run, signal, maxSeconds);
  if (monitor) onProfile?.(monitor.seconds);
  const rows: SimRow[] = [];
  for (const [name, metric] of metrics) {
    if (!metric || isRecordFeed(metric) || metric.result === undefined) continue;
    const row = rowOf(metric.result, point.shown, name, stopped);
    if (!row && !Array.isArray(metric.result)) onSummary?.(name);
    if (!row) [metric.result].flat().forEach(listFor(name));
    else if (row.total > 0) rows.push(row);
  }
  return { rows, records, warnings };
}

async function runUntil(
  run: (signal: AbortSignal) => Promise<unknown>,
  interrupt?: AbortSignal,
  maxSeconds = Infinity,
): Promise<StopReason> {
  const timeUp = new AbortController();
  const timer = setTimeout(() => timeUp.abort(), Math.min(1000 * maxSeconds, MAX_MILLISECONDS));
  if (maxSeconds === Infinity) clearTimeout(timer);
  const signal = AbortSignal.any([timeUp.signal, ...(interrupt ? [interrupt] : [])]);
  try {
    await run(signal);
    return "end-of-stream";
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) throw error;
    return interrupt?.aborted ? "interrupted" : "max-seconds";
  } finally {
    clearTimeout(timer);
  }
}

/** With one pass, the only interval is the sink's own. A result without one is a record. */
export function rowOf(result: unknown, params: ParamValues, metric: string, stopped: StopReason): SimRow | undefined {
  const { value, stderr, low, high, errors, total } = (result ?? {}) as SimRow;
  if ([value, stderr, low, high, total].some((field) => typeof field !== "number")) return undefined;
  const counted = errors !== undefined && { errors };
  return { params, metric, kind: "sim", value, stderr, low, high, ...counted, total, trials: 1, stopped };
}
