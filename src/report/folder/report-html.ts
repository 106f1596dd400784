import type { Claim, Table } from "../../system/figure.js";
import { captionText } from "../caption.js";
import { escaped } from "../markup.js";
import type { Report } from "../report.js";
import { DIFFERENCES_TITLE, differenceTable, fixedSettings, resultTable } from "../terminal/table.js";
import { shellCommand } from "./shell-command.js";

export interface Pictures {
  /** In the order of the report's figures. */
  readonly figures: readonly { readonly files: readonly string[]; readonly svg: string }[];
  /** Or why there is none. */
  readonly diagram: { readonly svg: string } | { readonly note: string };
}

const MAX_TABLE_LINES = 1000;
const OPEN_TABLE_LINES = 60;

const STYLE = `
body { font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #111; background: #fff; max-width: 1040px; margin: 2rem auto; padding: 0 1rem }
h1, h2, p, li, figcaption, summary { overflow-wrap: anywhere }
h1 { margin-bottom: 0.2rem }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #ddd; font-size: 1.2rem }
pre { background: #f4f5f7; padding: 0.7rem 1rem; border-radius: 5px; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all }
figure { margin: 1.5rem 0; text-align: center; break-inside: avoid }
figure svg { max-width: 100%; height: auto }
figcaption { max-width: 46rem; margin: auto }
figcaption, .aside { color: #555; font-size: 0.9rem }
a { color: #0072b2 }
summary { cursor: pointer }
.wide { overflow-x: auto }
.wide > svg { display: block; margin: auto }
table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums }
th, td { text-align: left; vertical-align: top; padding: 0.25rem 1.1rem 0.25rem 0; border-bottom: 1px solid #e6e6e6 }
th { border-bottom-color: #111 }
.verdict { white-space: nowrap; font-weight: 600; padding: 0.1rem 0.5rem; border-radius: 4px; background: #e8e8e8 }
.holds { background: #cdeee2 }
.holds-in-part { background: #fbebc2 }
.does-not-hold { background: #f8d5bd }
.warnings { border-left: 4px solid #e69f00; background: #fdf6e4; padding: 0.6rem 2rem }
`;

const tag = (name: string, text: string) => `<${name}>${escaped(text)}</${name}>`;
const aside = (text: string) => `<p class="aside">${escaped(text)}</p>`;
const section = (title: string, parts: readonly string[]) => (parts.length ? [tag("h2", title), ...parts] : []);

function grid(header: readonly string[], lines: readonly (readonly string[])[]): string {
  const head = header.map((name) => tag("th", name)).join("");
  const body = lines.map((cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr>\n`).join("");
  return `<div class="wide"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

function tableHtml({ header, lines }: Table): string {
  const shown = lines.slice(0, MAX_TABLE_LINES).map((cells) => cells.map(escaped));
  if (lines.length <= OPEN_TABLE_LINES) return grid(header, shown);
  const count = shown.length < lines.length ? `The first ${shown.length} of ${lines.length}` : lines.length;
  return `<details><summary>${count} lines</summary>${grid(header, shown)}</details>`;
}

function claimsHtml(claims: readonly Claim[]): string {
  const lines = claims.map(({ claim, paper, ours, verdict, why }) => [
    ...[claim, paper, ours].map(escaped),
    `<span class="verdict ${escaped(verdict.replaceAll(" ", "-"))}">${escaped(verdict)}</span>`,
    escaped(why),
  ]);
  return grid(["claim", "paper", "ours", "verdict", "why"], lines);
}

/** One page that needs no other file, no network and no script. */
export function reportHtml(report: Report, { figures, diagram }: Pictures): string {
  const { title, command, system, claims = [], tables = [], notes = [], result } = report;
  const warnings = result.warnings.map((warning) => tag("li", warning)).join("");
  const results = resultTable(result.rows);
  const body = [
    tag("h1", title),
    ...[...(system.summary ? [system.summary] : []), ...notes].map((note) => tag("p", note)),
    `<pre><code>${escaped(shellCommand(command))}</code></pre>`,
    aside([...fixedSettings(result.rows), `seed=${result.seed}`].join(", ")),
    ...section("Warnings", warnings ? [`<ul class="warnings">${warnings}</ul>`] : []),
    ...section("Claims", claims.length ? [claimsHtml(claims)] : []),
    ...section(
      "Figures",
      figures.map(({ files, svg }, i) => {
        const links = files.map((file) => `<a href="./${escaped(encodeURIComponent(file))}">${escaped(file)}</a>`);
        const caption = `${tag("strong", `${report.figures[i].title}.`)} ${escaped(captionText(report.figures[i]))}`;
        return `<figure>${svg}<figcaption>${caption} ${links.join(" ")}</figcaption></figure>`;
      }),
    ),
    ...tables.flatMap((table) => section(table.title ?? "Table", [tableHtml(table)])),
    ...section(
      "Results",
      results.lines.length ? [tableHtml(results), aside("Every row is in results.csv and results.json.")] : [],
    ),
    ...section(DIFFERENCES_TITLE, result.differences?.length ? [tableHtml(differenceTable(result.differences))] : []),
    ...section("Block diagram", ["svg" in diagram ? `<div class="wide">${diagram.svg}</div>` : aside(diagram.note)]),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${tag("title", title)}
<style>${STYLE}</style>
</head>
<body>
${body.join("\n")}
</body>
</html>
`;
}
