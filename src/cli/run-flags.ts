// The one place where the flags of run, solve, reproduce and worker become the library's options.
import { InputError } from "../errors.js";
import { parseParams } from "../graph/declare/params/parse.js";
import { parseNumber } from "../io/values/literal.js";
import { REPORT_FILES } from "../report/folder/file-names.js";
import type { Overlay } from "../report/overlay.js";
import { findSystem, isScript, type LoadedSystem, loadSystem } from "../sweep/load/load-system.js";
import { type SessionOptions, type SolveOptions, type SweepOptions, sessionParams } from "../sweep/options.js";
import { axesOf } from "../sweep/point/comparison.js";
import { pointsOf } from "../sweep/point/points.js";
import { ProfileSum } from "../sweep/point/profile.js";
import { checkEffort, effortParams } from "../sweep/point/stop-rules.js";
import type { Effort, Target } from "../system/requests.js";

export type Format = "table" | "json" | "jsonl" | "csv";

/** As commander gives them: numbers are still text. */
export interface SessionFlags
  extends Partial<Record<"seed" | "workers" | "redis" | "out" | Exclude<keyof Effort, "theoryOnly" | "deep">, string>> {
  deep?: boolean;
  theoryOnly?: boolean;
}

export interface RunFlags extends SessionFlags {
  set?: string[];
  profile?: boolean;
  commonNoise?: boolean;
  overlay?: string[];
  format: Format;
}

export interface SolveFlags extends RunFlags {
  for: string;
  target: string;
  between?: string;
}

/** How a result is put out. */
export interface Printing {
  readonly format: Format;
  /** The point at which the report's block diagram is drawn. */
  readonly diagramAt: Record<string, unknown>;
  readonly profile?: ProfileSum;
  /** So that `--deep` is not suggested to those who gave it. */
  readonly isDeep?: boolean;
  readonly overlays?: readonly Overlay[];
}

/** What a command line asks for. */
export interface Order<Options> {
  readonly loaded: LoadedSystem;
  readonly options: Options;
  readonly printing: Printing;
}

/** These bring the readers of value files, which a run without `--set` need not load. */
const settingReaders = () => import("../settings/settings.js");

const flagOf = (option: string) => `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** Checks the flags that commands share by the same rules as the TypeScript options, under the flags' own names. */
export function readSharedFlags(command: string, flags: SessionFlags): SessionOptions & Effort {
  const checked = Object.entries({ ...sessionParams, ...effortParams }).map(([option, schema]) => {
    const flag = flagOf(option);
    const given = flags[option as keyof SessionFlags];
    const value = typeof given === "string" ? (parseNumber(given) ?? given) : given;
    return [option, parseParams({ name: command, params: { [flag]: schema } }, { [flag]: value })[flag]];
  });
  const options = { ...Object.fromEntries(checked), redis: flags.redis, out: flags.out, writes: REPORT_FILES };
  checkEffort(options, flagOf);
  return options;
}

/** Before the run, so that a faulty file costs no time. */
async function readOverlays(
  paths: readonly string[],
  { system }: LoadedSystem,
  over: Record<string, readonly unknown[]>,
) {
  if (system.onePass)
    throw new InputError(`${system.name} makes one pass over its input, and has no plots for --overlay`);
  const { x } = axesOf(pointsOf(system, {}, over), Object.keys(over));
  const { readOverlay } = await import("../report/read-overlay.js");
  return paths.map((path) => readOverlay(path, x, Object.keys(system.params ?? {})));
}

/** Without flags, a plain script is run by being loaded, and leaves nothing to do. */
export async function readRunFlags(source: string, flags: RunFlags): Promise<Order<SweepOptions> | undefined> {
  const shared = readSharedFlags("run", flags);
  const hasFlags = Object.keys(flags).length > 1 || flags.format !== "table";
  const loaded = hasFlags && (await isScript(source)) ? undefined : await findSystem(source);
  if (!loaded) {
    if (!hasFlags) return undefined;
    throw new InputError(`${source} is a plain script; flags need \`export default defineSystem({ ... })\``);
  }
  const over = flags.set ? (await settingReaders()).parseSettings(loaded.system, flags.set) : {};
  const diagramAt = Object.fromEntries(Object.entries(over).map(([name, values]) => [name, values[0]]));
  const profile = flags.profile ? new ProfileSum() : undefined;
  return {
    loaded,
    options: { ...shared, over, commonNoise: flags.commonNoise, onProfile: profile?.add },
    printing: {
      format: flags.format,
      isDeep: flags.deep,
      diagramAt,
      profile,
      overlays: flags.overlay && (await readOverlays(flags.overlay, loaded, over)),
    },
  };
}

function parseTarget(text: string): Target {
  const [, metric, number = ""] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  const value = parseNumber(number);
  if (typeof value === "number") return { metric: metric.trim(), value };
  throw new InputError(`--target needs metric=number, as in ber=1e-4, not ${JSON.stringify(text)}`);
}

function parseBetween(text: string): [number, number] {
  const [low, high, ...rest] = text.split(":").map(parseNumber);
  if (typeof low === "number" && typeof high === "number" && rest.length === 0) return [low, high];
  throw new InputError(`--between needs low:high, as in 0:30, not ${JSON.stringify(text)}`);
}

export async function readSolveFlags(source: string, flags: SolveFlags): Promise<Order<SolveOptions>> {
  const shared = readSharedFlags("solve", flags);
  const target = parseTarget(flags.target);
  const between = flags.between === undefined ? undefined : parseBetween(flags.between);
  const loaded = await loadSystem(source);
  const { parseSettings, singleValues } = await settingReaders();
  const params = singleValues(parseSettings(loaded.system, flags.set), "solve");
  return {
    loaded,
    options: { ...shared, for: flags.for, target, between, params },
    printing: { format: flags.format, isDeep: flags.deep, diagramAt: params },
  };
}
