import { interleave } from "../dsp/complex.js";
import { unscaledDft } from "../dsp/dft.js";
import { InputError } from "../errors.js";
import type { Samples } from "../graph/declare/samples.js";
import { FftPlan, MAX_FFT_SIZE } from "../kernels/transforms/fft-plan.js";
import { PaddedFft } from "../kernels/transforms/padded-fft.js";
import { addressOf, type KitContext, unitsIn, workspaceOf } from "./memory.js";

const SHIFT_BATCH_SAMPLES = 2048;

export interface DftOptions {
  /** exp(+j2πnk / size) in place of exp(−j2πnk / size). */
  readonly inverse?: boolean;
  /** The factor on the sums. Default 1/√size, which keeps the power. */
  readonly scale?: number;
}

export interface FftOptions extends DftOptions {
  /** Any whole number up to 2^20. */
  readonly size: number;
  /** Bins run from the lowest frequency up, with zero at floor(size / 2). */
  readonly shift?: boolean;
  /** Samples in each vector of the source, where that is less than `size`. Zeros follow them. */
  readonly sourceLength?: number;
}

export interface Fft {
  /** Transforms every complex vector that `source` holds. `target` may be the same array. */
  transform(source: Float32Array, target: Float32Array): void;
}

export function fftPlan(context: KitContext, options: FftOptions): Fft {
  const { size, inverse = false, scale, shift = false, sourceLength = size } = options;
  const workspace = workspaceOf(context);
  const plan = new FftPlan(workspace, size, inverse ? "inverse" : "forward", scale);
  if (
    !(Number.isInteger(sourceLength) && sourceLength >= 1 && sourceLength <= size) ||
    (shift && inverse && sourceLength < size)
  ) {
    throw new InputError(`sourceLength must be from 1 to ${size}, and all of it for shifted bins, not ${sourceLength}`);
  }
  const padded = sourceLength < size ? new PaddedFft(workspace, sourceLength, plan) : undefined;
  const plain = (source: number, target: number, count: number) =>
    padded ? padded.transform(source, 8 * sourceLength, target, count) : plan.transform(source, target, count);
  const batch = Math.ceil(SHIFT_BATCH_SAMPLES / size);
  const between = shift ? workspace.reserve(8 * size * batch) : 0;

  /** Copies vectors, with sample `first` of each moved to the front and those before it to the back. */
  function rotate(source: number, target: number, first: number, count: number): void {
    const bytes = 8 * size;
    workspace.kernels.copyRows(source + 8 * first, bytes, target, bytes, bytes - 8 * first, count);
    workspace.kernels.copyRows(source, bytes, target + bytes - 8 * first, bytes, 8 * first, count);
  }

  return {
    transform(source, target) {
      const count = unitsIn("the FFT", source, 2 * sourceLength);
      const from = addressOf(workspace, "the FFT", source, Float32Array, source.length);
      const to = addressOf(workspace, "the FFT", target, Float32Array, 2 * size * count);
      if (!shift) return plain(from, to, count);
      for (let done = 0; done < count; done += batch) {
        const vectors = Math.min(batch, count - done);
        if (inverse) {
          rotate(from + 8 * size * done, between, Math.floor(size / 2), vectors);
          plain(between, to + 8 * size * done, vectors);
        } else {
          plain(from + 8 * sourceLength * done, between, vectors);
          rotate(between, to + 8 * size * done, Math.ceil(size / 2), vectors);
        }
      }
    },
  };
}

/** The transform of one complex vector outside a graph, in float64. The result is interleaved. */
export function dft(samples: Samples, { inverse = false, scale }: DftOptions = {}): Float64Array {
  const values = ArrayBuffer.isView(samples) ? Float64Array.from(samples) : interleave(samples);
  const size = unitsIn("dft", values, 2);
  if (size > MAX_FFT_SIZE) throw new InputError(`dft takes at most ${MAX_FFT_SIZE} samples, not ${size}`);
  const factor = scale ?? 1 / Math.sqrt(size);
  // The inverse is the forward transform between two conjugations.
  const turned = (value: number, i: number) => (inverse && i % 2 ? 0 - value : value);
  return unscaledDft(values.map(turned)).map((value, i) => factor * turned(value, i));
}
