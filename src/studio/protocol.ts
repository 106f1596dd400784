// What the page and the server say to each other. Commands are JSON in POST /command; events are JSON in the
// event stream at GET /events, which opens with the present state. GET /sweep.svg and /sweep.csv are downloads.

import type { ParamDescription } from "../graph/declare/params/types.js";
import type { ItemType } from "../graph/declare/ports.js";
import type { GraphDescription } from "../graph/describe/description.js";
import type { Labels, RecordEntry, Row } from "../system/results.js";

export interface ProbeRequest {
  /** Chosen by the page, and repeated in each frame. */
  readonly id: string;
  /** The stream's source, as in `StreamDescription.from`. */
  readonly block: string;
  readonly port: string;
  /** One place of a vector, such as a subcarrier or an antenna. Without it, whole vectors. */
  readonly lane?: number;
  /** Consecutive samples wanted in a frame. A frame may hold fewer. */
  readonly samples: number;
  /** The key of a tag: each frame then begins just ahead of one. */
  readonly trigger?: string;
  /** Every sample is wanted, and the run keeps to real time. Only for a real stream at an audio rate. */
  readonly listen?: boolean;
}

export type Command =
  | { readonly kind: "open"; readonly system: string }
  /** One value, written as for `--set`. Without `text`, the value that Studio was started with. */
  | { readonly kind: "set"; readonly name: string; readonly text?: string }
  /** A tunable parameter of a block in a plain script. */
  | { readonly kind: "tune"; readonly block: string; readonly name: string; readonly text: string }
  | { readonly kind: "seed"; readonly seed: number }
  | { readonly kind: "start" | "pause" | "stop" | "stop-sweep" }
  /** Replaces all of one page's probes. `page` is the id from its `hello`. */
  | { readonly kind: "probes"; readonly page: string; readonly probes: readonly ProbeRequest[] }
  /** Lists of values as for `--set`, such as 0:2:20. The first parameter is the x axis. */
  | {
      readonly kind: "sweep";
      readonly over: Readonly<Record<string, string>>;
      readonly precision?: number;
      readonly deep?: boolean;
    };

/** The answer to a command. A refused command changes nothing. */
export type Reply = { readonly ok: true } | { readonly ok: false; readonly message: string };

export interface FormField extends Omit<ParamDescription, "default"> {
  /** The present value and the default, written as for `--set`. Empty where there is none. */
  readonly text: string;
  readonly defaultText: string;
  /** Free text may name a file, so only the command line can set it. */
  readonly locked: boolean;
}

export interface Documentation {
  readonly summary: string;
  readonly details: string;
  /** By block: the parameters that say most about it, in order. */
  readonly main?: Readonly<Record<string, readonly string[]>>;
  /** Descriptions by parameter name. */
  readonly params: Readonly<Record<string, string>>;
}

export interface Problem {
  readonly message: string;
  /** The place in the user's own code, and that line's text. */
  readonly file?: string;
  readonly line?: number;
  readonly source?: string;
}

export interface StudioState {
  /** What `open` accepts: the user's file first, if any, then the shipped systems. */
  readonly systems: readonly { readonly id: string; readonly name: string; readonly summary: string }[];
  readonly current: string;
  readonly summary: string;
  readonly details: string;
  readonly onePass: boolean;
  readonly fields: readonly FormField[];
  /** The fields that change without a restart, once that has been worked out. */
  readonly liveParams?: readonly string[];
  /** For a plain script, which has no fields: the tunable parameters of each block. */
  readonly knobs?: Readonly<Record<string, readonly FormField[]>>;
  readonly isScript: boolean;
  /** Changes with each restart, and not with a live change. */
  readonly run: number;
  readonly seed: number;
  /** The `wavegraph run` command for the present settings, quoted for a shell. */
  readonly commandLine: string;
  readonly status: "loading" | "stopped" | "running" | "paused" | "finished";
  /** The last graph that could be wired, if any. */
  readonly graph?: GraphDescription;
  /** By the block's kind. */
  readonly documentation: Readonly<Record<string, Documentation>>;
  /** Why the file does not load, or the graph cannot be wired or has failed. */
  readonly problem?: Problem;
}

export interface ProbeFrame {
  readonly id: string;
  readonly type: ItemType;
  /** Samples in each item of `data`: 1 where a lane was chosen. */
  readonly width: number;
  /** The index in its stream of the first item. */
  readonly offset: number;
  /** Little-endian float32 in base64, whatever the type; complex is interleaved. */
  readonly data: string;
  /** `index` counts items from the frame's start. */
  readonly tags: readonly { readonly index: number; readonly key: string; readonly text: string }[];
  readonly sampleRateHz?: number;
  /** Items from one symbol to the next, where the stream knows. */
  readonly period?: number;
  /** The radio frequency that the stream's 0 Hz stands for. */
  readonly centerHz?: number;
  /** The item whose tag set the frame off. */
  readonly triggerIndex?: number;
  /** The keys of the tags that have passed since the probe was opened. */
  readonly tagKeys?: readonly string[];
  /** Counts the frames of a stream that is listened to. */
  readonly sequence?: number;
}

export interface SweepState {
  readonly status: "running" | "done" | "stopped" | "failed";
  readonly over: Readonly<Record<string, string>>;
  readonly deep: boolean;
  readonly fraction: number;
  readonly rows: readonly Row[];
  readonly labels?: Labels;
  readonly commandLine: string;
  readonly message?: string;
}

export type StudioEvent =
  | { readonly kind: "hello"; readonly page: string }
  | { readonly kind: "state"; readonly state: StudioState }
  /** Since the settings last changed: simulation and theory, and each block's share of the run time. */
  | {
      readonly kind: "progress";
      readonly rows: readonly Row[];
      readonly shares: Readonly<Record<string, number>>;
      readonly trials: number;
      readonly warnings: readonly string[];
    }
  | { readonly kind: "frame"; readonly frame: ProbeFrame }
  /** All the lists as they now stand: how long each is, and its latest entries. */
  | {
      readonly kind: "records";
      readonly lists: Readonly<Record<string, { readonly count: number; readonly latest: readonly RecordEntry[] }>>;
    }
  | { readonly kind: "sweep"; readonly sweep: SweepState | undefined };
