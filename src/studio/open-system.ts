import { resolve } from "node:path";
import { InputError } from "../errors.js";
import { shellCommand } from "../report/folder/shell-command.js";
import { isFilePath } from "../sweep/load/load-system.js";
import type { Effort } from "../system/requests.js";
import type { Inspection, Job, Report, Settings, Texts } from "./messages.js";
import { problemOf } from "./problem.js";
import type { FormField, Problem } from "./protocol.js";
import { Thread } from "./thread.js";

const CHECK_MILLISECONDS = 10_000;

/** One loading of a system, and its settings. A thread of its own checks them, so a busy graph delays no answer. */
export class OpenSystem {
  inspection: Inspection | undefined;
  problem: Problem | undefined;
  /** Tells of the settings that no longer apply. */
  notes: readonly string[] = [];
  /** Settles, and never rejects, once the system has loaded or failed to. */
  readonly loaded: Promise<void>;
  readonly #thread: Thread;

  constructor(
    readonly source: string,
    public settings: Settings,
  ) {
    this.#thread = new Thread(source);
    const receive = (report: Report) => {
      if (report.kind !== "inspection") return;
      this.inspection = report.inspection;
      this.settings = report.inspection.settings;
      this.notes = (["started", "chosen"] as const).flatMap((origin) =>
        Object.entries(settings[origin])
          .filter(([name]) => !Object.hasOwn(this.settings[origin], name))
          .map(([name, text]) => `${name}=${text} does not fit the system as it now is, and was left out`),
      );
    };
    this.loaded = this.#thread.run({ kind: "inspect", settings }, receive).then(
      () => {},
      (error) => {
        this.problem = this.explain(error);
      },
    );
  }

  get #texts(): Texts {
    const all = Object.entries({ ...this.settings.started, ...this.settings.chosen });
    return Object.fromEntries(all.filter(([name]) => this.settings.chosen[name] !== ""));
  }

  get fields(): FormField[] {
    const texts = new Map(Object.entries(this.#texts));
    return (this.inspection?.fields ?? []).map((field) => ({
      ...field,
      text: texts.get(field.name) ?? field.defaultText,
    }));
  }

  /** The swept parameters come first, since the first is the x axis. */
  commandLine(seed: number, over: Texts = {}, { precision, deep }: Effort = {}): string {
    const settings = Object.entries({ ...over, ...this.#texts, ...over });
    return shellCommand([
      ...["wavegraph", "run", this.source],
      ...settings.flatMap(([name, text]) => ["--set", `${name}=${text}`]),
      ...(seed === 1 ? [] : ["--seed", `${seed}`]),
      ...(precision === undefined ? [] : ["--precision", `${precision}`]),
      ...(deep ? ["--deep"] : []),
    ]);
  }

  explain(error: unknown): Problem {
    return problemOf(error, isFilePath(this.source) ? resolve(this.source) : undefined);
  }

  /** Throws the job's refusal. One check must end before the next begins. */
  async check(job: Job): Promise<void> {
    if (!this.inspection) throw new InputError(`${this.source} has not loaded`);
    const timer = setTimeout(() => this.#thread.end(), CHECK_MILLISECONDS);
    const isComplete = await this.#thread.run(job).finally(() => clearTimeout(timer));
    if (!isComplete) throw new InputError(`${this.source} did not finish checking the values`);
  }

  /** Without `text`, goes back to the value that Studio was started with. */
  async set(name: string, text: string | undefined): Promise<void> {
    const { [name]: _earlier, ...others } = this.settings.chosen;
    if (text !== undefined) await this.check({ kind: "check-setting", name, text });
    else if (!this.fields.some((field) => field.name === name)) throw new InputError(`there is no parameter ${name}`);
    this.settings = { ...this.settings, chosen: text === undefined ? others : { ...others, [name]: text.trim() } };
  }

  end(): void {
    this.#thread.end();
  }
}
