import { InputError } from "../../errors.js";
import { boundedCache } from "../bounded-cache.js";
import { sinc } from "./sinc.js";

const MAX_TAPS = 2 ** 16 + 1;

/** Every graph of a sweep asks for the same taps, several times. */
const designs = boundedCache<number[]>(MAX_TAPS, ({ length }) => length);

export interface RootRaisedCosineOptions {
  /** Excess bandwidth, from 0 to 1. */
  rollOff: number;
  samplesPerSymbol: number;
  /** The filter's whole length, in symbols. */
  spanSymbols: number;
}

/** The `spanSymbols · samplesPerSymbol + 1` taps of a root raised cosine filter: symmetric, and of unit energy. */
export function rootRaisedCosineTaps({ rollOff, samplesPerSymbol, spanSymbols }: RootRaisedCosineOptions): number[] {
  if (!(rollOff >= 0 && rollOff <= 1)) throw new InputError(`rollOff must be from 0 to 1, not ${rollOff}`);
  const order = spanSymbols * samplesPerSymbol;
  if (!(samplesPerSymbol >= 1 && spanSymbols > 0 && Number.isInteger(order) && order < MAX_TAPS)) {
    throw new InputError(
      `a span of ${spanSymbols} symbols at ${samplesPerSymbol} samples a symbol is not allowed: samplesPerSymbol ` +
        `must be 1 or more, and their product a whole number from 1 to ${MAX_TAPS - 1}`,
    );
  }
  return designs(`${rollOff} ${samplesPerSymbol} ${order}`, () => {
    const taps = Array.from({ length: order + 1 }, (_, i) =>
      rootRaisedCosinePulse(Math.abs(i - order / 2) / samplesPerSymbol, rollOff),
    );
    const norm = Math.sqrt(taps.reduce((energy, tap) => energy + tap * tap, 0));
    return taps.map((tap) => tap / norm);
  }).slice();
}

/**
 * The spectrum's flat part and its cosine edge, transformed one by one. The usual single fraction is 0/0 at t = 0 and
 * t = 1/(4·rollOff), and loses its digits near them; this sum has no such point. `t` is in symbols.
 */
export function rootRaisedCosinePulse(t: number, rollOff: number): number {
  const flat = (1 - rollOff) * sinc((1 - rollOff) * t);
  const edge = (shift: number) => sinc(rollOff * t + shift) * Math.cos(Math.PI * (t + shift));
  return flat + rollOff * (edge(0.25) + edge(-0.25));
}
