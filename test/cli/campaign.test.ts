import { spawnSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectRefusal, inProject, resultOf, scratchFolder, start, wavegraph } from "./command.js";

const myLink = readFileSync(inProject("examples/my-link.ts"), "utf8");
/** The same link, which notes the thread of each graph that it builds. */
const logging = `import { appendFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import link from "./my-link.js";
export default { ...link, build(graph, params, trials) {
  appendFileSync("built.log", threadId + "\\n");
  if (threadId > 0 && process.env.FAIL_IN_THREAD) throw new Error("only here");
  return link.build(graph, params, trials);
} };`;
const userFolder = () => ({ cwd: scratchFolder({ "my-link.ts": myLink, "logging.ts": logging, "built.log": "" }) });
const builtIn = ({ cwd }) => readFileSync(join(cwd, "built.log"), "utf8").split("\n").slice(0, -1);
const snapshot = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);

async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 20));
}

describe("workers", () => {
  test("rows are identical on 1 and 4", async () => {
    const command = "run pilot-ofdm --set ebN0Db=0:10:20 --set pilot=tdm,fdm --set clipDb=0,inf --precision 0.06";
    expect(await resultOf(`${command} --workers 4`)).toEqual(await resultOf(`${command} --workers 1`));
  });

  test("a user's file runs in them, and its error comes back as one line", async () => {
    const place = userFolder();
    const run = start("run logging.ts --trials 1e12 --workers 2", place);
    await until(() => new Set(builtIn(place)).size === 2);
    run.child.kill("SIGINT");
    expect(await run.finished).toMatchObject({ status: 130, stdout: expect.stringContaining("interrupted") });
    const failed = await wavegraph("run logging.ts --trials 1e12 --workers 2", {
      ...place,
      env: { ...process.env, FAIL_IN_THREAD: "1" },
    });
    expect(failed).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: only here \(.*logging\.ts:6\)\n$/),
    });
  });
});

describe("a folder", () => {
  const command = "run ofdm-link --set snrDb=0:4:16 --trials 10000";
  let unbroken: Promise<unknown>;
  const unbrokenResult = () => (unbroken ??= resultOf(`${command} --workers 1`));

  test.each(["SIGINT", "SIGKILL"])("carries on after %s to the rows of an unbroken run", async (signal) => {
    const out = join(scratchFolder(), "out");
    const run = start(`${command} --out ${out} --format jsonl`);
    await run.printed("stdout", /theory/);
    run.child.kill(signal);
    await run.finished;
    const log = join(out, "batches.jsonl");
    const kept = readFileSync(log, "utf8");
    appendFileSync(log, kept.slice(0, 70));
    const resumed = await resultOf(`${command} --out ${out}`);
    expect(resumed).toEqual(await unbrokenResult());
    expect(JSON.parse(readFileSync(join(out, "results.json"), "utf8"))).toEqual(resumed);
    expect(readFileSync(log, "utf8").startsWith(kept)).toBe(true);
  });

  test("carries on after the disk was full", async () => {
    const out = join(scratchFolder(), "out");
    const args = [process.execPath, inProject("dist/src/cli/main.js"), ...command.split(" "), "--out", out];
    const full = spawnSync("bash", ["-c", 'ulimit -f 20; exec "$@"', "bash", ...args], { encoding: "utf8" });
    expect(full).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: cannot write .* no room.*carries on.*\n$/),
    });
    expect(statSync(join(out, "batches.jsonl")).size).toBe(20 * 1024);
    expect(await resultOf(`${command} --out ${out}`)).toEqual(await unbrokenResult());
  });

  test("is reused for the same command, a tighter precision and more points; a damaged line is not", async () => {
    const place = userFolder();
    const run = async (flags) => {
      writeFileSync(join(place.cwd, "built.log"), "");
      return { result: await resultOf(`run logging.ts --workers 1 ${flags}`, place), graphs: builtIn(place).length };
    };
    const loose = await run("--set ebN0Db=8 --out out");
    // The report's diagram takes one graph.
    const again = await run("--set ebN0Db=8 --out out");
    expect(again.result).toEqual(loose.result);
    expect(again.graphs).toBeLessThanOrEqual(1);

    const wider = "--set ebN0Db=6,8 --precision 0.02";
    const [fresh, reusing] = [await run(wider), await run(`${wider} --out out`)];
    expect(reusing.result).toEqual(fresh.result);
    expect(reusing.graphs).toBeLessThan(fresh.graphs - 20);

    const log = join(place.cwd, "out/batches.jsonl");
    writeFileSync(log, readFileSync(log, "utf8").replace('"errors":', '"errors":9'));
    expect((await run(`${wider} --out out`)).result).toEqual(fresh.result);
  });

  test("from another system, seed, source file or format is refused and left untouched", async () => {
    const place = userFolder();
    const out = join(place.cwd, "out");
    await resultOf("run logging.ts --trials 5 --out out", place);
    const before = snapshot(out);
    await expectRefusal("run ofdm-link --out out", /system my-link, not ofdm-link/, place);
    await expectRefusal("run logging.ts --seed 2 --out out", /seed 1, not 2/, place);
    writeFileSync(join(place.cwd, "my-link.ts"), myLink.replace("1200 *", "2400 *"));
    await expectRefusal("run logging.ts --out out", /another source file/, place);
    expect(snapshot(out)).toEqual(before);

    writeFileSync(join(out, "campaign.json"), '{ "format": 2 }');
    await expectRefusal("run ofdm-link --out out", /format 2, from a later version/, place);
    await expectRefusal("run ofdm-link --out .", /holds results.csv/, {
      cwd: scratchFolder({ "results.csv": "mine" }),
    });
    await expectRefusal("run ofdm-link --out my-link.ts", /cannot be read as a folder/, place);
  });
});

describe("solve", () => {
  // Gray 16-QAM has a BER of 1e-4 at 12.2047 dB.
  const command = "solve my-link.ts --for ebN0Db --target ber=1e-4";

  test("uses theory where there is one, and gives the rows at the solution", async () => {
    const { solution, rows } = await resultOf(command, userFolder());
    expect(solution).toMatchObject({ parameter: "ebN0Db", value: expect.closeTo(12.2047, 3), kind: "theory" });
    expect(rows[0].params.ebN0Db).toBe(solution.value);
    expect(rows[0]).toAgreeWithBer(1e-4);
  });

  test("otherwise simulates, with an interval, and the same on any workers", async () => {
    const cwd = scratchFolder({ "my-link.ts": myLink.replace(/theory:.*/, "") });
    const { solution } = await resultOf(`${command} --workers 1`, { cwd });
    expect(solution.high - solution.low).toBeLessThan(0.1);
    expect(Math.abs(solution.value - 12.2047)).toBeLessThan(solution.high - solution.low);
    expect((await resultOf(`${command} --workers 2`, { cwd })).solution).toEqual(solution);
  });

  test.concurrent.each([
    ["--for ebN0Db --target ber=1e-4 --set doppler=0.01", /ber stays above 0.0001/],
    ["--for ebN0Db --target ber=1e-4 --between 0:10", /stays above .* from 0 to 10/],
    ["--for pilot --target ber=1e-4", /only a number can be solved for/],
    ["--for ebN0Db --target bre=1e-4", /unknown metric "bre".*ber, mse/],
    ["--for ebN0Db --target 1e-4", /metric=number/],
    ["--for ebN0Db --target ber=1e-4 --between 9:3", /to a larger one/],
    ["--for ebN0Db --target ber=1e-4 --set ebN0Db=3", /cannot also be set/],
  ])("refuses %s", (flags, pattern) => expectRefusal(`solve pilot-ofdm ${flags}`, pattern));
});
