import { type Outlet, skipAt } from "../node.js";

/** Output items from one mark to the next. Between marks, a clock that is 1% off strays by a sixth of an item. */
const MARK_SPACING = 16;
/** Marks that are kept: they reach back a million items, further than a frame and the buffers after it. */
const KEPT_MARKS = 2 ** 16;

/** Where in its input a block that follows a clock took its outputs. */
class InstantLog {
  /** Nothing is kept until a later block asks for positions. */
  isWanted = false;
  readonly #marks: number[] = [];
  #made = 0;

  /** Takes the instants of the next `count` outputs: instants[i] + shift, in items from the input's start. */
  add(instants: ArrayLike<number>, count: number, shift = 0): void {
    const first = this.#made;
    this.#made += count;
    if (!this.isWanted) return;
    for (let mark = Math.ceil(first / MARK_SPACING); mark * MARK_SPACING < this.#made; mark++) {
      this.#marks[mark % KEPT_MARKS] = instants[mark * MARK_SPACING - first] + shift;
    }
  }

  /** It goes by the last mark before the item, since whether a later one is there yet depends on the chunks. */
  instantOf(item: number, spacing: number): number {
    const newest = Math.ceil(this.#made / MARK_SPACING) - 1;
    if (newest < 0) return item * spacing;
    const mark = Math.max(0, newest - KEPT_MARKS + 1, Math.min(newest, Math.floor((item - 1) / MARK_SPACING)));
    return this.#marks[mark % KEPT_MARKS] + (item - mark * MARK_SPACING) * spacing;
  }
}

const logs = new WeakMap<Outlet, InstantLog>();

export function openInstantLog(outlet: Outlet): InstantLog {
  const log = logs.get(outlet) ?? new InstantLog();
  logs.set(outlet, log);
  return log;
}

/** The way back from a stream to the samples that it was made of. */
export interface SourceTrace {
  /** The earliest stream that can be reached. */
  readonly origin: Outlet;
  /** Samples of the origin in a second, or 1 where no stream on the way has a rate. */
  readonly rateHz: number;
  positionOf(item: number): number;
}

const holdsSamples = ({ info }: Outlet) => info.type === "real" || info.type === "complex";

/** It ends at a source, at a block with no known ratio, or at a modulator. Call it once upstream blocks are created. */
export function traceToSource(stream: Outlet): SourceTrace {
  const steps: ((item: number) => number)[] = [];
  const seen = new Set<Outlet>();
  let origin = stream;
  let rateHz = stream.info.sampleRateHz;
  while (!seen.has(origin)) {
    seen.add(origin);
    const { shape, plan, lead } = origin;
    const { main } = shape;
    const ratio = main ? shape.ratioTo(main) : Number.NaN;
    if (!main || !(ratio > 0 && ratio < Infinity) || (holdsSamples(origin) && !holdsSamples(main.source))) break;
    const skip = skipAt(main);
    const lag = lead + (plan.addedDelay ?? 0);
    const log = logs.get(origin);
    if (log) log.isWanted = true;
    steps.push(log ? (item) => log.instantOf(item - lead, 1 / ratio) + skip : (item) => (item - lag) / ratio + skip);
    origin = main.source;
    rateHz = rateHz === undefined ? origin.info.sampleRateHz : rateHz / ratio;
  }
  return { origin, rateHz: rateHz ?? 1, positionOf: (item) => steps.reduce((position, step) => step(position), item) };
}
