import { once } from "node:events";
import { z } from "zod";
import { parseParams } from "../../graph/declare/params/parse.js";
import { parseNumber } from "../../io/values/literal.js";
import { serve } from "../../studio/http-server.js";
import { namesRecording } from "../../studio/recording/names-recording.js";
import { interruption } from "../interruption.js";

const portFlag = { name: "studio", params: { "--port": z.int().min(0).max(65535).optional() } };

const EXIT_MILLISECONDS = 2000;

/** A worker that waits in a system call, as for a silent pipe's header, would hold up any orderly exit. */
function endAtOnce(): void {
  process.removeAllListeners("SIGINT");
  process.kill(process.pid, "SIGINT");
}

export async function studio(source: string, flags: { set?: string[]; port?: string }): Promise<void> {
  const given = flags.port === undefined ? undefined : (parseNumber(flags.port) ?? flags.port);
  const port = parseParams(portFlag, { "--port": given })["--port"] as number | undefined;
  const interrupted = once(interruption(), "abort");
  const opened = namesRecording(source)
    ? (await import("../../studio/recording/viewer.js")).Viewer.open(source, flags.set ?? [])
    : await (await import("../../studio/studio.js")).Studio.open(source, flags.set ?? []);
  try {
    const server = await ("serve" in opened ? opened.serve(port) : serve(opened, port));
    if ("begin" in opened) opened.begin();
    console.log(server.address);
    console.error("Studio is running: open that address in a browser. Ctrl-C ends it.");
    await interrupted;
    server.close();
    setTimeout(endAtOnce, EXIT_MILLISECONDS).unref();
  } finally {
    opened.close();
  }
}
