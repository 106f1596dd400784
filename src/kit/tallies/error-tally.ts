import type { ErrorRate } from "../../dsp/ratio-estimate.js";
import { checkWhole } from "../../dsp/whole-numbers.js";
import type { StreamInfo } from "../../graph/declare/stream-info.js";
import { addressOf, type KitContext, workspaceOf } from "../memory.js";
import { type Comparison, planComparison, warnOfHiddenDelay } from "./comparison.js";
import { Segments } from "./segments.js";

export interface ErrorCount extends ErrorRate {
  /** With `lanes`: the counts at each place of a frame. */
  readonly lanes?: readonly { readonly errors: number; readonly total: number }[];
}

/** Without `trialLength`, the bound on errors not yet seen takes a burst to be no longer than this, in samples. */
const LONGEST_BURST = 500;

// Not a WeakMap, whose values would keep every finished graph alive until a full collection.
const QUICK_COUNT = Symbol("quick count");

/** @internal For a tally's `result`: a function that gives its errors without the work of an interval. */
export function quickErrorCount(result: object): (() => number) | undefined {
  return (result as { [QUICK_COUNT]?: () => number })[QUICK_COUNT];
}

export interface TallyOptions {
  /** Samples in one independent trial, such as a fade. It sharpens the interval. */
  readonly trialLength?: number;
}

/** Counts errors, with an interval that allows for bursts. A sink whose result this is can be a system's metric. */
export interface ErrorTally {
  /** Counts the bits or labels that differ. */
  compare(sent: Uint8Array | Uint16Array, received: Uint8Array | Uint16Array): void;
  /** Counts one event, such as a frame. */
  add(isError: boolean): void;
  /** For `finish`: warns where the count of two compared streams is likely to mislead. */
  review(params: Comparison, sent: StreamInfo, received: StreamInfo): void;
  result(): ErrorCount;
}

/**
 * With `lanes`, each place in a frame of that many samples is also counted by itself. With `frameLength`, `compare`
 * counts frames of that many samples, each wrong if any sample is.
 */
export function errorTally(
  context: KitContext,
  { trialLength, lanes, frameLength }: TallyOptions & { readonly lanes?: number; readonly frameLength?: number } = {},
): ErrorTally {
  const workspace = workspaceOf(context);
  const { kernels } = workspace;
  checkWhole("lanes", lanes ?? 1, 1, 2 ** 20);
  const segments = new Segments(trialLength);
  const laneErrors = workspace.allocate(Float64Array, lanes ?? 0);
  checkWhole("frameLength", frameLength ?? 1, 1, 2 ** 30);
  let compared = 0;
  let isFrameWrong = false;
  function add(isError: boolean): void {
    if (lanes && isError) laneErrors[segments.total % lanes]++;
    segments.add(isError ? 1 : 0, 1);
  }
  const tally: ErrorTally = {
    add,
    compare(sent, received) {
      const kind = sent instanceof Uint8Array ? Uint8Array : Uint16Array;
      const size = kind.BYTES_PER_ELEMENT;
      const countErrors = size === 1 ? kernels.countDifferentBytes : kernels.countDifferentLabels;
      const first = addressOf(workspace, "compare", sent, kind, sent.length);
      const second = addressOf(workspace, "compare", received, kind, sent.length);
      for (let done = 0; frameLength && done < sent.length; ) {
        const count = Math.min(sent.length - done, frameLength - ((compared + done) % frameLength));
        isFrameWrong ||= countErrors(first + size * done, second + size * done, count) > 0;
        done += count;
        if ((compared + done) % frameLength > 0) break;
        add(isFrameWrong);
        isFrameWrong = false;
      }
      compared += sent.length;
      for (let done = 0; !frameLength && done < sent.length; ) {
        const lane = lanes ? segments.total % lanes : 0;
        const count = Math.min(sent.length - done, segments.room, lanes ? lanes - lane : Infinity);
        const at = size * done;
        if (lanes) kernels.tallyDifferences(first + at, second + at, count, size, laneErrors.byteOffset + 8 * lane);
        segments.add(countErrors(first + at, second + at, count), count);
        done += count;
      }
    },
    review(params, sent, received) {
      const { warn } = context;
      warnOfHiddenDelay(params, sent, received, warn);
      const missing =
        ((sent.length ?? Infinity) - (planComparison(params, sent, received)[0].skip ?? 0)) * sent.width - compared;
      if (missing > 0 && missing < Infinity)
        warn(`the last ${missing} sent sample(s) never arrived, and are not counted`);
      if (!frameLength && received.isClearOfNoise && looksLikeGuessing(segments, trialLength)) {
        warn(
          "about half or more of the bits are wrong, though the SNR at the detector is high. The usual causes are a " +
            "delay that the graph does not know (give `delay`), a phase rotation or channel that nothing undoes, " +
            "and another constellation or code than the sender's",
        );
      }
    },
    result() {
      const { total } = segments;
      const trials = trialLength ? total / trialLength : Math.max(segments.count, total / LONGEST_BURST);
      const counted = segments.estimate().errorRate(Math.ceil(trials), segments.doubts);
      // Nothing counted must not look like a clean link.
      const rate = total === 0 ? { ...counted, value: Number.NaN } : counted;
      if (!lanes) return rate;
      return {
        ...rate,
        lanes: Array.from(laneErrors, (errors, i) => ({ errors, total: Math.ceil((total - i) / lanes) })),
      };
    },
  };
  Object.assign(tally.result, { [QUICK_COUNT]: () => segments.amount });
  return tally;
}

/** Whether every stretch of a long stream is no better than chance, which a few bad fades cannot bring about. */
function looksLikeGuessing(segments: Segments, trialLength = 1): boolean {
  return segments.total >= Math.max(10_000, 32 * trialLength) && segments.lowestRate > 0.35;
}
