import { dbToPower } from "../decibels.js";
import { raise } from "../raise.js";
import { qFunction } from "../special.js";
import type { DistanceTerm } from "./distance-spectrum.js";

/** The chance that more than half of `distance` bits are wrong, with a tie counted as half. */
function majorityWrong(distance: number, bitErrorRate: number): number {
  let sum = 0;
  let ways = 1;
  for (let wrong = distance; 2 * wrong >= distance; wrong--) {
    sum +=
      (2 * wrong === distance ? 0.5 : 1) *
      ways *
      raise(bitErrorRate, wrong) *
      raise(1 - bitErrorRate, distance - wrong);
    ways *= wrong / (distance - wrong + 1);
  }
  return sum;
}

/**
 * The union bound, over the given terms, on the BER of Viterbi-decoded BPSK or Gray QPSK in white noise. It is at
 * most 1/2. `esN0Db` is the energy of one coded bit over the noise density: Eb/N0 times the code's rate.
 */
export function unionBoundBer(
  spectrum: readonly DistanceTerm[],
  esN0Db: number,
  decisions: "soft" | "hard" = "soft",
): number {
  const snr = 2 * dbToPower(esN0Db);
  const pairwise = (distance: number) =>
    decisions === "soft" ? qFunction(Math.sqrt(distance * snr)) : majorityWrong(distance, qFunction(Math.sqrt(snr)));
  return Math.min(
    0.5,
    spectrum.reduce((sum, { distance, bitErrors }) => sum + bitErrors * pairwise(distance), 0),
  );
}
