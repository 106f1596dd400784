import { Observable } from "rxjs";
import type { ParamsShape } from "../graph/declare/params/parse.js";
import type { SweepResult } from "../system/results.js";
import type { System } from "../system/system.js";
import type { SweepProgress } from "./campaign.js";
import { resolveSystem } from "./load/load-system.js";
import {
  checkNames,
  SESSION_NAMES,
  type SessionOptions,
  SOLVE_NAMES,
  type SolveOptions,
  SWEEP_NAMES,
  type SweepOptions,
} from "./options.js";
import { type Session, withSession } from "./session.js";
import type { SolveResult } from "./solve/request.js";
import { solveIn } from "./solve/solve.js";

/** A shipped system's name, the path or URL of a file that exports one, or the object. Your own object gets one thread. */
export type SystemSource<Shape extends ParamsShape> = System<Shape> | string | URL;

async function inSession<Options extends SessionOptions, Result extends SweepResult>(
  system: System | string | URL,
  given: Options,
  names: readonly string[],
  use: (session: Session, options: Options) => Promise<Result>,
): Promise<Result> {
  // The caller may change its object for the next call while this one runs.
  const options = { ...given };
  const loaded = await resolveSystem(system, options.out !== undefined);
  checkNames(options, [...SESSION_NAMES, ...names]);
  return withSession(loaded, options, async (session) => {
    const result = await use(session, options);
    // A pass has no curve, and its result may lack the records that the command has stored.
    if (!loaded.system.onePass) session.folder()?.keepResult(result);
    return result;
  });
}

/** Simulates a system at each point, beside its theory. */
export async function runSweep<Shape extends ParamsShape>(
  system: SystemSource<Shape>,
  options: NoInfer<SweepOptions<Shape>> = {},
): Promise<SweepResult> {
  return inSession(system as System, options as SweepOptions, SWEEP_NAMES, (session, own) => session.sweep(own));
}

/** The same as an Observable of progress, whose last value holds the result. Unsubscribing stops the sweep. */
export function sweep<Shape extends ParamsShape>(
  system: SystemSource<Shape>,
  options: NoInfer<Omit<SweepOptions<Shape>, "signal" | "onProgress">> = {},
): Observable<SweepProgress & { readonly result?: SweepResult }> {
  return new Observable((subscriber) => {
    const stop = new AbortController();
    let last: SweepProgress;
    const onProgress = (progress: SweepProgress) => {
      last = progress;
      subscriber.next(progress);
    };
    runSweep(system, { ...options, signal: stop.signal, onProgress }).then(
      (result) => {
        subscriber.next({ ...last, newRows: [], result });
        subscriber.complete();
      },
      (error) => subscriber.error(error),
    );
    return () => stop.abort();
  });
}

/** Finds the value of a parameter at which a metric meets a target: from theory where there is one, else by simulation. */
export async function solve<Shape extends ParamsShape>(
  system: SystemSource<Shape>,
  options: NoInfer<SolveOptions<Shape>>,
): Promise<SolveResult> {
  return inSession(system as System, options as SolveOptions, SOLVE_NAMES, solveIn);
}
