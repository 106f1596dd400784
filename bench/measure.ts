import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { median, spreadOf } from "./spread.js";

export { median };

export const execute = promisify(execFile);
export const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const cli = inProject("dist/src/cli/main.js");

/** Prints a figure beside its target. A miss makes the whole benchmark exit with 1. */
export function judge(label: string, figure: string, target: string, isMet: boolean): void {
  console.log(`  ${label.padEnd(46)}${`${figure} `.padEnd(30)}${isMet ? "ok    " : "MISSED"} ${target}`);
  if (!isMet) process.exitCode = 1;
}

export function show(label: string, figure: string): void {
  console.log(`  ${label.padEnd(46)}${figure}`);
}

export async function secondsFor(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

/** The median time of each contender over several rounds, taken in turn so that a busy moment hits them alike. */
export async function medianSeconds(contenders: readonly (() => unknown)[], rounds = 5): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, contender] of contenders.entries()) times[i].push(await secondsFor(contender));
  }
  return times.map(median);
}

/** The first contender's time over the second's in paired rounds, after one to warm up, and its own median time. */
export async function pairedRatio(first: () => unknown, second: () => unknown, rounds = 11) {
  const pairs: [number, number][] = [];
  for (let round = 0; round <= rounds; round++) {
    const [early, late] = round % 2 ? [second, first] : [first, second];
    const times = [await secondsFor(early), await secondsFor(late)];
    if (round > 0) pairs.push(round % 2 ? [times[1], times[0]] : [times[0], times[1]]);
  }
  return { ...spreadOf(pairs.map(([a, b]) => a / b)), seconds: median(pairs.map(([a]) => a)) };
}

/** Runs Node with these arguments, and gives its output and its peak resident memory. */
export async function runNode(args: readonly string[]): Promise<{ stdout: string; peakMegabytes: number }> {
  const hook = 'process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
  const all = ["--import", `data:text/javascript,${hook}`, ...args];
  const { stdout, stderr } = await execute(process.execPath, all, { maxBuffer: 2 ** 30 });
  const peaks = [...stderr.matchAll(/peak (\d+)/g)].map(([, kibibytes]) => (Number(kibibytes) * 1024) / 1e6);
  return { stdout, peakMegabytes: Math.max(...peaks) };
}
