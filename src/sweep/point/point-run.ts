import { InputError } from "../../errors.js";
import { parseParams } from "../../graph/declare/params/parse.js";
import type { SweepRequest } from "../../system/requests.js";
import type { StopReason } from "../../system/results.js";
import type { System } from "../../system/system.js";
import type { Batch, BatchOrder } from "./batch.js";
import { type PointResult, PointShare } from "./point-share.js";
import type { Point } from "./points.js";
import { LEAST_BATCHES, Schedule, SINGLE_TRIAL_BATCHES, trialLimitOf } from "./schedule.js";
import { type FocusedEffort, StopRules } from "./stop-rules.js";
import { commonKey, type Task, type TaskResult } from "./task.js";

/** Work is ordered at most this many times beyond what has come back, since an early estimate is rough. */
const LOOK_AHEAD = 4;

/** A task, and what to do with its result. */
export interface Order {
  readonly task: Omit<Task, "seed">;
  /** Aborts once the task is not needed any more. All the tasks of one stored series share it. */
  readonly signal: AbortSignal;
  accept(result: TaskResult): void;
}

/**
 * One point of a sweep, or several that are compared on common noise: which batches to order next, and when to stop.
 * All the points get the same batches, and stop together once each has had enough.
 */
export class PointRun {
  readonly #shares: readonly PointShare[];
  /** For each point. */
  #stopped: readonly StopReason[] | undefined;
  #analysisOrdered = false;
  #plan: { schedule: Schedule; rules: StopRules } | undefined;
  /** Orders that some of the points have yet to be given. */
  #waiting: Order[] = [];
  #orderedBatches = 0;
  #orderedTrials = 0;
  readonly #maxSeconds: number;
  #deadline = Infinity;
  /** The index of the first batch that will never come. */
  #firstMissing = Infinity;

  constructor(
    readonly system: System,
    points: readonly Point[],
    readonly effort: FocusedEffort & Pick<SweepRequest, "commonNoise">,
  ) {
    this.#shares = points.map((point) => new PointShare(point));
    this.#maxSeconds = (effort.maxSeconds ?? Infinity) * points.length;
  }

  get #counted(): { readonly batches: number; readonly trials: number } {
    return this.#shares[0].tally;
  }

  /** When the point's time is up, on the clock of `performance.now`. */
  get deadline(): number {
    return this.#deadline;
  }

  get isDone(): boolean {
    const hasEnough = this.#stopped !== undefined || this.effort.theoryOnly === true;
    return hasEnough && this.#shares.every(({ analysis }) => analysis !== undefined);
  }

  /** From 0 to 1. */
  get progress(): number {
    if (this.isDone) return 1;
    if (!this.#plan || this.#counted.batches < SINGLE_TRIAL_BATCHES) return 0;
    const timeLeft = this.effort.maxSeconds ? (this.#deadline - performance.now()) / 1000 / this.#maxSeconds : 1;
    return Math.min(1, Math.max(this.#counted.trials / this.#expectedTrials(this.#plan.rules), 1 - timeLeft));
  }

  /** The next work that a point is likely to need: about `seconds` of it. Nothing, if enough is under way. */
  order(seconds: number, slots: number): Order | undefined {
    if (this.#waiting.length > 0) return this.#waiting.shift();
    const wantsTheory = !this.#analysisOrdered;
    this.#analysisOrdered = true;
    const batches: BatchOrder[] = [];
    const wanted = this.#wantedTrials(slots);
    const secondsPerTrial = Math.max(...this.#shares.map((share) => share.secondsPerTrial));
    let budget = secondsPerTrial ? seconds / secondsPerTrial : 1;
    while (budget > 0 && this.#mayOrder(wanted)) {
      const order = this.#nextOrder();
      batches.push(order);
      this.#orderedBatches++;
      this.#orderedTrials += order.trials;
      budget -= order.trials;
    }
    if (wantsTheory || batches.length > 0)
      this.#waiting = this.#shares.map((share) => this.#orderFor(share, { wantsTheory, batches }));
    return this.#waiting.shift();
  }

  #orderFor(share: PointShare, work: Pick<Task, "wantsTheory" | "batches">): Order {
    const { key, given } = share.point;
    const stream = this.effort.commonNoise ? { key: commonKey(key), commonNoise: true } : { key };
    return {
      task: { ...stream, given, ...work },
      signal: share.cancel.signal,
      accept: (result) => this.#accept(share, result),
    };
  }

  #expectedTrials(rules: StopRules): number {
    return Math.max(...this.#shares.map(({ tally }) => rules.expectedTrials(tally)));
  }

  #wantedTrials(slots: number): number {
    if (!this.#plan) return 1;
    const expected = this.#expectedTrials(this.#plan.rules);
    return this.effort.trials ? expected : Math.min(expected, Math.max(LOOK_AHEAD, slots) * this.#counted.trials);
  }

  #mayOrder(wantedTrials: number): boolean {
    if (this.#stopped || this.effort.theoryOnly || performance.now() > this.#deadline) return false;
    if (this.#orderedBatches >= this.#firstMissing) return false;
    if (!this.#plan) return this.#orderedBatches === 0;
    if (this.#orderedTrials >= this.#plan.rules.maxTrials) return false;
    return this.#orderedBatches < LEAST_BATCHES || this.#orderedTrials < wantedTrials;
  }

  #nextOrder(): BatchOrder {
    const index = this.#orderedBatches;
    if (!this.#plan) return { index, trials: 1 };
    return {
      index,
      trials: Math.min(this.#plan.schedule.trialsIn(index), this.#plan.rules.maxTrials - this.#orderedTrials),
    };
  }

  #accept(share: PointShare, { analysis, batches, seconds, outdated }: TaskResult): void {
    if (analysis && this.effort.theoryOnly && Object.keys(analysis.theory).length === 0) {
      throw new InputError(`${this.system.name} has no theory at these parameters, so it must be simulated`);
    }
    share.analysis ??= analysis;
    if (outdated) {
      share.tally.warnings.add(outdated.warning);
      this.#firstMissing = Math.min(this.#firstMissing, outdated.firstMissing ?? Infinity);
    } else if (batches.length === 0) return;
    if (seconds > 0) {
      share.secondsPerTrial = seconds / batches.reduce((sum, { trials }) => sum + trials, 0);
      this.#deadline = Math.min(this.#deadline, performance.now() + 1000 * (this.#maxSeconds - seconds));
    }
    for (const batch of batches) share.early.set(batch.index, batch);
    while (!this.#stopped && this.#shares.every(({ early }) => early.has(this.#counted.batches))) this.#countNext();
    if (this.#counted.batches >= this.#firstMissing) this.#stop("interrupted");
    this.advance();
  }

  #countNext(): void {
    const index = this.#counted.batches;
    const batches = this.#shares.map(({ early }) => early.get(index) as Batch);
    this.#plan ??= this.#planFrom(batches);
    const { rules } = this.#plan;
    const verdicts = this.#shares.map(({ early, tally, comparison }, i) => {
      early.delete(index);
      tally.add(batches[i]);
      if (i > 0) comparison.add(batches[i], batches[0]);
      return rules.verdict(tally);
    });
    if (verdicts.every((verdict) => verdict !== undefined)) this.#stopped = verdicts;
  }

  #stop(reason: StopReason): void {
    this.#stopped ??= this.#shares.map(() => reason);
  }

  /** Takes the step that is due without a new result: stopping, once the time is up. */
  advance(): void {
    if (this.#plan && performance.now() > this.#deadline) this.#stop("max-seconds");
  }

  /** The costliest point sets the batches' sizes and the cap. */
  #planFrom(firsts: readonly Batch[]): { schedule: Schedule; rules: StopRules } {
    const { system } = this;
    const settings = this.#shares.map(({ point }) => parseParams(system, point.given));
    const samples = Math.max(...firsts.map((first) => first.samples));
    const schedule = new Schedule({ samples }, Math.min(...settings.map((params) => trialLimitOf(system, params))));
    const caps = settings.map((params) => system.defaultMaxTrials?.(params) ?? schedule.defaultMaxTrials);
    return { schedule, rules: new StopRules(this.effort, Math.min(...caps)) };
  }

  /** Gives up the work that is under way. */
  cancel(): void {
    for (const { cancel } of this.#shares) cancel.abort();
  }

  /** What is known so far, for each point. */
  results(): PointResult[] {
    return this.#shares.map((share, i) => share.result(this.system, this.#stopped?.[i], this.#shares[0]));
  }
}
