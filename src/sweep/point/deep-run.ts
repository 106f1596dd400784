import type { SimRow } from "../../system/results.js";
import type { System } from "../../system/system.js";
import { type Order, PointRun } from "./point-run.js";
import type { PointResult } from "./point-share.js";
import type { Point } from "./points.js";
import { SplittingRun } from "./splitting/splitting-run.js";
import { DEEP_PRECISION, type FocusedEffort, relativeWidth } from "./stop-rules.js";

/** The share of a progress bar that plain simulation gets. */
const PLAIN_SHARE = 0.1;

/** One point, simulated plainly as far as that pays, and then by splitting for the error rates that are still open. */
export class DeepRun {
  readonly #plain: PointRun;
  #splitting: SplittingRun | undefined;
  #hasChosen = false;

  constructor(
    system: System,
    private readonly point: Point,
    private readonly effort: FocusedEffort,
  ) {
    this.#plain = new PointRun(system, [point], effort);
  }

  get isDone(): boolean {
    return this.#hasChosen && (this.#splitting?.isDone ?? true);
  }

  get progress(): number {
    return this.isDone ? 1 : PLAIN_SHARE * this.#plain.progress + (1 - PLAIN_SHARE) * (this.#splitting?.progress ?? 0);
  }

  order(seconds: number, slots: number): Order | undefined {
    const splitting = this.#splitting;
    if (!splitting) return this.#plain.order(seconds, slots);
    const task = splitting.order(slots);
    return task && { task, signal: splitting.cancel.signal, accept: (result) => splitting.accept(result) };
  }

  /** Stops once the time is up, and turns to splitting once plain simulation is done. */
  advance(): void {
    this.#plain.advance();
    if (this.#plain.isDone && !this.#hasChosen) this.#chooseSplitting();
    this.#splitting?.checkDeadline();
  }

  #chooseSplitting(): void {
    this.#hasChosen = true;
    const { focus, precision = 0 } = this.effort;
    const isOpen = (row: SimRow) =>
      row.errors !== undefined &&
      ["too-deep", "max-trials"].includes(row.stopped) &&
      relativeWidth(row) > Math.max(DEEP_PRECISION, precision) &&
      row.metric === (focus?.metric ?? row.metric);
    const metrics = this.#plain
      .results()[0]
      .rows.flatMap((row) => (row.kind === "sim" && isOpen(row) ? row.metric : []));
    if (metrics.length === 0) return;
    this.#plain.cancel();
    this.#splitting = new SplittingRun(this.point, metrics, this.effort, this.#plain.deadline);
  }

  cancel(): void {
    this.#plain.cancel();
    this.#splitting?.cancel.abort();
  }

  results(): PointResult[] {
    return this.#plain.results().map((plain) => this.#splitting?.improve(plain) ?? plain);
  }
}
