// Holds the layering: a layer imports only from those before it, the early ones run in a browser, no imports form a
// circle, and blocks leave to the kit what the kit does.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";

const layers = [
  "src/errors",
  "src/kernels/",
  "src/dsp/",
  "src/graph/",
  "src/kit/",
  "src/blocks/",
  "src/system/",
  "src/io/",
  "src/testing/",
  "src/sweep/",
  "src/report/",
  "src/index",
  "flowgraphs/",
  "src/settings/",
  "src/studio/",
  "src/cli/",
];
const lastInBrowser = layers.indexOf("src/system/");

/** What the kit is the face of. A block with a kernel of its own still gets these jobs from the kit. */
const BEHIND_THE_KIT =
  /^src\/(kernels\/(transforms\/|filters\/(fir-filter|fast-convolver|circular-convolver))|dsp\/(matrices\/|dft|modulation\/(slicing|mapping|demapping))|kit\/tallies\/segments)/;
const kitText = readFileSync("src/kit/vector-math.ts", "utf8");
const kernelsIn = (/** @type {string} */ text) => [...text.matchAll(/\bkernels\.(\w+)/g)].map(([, name]) => name);
const KIT_KERNELS = new Set(kernelsIn(kitText));

/** A block that calls kernels which the kit has, and works with no addresses of its own, could be built on it. */
function passesKitBy(/** @type {string} */ file, /** @type {string} */ text) {
  const called = kernelsIn(text);
  const hasOwn = called.some((name) => !KIT_KERNELS.has(name)) || /\bworkspace\b|\bframesByAddress\b/.test(text);
  return file.startsWith("src/blocks/") && called.length > 0 && !hasOwn;
}

/** @param {string} path */
const layerOf = (path) => layers.findIndex((layer) => path.startsWith(layer));

/**
 * @param {string} file
 * @param {string} specifier
 */
function fault(file, specifier) {
  const layer = layerOf(file);
  if (layer < 0) return "is in no layer";
  if (isBuiltin(specifier)) return layer <= lastInBrowser && `imports ${specifier}, which a browser lacks`;
  if (specifier.startsWith("wavegraph")) return file.startsWith("src/") && "imports the package by name";
  if (specifier === "fft.js") return /^(src\/blocks|flowgraphs)\//.test(file) && "imports fft.js: use wavegraph/kit";
  if (!specifier.startsWith(".")) return false;
  const target = posix.join(posix.dirname(file), specifier);
  if (file.startsWith("flowgraphs/") && target.startsWith("src/")) return `reaches past the public API to ${target}`;
  if (file.startsWith("src/blocks/") && BEHIND_THE_KIT.test(target)) return `reaches past the kit to ${target}`;
  return layerOf(target) > layer && `imports ${target}, from a later layer`;
}

/** @param {string} problem */
function report(problem) {
  console.error(problem);
  process.exitCode = 1;
}

/** @type {Map<string, string[]>} */
const imported = new Map();
for (const folder of ["src", "flowgraphs"]) {
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (!/\.tsx?$/.test(name)) continue;
    const file = posix.join(folder, name.replaceAll("\\", "/"));
    const text = readFileSync(file, "utf8");
    const statements = /^(?:import |(?:import|export)\b[^;"`=]*? from )"([^"]+)";|\bimport\("([^"]+)"\)/gm;
    // Templates of files for users hold imports as text.
    const specifiers = [...text.replace(/return `.*?`;/gs, "").matchAll(statements)].map(
      ([, named, dynamic]) => named ?? dynamic,
    );
    for (const problem of specifiers.map((specifier) => fault(file, specifier)))
      if (problem) report(`${file} ${problem}`);
    if (passesKitBy(file, text)) report(`${file} calls kernels that vectorMath has: use the kit`);
    const stem = (/** @type {string} */ path) => path.replace(/\.(js|tsx?)$/, "");
    const local = specifiers.filter((specifier) => specifier.startsWith("."));
    imported.set(
      stem(file),
      local.map((specifier) => stem(posix.join(posix.dirname(file), specifier))),
    );
  }
}

const finished = new Set();
/** @param {string[]} path */
function reportCircles(path) {
  const file = path[path.length - 1];
  for (const next of imported.get(file) ?? []) {
    if (path.includes(next)) report(`a circle of imports: ${[...path.slice(path.indexOf(next)), next].join(" > ")}`);
    else if (!finished.has(next)) reportCircles([...path, next]);
  }
  finished.add(file);
}
for (const file of imported.keys()) if (!finished.has(file)) reportCircles([file]);

if (!process.exitCode)
  console.log(`the imports of ${imported.size} files keep the order of the layers, with no circle`);
