import type { Processor } from "../../../graph/declare/processor.js";
import { quickErrorCount } from "../../../kit/tallies/error-tally.js";

type Arrays = Record<string, unknown>;
type View = { length: number; subarray(from: number, to: number): unknown };

function partOf(arrays: Arrays, from: number, to: number, count: number): Arrays {
  const cut = (view: View) => view.subarray((from * view.length) / count, (to * view.length) / count);
  const part: Arrays = {};
  for (const port in arrays) {
    const whole = arrays[port] as View | View[] | undefined;
    part[port] = Array.isArray(whole) ? whole.map(cut) : whole && cut(whole);
  }
  return part;
}

/** How far a sink has come, and who is told of its errors. */
export interface SinkWatch {
  /** The sum of `count` over its calls, from where it starts. */
  position: number;
  /** The count of one stretch. */
  readonly steps: number;
  onErrors(stretch: number, errors: number): void;
}

/** Gives any sink its input a stretch at a time, and tells from its result where its errors lie. */
export function watchedSink(inner: Processor, watch: SinkWatch): Processor {
  const { process, result } = inner;
  if (!process || !result) return inner;
  const errorsSoFar = quickErrorCount(result) ?? (() => (result.call(inner) as { errors: number }).errors);
  let known = 0;
  const inStretches: Processor["process"] = (inputs, outputs, count) => {
    for (let done = 0; done < count; ) {
      const stretch = Math.floor(watch.position / watch.steps);
      const end = Math.min(count, done + (stretch + 1) * watch.steps - watch.position);
      process.call(
        inner,
        partOf(inputs, done, end, count) as never,
        partOf(outputs, done, end, count) as never,
        end - done,
      );
      const errors = errorsSoFar();
      if (errors !== known) watch.onErrors(stretch, errors - known);
      known = errors;
      watch.position += end - done;
      done = end;
    }
  };
  // The processor may be an instance of a class, with private fields.
  return new Proxy(inner, {
    get(target, name) {
      const value = name === "process" ? inStretches : Reflect.get(target, name);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
}
