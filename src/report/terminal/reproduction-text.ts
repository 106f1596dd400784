import type { Claim } from "../../system/figure.js";
import type { Reproduction } from "../../system/study.js";
import { alignColumns, printable } from "./table.js";

function claimText({ claim, paper, ours, verdict, why }: Claim, index: number): string {
  const lines = Object.entries({ paper, ours, verdict, why }).map(([name, text]) => [name, `${text ?? ""}`]);
  return `${index + 1}. ${printable(`${claim}`)}\n${alignColumns(lines, "   ")}`;
}

export function reproductionText(title: string, { claims, tables, notes }: Required<Reproduction>): string {
  return [
    `${printable(title)}\n`,
    ...claims.map(claimText),
    ...tables.map(
      ({ title, header, lines }) => (title ? `${printable(title)}\n` : "") + alignColumns([header, ...lines]),
    ),
    ...notes.map((note) => `${printable(note)}\n`),
  ].join("\n");
}
