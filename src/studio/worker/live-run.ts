import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { parseParams } from "../../graph/declare/params/parse.js";
import { Flowgraph } from "../../graph/flowgraph.js";
import { Monitor } from "../../graph/runtime/monitor.js";
import { Handle } from "../../graph/wire/handle.js";
import { checkComplete } from "../../graph/wire/wiring.js";
import { withoutReadingPipes } from "../../io/reading/open-pipe.js";
import { type PassListeners, runPasses } from "../../sweep/one-pass.js";
import { type Batch, buildGraph, type GraphDriver, runBatch } from "../../sweep/point/batch.js";
import { type PointResult, PointShare } from "../../sweep/point/point-share.js";
import type { Point } from "../../sweep/point/points.js";
import { Schedule, trialLimitOf } from "../../sweep/point/schedule.js";
import { isRecordFeed } from "../../system/record-feed.js";
import { toRecord } from "../../system/results.js";
import type { Metrics, System } from "../../system/system.js";
import type { Report, Settings } from "../messages.js";
import { Bench, sharesOf } from "./bench.js";
import { addWiringPlace, canBePaced, canRunAgain, graphReport, hasLoop, MAX_WARNINGS, MIXED } from "./graph-facts.js";
import { FedLists, listsOf } from "./record-lists.js";
import type { Remote } from "./remote.js";
import { type Blueprint, blueprintOf, changesBetween, liveParamsOf, wired } from "./retuning.js";
import { pointOf } from "./settings.js";

/** The share of its time in which a live run counts. Tests lower it, or their Studios would take every core. */
const DUTY = Number(process.env.WAVEGRAPH_TEST_STUDIO_DUTY ?? 1);
const BATCH_MILLISECONDS = 50 * DUTY;
const REST_MILLISECONDS = 250;
/** A long-lived graph lasts some minutes at its pace, and is still quick to wire. */
const LONG_LIFE = { samples: 2 ** 28, trials: 20_000 };
const CANNOT_REPLAY =
  "The pass is over, and repeating it could read or write something. Start it again to fill a new probe.";

interface Order {
  readonly settings: Settings;
  readonly seed: number;
}

/** One system, from its first sample until it is cancelled. Its values may change meanwhile, by tuning alone. */
export class LiveRun {
  #point: Point;
  #params: Record<string, unknown>;
  readonly #seed: number;
  readonly #bench: Bench;
  #fed = new FedLists();
  #graph: Flowgraph | undefined;
  /** The graph that a change of values is made in, with the trials and the values that it stands for. */
  #lasting: { graph: Flowgraph; trials: number; blueprint: Blueprint } | undefined;
  /** Ends what is being counted at the present values. */
  #counting = new AbortController();
  #counted: () => PointResult & { trials: number } = () => ({ rows: [], records: {}, warnings: [], trials: 0 });
  /** Set once nothing more will be counted. */
  #finalSeconds: Record<string, number> | undefined;

  constructor(
    readonly system: System,
    { settings, seed }: Order,
    readonly remote: Remote,
    readonly report: (report: Report) => void,
    readonly signal: AbortSignal,
  ) {
    this.#point = pointOf(system, settings);
    this.#params = parseParams(system, this.#point.given);
    this.#seed = seed;
    this.#bench = new Bench(remote, report, Boolean(system.onePass));
  }

  /** Shows the graph without running it. */
  wire(): Promise<void> {
    return this.#placingFaults(async () => {
      const graph = wired(this.system, this.#params, this.#seed);
      this.#show(graph);
      if (!graph.isEmpty) checkComplete(graph.parts.nodes);
    });
  }

  run(): Promise<void> {
    return this.#bench.during(
      () => this.#placingFaults(() => (this.system.onePass ? this.#runPass() : this.#runTrials())),
      () => this.#reportProgress(),
    );
  }

  /** Goes over to new values if tuning can reach them, and then calls `onTuned` before it reports anything. */
  tune({ settings, seed }: Order, onTuned: () => void): boolean {
    const { system } = this;
    const lasting = this.#lasting;
    if (seed !== this.#seed || !this.#graph) return false;
    if (system.onePass && !lasting && !canRunAgain(this.#graph)) return false;
    let graph: Flowgraph;
    try {
      const point = pointOf(system, settings);
      const params = parseParams(system, point.given);
      graph = withoutReadingPipes(() => wired(system, params, seed, lasting?.trials));
      const blueprint = blueprintOf(graph);
      const changes = changesBetween(lasting?.blueprint ?? blueprintOf(wired(system, this.#params, seed)), blueprint);
      if (!changes) return false;
      if (lasting) {
        this.#bench.monitor.tune(lasting.graph.parts.nodes, changes);
        lasting.blueprint = blueprint;
      }
      [this.#point, this.#params] = [point, params];
    } catch {
      // The restart meets the same fault, and explains it.
      return false;
    }
    onTuned();
    this.#counting.abort();
    this.#counting = new AbortController();
    if (!system.onePass || !lasting) this.#forgetCounts();
    this.report(graphReport(lasting && lasting.trials > 1 ? wired(system, this.#params, seed) : graph, true));
    this.#bench.tick();
    this.remote.emit("change");
    return true;
  }

  #forgetCounts(): void {
    this.#fed = new FedLists();
    this.#counted = () => ({ rows: [], records: {}, warnings: [], trials: 0 });
  }

  async #placingFaults(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      if (this.signal.aborted) return;
      if (this.#graph) addWiringPlace(error, (graph) => buildGraph(this.system, graph, this.#params, 1));
      this.#reportProgress();
      throw error;
    }
  }

  #show(graph: Flowgraph): void {
    if (!this.#graph) this.report(graphReport(graph));
    this.#graph ??= graph;
  }

  #reportProgress(): void {
    const { rows, records, warnings, trials } = this.#counted();
    const shares = sharesOf(this.#finalSeconds ?? this.#bench.monitor.seconds);
    const lists = { ...listsOf(records), ...this.#fed.lists };
    this.report({ kind: "progress", progress: { rows, shares, trials, warnings }, lists });
  }

  #finish(): void {
    this.#finalSeconds = this.#bench.monitor.seconds;
    this.#bench.isOver = true;
    this.#reportProgress();
    this.report({ kind: "finished" });
  }

  /** Runs a graph in which changes of values are made while it lasts. */
  async #runLasting(graph: Flowgraph, trials: number, signal: AbortSignal | undefined, isPaced: boolean) {
    this.#lasting = { graph, trials, blueprint: blueprintOf(graph) };
    try {
      return await this.#bench.run(graph, signal, isPaced);
    } finally {
      this.#lasting = undefined;
    }
  }

  /**
   * Counts in the batches of `wavegraph run`, afresh at each setting. Batches would cut a loop short, so where there is
   * one, the probes watch a long-lived graph beside them.
   */
  async #runTrials(): Promise<void> {
    const { system, remote } = this;
    const ended = new AbortController();
    const whileRunning = AbortSignal.any([this.signal, ended.signal]);
    const unwatched = new Monitor();
    const obey = () => (unwatched.isPaused = remote.controls.isPaused);
    let watching: Promise<void> | undefined;
    const watchIfNeeded = (first: Batch) => {
      const limit = trialLimitOf(system, this.#params);
      const trials = Math.min(limit, LONG_LIFE.trials, Math.ceil(LONG_LIFE.samples / first.samples));
      if (watching || trials < 2 || !this.#graph || !hasLoop(this.#graph)) return;
      watching = this.#watchLongGraphs(trials, whileRunning).catch((error) => ended.abort(error));
    };
    remote.on("change", obey);
    obey();
    try {
      while (!this.#finalSeconds) {
        const signal = AbortSignal.any([whileRunning, this.#counting.signal]);
        const run = (graph: Flowgraph) =>
          watching ? graph.run({ signal, monitor: unwatched }) : this.#bench.run(graph, signal);
        await this.#count(run, watchIfNeeded, signal).catch((error) => {
          whileRunning.throwIfAborted();
          if (!signal.aborted) throw error;
        });
      }
    } finally {
      remote.off("change", obey);
      ended.abort();
      await watching;
    }
  }

  async #watchLongGraphs(trials: number, signal: AbortSignal): Promise<void> {
    for (;;) {
      const graph = wired(this.system, this.#params, this.#seed, trials);
      await this.#runLasting(graph, trials, signal, canBePaced(graph));
    }
  }

  /** At one setting. It leaves out the batches that would take too long to watch. */
  async #count(run: GraphDriver, onFirst: (batch: Batch) => void, signal: AbortSignal): Promise<void> {
    const [system, params, fed] = [this.system, this.#params, this.#fed];
    const share = new PointShare(this.#point);
    this.#counted = () => ({ ...share.result(system), trials: share.tally.trials });
    let start = 0;
    const drive: GraphDriver = (graph, metrics) => {
      this.#show(graph);
      for (const [name, metric] of Object.entries(metrics)) {
        if (!metric || !isRecordFeed(metric)) continue;
        fed.open(name);
        metric.subscribe((value) => fed.add(name, toRecord(value)));
      }
      start = performance.now();
      return run(graph, metrics);
    };
    const stream = { seed: this.#seed, key: this.#point.key };
    let schedule: Schedule | undefined;
    for (let index = 0, trials = 1; ; index++) {
      signal.throwIfAborted();
      const batch = await runBatch(system, params, stream, { index, trials }, signal, drive);
      share.tally.add(batch);
      if (!this.#graph) {
        this.#show(new Flowgraph());
        return this.#finish();
      }
      if (!schedule) onFirst(batch);
      schedule ??= new Schedule(batch, trialLimitOf(system, params));
      const elapsed = performance.now() - start;
      const affordable = Math.ceil((trials * BATCH_MILLISECONDS) / elapsed);
      trials = Math.min(schedule.trialsIn(index + 1), affordable, 2 * trials);
      if (this.remote.controls.isResting) await sleep(REST_MILLISECONDS, undefined, { signal });
      else if (DUTY < 1)
        await sleep(Math.min(elapsed / DUTY - elapsed, BATCH_MILLISECONDS / DUTY), undefined, { signal });
      else if (batch.samples === 0) await sleep(0);
    }
  }

  /** A pass that is over is made again at tuned values, and replayed for a new probe. */
  async #runPass(): Promise<void> {
    const bench = this.#bench;
    // Here, since only this thread may read the header of a pipe.
    const names = await liveParamsOf(this.system, this.#point.given, this.signal).catch(() => []);
    this.report({ kind: "live-params", names });
    for (;;) {
      const warnings = await this.#countPass();
      for (const point = this.#point; point === this.#point; ) {
        if (!bench.hasNewProbe) {
          await once(this.remote, "change", { signal: this.signal });
          continue;
        }
        bench.hasNewProbe = false;
        if (this.#graph && canRunAgain(this.#graph)) await this.#pass({ onRecord() {} }, this.#counting.signal);
        else if (!warnings.includes(CANNOT_REPLAY)) {
          warnings.push(CANNOT_REPLAY);
          this.#reportProgress();
        }
        this.signal.throwIfAborted();
      }
    }
  }

  async #countPass(): Promise<string[]> {
    const warnings: string[] = [];
    let result: Pick<PointResult, "rows" | "records"> = { rows: [], records: {} };
    this.#finalSeconds = undefined;
    this.#bench.isOver = false;
    this.#counted = () => ({ ...result, warnings, trials: this.#finalSeconds ? 1 : 0 });
    this.#bench.hasNewProbe = false;
    const { rows, records, metrics } = await this.#pass({
      onRecord: (list, record) => this.#fed.add(list, record),
      onWarning: (warning) => warnings.length < MAX_WARNINGS && warnings.push(warning),
    });
    this.signal.throwIfAborted();
    const isMixed = (name: string, sink = metrics[name]) =>
      !this.#bench.monitor.isOfOneSetting(sink instanceof Handle ? sink.ownNode : undefined);
    for (const { metric } of rows) if (isMixed(metric)) warnings.push(`${metric} ${MIXED}`);
    const kept = rows.filter(({ metric }) => !isMixed(metric));
    result = { rows: kept.map((row) => ({ ...row, params: this.#point.shown })), records };
    this.#finish();
    return warnings;
  }

  /** A replay counts nothing, so it is not tuned: it ends with `replaced`. */
  async #pass(listeners: PassListeners, replaced?: AbortSignal) {
    let metrics: Metrics = {};
    const drive: GraphDriver = (graph, built, signal) => {
      metrics = built;
      this.#show(graph);
      return replaced ? this.#bench.run(graph, signal) : this.#runLasting(graph, 1, signal, false);
    };
    const runner = { system: this.system, seed: this.#seed, drive };
    const signal = AbortSignal.any([this.signal, ...(replaced ? [replaced] : [])]);
    const result = await runPasses(runner, [this.#point], {}, { ...listeners, signal });
    this.#bench.sendLastFrames();
    return { ...result, metrics };
  }
}
