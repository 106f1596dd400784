import { csvText } from "../report/folder/csv.js";
import { resultFigures } from "../report/result-figures.js";
import type { Job } from "./messages.js";
import type { Problem, SweepState } from "./protocol.js";
import { Thread } from "./thread.js";

interface SweepSetup {
  readonly source: string;
  readonly name: string;
  readonly commandLine: string;
  readonly job: Extract<Job, { kind: "sweep" }>;
  explain(error: unknown): Problem;
  onChange(state: SweepState): void;
}

/** One sweep in a thread of its own, and the rows of its finished points. */
export class SweepRun {
  state: SweepState;
  readonly #thread: Thread;

  constructor(readonly setup: SweepSetup) {
    const { source, job, commandLine } = setup;
    this.state = { status: "running", over: job.over, deep: job.deep ?? false, fraction: 0, rows: [], commandLine };
    this.#thread = new Thread(source);
    this.#thread
      .run(job, (report) => {
        if (report.kind !== "points") return;
        const { fraction, newRows, labels } = report;
        this.#update({ fraction, labels, rows: [...this.state.rows, ...newRows] });
      })
      .then(
        () => this.#end({ status: "done", fraction: 1 }),
        (error) => {
          const { message, file, line } = setup.explain(error);
          this.#end({ status: "failed", message: file ? `${message} (${file}:${line})` : message });
        },
      );
  }

  stop(message?: string): void {
    this.#end({ status: "stopped", message });
  }

  csv(): string | undefined {
    return this.state.rows.length > 0 ? csvText(this.state.rows) : undefined;
  }

  /** A panel for each metric. */
  async svg(): Promise<string | undefined> {
    const { name: flowgraph, job } = this.setup;
    const figures = resultFigures({
      format: 1,
      flowgraph,
      seed: job.seed,
      rows: this.state.rows,
      labels: this.state.labels,
      records: {},
      warnings: [],
    });
    if (figures.length === 0) return undefined;
    const { figureSvg } = await import("../report/plot/figure-svg.js");
    const title = figures.length > 1 ? flowgraph : figures[0].title;
    return figureSvg({ ...figures[0], title, panels: figures.flatMap(({ panels }) => panels) });
  }

  #end(change: Partial<SweepState>): void {
    this.#thread.end();
    if (this.state.status === "running") this.#update(change);
  }

  #update(change: Partial<SweepState>): void {
    this.state = { ...this.state, ...change };
    this.setup.onChange(this.state);
  }
}
