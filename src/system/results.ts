export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** Parameters as results hold them, with infinity written "inf". */
export type ParamValues = Readonly<Record<string, Json>>;

export type StopReason =
  "precision" | "trials" | "max-trials" | "max-seconds" | "too-deep" | "end-of-stream" | "interrupted";

export interface TheoryRow {
  readonly params: ParamValues;
  readonly metric: string;
  readonly kind: "theory" | "theory-printed";
  readonly value: number;
  /** Where the formula only bounds the metric. */
  readonly bound?: "upper" | "lower";
}

export interface SimRow {
  readonly params: ParamValues;
  readonly metric: string;
  readonly kind: "sim";
  readonly value: number;
  readonly stderr: number;
  /** The 95% interval. With no errors seen, `high` is an upper bound. */
  readonly low: number;
  readonly high: number;
  /** Present for an error rate, absent for a mean. */
  readonly errors?: number;
  readonly total: number;
  readonly trials: number;
  readonly stopped: StopReason;
  /** Present where the value comes from `deep`. `trials` and `total` are then what was run at any noise, and `errors` those of the last particles. */
  readonly method?: "splitting";
  /** Why splitting could not serve this row, or why its value may be too low. */
  readonly warning?: string;
}

type Lacking<Own, Other> = { readonly [Field in Exclude<keyof Other, keyof Own>]?: undefined };

/** Any field can be read from any row; `kind` tells which are there. */
export type Row = (SimRow & Lacking<SimRow, TheoryRow>) | (TheoryRow & Lacking<TheoryRow, SimRow>);

/** A metric at one point less the same at another, measured on common noise. */
export interface Difference {
  readonly params: ParamValues;
  /** The point that is subtracted: the first curve's, at the same x. */
  readonly baseline: ParamValues;
  readonly metric: string;
  readonly value: number;
  readonly stderr: number;
  /** The 95% interval, from paired batches. */
  readonly low: number;
  readonly high: number;
  /** What `stderr` would be for two independent runs of this length. */
  readonly unpairedStderr: number;
  /** The batches in which the two came out differently. With none, the interval is only a bound. */
  readonly unequalBatches: number;
  readonly trials: number;
}

export type RecordEntry = Readonly<Record<string, Json>>;
export type Records = Record<string, RecordEntry[]>;

/** What figures call a parameter or a metric. A parameter declares it with `.meta()`. */
export interface Label {
  /** As it stands within a sentence, without its unit: "clipping level". By default, the name in words. */
  readonly label?: string;
  /** By default, what the name ends in: `clipDb` is in dB. */
  readonly unit?: string;
  /** Legend entries by value: `{ fdm: "pilot carriers" }`, or `{ inf: "no clipping" }`. */
  readonly choices?: Readonly<Record<string, string>>;
}

/** By name. */
export interface Labels {
  readonly params?: Readonly<Record<string, Label>>;
  readonly metrics?: Readonly<Record<string, Label>>;
}

export interface SweepResult {
  readonly format: 1;
  readonly flowgraph: string;
  readonly seed: number;
  readonly rows: readonly Row[];
  readonly records: Readonly<Records>;
  readonly warnings: readonly string[];
  /** Those that the system declares. */
  readonly labels?: Labels;
  /** Both are there if the sweep ran on common noise. */
  readonly commonNoise?: boolean;
  readonly differences?: readonly Difference[];
}

/** JSON has no infinity, so it is written "inf". */
export function toJsonText(value: unknown, indent?: number): string {
  // A replacer is called for each field, which is slow.
  if (isFlatRecord(value)) return JSON.stringify(value, undefined, indent);
  const plain = (_key: string, part: unknown) => {
    if (ArrayBuffer.isView(part)) return Array.from(part as Float64Array);
    return part === Infinity ? "inf" : part === -Infinity ? "-inf" : part;
  };
  return JSON.stringify(value, plain, indent);
}

/** Exact for -Infinity and Infinity too, which rows hold as text. */
export function numberOf(value: Json | undefined): number {
  return value === "inf" ? Infinity : value === "-inf" ? -Infinity : typeof value === "number" ? value : Number.NaN;
}

/** Whether JSON would give it back as it is. Most records are so, and a receiver may send thousands a second. */
function isFlatRecord(value: unknown): value is RecordEntry {
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const name in value) {
    const field = (value as RecordEntry)[name];
    if (typeof field === "string" || typeof field === "boolean") continue;
    if (!Number.isFinite(field) || Object.is(field, -0)) return false;
  }
  return true;
}

/** Any value as a record of plain data. Typed arrays become lists, and what is not an object goes under `value`. */
export function toRecord(value: unknown): RecordEntry {
  if (isFlatRecord(value)) return { ...value };
  const plain = JSON.parse(toJsonText(value ?? null));
  return typeof plain === "object" && plain !== null && !Array.isArray(plain) ? plain : { value: plain };
}

/** Whether plain simulation gave up on an error rate before it saw any error. */
export function isTooDeep({ stopped, errors }: Row): boolean {
  return stopped === "too-deep" && errors === 0;
}
