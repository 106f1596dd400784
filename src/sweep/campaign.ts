import { declaredLabels } from "../system/declared-labels.js";
import type { SweepRequest } from "../system/requests.js";
import type { Records, Row, SweepResult } from "../system/results.js";
import type { System } from "../system/system.js";
import type { Executor } from "./execute/executor.js";
import { comparedSets } from "./point/comparison.js";
import { PointRun } from "./point/point-run.js";
import type { PointResult } from "./point/point-share.js";
import type { Point } from "./point/points.js";
import type { FocusedEffort } from "./point/stop-rules.js";

export interface SweepProgress {
  readonly pointsDone: number;
  readonly pointCount: number;
  /** An estimate, from 0 to 1. */
  readonly fraction: number;
  /** The rows of the points that have ended since the last report, in the sweep's order. */
  readonly newRows: readonly Row[];
}

interface Runner {
  readonly system: System;
  readonly seed: number;
  readonly executor: Executor;
}

interface CampaignOptions {
  /** Ends the campaign early, with what has been counted. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: SweepProgress) => void;
}

type Run = Pick<PointRun, "isDone" | "progress" | "order" | "advance" | "cancel" | "results">;

const TICK_MILLISECONDS = 100;

/** Keeps an executor's slots filled with the work that the earliest unfinished points need. */
export async function runCampaign(
  { system, seed, executor }: Runner,
  points: readonly Point[],
  request: SweepRequest & FocusedEffort,
  { signal, onProgress }: CampaignOptions = {},
): Promise<SweepResult> {
  const results: PointResult[] = [];
  const { commonNoise, maxSeconds, over = {} } = request;
  /** The places of the points that run together. */
  const sets = commonNoise ? comparedSets(points, Object.keys(over)) : points.map((_, place) => [place]);
  const { DeepRun } = request.deep ? await import("./point/deep-run.js") : {};
  const active = new Map<readonly number[], Run>();
  let started = 0;
  let pointsDone = 0;
  let reported = 0;
  let inFlight = 0;
  let failure: { error: unknown } | undefined;
  let wake = () => {};

  function dispatch(run: Run): boolean {
    const order = run.order(executor.taskSeconds, executor.slots);
    if (!order) return false;
    inFlight++;
    executor
      .run({ seed, ...order.task }, order.signal)
      .then(order.accept)
      .catch((error) => {
        if (!order.signal.aborted) failure ??= { error };
      })
      .finally(() => {
        inFlight--;
        wake();
      });
    return true;
  }

  function fillSlots(): void {
    for (const run of active.values()) while (inFlight < executor.slots && dispatch(run));
    // Under a cap in time, a point that shared the machine would get less than its due.
    while (inFlight < executor.slots && started < sets.length && !(maxSeconds && active.size > 0)) {
      const places = sets[started++];
      const chosen = places.map((place) => points[place]);
      const run = DeepRun ? new DeepRun(system, chosen[0], request) : new PointRun(system, chosen, request);
      active.set(places, run);
      while (inFlight < executor.slots && dispatch(run));
    }
  }

  function keep(places: readonly number[], run: Run): void {
    for (const [i, result] of run.results().entries()) results[places[i]] = result;
  }

  function collectFinished(): void {
    let fraction = pointsDone;
    for (const [places, run] of active) {
      run.advance();
      fraction += onProgress ? run.progress * places.length : 0;
      if (!run.isDone) continue;
      keep(places, run);
      run.cancel();
      active.delete(places);
      pointsDone += places.length;
    }
    const newRows: Row[] = [];
    while (results[reported]) newRows.push(...results[reported++].rows);
    onProgress?.({
      pointsDone,
      pointCount: points.length,
      fraction: fraction / points.length,
      newRows,
    });
  }

  const ticker = setInterval(() => wake(), TICK_MILLISECONDS);
  try {
    while (reported < points.length && !signal?.aborted) {
      fillSlots();
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      if (failure) throw failure.error;
      collectFinished();
    }
  } finally {
    clearInterval(ticker);
    for (const run of active.values()) run.cancel();
  }
  for (const [places, run] of active) keep(places, run);
  const parts = results.flat();
  const joined = joinResults(system, seed, parts);
  return commonNoise
    ? { ...joined, commonNoise, differences: parts.flatMap((part) => part.differences ?? []) }
    : joined;
}

export function joinResults(system: System, seed: number, parts: readonly PointResult[]): SweepResult {
  const records: Records = {};
  for (const part of parts) {
    for (const [name, list] of Object.entries(part.records)) {
      records[name] ??= [];
      for (const entry of list) records[name].push(entry);
    }
  }
  const warnings = [...new Set(parts.flatMap((part) => part.warnings))].slice(0, 20);
  const rows = parts.flatMap((part) => part.rows);
  return { format: 1, flowgraph: system.name, seed, rows, records, warnings, ...declaredLabels(system) };
}
