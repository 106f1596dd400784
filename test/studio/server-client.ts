import { request } from "node:http";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { start } from "../cli/command.js";

export function ask(address, path, { body = undefined, ...options } = {}) {
  return new Promise<{ status; headers; text }>((resolve, reject) => {
    const sent = request(address, { path, agent: false, ...options }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    sent.on("error", reject).end(body);
  });
}

export const jsonPost = (body, headers = {}) => ({
  method: "POST",
  headers: { "content-type": "application/json", ...headers },
  body,
});

export function floatsOf(frame) {
  return new Float32Array(Uint8Array.from(Buffer.from(frame.data, "base64")).buffer);
}

/** With this, a live run leaves most of its core to the other tests. */
export const unhurried = { ...process.env, WAVEGRAPH_TEST_STUDIO_DUTY: "0.1" };

/** Starts the built command on a free port, and listens as a page does. */
export async function openStudio(args, options = {}) {
  const running = start(["studio", ...args, "--port", "0"], { env: unhurried, ...options });
  onTestFinished(async () => {
    running.child.kill("SIGKILL");
    await running.finished;
  });
  const address = ((await running.printed("stdout", /\n/)) as string).trim();
  const latest = Object.create(null);
  const frames = [];
  request(`${address}events`, { agent: false }, (response) => {
    createInterface(response)
      .on("error", () => {})
      .on("line", (line) => {
        if (!line) return;
        const event = JSON.parse(line.slice("data: ".length));
        latest[event.kind] = event[event.kind] ?? event;
        if (event.kind === "frame") frames.push(event.frame);
      });
  })
    .on("error", () => {})
    .end();
  const poll = (read) => expect.poll(read, { timeout: 120_000, interval: 20 });
  const command = async (value) => JSON.parse((await ask(address, "/command", jsonPost(JSON.stringify(value)))).text);
  const obeyed = async (value) => expect(await command(value)).toEqual({ ok: true });
  await poll(() => latest.state).toBeDefined();
  return {
    ...running,
    address,
    latest,
    frames,
    poll,
    command,
    obeyed,
    probe: (...probes) => obeyed({ kind: "probes", page: latest.hello.page, probes }),
    row: (kind) => latest.progress?.rows.find((row) => row.kind === kind),
  };
}
