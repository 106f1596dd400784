import { InputError } from "../../errors.js";
import type { Workspace } from "../workspace.js";
import { chirpTable, joinTable, passTable, radicesOf, type Sign, wideJoinTable } from "./fft-tables.js";

export const MAX_FFT_SIZE = 2 ** 20;

type Transform = (source: number, sourceStride: number, target: number, targetStride: number, count: number) => void;

/** X[k] = scale · Σ x[n] exp(∓j2πnk / size), on interleaved complex float32. Unitary unless `scale` is given. */
export class FftPlan {
  readonly size: number;
  readonly #transform: Transform;

  constructor(workspace: Workspace, size: number, direction: "forward" | "inverse", scale = 1 / Math.sqrt(size)) {
    if (!(Number.isInteger(size) && size >= 1 && size <= MAX_FFT_SIZE)) {
      throw new InputError(`the FFT size is ${size}; it must be an integer from 1 to ${MAX_FFT_SIZE}`);
    }
    this.size = size;
    this.#transform = plan(workspace, size, direction === "forward" ? -1 : 1, scale);
  }

  /**
   * Does `count` transforms between addresses in the workspace. A stride runs from one transform's start to the next's.
   * To work in place, give the same address and stride twice; no other overlap is allowed.
   */
  transform(
    source: number,
    target: number,
    count: number,
    sourceStrideBytes = 8 * this.size,
    targetStrideBytes = 8 * this.size,
  ): void {
    this.#transform(source, sourceStrideBytes, target, targetStrideBytes, count);
  }
}

function plan(workspace: Workspace, size: number, sign: Sign, scale: number): Transform {
  const { kernels } = workspace;
  if (size === 1) {
    const one = workspace.floats([1, 0]).byteOffset;
    return (source, sourceStride, target, targetStride, count) => {
      for (let i = 0; i < count; i++)
        kernels.fftWeigh(source + i * sourceStride, one, target + i * targetStride, 1, scale);
    };
  }
  const isWide = workspace.isWide && size >= 64 && (size & (size - 1)) === 0;
  const address = fftProgram(workspace, size, sign, scale, isWide);
  if (!address) return bluestein(workspace, size, sign, scale);
  const kernel = isWide ? kernels.fftSpreadWide : isSpread(size) ? kernels.fftSpread : kernels.fftAbreast;
  return (source, sourceStride, target, targetStride, count) =>
    kernel(address, source, sourceStride, target, targetStride, count, scale);
}

const isSpread = (size: number) => size % 4 === 0 && size >= 16;

/** The address of a program as assembly/transforms/lib/fft-program.ts lays it out, or 0 if a prime factor is too large. */
export function fftProgram(workspace: Workspace, size: number, sign: Sign, scale: number, isWide = false): number {
  const coreLength = isSpread(size) ? size / 4 : size;
  const radices = radicesOf(coreLength);
  if (!radices) return 0;
  const bytes = 32 * coreLength;
  const join = isSpread(size)
    ? workspace.floats((isWide ? wideJoinTable : joinTable)(size, sign, scale)).byteOffset
    : 0;
  const words = [bytes, Number(sign > 0), workspace.reserve(bytes), workspace.reserve(bytes), join];
  let length = coreLength;
  for (const radix of radices) {
    words.push(radix, workspace.floats(passTable(length, radix, sign)).byteOffset);
    length /= radix;
  }
  const program = workspace.allocate(Uint32Array, words.length + 1);
  program.set(words);
  return program.byteOffset;
}

/** With nk = (n² + k² - (k - n)²) / 2, a DFT is a convolution with a chirp, which a longer, quick size can do. */
function bluestein(workspace: Workspace, size: number, sign: Sign, scale: number): Transform {
  const { kernels } = workspace;
  const least = 2 * size - 1;
  const padded = Math.min(...[1, 3, 5, 9].map((odd) => odd * 2 ** Math.ceil(Math.log2(least / odd))));
  const forward = plan(workspace, padded, -1, 1);
  const inverse = plan(workspace, padded, 1, 1);
  const chirp = workspace.floats(chirpTable(size, sign));
  const response = workspace.allocate(Float32Array, 2 * padded);
  for (let n = 0; n < size; n++) {
    const mirror = (padded - n) % padded;
    response[2 * n] = response[2 * mirror] = chirp[2 * n];
    response[2 * n + 1] = response[2 * mirror + 1] = -chirp[2 * n + 1];
  }
  forward(response.byteOffset, 0, response.byteOffset, 0, 1);
  const work = workspace.reserve(8 * padded);

  return (source, sourceStride, target, targetStride, count) => {
    for (let i = 0; i < count; i++) {
      kernels.fftWeigh(source + i * sourceStride, chirp.byteOffset, work, size, 1);
      kernels.clearBytes(work + 8 * size, 8 * (padded - size));
      forward(work, 0, work, 0, 1);
      kernels.fftWeigh(work, response.byteOffset, work, padded, 1 / padded);
      inverse(work, 0, work, 0, 1);
      kernels.fftWeigh(work, chirp.byteOffset, target + i * targetStride, size, scale);
    }
  };
}
