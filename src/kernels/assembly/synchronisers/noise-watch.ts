import { kurtosisScore, risesWithin } from "./lib/evidence";

/** The kurtosisScore of a window of complex symbols. */
export function scoreSymbols(window: usize): f64 {
  return kurtosisScore(window);
}

export function startsBurst(window: usize): bool {
  return risesWithin(window);
}
