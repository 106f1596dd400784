import type { Solution } from "../../system/requests.js";
import type { Axis } from "./axis.js";
import type { Bracket, Measure, Reading } from "./bracket.js";

const MAX_ROUNDS = 12;
/** A reading within this many of its margins of the target is so near that the curve's bend cannot show. */
const NEAR_MARGINS = 2;

type Interval = Pick<Solution, "value" | "low" | "high">;

/** Ways to read the metric: to the precision that was asked for, and well enough for a slope. */
export interface Measures {
  readonly precisely: Measure;
  readonly forSlope: Measure;
}

/** Error rates are nearly straight on a log scale; a metric that may be 0 or less is taken as it is. */
function offsets(readings: readonly Reading[], target: number): { offset: number; margin: number }[] {
  const scale = target > 0 && readings.every(({ low }) => low > 0) ? Math.log : (y: number) => y;
  return readings.map(({ y, low, high }) => ({
    offset: scale(y) - scale(target),
    margin: (scale(high) - scale(low)) / 2,
  }));
}

/** Where the line through two readings meets the target, as a share of the way from one to the other. */
function chord(pair: Bracket, target: number): { share: number; hasSlope: boolean } {
  const [a, b] = offsets(pair, target);
  const slope = b.offset - a.offset;
  return { share: -a.offset / slope, hasSlope: Math.abs(slope) > Math.hypot(a.margin, b.margin) };
}

/**
 * The step from a reading to the target along the slope of an independent pair, in widths of that pair. The interval
 * is Fieller's: every step at which the line's own margin covers the target. It is unbounded, and missing, if the
 * slope is within its margin of 0.
 */
function fieller(reading: Reading, pair: Bracket, target: number) {
  const [{ offset, margin }, a, b] = offsets([reading, ...pair], target);
  const slope = b.offset - a.offset;
  const square = slope ** 2 - a.margin ** 2 - b.margin ** 2;
  if (!(square > 0 && margin < Infinity)) return undefined;
  const root = Math.sqrt(offset ** 2 * (a.margin ** 2 + b.margin ** 2) + square * margin ** 2);
  const [low, high] = [-root, root].map((side) => (side - offset * slope) / square);
  return { step: -offset / slope, low, high, isNear: Math.abs(offset) <= NEAR_MARGINS * margin };
}

/**
 * From a rough bracket to a value with an interval. Two readings on either side give the slope and a first guess. Their
 * chord misses a curve that bends, often by more than their margins, so the value rests on a third reading, at the guess.
 */
export async function refine(
  axis: Axis,
  { precisely, forSlope }: Measures,
  target: number,
  rough: Bracket,
  precision: number,
): Promise<Interval | undefined> {
  const widthOf = ([a, b]: Bracket) => axis.toScale(b.x) - axis.toScale(a.x);
  const placeAt = (pair: Bracket, share: number) => axis.toScale(pair[0].x) + share * widthOf(pair);
  const valueAt = (place: number) => {
    const x = axis.fromScale(place);
    return axis.snap(axis.isInteger ? Math.ceil(x) : Number(x.toPrecision(6)));
  };
  const logRise = Math.abs(Math.log(rough[1].y / rough[0].y));
  let reach = widthOf(rough) * (Number.isFinite(logRise) ? Math.min(1, (1.3 * Math.sqrt(precision)) / logRise) : 0.5);
  let centre = placeAt(rough, chord(rough, target).share);

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const [from, to] = [axis.fromScale(centre - reach), axis.fromScale(centre + reach)];
    const ends = axis.isInteger ? [Math.floor(from), Math.ceil(to)] : [from, to];
    const pair: Bracket = [await forSlope(axis.snap(ends[0])), await forSlope(axis.snap(ends[1]))];
    const { share, hasSlope } = chord(pair, target);
    // A chord's slope is the curve's only near its middle, where whole numbers and limits may not let the solution be.
    const isHemmedIn = axis.isInteger || pair[0].x === axis.low || pair[1].x === axis.high;
    if (hasSlope && Math.abs(share - 0.5) > (isHemmedIn ? 0.6 : 0.25)) {
      centre = placeAt(pair, Math.min(2, Math.max(-1, share)));
      continue;
    }
    const guess = hasSlope ? await precisely(valueAt(placeAt(pair, share))) : undefined;
    const line = guess && fieller(guess, pair, target);
    if (!guess || !line) {
      reach *= 2;
      continue;
    }
    const after = (step: number) => axis.toScale(guess.x) + step * widthOf(pair);
    const [value, low, high] = [line.step, line.low, line.high].map((step) => valueAt(after(step)));
    const distance = Math.abs(line.step * widthOf(pair));
    const isResolved = Math.abs(value - guess.x) <= Number(axis.isInteger) || distance < 1e-6 * widthOf(rough);
    if (line.isNear || isResolved) return { value, low, high };
    centre = after(line.step);
    // Closer in, but far enough for the slope to show above the margins.
    reach = Math.min(reach / 2, Math.max(distance, 2 * (line.high - line.low) * widthOf(pair)));
  }
  return undefined;
}

/** Whether each end of a bracket is on its own side of the target beyond doubt. */
export function isCertain(bracket: Bracket, target: number): boolean {
  return bracket.every(({ low, high }: Reading) => low > target || high < target);
}
