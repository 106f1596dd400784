import { InputError } from "../../errors.js";
import { type ParamValues, type Row, type SimRow, type SweepResult, toJsonText } from "../../system/results.js";
import type { Findings } from "../../system/study.js";

/** A study asks thousands of times, of thousands of rows, and nearly always by plain numbers and names. */
function isSame(held: unknown, wanted: unknown): boolean {
  const isPlain = typeof held === typeof wanted && (typeof held === "string" || Number.isFinite(held));
  return isPlain ? held === wanted : toJsonText(held) === toJsonText(wanted);
}

function isAt(params: ParamValues, where: object): boolean {
  for (const name in where) if (!isSame(params[name], (where as Record<string, unknown>)[name])) return false;
  return true;
}

export function findingsOf(result: SweepResult): Findings {
  function only(kind: Row["kind"], metric: string, where: object = {}): Row {
    const rows = result.rows.filter((row) => row.kind === kind && row.metric === metric && isAt(row.params, where));
    if (rows.length === 1) return rows[0];
    const count = `the sweep has ${rows.length} ${kind} rows of ${metric} at ${toJsonText(where)}`;
    throw new InputError(`${count}: name one of its metrics, and a value of each swept parameter`);
  }
  return {
    ...result,
    sim: (metric, where) => only("sim", metric, where) as SimRow,
    theory: (metric, where) => only("theory", metric, where).value,
    printedTheory: (metric, where) => only("theory-printed", metric, where).value,
    record<Entry>(name: string, where: object = {}) {
      const entries = Object.hasOwn(result.records, name) ? result.records[name] : [];
      const found = entries.filter(({ params }) => isAt(params as ParamValues, where));
      if (found.length === 0) throw new InputError(`the sweep has no record ${name} at ${toJsonText(where)}`);
      return found as Entry[];
    },
  };
}
