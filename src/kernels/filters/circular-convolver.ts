import { FftPlan, fftProgram } from "../transforms/fft-plan.js";
import type { Workspace } from "../workspace.js";

/** Convolves `size` complex samples, a power of two from 16, with taps that wrap round. Arguments are addresses. */
export interface CircularConvolver {
  /** Interleaved complex, `size` at most. */
  setTaps(taps: ArrayLike<number>): void;
  /** Returns false, and writes nothing, if the samples' sum is not finite. `target` may be `source`. */
  convolve(source: number, target: number): boolean;
}

export function circularConvolver(workspace: Workspace, size: number): CircularConvolver {
  const { kernels } = workspace;
  const forward = new FftPlan(workspace, size, "forward", 1);
  const [response, work] = [0, 1].map(() => workspace.allocate(Float32Array, 2 * size));
  const [responseAt, workAt] = [response.byteOffset, work.byteOffset];
  function transformTaps(taps: ArrayLike<number>, target: number): void {
    response.fill(0).set(taps);
    forward.transform(responseAt, target, 1);
  }

  // Three wide steps are quicker than the one kernel that spares narrow vectors their shuffles.
  if (workspace.isWide) {
    const inverse = new FftPlan(workspace, size, "inverse", 1 / size);
    return {
      setTaps: (taps) => transformTaps(taps, responseAt),
      convolve(source, target) {
        forward.transform(source, workAt, 1);
        kernels.multiplyComplex(workAt, responseAt, workAt, size);
        if (!Number.isFinite(Math.fround(work[0] + work[1]))) return false;
        inverse.transform(workAt, target, 1);
        return true;
      },
    };
  }
  const there = fftProgram(workspace, size, -1, 1);
  const back = fftProgram(workspace, size, 1, 1 / size);
  return {
    setTaps(taps) {
      transformTaps(taps, workAt);
      // Four real parts, then their four imaginary parts.
      for (let i = 0; i < 2 * size; i++) response[(i & ~7) + 4 * (i & 1) + ((i & 7) >> 1)] = work[i];
    },
    convolve: (source, target) => kernels.fftConvolve(there, back, source, responseAt, workAt, target, 1 / size) === 1,
  };
}
