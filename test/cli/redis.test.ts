import { spawn } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Queue } from "bullmq";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { toWire } from "../../src/sweep/execute/redis/wire-format.js";
import { expectRefusal, inProject, resultOf, start, wavegraph } from "./command.js";
import { freePort, hasRedis, startRedis } from "./redis-server.js";

const skip = !hasRedis && !process.env.CI;
if (skip) console.warn("redis-server is not installed, so the tests of many machines are skipped");

// With HOLD set, a worker's thread notes that it has begun and then blocks until the file "go" exists.
const link = `
import { appendFileSync, existsSync } from "node:fs";
import { awgn, berSink, bitSource, bits, decibels, defineSystem, detector, map, mapper, qam, z } from "wavegraph";
import { length } from "./length.ts";

export default defineSystem({
  name: "held-link",
  params: { snrDb: decibels().default(3), weights: z.array(z.number()).default([1]), fault: z.enum(["none", "block", "wiring"]).default("none") },
  build(graph, { snrDb, fault }, trials) {
    if (process.env.HOLD) {
      appendFileSync("begun", "x");
      while (!existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
    const constellation = qam(4);
    let sent = graph.add(bitSource({ count: length * trials }));
    if (fault === "block") sent = sent.pipe(map({ from: bits, apply() { throw new Error("out of luck"); } }));
    if (fault === "wiring") sent.pipe(detector({ constellation }));
    const received = sent.pipe(mapper({ constellation }), awgn({ snrDb }), detector({ constellation }));
    return { ber: graph.add(berSink(), { sent, received }) };
  },
  theory: ({ snrDb, weights }) => ({ noiseless: snrDb === Infinity ? 1 : 0, sum: weights.reduce((a, b) => a + b) }),
  records: ({ snrDb, weights }) => ({ weights: weights.map((weight) => ({ weight, snrDb })) }),
});`;

const until = (check) => vi.waitFor(check, { timeout: 120_000, interval: 50 });

/** Nothing lapses by itself while a test runs. A test makes a lease or a lock run out by changing it in Redis. */
const patience = (absenceSeconds) => ({
  ...process.env,
  WAVEGRAPH_TEST_REDIS_PATIENCE: JSON.stringify({ leaseSeconds: 600, lockSeconds: 600, absenceSeconds }),
});
const [PATIENT, IMPATIENT] = [{ env: patience(600) }, { env: patience(0) }];

const RUN = "run link.ts --trials 60";
let localResult: unknown;

function linkFolder(length) {
  const folder = mkdtempSync(join(tmpdir(), "wavegraph-"));
  writeFileSync(join(folder, "link.ts"), link);
  writeFileSync(join(folder, "length.ts"), `export const length = ${length};`);
  return folder;
}

/** A Redis, a folder with the link in it, and ways to start commands that do not outlive the test. */
async function setUp({ onTestFinished }, password) {
  const { url, ...server } = await startRedis(onTestFinished, password);
  const children = [];
  const folders = [];
  onTestFinished(() => {
    for (const child of children) child.kill("SIGKILL");
    for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  });
  const folderWith = (length) => {
    const folder = linkFolder(length);
    folders.push(folder);
    return folder;
  };
  const cwd = folderWith(200);
  const launch = (args, options) => {
    const command = start(`${args} --redis ${url}`, { cwd, ...PATIENT, ...options });
    children.push(command.child);
    return command;
  };
  const worker = async (args = "link.ts", options = {}) => {
    const command = launch(`worker ${args}`.trim(), options);
    await command.printed("stderr", /ready at/);
    await until(async () => expect(await server.redis.exists("wavegraph:workers")).toBe(1));
    return command;
  };
  const run = (args = "", options = {}) => launch(`${RUN} --format json ${args}`.trim(), options);
  /** A run whose one worker is in the middle of its first batch. */
  const heldRun = async (options = {}) => {
    const held = await worker("link.ts", { env: { ...PATIENT.env, HOLD: "1" } });
    const client = run("", options);
    await until(() => expect(existsSync(join(cwd, "begun"))).toBe(true));
    return { held, client };
  };
  const expectLocalRows = async (client) => {
    const { status, stdout, stderr } = await client.finished;
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout)).toEqual(localResult);
  };
  const expectEmptyAfter = async (...workers) => {
    for (const { child } of workers) child.kill("SIGTERM");
    for (const { finished } of workers) expect((await finished).status).toBe(0);
    expect(await server.redis.keys("*")).toEqual([]);
  };
  /** Moves the end of each lease on a board into the past. A process that lives posts its notice again. */
  const lapse = async (board) => {
    const key = `wavegraph:${board}`;
    for (const notice of await server.redis.zrange(key, 0, -1))
      await server.redis.zadd(key, "XX", "INCR", -601, notice);
  };
  const kill = async ({ child, finished }) => {
    child.kill("SIGKILL");
    await finished;
  };
  const release = () => writeFileSync(join(cwd, "go"), "");
  return {
    ...server,
    url,
    cwd,
    children,
    folderWith,
    launch,
    worker,
    run,
    heldRun,
    release,
    lapse,
    kill,
    expectLocalRows,
    expectEmptyAfter,
  };
}

async function expectFailure(finished, pattern) {
  const { status, stdout, stderr } = await finished;
  expect(stderr).toMatch(pattern);
  expect({ status, stdout, lines: stderr.trimEnd().split("\n").length }).toEqual({ status: 1, stdout: "", lines: 1 });
}

// Much of the time here is spent waiting for the next beat of a process, so the tests run side by side.
describe.skipIf(skip).concurrent("through Redis", () => {
  beforeAll(async () => {
    const cwd = linkFolder(200);
    localResult = await resultOf(`${RUN} --workers 1`, { cwd }).finally(() => rmSync(cwd, { recursive: true }));
  });

  test("two clients at once get the output of local runs, and leave nothing behind", async (context) => {
    const { cwd, folderWith, launch, worker, expectEmptyAfter } = await setUp(context);
    const workers = await Promise.all([worker("link.ts --workers 2", { cwd: folderWith(200) }), worker("")]);
    const sweeps = [
      "run link.ts --set snrDb=0,4,inf --set weights=[0.5,-2,4] --max-trials 3000 --seed 7 --format json",
      "run pilot-ofdm --set ebN0Db=5,inf --set pilot=tdm,fdm --trials 40 --format json",
    ];
    const remote = await Promise.all(sweeps.map((sweep) => launch(sweep).finished));
    expect(remote).toEqual(await Promise.all(sweeps.map((sweep) => wavegraph(`${sweep} --workers 1`, { cwd }))));
    expect(remote.map(({ status }) => status)).toEqual([0, 0]);
    const { rows, records } = JSON.parse(remote[0].stdout);
    expect(rows.filter(({ metric }) => metric === "noiseless").map(({ value }) => value)).toEqual([0, 0, 1]);
    expect(records.weights.at(-1)).toMatchObject({ weight: 4, snrDb: "inf" });
    await expectEmptyAfter(...workers);
  });

  test("a killed worker's batch is redone by one that joins, and counted once", async (context) => {
    const { heldRun, worker, redis, kill, lapse, expectLocalRows, expectEmptyAfter } = await setUp(context);
    const { held, client } = await heldRun();
    const second = await worker();
    await kill(held);
    await lapse("workers");
    const [lock] = await redis.keys("*:task-0:lock");
    expect(await redis.ttl(lock)).toBeGreaterThan(0);
    await redis.del(lock);
    await expectLocalRows(client);
    await expectEmptyAfter(second);
  });

  test("a batch that blocks its thread for longer than a lock lasts keeps its lock", async (context) => {
    const { heldRun, worker, release, redis, expectLocalRows } = await setUp(context);
    const { client } = await heldRun();
    await worker();
    const [lock] = await redis.keys("*:task-0:lock");
    const holder = await redis.get(lock);
    // Each round takes two thirds of the lock's life, so it would not survive two without being renewed.
    for (let round = 0; round < 2; round++) {
      await redis.expire(lock, 200);
      await until(async () => expect(await redis.ttl(lock)).toBeGreaterThan(400));
    }
    // The idle second worker would have taken the job and finished the run.
    expect([client.child.exitCode, await redis.get(lock)]).toEqual([null, holder]);
    release();
    await expectLocalRows(client);
  });

  test("the run ends when its last worker dies", async (context) => {
    const { heldRun, redis, kill, lapse } = await setUp(context);
    const { held, client } = await heldRun(IMPATIENT);
    await kill(held);
    await lapse("workers");
    await expectFailure(client.finished, /the last worker for held-link at 127.0.0.1:\d+ has gone/);
    expect(await redis.keys("*")).toEqual([]);
  });

  test("a worker refuses other files, and a matching one beside it does the job", async (context) => {
    const { cwd, folderWith, worker, run, launch, expectLocalRows } = await setUp(context);
    const other = await worker("link.ts", { cwd: folderWith(400) });
    writeFileSync(join(cwd, "unknown.ts"), link.replace("held-link", "unknown-link"));
    await Promise.all([
      expectFailure(run("", IMPATIENT).finished, /has another version of held-link/),
      expectFailure(launch("run unknown.ts", IMPATIENT).finished, /was not started with the file of unknown-link/),
    ]);
    const client = run();
    await other.printed("stderr", /refused a run of held-link/);
    await worker();
    await expectLocalRows(client);
  });

  test("a worker of another build is refused", async (context) => {
    const { cwd, url, redis, children, launch } = await setUp(context);
    const copy = join(cwd, "copy");
    mkdirSync(copy);
    for (const name of ["dist", "package.json"]) cpSync(inProject(name), join(copy, name), { recursive: true });
    symlinkSync(inProject("node_modules"), join(copy, "node_modules"));
    writeFileSync(join(copy, "dist/source-hash"), "0".repeat(64));
    children.push(spawn(process.execPath, [join(copy, "dist/src/cli/main.js"), "worker", "--redis", url], PATIENT));
    await until(async () => expect(await redis.exists("wavegraph:workers")).toBe(1));
    await expectFailure(
      launch("run ofdm-link", IMPATIENT).finished,
      /another version of Wavegraph \(build 00000000, not/,
    );
  });

  test("a suspended client carries on, and a killed one's queue is deleted", async (context) => {
    const { heldRun, run, release, redis, kill, lapse, expectLocalRows } = await setUp(context);
    const { client } = await heldRun();
    const killed = run();
    await until(async () => expect(await redis.keys("*:task-0")).toHaveLength(2));
    await kill(killed);
    client.child.kill("SIGSTOP");
    await until(async () => {
      await lapse("runs");
      expect(await redis.keys("*")).toEqual(["wavegraph:workers"]);
    });
    release();
    client.child.kill("SIGCONT");
    await expectLocalRows(client);
  });

  test.for([
    ["SIGKILL", /lost Redis at 127.0.0.1:\d+/],
    ["SIGSTOP", /lost Redis at 127.0.0.1:\d+ \(no answer in 5 seconds\)/],
  ])("the client and the worker end when Redis gets %s", async ([signal, message], context) => {
    const { heldRun, server } = await setUp(context);
    const { held, client } = await heldRun();
    server.kill(signal);
    await expectFailure(client.finished, message);
    expect(await held.finished).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });

  test("no worker is reported, and what a killed client leaves expires", async (context) => {
    const { launch, redis } = await setUp(context);
    await expectFailure(
      launch("run ofdm-link", IMPATIENT).finished,
      /no worker is connected .* `wavegraph worker --redis URL`/,
    );
    expect(await redis.keys("*")).toEqual([]);
    const { child, finished } = launch("run ofdm-link");
    await until(async () => expect(await redis.ttl((await redis.keys("*:task-0"))[0])).toBeGreaterThan(0));
    child.kill("SIGKILL");
    await finished;
    for (const key of await redis.keys("*")) expect(await redis.ttl(key), key).toBeGreaterThan(0);
  });

  test("Ctrl-C leaves nothing behind", async (context) => {
    const { heldRun, expectEmptyAfter } = await setUp(context);
    const { held, client } = await heldRun();
    client.child.kill("SIGINT");
    expect(await client.finished).toMatchObject({ status: 130, stderr: expect.not.stringContaining("error") });
    await expectEmptyAfter(held);
  });

  test("a worker that is stopped puts its job back in the queue", async (context) => {
    const { heldRun, redis } = await setUp(context);
    const { held, client } = await heldRun();
    const [waiting] = (await redis.keys("*:active")).map((key) => key.replace("active", "wait"));
    held.child.kill("SIGINT");
    await until(async () => expect(await redis.lrange(waiting, 0, -1)).toEqual(["task-0"]));
    expect((await held.finished).status).toBe(130);
    client.child.kill("SIGINT");
  });

  test("a worker drops a stuck job that nobody wants, and does not take up an edited file", async (context) => {
    const { cwd, folderWith, heldRun, launch } = await setUp(context);
    const { held, client } = await heldRun();
    writeFileSync(join(cwd, "length.ts"), "export const length = 400;");
    client.child.kill("SIGINT");
    const next = launch("run link.ts", { cwd: folderWith(200), ...IMPATIENT });
    const message = expect.stringMatching(/error: link.ts has changed since this worker started/);
    expect(await held.finished).toMatchObject({ status: 1, stderr: message });
    await expectFailure(next.finished, /the last worker/);
  });

  test("errors in a user's system come back as they are locally", async (context) => {
    const { cwd, worker, run } = await setUp(context);
    await worker();
    for (const [fault, status, message] of [
      ["block", 1, /out of luck \(.*link\.ts:\d+\)/],
      ["wiring", 2, /detector/],
    ]) {
      const remote = await run(`--set fault=${fault}`).finished;
      expect(remote).toMatchObject({ status, stderr: expect.stringMatching(message) });
      expect(remote).toEqual(await wavegraph(`run link.ts --set fault=${fault} --workers 1`, { cwd }));
    }
  });

  test("a worker checks each job, and loads nothing that one names", async (context) => {
    const { cwd, worker, redis } = await setUp(context);
    await worker("");
    const build = readFileSync(inProject("dist/source-hash"), "utf8");
    const system = { name: "ofdm-link", sourceHash: null };
    const task = { seed: 1, key: "k", given: {}, wantsTheory: false, batches: [{ index: 0, trials: 1 }] };
    const id = crypto.randomUUID();
    await redis.zadd("wavegraph:runs", "inf", JSON.stringify({ id, build, system }));
    const queue = new Queue(id, { connection: redis, prefix: "wavegraph" });
    const outcomeOf = async (job) => {
      await queue.add("task", toWire({ build, system, task, ...job }));
      return JSON.parse((await redis.blpop(`wavegraph:${id}:replies`, 60))[1]).outcome;
    };
    expect(await outcomeOf({})).toHaveProperty("result");
    for (const [job, message] of [
      [{ system: { name: join(cwd, "link.ts"), sourceHash: null } }, /was not started with/],
      [{ source: join(cwd, "link.ts") }, /malformed.*source/],
      [{ build: "older" }, /another version of Wavegraph/],
      [{ task: { ...task, batches: [{ index: 0, trials: -1 }] } }, /malformed.*trials/],
      [{ task: { ...task, given: { snrDb: "loud" } } }, /snrDb must be/],
    ]) {
      expect((await outcomeOf(job)).error.message).toMatch(message);
    }
  });

  test("an account that lacks a command is told so", async (context) => {
    const { redis, run } = await setUp(context);
    await redis.call("ACL", "SETUSER", "wavegraph", "-eval", "-evalsha");
    await expectFailure(run().finished, /lacks a permission \(NOPERM.*eval/);
  });

  test("a password is used, and is never printed or stored", async (context) => {
    const { cwd, port, worker, run, expectLocalRows } = await setUp(context, "sesame/@1");
    const serving = await worker();
    const client = run("--out results");
    await expectLocalRows(client);
    serving.child.kill("SIGTERM");
    const paths = readdirSync(join(cwd, "results"), { recursive: true }).map((name) => join(cwd, "results", name));
    const stored = paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, "utf8"));
    expect(stored.length).toBeGreaterThan(0);

    const bare = `redis://127.0.0.1:${port}`;
    const env = { ...process.env, WAVEGRAPH_DEBUG: "1" };
    const wrong = await wavegraph(`run ofdm-link --redis redis://:sesame2@127.0.0.1:${port}`, { env });
    expect(wrong).toMatchObject({ status: 1, stderr: expect.stringMatching(/refused the user name or password/) });
    await expectFailure(wavegraph(`worker --redis ${bare}`), /needs a password/);
    const withPassword = { env: { ...process.env, WAVEGRAPH_REDIS_PASSWORD: "sesame/@1" } };
    await expectFailure(wavegraph(`worker --redis ${bare}/99`, withPassword), /DB index is out of range/);
    expect(JSON.stringify([stored, wrong, await client.finished, await serving.finished])).not.toContain("sesame");
  });
});

describe.concurrent("without Redis", () => {
  test.each(["run ofdm-link", "worker"])("%s says that it cannot connect", async (command) => {
    const port = await freePort();
    const finished = wavegraph(`${command} --redis redis://:sesame@127.0.0.1:${port}`);
    await expectFailure(finished, `cannot connect to Redis at 127.0.0.1:${port} (ECONNREFUSED)`);
    expect((await finished).stderr).not.toContain("sesame");
  });

  test.each([
    ["run ofdm-link --redis redis://:sesame/1@ADDRESS", /the Redis URL must look like redis:\/\/\[\[user\]:password@/],
    ["worker --redis :sesame@ADDRESS", /the Redis URL must look like/],
    ["worker --redis redis://ADDRESS --reddis=redis://:sesame@ADDRESS", /unknown option/],
    ["run redis://:sesame@ADDRESS", /unknown system/],
  ])("%s is refused without showing the password", async (command, message) => {
    const args = command.replaceAll("ADDRESS", `127.0.0.1:${await freePort()}`);
    await expectRefusal(args, new RegExp(`^(?!.*sesame).*${message.source}`));
  });
});
