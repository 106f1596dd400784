import { FftPlan } from "../../kernels/transforms/fft-plan.js";
import type { Workspace } from "../../kernels/workspace.js";
import type { FadingTaps } from "./fading-taps.js";
import type { TapWatcher } from "./tapped-delay-line.js";

export interface CarrierGainsOptions {
  senders: number;
  antennas: number;
  tapDelays: readonly number[];
  /** The points of the transform. */
  size: number;
  /** The bins that are given: `count` of them from `first` on, round the end if need be. */
  first: number;
  count: number;
  /** The gains are those at this time, in samples, and at every `frameLength` after it. */
  time: number;
  frameLength: number;
}

const TILE_SAMPLES = 2048;

/** The frequency response of a delay line's taps, once a frame, in the order [sender][antenna]. */
export class CarrierGains implements TapWatcher {
  readonly #kernels: Workspace["kernels"];
  readonly #options: CarrierGainsOptions;
  readonly #fft: FftPlan;
  readonly #places: number;
  readonly #tileFrames: number;
  /** Impulse responses, wrapped round to `size`, of the frames that wait for their transform. */
  readonly #folded: number;
  #waiting = 0;
  #target = 0;
  #samplesToNext: number;

  constructor(workspace: Workspace, options: CarrierGainsOptions) {
    const { senders, antennas, tapDelays, size } = options;
    this.#kernels = workspace.kernels;
    this.#options = options;
    this.#fft = new FftPlan(workspace, size, "forward", 1);
    const places = workspace.allocate(Int32Array, tapDelays.length);
    places.set(tapDelays.map((delay) => 8 * (((delay % size) + size) % size)));
    this.#places = places.byteOffset;
    this.#tileFrames = Math.ceil(TILE_SAMPLES / (senders * antennas * size));
    this.#folded = workspace.allocate(Float32Array, 2 * this.#tileFrames * senders * antennas * size).byteOffset;
    this.#samplesToNext = options.time;
  }

  /** Gives the address at which the next frames' gains go. They are all there after `flush`. */
  writeTo(target: number): void {
    this.#target = target;
  }

  watch(taps: FadingTaps, samples: number): void {
    const { frameLength } = this.#options;
    while (this.#samplesToNext < samples) {
      const frames = Math.min(
        Math.ceil((samples - this.#samplesToNext) / frameLength),
        this.#tileFrames - this.#waiting,
      );
      this.#fold(taps, frames);
      this.#samplesToNext += frames * frameLength;
      this.#waiting += frames;
      if (this.#waiting === this.#tileFrames) this.flush();
    }
    this.#samplesToNext -= samples;
  }

  flush(): void {
    const { senders, antennas, size, first, count } = this.#options;
    const rows = this.#waiting * senders * antennas;
    if (rows === 0) return;
    const bins = this.#folded;
    const beforeEnd = Math.min(count, size - first);
    this.#fft.transform(bins, bins, rows);
    this.#kernels.copyRows(bins + 8 * first, 8 * size, this.#target, 8 * count, 8 * beforeEnd, rows);
    if (count > beforeEnd) {
      this.#kernels.copyRows(bins, 8 * size, this.#target + 8 * beforeEnd, 8 * count, 8 * (count - beforeEnd), rows);
    }
    this.#kernels.clearBytes(bins, 8 * size * rows);
    this.#target += 8 * count * rows;
    this.#waiting = 0;
  }

  #fold({ from, to, position, span, isStanding }: FadingTaps, frames: number): void {
    const { senders, antennas, size, frameLength, tapDelays } = this.#options;
    const taps = tapDelays.length;
    const frameBytes = 8 * size * senders * antennas;
    const time = position + this.#samplesToNext;
    for (let sender = 0, row = this.#folded + this.#waiting * frameBytes; sender < senders; sender++) {
      for (let antenna = 0; antenna < antennas; antenna++, row += 8 * size) {
        const link = 8 * taps * (antenna * senders + sender);
        const end = (isStanding ? from : to) + link;
        this.#kernels.foldMovingTaps(
          from + link,
          end,
          this.#places,
          taps,
          row,
          frameBytes,
          time,
          frameLength,
          frames,
          span,
        );
      }
    }
  }
}
