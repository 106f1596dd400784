import { InputError } from "../../errors.js";
import { unknownName } from "../../graph/declare/params/nearest.js";
import { readCatalogue } from "../catalogue.js";

export async function describe(name: string): Promise<void> {
  const { systems, blocks } = readCatalogue();
  const texts = new Map(Object.entries({ ...systems, ...blocks }));
  const text = texts.get(name);
  if (text) return void process.stdout.write(text);

  const { isFilePath, loadSystem } = await import("../../sweep/load/load-system.js");
  if (!isFilePath(name)) {
    const problem = unknownName("system or block", name, [...texts.keys()], Object.keys(systems));
    throw new InputError(`${problem}, and the blocks in \`wavegraph list\``);
  }
  const { systemText } = await import("../../report/terminal/declaration-text.js");
  process.stdout.write(systemText((await loadSystem(name)).system));
}
