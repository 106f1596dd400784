// One picture of a stretch. Its cost is bounded whatever the stretch's length: a long one is sampled.
import { windowTaps } from "../../dsp/filter-design/windows.js";
import { FftPlan } from "../../kernels/transforms/fft-plan.js";
import type { Workspace } from "../../kernels/workspace.js";
import { SILENCE_DB, STEPS_PER_DB, type Survey, type SurveyRequest } from "./protocol.js";
import type { SampleStore } from "./sample-store.js";

const MAX_ROWS = 512;
/** The most samples and bytes that a survey reads, and the most places at which it samples. */
const BUDGETS = {
  quick: { samples: 2 ** 19, bytes: 2 ** 24, places: 256 },
  thorough: { samples: 2 ** 23, bytes: 2 ** 28, places: Infinity },
};
/** Samples that are read at once. */
const RUN_LENGTH = 2 ** 17;

/** Welch's sums over Hann-weighted segments, for the bins from `first` on, which is negative below the centre. */
class Periodogram {
  readonly sums: Float64Array;
  readonly peaks: Float64Array;
  readonly #taps: Float32Array;
  readonly #segment: Float32Array;
  readonly #bins: Float32Array;
  readonly #fft: FftPlan;

  /** `length` is less than `size` only for a recording that is shorter than a transform. */
  constructor(
    workspace: Workspace,
    private readonly size: number,
    length: number,
    private readonly first: number,
    count: number,
  ) {
    this.#taps = Float32Array.from(length > 2 ? windowTaps("hann", length, { periodic: true }) : Array(length).fill(1));
    const energy = this.#taps.reduce((sum, tap) => sum + tap * tap, 0);
    this.#fft = new FftPlan(workspace, size, "forward", 1 / Math.sqrt(energy));
    this.#segment = workspace.allocate(Float32Array, 2 * size);
    this.#bins = workspace.allocate(Float32Array, 2 * size);
    this.sums = new Float64Array(count);
    this.peaks = new Float64Array(count);
  }

  add(samples: Float32Array, from: number, parts: number): void {
    const { sums, peaks, first, size } = this;
    const [taps, segment, bins] = [this.#taps, this.#segment, this.#bins];
    for (let i = 0, at = parts * from; i < taps.length; i++, at += parts) {
      segment[2 * i] = taps[i] * samples[at];
      if (parts === 2) segment[2 * i + 1] = taps[i] * samples[at + 1];
    }
    this.#fft.transform(segment.byteOffset, bins.byteOffset, 1);
    for (let i = 0; i < sums.length; i++) {
      const bin = (first + i) & (size - 1);
      // A real signal's density is one-sided.
      const sides = parts === 1 && bin > 0 && 2 * bin < size ? 2 : 1;
      const power = sides * (bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1]);
      sums[i] += power;
      if (power > peaks[i]) peaks[i] = power;
    }
  }
}

function widenEnvelopes(envelopes: Survey["envelopes"], column: number, samples: Float32Array): void {
  for (const [part, { least, most }] of envelopes.entries()) {
    let [low, high] = [least[column], most[column]];
    for (let i = part; i < samples.length; i += envelopes.length) {
      if (samples[i] < low) low = samples[i];
      if (samples[i] > high) high = samples[i];
    }
    [least[column], most[column]] = [low, high];
  }
}

/** How many columns there are, and the most samples of each that are read. */
function planColumns({ count, columns: wanted, fftSize, effort }: SurveyRequest, itemBytes: number) {
  const budget = BUDGETS[effort];
  const samples = Math.min(budget.samples, budget.bytes / itemBytes);
  const places = count > samples ? budget.places : Infinity;
  const columns = Math.max(1, Math.min(wanted, count, places, Math.floor(samples / fftSize)));
  return { columns, mostRead: count > samples ? Math.max(fftSize, Math.floor(samples / columns)) : count };
}

/** What it allocates in the workspace is the caller's to free. */
export function survey(
  workspace: Workspace,
  store: SampleStore,
  request: SurveyRequest,
  sampleRateHz = 1,
): Omit<Survey, "annotations"> {
  const { start, count, channel, fftSize: size } = request;
  const { parts } = store;
  const { columns, mostRead } = planColumns(request, store.itemBytes);
  const firstBin = Math.round(request.low * size);
  const bins = Math.round(request.high * size) - firstBin + 1;
  const binsPerRow = Math.max(1, Math.ceil((bins - 1) / MAX_ROWS));
  const rows = Math.ceil(bins / binsPerRow);
  const length = Math.min(size, store.length);
  const periodogram = new Periodogram(workspace, size, length, firstBin, bins);
  const run = workspace.allocate(Float32Array, parts * (RUN_LENGTH + 2 * size));
  const levels = new Int16Array(columns * rows);
  const means = new Float64Array(bins);
  const envelopes = Array.from({ length: parts }, () => ({
    least: Array<number>(columns).fill(Infinity),
    most: Array<number>(columns).fill(-Infinity),
  }));
  let [covered, isDamaged] = [0, false];

  /** Adds segments that overlap by half or more and are centred within the samples. Says how many. */
  function take(column: number, from: number, to: number): number {
    const segments = Math.ceil((2 * (to - from)) / size);
    const startOf = (segment: number) =>
      Math.max(
        0,
        Math.min(store.length - length, Math.floor(from + ((segment + 0.5) * (to - from)) / segments - length / 2)),
      );
    const [first, last] = [Math.min(from, startOf(0)), Math.max(to, startOf(segments - 1) + length)];
    if (store.read(first, channel, run.subarray(0, parts * (last - first)))) isDamaged = true;
    for (let segment = 0; segment < segments; segment++) periodogram.add(run, startOf(segment) - first, parts);
    widenEnvelopes(envelopes, column, run.subarray(parts * (from - first), parts * (to - first)));
    covered += to - from;
    return segments;
  }

  /** A row has the highest of its bins, so that a narrow tone cannot fall between two. */
  function rowDb(powers: Float64Array, row: number, divisor: number): number {
    let most = 0;
    for (let i = row * binsPerRow; i < Math.min(bins, (row + 1) * binsPerRow); i++)
      if (powers[i] > most) most = powers[i];
    return Math.max(SILENCE_DB, Math.min(-SILENCE_DB, 10 * Math.log10(most / divisor / sampleRateHz)));
  }

  const edge = (column: number) => start + Math.round(count * (column / columns));
  for (let column = 0; column < columns; column++) {
    const unread = Math.max(0, edge(column + 1) - edge(column) - mostRead);
    // The golden ratio scatters the places, since even ones could always miss a signal that repeats.
    const from = edge(column) + Math.floor(unread * ((column * 0.6180339887) % 1));
    const to = from + edge(column + 1) - edge(column) - unread;
    let segments = 0;
    periodogram.sums.fill(0);
    for (let at = from; at < to; at += RUN_LENGTH) segments += take(column, at, Math.min(to, at + RUN_LENGTH));
    for (let i = 0; i < bins; i++) means[i] += periodogram.sums[i] / segments;
    for (let row = 0; row < rows; row++) {
      levels[column * rows + row] = Math.round(STEPS_PER_DB * rowDb(periodogram.sums, row, segments));
    }
  }
  return {
    start,
    count,
    low: (firstBin - 0.5) / size,
    high: (firstBin - 0.5 + rows * binsPerRow) / size,
    columns,
    rows,
    levels: Buffer.from(levels.buffer).toString("base64"),
    meanDb: Array.from({ length: rows }, (_, row) => rowDb(means, row, columns)),
    peakDb: Array.from({ length: rows }, (_, row) => rowDb(periodogram.peaks, row, 1)),
    envelopes,
    coverage: covered / count,
    isDamaged,
  };
}
