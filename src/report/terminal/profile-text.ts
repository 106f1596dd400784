import type { Profile } from "../../sweep/point/profile.js";
import { alignColumns, printable } from "./table.js";

/** A table of the blocks, the costliest first. */
export function profileText(profile: Profile): string {
  const blocks = Object.entries(profile).sort(([, a], [, b]) => b - a);
  if (blocks.length === 0) return "No graph was run, so there is no profile.\n";
  const total = blocks.reduce((sum, [, seconds]) => sum + seconds, 0);
  const line = (block: string, seconds: number) => [
    printable(block),
    seconds.toFixed(4).padStart(9),
    `${((100 * seconds) / total).toFixed(1)}%`.padStart(6),
  ];
  const lines = blocks.map(([block, seconds]) => line(block, seconds));
  return alignColumns([["block", "  seconds", " share"], ...lines, line("all blocks", total)], "");
}
