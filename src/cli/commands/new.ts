import { basename, dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { shellCommand } from "../../report/folder/shell-command.js";
import { printable } from "../../report/terminal/table.js";
import { copyOfBlock, testOfCopy } from "../scaffold/copy-of-block.js";
import { copyOfShipped } from "../scaffold/copy-of-shipped.js";
import { starterBlock, starterTest } from "../scaffold/starter-block.js";
import { starterSource } from "../scaffold/starter-source.js";
import { writeNewFiles } from "../scaffold/write-files.js";

/** Words that cannot name a constant, and what the written files import. */
const TAKEN_NAMES = new Set(
  `arguments await break case catch checkBlock class complex const continue debugger default defineBlock delete do else
  enum eval expect export extends false finally for function if implements import in instanceof interface let new null
  package planGain private protected public return runBlock static super switch test this throw true try typeof
  undefined var vectorMath void wg while with yield z`.split(/\s+/),
);

export function newFile(file: string, { from, block }: { from?: string; block?: boolean }): void {
  const name = basename(file, ".ts");
  if (!/[^/\\]\.ts$/.test(file) || file.endsWith(".d.ts") || /\p{Cc}/u.test(file)) {
    const example = block ? "my-block.ts" : "my-link.ts";
    throw new InputError(`new needs the name of a TypeScript file, such as ${example}, not ${JSON.stringify(file)}`);
  }
  // An import's path is read as a URL, where characters such as # and % would mean something else.
  const partsName = `${name.replace(/[^\p{L}\p{N}_-]+/gu, "-")}-parts`;
  const folder = join(dirname(file), partsName);
  const { entry, parts, test } = block ? blockFiles(name, partsName, from) : systemFiles(name, partsName, from);
  const testFile = file.replace(/\.ts$/, ".test.ts");
  writeNewFiles([[file, entry], ...(test ? [[testFile, test] as const] : [])], folder, parts);

  const beside = parts.length > 0 ? `, and its other files in ${folder}` : "";
  const word = (path: string) => shellCommand([path.startsWith("-") ? `./${path}` : path]);
  console.log(
    printable(test ? `Wrote ${file} and ${testFile}${beside}. To test it:` : `Wrote ${file}${beside}. To run it:`),
  );
  console.log(
    test ? `  npm install --save-dev vitest\n  npx vitest run ${word(testFile)}` : `  npx wavegraph run ${word(file)}`,
  );
}

function systemFiles(name: string, partsName: string, from: string | undefined) {
  const copy = from === undefined ? { entry: starterSource(name), parts: [] } : copyOfShipped(from, name, partsName);
  return { ...copy, test: undefined };
}

function blockFiles(fileName: string, partsName: string, from: string | undefined) {
  if (/[#?%\\]/.test(fileName))
    throw new InputError(`a test could not import ${JSON.stringify(`${fileName}.ts`)}: leave out # ? % and \\`);
  const [first = "", ...rest] = fileName.match(/[A-Za-z0-9]+/g) ?? [];
  const capital = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);
  const plain = first.charAt(0).toLowerCase() + first.slice(1) + rest.map(capital).join("");
  const name = /^[a-z]/.test(plain) && !TAKEN_NAMES.has(plain) ? plain : `my${capital(plain) || "Block"}`;
  const module = `./${fileName}.js`;
  if (from === undefined) return { entry: starterBlock(name), parts: [], test: starterTest(name, module) };
  return { ...copyOfBlock(from, name, partsName), test: testOfCopy(from, name, module) };
}
