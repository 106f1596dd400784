// Compiles src/kernels/assembly into one TypeScript module that holds the WebAssembly and its signatures.
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const kernels = fileURLToPath(new URL("../src/kernels", import.meta.url));
const assembly = join(kernels, "assembly");
// What the files in a lib/ export is for other kernels alone.
const entries = readdirSync(assembly, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts") && !path.split("/").includes("lib"))
  .sort();

/** @type {Uint8Array | undefined} */
let binary;
const flags = "-O3 --runtime stub --noAssert --enable simd,threads --importMemory --sharedMemory --outFile out.wasm";
const memory = "--initialMemory 1 --maximumMemory 32768";
const { error, stderr } = await asc.main([...entries, "--baseDir", assembly, ...`${flags} ${memory}`.split(" ")], {
  // Decorators on functions are not TypeScript, so the sources carry them in comments, where Biome accepts them.
  readFile(name, directory) {
    try {
      return readFileSync(join(directory, name), "utf8").replaceAll("/* @inline */", "@inline");
    } catch {
      return null;
    }
  },
  writeFile(_name, contents) {
    if (typeof contents !== "string") binary = contents;
  },
});
if (error || !binary) {
  console.error(stderr.toString() || error);
  process.exit(1);
}

const signatures = entries.flatMap((name) => {
  const exported = readFileSync(join(assembly, name), "utf8").matchAll(/^export function (\w+)\(([^)]*)\): (\w+)/gm);
  return [...exported].map(([, kernel, args, result]) => {
    const numbers = args.replace(/:\s*\w+/g, ": number").replace(/\s+/g, " ");
    return `  ${kernel}(${numbers}): ${result === "void" ? "void" : "number"};`;
  });
});
const scratch = join(kernels, `${process.pid}.generated.ts`);
writeFileSync(
  scratch,
  `export interface Kernels {\n${signatures.join("\n")}\n}\n` +
    `export const binaryBase64: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
renameSync(scratch, join(kernels, "binary.generated.ts"));
