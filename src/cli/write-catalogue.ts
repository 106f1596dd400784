// Run by the build.
import { writeFileSync } from "node:fs";
import * as library from "../blocks/index.js";
import type { Block } from "../graph/declare/block.js";
import * as io from "../io/index.js";
import { blockText, systemText } from "../report/terminal/declaration-text.js";
import { alignColumns } from "../report/terminal/table.js";
import { loadShipped, shippedNames } from "../sweep/load/shipped.js";
import { type Catalogue, catalogueFile } from "./catalogue.js";

const exported: unknown[] = Object.values({ ...library, ...io });
const blocks = exported
  .filter((value) => typeof value === "function" && "definition" in value)
  .map((factory) => factory.definition as Block["definition"])
  .sort((a, b) => a.name.localeCompare(b.name));
const systems = await Promise.all(shippedNames().map(loadShipped));

const lines = (entries: { name: string; summary?: string }[]) =>
  alignColumns(
    entries.map(({ name, summary = "" }) => [name, summary]),
    "  ",
  );
const catalogue: Catalogue = {
  list: `Systems\n${lines(systems)}\nBlocks\n${lines(blocks)}`,
  systems: Object.fromEntries(systems.map((system) => [system.name, systemText(system)])),
  blocks: Object.fromEntries(blocks.map((block) => [block.name, blockText(block)])),
};
writeFileSync(catalogueFile, JSON.stringify(catalogue));
