import { spawn } from "node:child_process";
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import type { GraphDescription } from "wavegraph";
import { cli, judge, show } from "../measure.js";
import { spreadOf } from "../spread.js";

const ROUNDS = 11;
const ROUND_MILLISECONDS = 1200;
const FRAME_SAMPLES = 4096;

interface Event {
  kind: string;
  page?: string;
  trials?: number;
  state?: { graph?: GraphDescription };
}

/** Trials a second in the real Studio, with and without probes in paired rounds. The frames go all the way to this process. */
async function compare(system: string): Promise<void> {
  const studio = spawn(process.execPath, [cli, "studio", system, "--port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const [address] = await once(createInterface(studio.stdout), "line");
    const stream = await new Promise<IncomingMessage>((resolve) => get(`${address}events`, resolve));
    let page: string | undefined;
    let graph: GraphDescription | undefined;
    let frames = 0;
    let counted = 0;
    const marks: { trials: number; milliseconds: number }[] = [];
    const lines = createInterface(stream).on("error", () => {});
    lines.on("line", (line) => {
      if (!line) return;
      const event: Event = JSON.parse(line.slice("data: ".length));
      page ??= event.page;
      graph ??= event.state?.graph;
      if (event.kind === "frame") frames++;
      // A report that repeats the count does not say when a batch ended.
      if (!event.trials || event.trials === counted) return;
      counted = event.trials;
      marks.push({ trials: counted, milliseconds: performance.now() });
    });
    await sleep(2000);
    const streams = (graph?.streams ?? []).filter(({ type }) => type === "complex").slice(-4);
    if (streams.length < 4) throw new Error(`${system} did not show four complex streams`);
    const four = streams.map(({ from }, i) => ({ id: `${i}`, ...from, samples: FRAME_SAMPLES }));

    let probedMilliseconds = 0;
    async function trialsPerMillisecond(probes: typeof four): Promise<number> {
      const start = performance.now();
      const body = JSON.stringify({ kind: "probes", page, probes });
      await fetch(`${address}command`, { method: "POST", headers: { "content-type": "application/json" }, body });
      marks.length = 0;
      await sleep(ROUND_MILLISECONDS);
      while (marks.length < 2) await sleep(100);
      if (probes.length > 0) probedMilliseconds += performance.now() - start;
      const [first, last] = [marks[0], marks[marks.length - 1]];
      return (last.trials - first.trials) / (last.milliseconds - first.milliseconds);
    }
    const ratios: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const early = await trialsPerMillisecond(round % 2 ? four : []);
      const late = await trialsPerMillisecond(round % 2 ? [] : four);
      ratios.push(round % 2 ? early / late : late / early);
    }
    const { low, median: kept, high } = spreadOf(ratios.map((ratio) => 100 * ratio));
    const frameRate = frames / 4 / (probedMilliseconds / 1000);
    judge(
      `${system}: speed kept with four probes`,
      `${kept.toFixed(1)}% (${low.toFixed(0)} to ${high.toFixed(0)})`,
      "at least 90%",
      kept >= 90 && frameRate > 5,
    );
    show(`frames of ${FRAME_SAMPLES} samples a second, each`, frameRate.toFixed(1));
  } finally {
    studio.kill("SIGINT");
  }
}

export default async function probes(): Promise<void> {
  for (const system of ["ofdm-link", "qpsk-modem"]) await compare(system);
}
