import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { awgn, carrierOffset, collect, complex, crc, defineBlock, Flowgraph, symbols, vectorSource } from "wavegraph";
import { transmitter } from "wavegraph/flowgraphs/wifi-link";
import { receiver } from "wavegraph/flowgraphs/wifi-receiver";
import { cli, inProject, judge, secondsFor, show } from "../measure.js";
import { spreadOf } from "../spread.js";

const SAMPLES = 4e6;
const SAMPLE_RATE_HZ = 20e6;
const CAPTURE = "../shared/captures/dot11a-48mbps.ci16";
const CAPTURE_GOOD_FRAMES = 17;
const CI16_BYTES = 4;

export async function backToBack(
  rateMbps: number,
  length: number,
  snrDb = 30,
): Promise<{ data: Float32Array; frames: number }> {
  // The preamble and SIGNAL, then symbols of 4 µs that hold the PSDU with its SERVICE and tail bits.
  const frameSamples = 400 + 80 * Math.ceil((8 * length + 22) / (4 * rateMbps));
  const frames = Math.ceil(SAMPLES / frameSamples);
  const psdu = Buffer.from(Array.from({ length }, (_, i) => (i * i * 31 + i) % 251));
  psdu.writeUInt32LE(crc(psdu.subarray(0, -4)), length - 4);
  const data = Uint16Array.from({ length: frames * length }, (_, i) => psdu[i % length]);
  const graph = new Flowgraph();
  const air = graph
    .add(vectorSource({ type: symbols, data }))
    .pipe(transmitter({ rateMbps, length }), carrierOffset({ offsetHz: 100e3 }), awgn({ snrDb }), collect());
  await graph.run();
  return { data: air.result.data as Float32Array, frames };
}

/** Unlike vectorSource, it does not check and copy the whole array first. */
function playing(data: Float32Array) {
  return defineBlock({
    name: "playing",
    summary: "Plays an array.",
    outputs: { output: complex },
    plan: () => ({ output: { length: data.length / 2 } }),
    create() {
      let at = 0;
      return {
        process(_, { output }) {
          output.set(data.subarray(at, at + output.length));
          at += output.length;
        },
      };
    },
  })();
}

/** Times real time, in rounds that follow one to warm up. */
async function speedOf(action: () => unknown, samples: number, rounds: number) {
  await action();
  const speeds: number[] = [];
  while (speeds.length < rounds) speeds.push(samples / SAMPLE_RATE_HZ / (await secondsFor(action)));
  const { median: speed, low, high } = spreadOf(speeds);
  return { speed, text: `${speed.toFixed(2)} × 20 MS/s (${low.toFixed(2)} to ${high.toFixed(2)})` };
}

async function measure(rateMbps: number, length: number, snrDb?: number) {
  const { data, frames } = await backToBack(rateMbps, length, snrDb);
  let good = 0;
  async function decode(): Promise<void> {
    const graph = new Flowgraph();
    good = 0;
    const decoded = graph.add(playing(data)).pipe(receiver());
    decoded.onMessage("frame", ({ fcsOk }) => (good += Number(fcsOk)));
    await graph.run();
  }
  return { ...(await speedOf(decode, data.length / 2, 11)), good, frames };
}

/** From the start of the process to its end, with the records printed to a file. */
async function wholeCommand(): Promise<void> {
  const label = "the command, on a second of a 48 Mb/s capture";
  if (!existsSync(inProject(CAPTURE))) return show(label, `skipped: it needs ${CAPTURE}`);
  const capture = readFileSync(inProject(CAPTURE));
  const copies = Math.ceil((SAMPLE_RATE_HZ * CI16_BYTES) / capture.length);
  const folder = mkdtempSync(join(tmpdir(), "wavegraph-"));
  const [input, output] = [join(folder, "second.ci16"), join(folder, "frames.txt")];
  function run(): void {
    const file = openSync(output, "w");
    const args = [cli, "run", "wifi-receiver", "--set", `input=${input}`];
    const { status, stderr } = spawnSync(process.execPath, args, { stdio: ["ignore", file, "pipe"] });
    closeSync(file);
    if (status !== 0) throw new Error(`wifi-receiver failed: ${stderr}`);
  }
  try {
    writeFileSync(input, Buffer.concat(new Array(copies).fill(capture)));
    const { speed, text } = await speedOf(run, (copies * capture.length) / CI16_BYTES, 7);
    judge(label, text, "at least 1", speed >= 1);
    const good = readFileSync(output, "utf8").match(/ true /g)?.length ?? 0;
    const frames = copies * CAPTURE_GOOD_FRAMES;
    judge("  frames decoded", `${good} of ${frames}`, "all", good === frames);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default async function wifi(): Promise<void> {
  const { speed, text, good, frames } = await measure(54, 1500);
  judge("54 Mb/s, 1500 bytes, back to back", text, "at least 1.5", speed >= 1.5);
  judge("  frames decoded", `${good} of ${frames}`, "all", good === frames);
  await wholeCommand();
  // At 20 dB every frame has wrong soft bits, so the Viterbi decoder must search.
  for (const [rateMbps, length, snrDb] of [
    [54, 1500, 20],
    [54, 100, 30],
    [6, 1500, 30],
  ]) {
    const other = await measure(rateMbps, length, snrDb);
    show(`${rateMbps} Mb/s, ${length} bytes, ${snrDb} dB`, `${other.text}, ${other.good} of ${other.frames} frames`);
  }
}
