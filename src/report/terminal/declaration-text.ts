import type { Block, BlockDefinition } from "../../graph/declare/block.js";
import type { ParamsShape } from "../../graph/declare/params/parse.js";
import { allowedText, describeParams } from "../../graph/declare/params/types.js";
import { valueText } from "../../graph/declare/params/value-text.js";
import type { Ports } from "../../graph/declare/ports.js";
import type { System } from "../../system/system.js";
import { alignColumns } from "./table.js";

const WIDTH = 100;

function wrap(text: string, indent = ""): string {
  const lines = text
    .split("\n")
    .flatMap((line) => line.match(new RegExp(`.{1,${WIDTH - indent.length}}(?: |$)|\\S+`, "g")) ?? [""]);
  return lines.map((line) => `${(indent + line).trimEnd()}\n`).join("");
}

function paramsText(shape: ParamsShape | undefined, tunable: readonly string[] = []): string {
  const entries = describeParams(shape).map((param) => {
    const preset = param.required ? " (required)" : param.default === undefined ? "" : ` = ${valueText(param.default)}`;
    const allowed = `${allowedText(param.type)}${tunable.includes(param.name) ? "; can change during a run" : ""}`;
    return `  ${param.name}${preset}\n${wrap(param.description ? `${param.description.replace(/\.$/, "")}: ${allowed}` : allowed, "      ")}`;
  });
  return entries.length ? `Parameters\n${entries.join("")}` : "";
}

function portsText(title: string, ports: Ports = {}, anyWidth = false): string {
  const lines = Object.entries(ports).map(([name, { types, vector, list, optional }]) => {
    const traits = [(vector || anyWidth) && "scalars or vectors", list && "a list of streams", optional && "optional"];
    return [name, [types.join(" or "), ...traits.filter(Boolean)].join("; ")];
  });
  return lines.length ? `${title}\n${alignColumns(lines, "  ")}` : "";
}

function sections(
  { name, summary, details }: Pick<System, "name" | "summary" | "details">,
  ...others: string[]
): string {
  return [wrap(summary ? `${name}: ${summary}` : name), details && wrap(details), ...others].filter(Boolean).join("\n");
}

export function blockText(declaration: Block["definition"]): string {
  const { inputs, outputs, params, tunable, elementwise, messageInputs, messageOutputs } =
    declaration as BlockDefinition;
  const messages = (title: string, ports = {}) =>
    Object.keys(ports).length ? `${title}: ${Object.keys(ports).join(", ")}\n` : "";
  return sections(
    declaration,
    portsText("Inputs", inputs, elementwise),
    portsText("Outputs", outputs, elementwise),
    messages("Messages in", messageInputs),
    messages("Messages out", messageOutputs),
    paramsText(params, tunable),
  );
}

export function systemText(system: System): string {
  return sections(system, paramsText(system.params));
}
