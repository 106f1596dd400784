import { InputError } from "../../errors.js";
import { unknownName } from "../../graph/declare/params/nearest.js";
import { parseParams } from "../../graph/declare/params/parse.js";
import type { Solution, SolveRequest } from "../../system/requests.js";
import type { Row, SimRow } from "../../system/results.js";
import { DEEP_PRECISION, DEFAULT_PRECISION, isPlainlyUnder } from "../point/stop-rules.js";
import type { Session } from "../session.js";
import { Axis } from "./axis.js";
import { type Bracket, findBracket, type Measure, narrow } from "./bracket.js";
import { isCertain, refine } from "./refine.js";
import { type SolveResult, UnreachableTargetError } from "./request.js";

/** The search only has to tell which side of the target a value is on. */
const ROUGH = { precision: 0.2, minErrors: 20 };
const ROUGH_AND_DEEP = { precision: 0.8, minErrors: 20 };
/** Bisection hands over to the precise readings when the metric changes by less than this across the bracket. */
const ROUGH_RATIO = 5;

type Found = Omit<Solution, "parameter" | "kind">;

const exactly = (value: number): Found => ({ value, low: value, high: value });

/** Searches by sweeps of one point each, which share the session's workers and folder. */
export async function solveIn(session: Session, request: SolveRequest): Promise<SolveResult> {
  const { for: parameter, target, params = {}, theoryOnly } = request;
  const { system } = session;
  if (system.onePass) throw new InputError(`${system.name} makes one pass over its input, and has no curve to solve`);
  const axis = new Axis(system, request);
  if (parameter in params) throw new InputError(`${parameter} is solved for, so it cannot also be set`);
  if (!Number.isFinite(target?.value)) throw new InputError(`the target must be a finite number, not ${target?.value}`);
  const theoryAt = (x: number) => system.theory?.(parseParams(system, { ...params, [parameter]: x })) ?? {};

  const predicted = theoryAt(axis.start);
  const isLoose = system.theoryBounds?.[target.metric] !== undefined && !theoryOnly;
  const kind = predicted[target.metric] === undefined || isLoose ? "sim" : "theory";
  if (kind === "sim" && theoryOnly) {
    throw new InputError(
      `${system.name}: ${unknownName("metric with a theory", target.metric, Object.keys(predicted))}`,
    );
  }
  const fromTheory: Measure = async (x) => {
    await new Promise(setImmediate);
    session.signal?.throwIfAborted();
    const y = theoryAt(x)[target.metric];
    if (y === undefined || Number.isNaN(y)) throw new InputError(`${target.metric} has no theory at ${parameter}=${x}`);
    return { x, y, low: y, high: y };
  };
  const found =
    kind === "theory" ? await byTheory(axis, fromTheory, request) : await bySimulation(session, axis, request);
  const result = await session.sweep({ ...request, params: { ...params, [parameter]: found.value } });
  const warnings = [...result.warnings, ...disagreement(result.rows, target.metric, kind)];
  return { ...result, warnings, solution: { parameter, ...found, kind } };
}

/** A solution from theory is worth no more than the theory. */
function disagreement(rows: readonly Row[], metric: string, solvedBy: Solution["kind"]): string[] {
  const [sim, theory] = ["sim", "theory"].map((kind) => rows.find((row) => row.metric === metric && row.kind === kind));
  if (solvedBy !== "theory" || !theory || sim?.kind !== "sim") return [];
  if (Math.abs(sim.value - theory.value) <= 4 * sim.stderr + 0.1 * Math.abs(theory.value)) return [];
  const [simulated, predicted] = [sim, theory].map(({ value }) => value.toPrecision(3));
  return [`the solution is the theory's, but there ${metric} is ${simulated} in simulation and ${predicted} in theory`];
}

async function byTheory(axis: Axis, measure: Measure, request: SolveRequest): Promise<Found> {
  const bracket = await findBracket(axis, measure, request);
  if ("x" in bracket) return exactly(bracket.x);
  const { value } = request.target;
  return exactly(bracket[0].y === value ? bracket[0].x : (await narrow(axis, measure, value, bracket))[1].x);
}

async function bySimulation(session: Session, axis: Axis, request: SolveRequest): Promise<Found> {
  const { metric, value: target } = request.target;
  const measureWith =
    (chosen: SolveRequest, below?: number): Measure =>
    async (x) => {
      const params = { ...request.params, [request.for]: x };
      const { rows } = await session.sweep({ ...chosen, params, focus: { metric, below } });
      session.signal?.throwIfAborted();
      const row = rows.find(
        (candidate): candidate is SimRow => candidate.kind === "sim" && candidate.metric === metric,
      );
      if (!row) throw new InputError(unknownName("metric", metric, [...new Set(rows.map((known) => known.metric))]));
      if (row.errors !== undefined && !(target > 0 && target < 1)) {
        throw new InputError(`${metric} is an error rate, so its target must lie between 0 and 1, not ${target}`);
      }
      // Zeros give a mean no upper bound, yet a search must be able to find where one falls to 0.
      const hasVanished = row.errors === undefined && (row.stopped === "too-deep" || isPlainlyUnder(row, target));
      return { x, y: row.value, low: row.low, high: hasVanished ? 0 : row.high };
    };
  const roughly = measureWith(
    request.trials ? request : { ...request, ...(request.deep ? ROUGH_AND_DEEP : ROUGH) },
    target,
  );
  const wide = await findBracket(axis, roughly, request);
  if ("x" in wide) return exactly(wide.x);

  const isNarrow = ([a, b]: Bracket) => Math.max(a.y, b.y) < ROUGH_RATIO * Math.min(a.y, b.y);
  const [before, after] = await narrow(axis, roughly, target, wide, (bracket) => target <= 0 || isNarrow(bracket));
  const precision = request.precision ?? (request.deep ? DEEP_PRECISION : DEFAULT_PRECISION);
  const slopePrecision = Math.max(precision, Math.min(2 * precision, ROUGH.precision));
  const measures = {
    precisely: measureWith(request),
    forSlope: measureWith(request.trials ? request : { ...request, precision: slopePrecision }),
  };
  const isSmooth = target <= 0 || Math.min(before.y, after.y) > 0;
  const found = isSmooth && (await refine(axis, measures, target, [before, after], precision));
  if (found) return found;
  // A metric that jumps over its target has no slope to follow.
  if (isCertain([before, after], target))
    return { value: after.x, low: axis.isInteger ? after.x : before.x, high: after.x };
  throw new UnreachableTargetError(
    `${metric} cannot be measured well enough near ${target}, at about ${request.for}=${Number(after.x.toPrecision(4))}: allow more trials${request.deep ? "" : ", or use deep"}`,
  );
}
