import { once } from "node:events";
import { closeSync, openSync, readdirSync, writeFileSync } from "node:fs";
import { createServer, Server } from "node:net";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { serveOnLoopback } from "../../src/studio/http-server.js";
import { expectRefusal, resultOf, scratchFolder, wavegraph } from "../cli/command.js";
import { ask, floatsOf, jsonPost, openStudio } from "./server-client.js";
import { link, peaks } from "./server-systems.js";

const noisy = { id: "noisy", block: "awgn", port: "output", samples: 4096 };
const openLink = (...args) => openStudio(["link.ts", ...args], { cwd: scratchFolder({ "link.ts": link }) });

function noisePower(frame) {
  const values = floatsOf(frame);
  return (2 * values.reduce((sum, value) => sum + (Math.abs(value) - Math.SQRT1_2) ** 2, 0)) / values.length;
}

it("runs live beside theory, follows the settings, and counts what `run` counts with probes open", async () => {
  const cwd = scratchFolder({ "link.ts": link });
  const studio = await openStudio(["link.ts", "--set", "ebN0Db=20"], { cwd, env: process.env });
  const { latest, frames, poll, obeyed, row } = studio;
  await studio.probe(noisy, { id: "bits", block: "bitSource", port: "output", samples: 50_000 });
  const framesOf = (id) => frames.filter((frame) => frame.id === id);
  await poll(() => new Set(framesOf("noisy").map(({ offset }) => offset)).size).toBeGreaterThan(2);
  expect(noisePower(framesOf("noisy")[0]) / 0.005).toBeCloseTo(1, 0.7);
  expect(floatsOf(framesOf("bits").at(-1))).toHaveLength(20_000);

  await obeyed({ kind: "set", name: "ebN0Db", text: "0" });
  await obeyed({ kind: "seed", seed: 5 });
  await poll(() => latest.state.commandLine).toBe("wavegraph run link.ts --set ebN0Db=0 --seed 5");
  await poll(() => row("theory")?.value).toBeCloseTo(0.07865, 5);
  await poll(() => row("sim")?.trials).toBeGreaterThan(3);
  await poll(() => noisePower(framesOf("noisy").at(-1))).toBeGreaterThan(0.2);
  await poll(() => latest.records?.lists).toEqual({ gains: { count: 1, latest: [{ gain: 1 }] } });
  expect(Object.values<number>(latest.progress.shares).reduce((a, b) => a + b)).toBeCloseTo(1);
  expect(latest.state.documentation.awgn.params.ebN0Db).toMatch(/\w/);

  await obeyed({ kind: "pause" });
  await poll(() => latest.state.status).toBe("paused");
  const { errors, total, trials } = row("sim");
  const { rows } = await resultOf(`run link.ts --set ebN0Db=0 --seed 5 --workers 1 --trials ${trials}`, { cwd });
  expect(rows[0]).toMatchObject({ errors, total });
  const [held, heldFrames] = [latest.progress.trials, frames.length];
  await wavegraph("--version");
  expect([latest.progress.trials, frames.length]).toEqual([held, heldFrames]);
  await obeyed({ kind: "start" });
  await poll(() => latest.progress.trials).toBeGreaterThan(held);

  await obeyed({ kind: "stop" });
  await obeyed({ kind: "set", name: "ebN0Db" });
  await poll(() => latest.state.graph.blocks.find(({ name }) => name === "awgn").params.ebN0Db).toBe(20);
  await poll(() => [latest.state.status, latest.progress.trials]).toEqual(["stopped", 0]);
  studio.child.kill("SIGINT");
  expect(await studio.finished).toMatchObject({ status: 130, stdout: `${studio.address}\n` });
});

it("outlives a graph or a theory that loops for ever or exits", async () => {
  const { latest, poll, obeyed, row, child, finished } = await openLink();
  const setGain = (gain) => obeyed({ kind: "set", name: "gain", text: `${gain}` });
  await poll(() => row("theory") && row("sim")).toBeDefined();
  await setGain(13);
  await poll(() => row("theory")?.params.gain).toBe(13);
  await setGain(14);
  await poll(() => latest.state.problem).toMatchObject({ message: "process.exit(3) was called", line: 13 });
  await setGain(15);
  await poll(() => row("sim")?.params.gain).toBe(15);
  expect([row("theory"), latest.state.problem]).toEqual([undefined, undefined]);
  child.kill("SIGINT");
  expect((await finished).status).toBe(130);
});

it("sweeps as `run` does, offers downloads, and stops a sweep", async () => {
  const cwd = scratchFolder({ "link.ts": link });
  const { address, latest, poll, obeyed } = await openStudio(["link.ts", "--set", "gain=2"], { cwd });
  expect((await ask(address, "/sweep.svg")).status).toBe(404);
  await obeyed({ kind: "sweep", over: { ebN0Db: "0:2:4" }, precision: 0.2 });
  await poll(() => latest.sweep.status).toBe("done");
  expect(latest.sweep.rows).toHaveLength(6);
  const same = await wavegraph(`${latest.sweep.commandLine.replace("wavegraph ", "")} --format csv`, { cwd });
  expect((await ask(address, "/sweep.csv")).text).toBe(same.stdout);
  expect((await ask(address, "/sweep.svg")).text).toMatch(/<svg.*link: BER/s);
  await obeyed({ kind: "sweep", over: { gain: "1,13" } });
  await obeyed({ kind: "stop-sweep" });
  await poll(() => latest.sweep.status).toBe("stopped");
});

it("refuses foreign senders, bad commands, and all that could name a file", async () => {
  const { address, latest, command, poll } = await openLink();
  // These arrive in any order, and the state is still only after the last.
  await poll(() => latest.state).toMatchObject({
    status: "running",
    graph: expect.anything(),
    liveParams: expect.anything(),
  });
  const before = latest.state;
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const stop = '{"kind":"stop"}';
  for (const [status, path, options] of [
    [403, "/events", { headers: { host: "localhost.example" } }],
    [403, "/events", { headers: { "sec-fetch-site": "cross-site" } }],
    [403, "/command", jsonPost(stop, { origin: "http://127.0.0.1:1" })],
    [403, "/command", jsonPost(stop, { origin: "null" })],
    [415, "/command", jsonPost(stop, { "content-type": "text/plain" })],
    [413, "/command", jsonPost(stop + " ".repeat(70_000))],
    [400, "/command", jsonPost("{")],
    [405, "/command", {}],
    [404, "/../../package.json", {}],
    [404, "/link.ts", {}],
  ] as const) {
    const answer = await ask(address, path, options);
    expect([path, answer.status]).toEqual([path, status]);
    expect(answer.headers["content-security-policy"]).toContain("script-src 'self';");
  }
  for (const [value, message] of [
    [null, /command/],
    [{ kind: "seed", seed: 0.5 }, /seed/],
    [{ kind: "open", system: "./other.ts" }, /only the shipped systems/],
    [{ kind: "probes", page: "none", probes: [] }, /not connected/],
    [{ kind: "set", name: "ebN0Db", text: "51" }, /up to 50/],
    [{ kind: "set", name: "ebN0Db", text: "1,2" }, /one value/],
    [{ kind: "set", name: "gain=1", text: "1" }, /parameter/],
    [{ kind: "set", name: "__proto__" }, /no parameter/],
    [{ kind: "set", name: "gain", text: "@link.ts" }, /only the command line/],
    ...["label", "mixed", "anything"].map((name) => [{ kind: "set", name, text: "[x]" }, /only the command line/]),
    [{ kind: "sweep", over: { label: "a,b" } }, /only the command line/],
    [{ kind: "sweep", over: { gain: "@link.ts" } }, /only the command line/],
    [{ kind: "sweep", over: { gain: "1:2000" } }, /limit is 1000/],
    [{ kind: "sweep", over: {} }, /needs a parameter/],
  ]) {
    expect(await command(value)).toEqual({ ok: false, message: expect.stringMatching(message as RegExp) });
  }
  expect(latest.state).toEqual(before);
  expect(before.fields.filter(({ locked }) => locked).map(({ name }) => name)).toEqual(["label", "mixed", "anything"]);
});

it("refuses a wrong name, setting or port before it serves", async () => {
  const holder = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void holder.close());
  await once(holder, "listening");
  await expectRefusal(`studio --port ${(holder.address() as { port: number }).port}`, /is in use/);
  await expectRefusal("studio --port 70000", /--port must be/);
  await expectRefusal("studio absent.ts --port 0", /no file/);
  await expectRefusal("studio ofdm-link --set snr=1 --port 0", /snrDb/);
});

it("opens a shipped system, and says how to name a missing recording", async () => {
  const { latest, poll, obeyed } = await openStudio([]);
  await poll(() => latest.progress?.trials).toBeGreaterThan(0);
  await obeyed({ kind: "open", system: "wifi-receiver" });
  await poll(() => latest.state.problem?.message).toMatch(/--set input=/);
  expect(latest.state).toMatchObject({ status: "stopped", onePass: true });
  expect(latest.state.graph).toBeUndefined();
});

const recording = () => Buffer.from(Float32Array.from({ length: 4000 }, (_, i) => (i === 2500 ? 3 : 0)).buffer);
const onFile = { id: "file", block: "fileSource", port: "output", samples: 256 };
const onePeak = { peaks: { count: 1, latest: [{ value: 3 }] } };

it("makes one pass, and reads a file again for a late probe without counting it again", async () => {
  const cwd = scratchFolder({ "peaks.ts": peaks(true), "in.cf32": recording() });
  const { latest, frames, poll, probe } = await openStudio(["peaks.ts", "--set", "input=in.cf32"], { cwd });
  await poll(() => latest.state.status).toBe("finished");
  await probe(onFile);
  await poll(() => frames.map((frame) => frame.offset + floatsOf(frame).indexOf(3) / 2)).toContain(1250);
  await poll(() => [latest.state.status, latest.records.lists]).toEqual(["finished", onePeak]);

  const { stderr } = await wavegraph("run peaks.ts --set input=in.cf32 --profile", { cwd });
  expect(stderr).toMatch(/^finder +\d+\.\d+ +[\d.]+%$/m);
});

it.each([
  ["reads a pipe", ["--set", "input=-"]],
  ["writes a file", ["--set", "input=in.cf32", "--set", "copy=out.cf32"]],
])("does not repeat a pass that %s", async (_, settings) => {
  const cwd = scratchFolder({ "peaks.ts": peaks(true), "in.cf32": recording() });
  const { latest, frames, poll, probe, child } = await openStudio(["peaks.ts", ...settings], { cwd });
  child.stdin.end(recording());
  await poll(() => latest.state.status).toBe("finished");
  await probe(onFile);
  await poll(() => latest.progress.warnings.join()).toMatch(/pass is over/);
  expect([frames, latest.records.lists]).toEqual([[], onePeak]);
});

it("leaves the header of a WAV pipe to its reader", async () => {
  const cwd = scratchFolder({
    "peaks.ts": peaks(true).replace('format: "cf32"', 'format: "wav"'),
    "in.cf32": recording(),
  });
  writeFileSync(join(cwd, "copy.ts"), peaks(true).replace("path: copy", "path: copy, sampleRateHz: 8000"));
  expect((await wavegraph("run copy.ts --set input=in.cf32 --set copy=out.wav", { cwd })).status).toBe(0);
  const input = openSync(join(cwd, "out.wav"), "r");
  const { latest, poll } = await openStudio(["peaks.ts", "--set", "input=-"], { cwd, stdio: [input, "pipe", "pipe"] });
  closeSync(input);
  await poll(() => latest.records?.lists.peaks?.count).toBe(1);
});

it("lets a sink close its file on Ctrl-C, as `run` does", async () => {
  const cwd = scratchFolder({ "peaks.ts": peaks(true) });
  const settings = ["--set", "input=-", "--set", "copy=out.cf32"];
  const { latest, poll, child, finished } = await openStudio(["peaks.ts", ...settings], { cwd });
  child.stdin.write(recording());
  await poll(() => latest.records?.lists.peaks?.count).toBe(1);
  child.kill("SIGINT");
  expect((await finished).status).toBe(130);
  expect(readdirSync(cwd).filter((name) => !["peaks.ts", "out.cf32"].includes(name))).toEqual([]);
});

it("moves to a free port when the default one is busy", async () => {
  const { listen } = Server.prototype;
  const busy = vi.spyOn(Server.prototype, "listen").mockImplementation(function (port, host) {
    if (port === 0) return listen.call(this, port, host);
    process.nextTick(() => this.emit("error", Object.assign(new Error("busy"), { code: "EADDRINUSE" })));
    return this;
  });
  onTestFinished(() => busy.mockRestore());
  const { address, close } = await serveOnLoopback(async (_path, _request, response) => void response.end("here"));
  onTestFinished(close);
  expect(busy.mock.calls.map(([port]) => port)).toEqual([8417, 0]);
  expect((await ask(address, "/")).text).toBe("here");
});

it("lists the messages of a system with trials, in flat memory", async () => {
  const { latest, poll } = await openStudio(["peaks.ts"], { cwd: scratchFolder({ "peaks.ts": peaks(false) }) });
  await poll(() => latest.records?.lists.peaks?.count).toBeGreaterThan(200);
  expect(latest.records.lists.peaks.latest).toEqual(Array(200).fill({ value: 2 }));
});
