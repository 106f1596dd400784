import { type ComplexLike, interleave, toComplex } from "../../dsp/complex.js";
import { InputError, WiringError } from "../../errors.js";
import { valuesPerItem } from "../../graph/declare/ports.js";
import type { InputPlan, OutputPlan, StreamInfo } from "../../graph/index.js";
import { convolverFrameLength, FastConvolver } from "../../kernels/filters/fast-convolver.js";
import { FirFilter } from "../../kernels/filters/fir-filter.js";
import type { Workspace } from "../../kernels/workspace.js";
import { addressOf, type KitContext, unitsIn, workspaceOf } from "../memory.js";
import { type FilterSpec, hasComplexTaps } from "./filter-spec.js";
import { filteredLevels } from "./filtered-levels.js";

/** Taps times the floats in a sample, beyond which overlap-save is quicker than the direct sum. */
const MAX_DIRECT_PRODUCTS = 96;

type Samples = Pick<StreamInfo, "type" | "width"> & { readonly length?: number | undefined };

/**
 * The frame of overlap-save, where that serves. It holds samples back and pads its last frame, so it is kept from
 * streams of unknown length, which may be live or in a loop.
 */
function fastFrameLength({ taps, interpolation, decimation }: FilterSpec, input: Samples): number | undefined {
  const products = taps.length * valuesPerItem(input);
  if (products <= MAX_DIRECT_PRODUCTS || interpolation * decimation * input.width > 1) return undefined;
  const frameLength = convolverFrameLength(taps.length);
  return (input.length ?? 0) >= 2 * frameLength ? frameLength : undefined;
}

/** The plan of a block that is this filter, with the delay, power, pulse and noise that follow. */
export function planFilter(spec: FilterSpec, input: StreamInfo): { input: InputPlan; output: OutputPlan } {
  const { taps, interpolation, decimation, offset, delay, flush } = spec;
  checkTaps(taps, input);
  const tail = flush ? Math.floor((taps.length - 1) / interpolation) : 0;
  const isTimed = delay !== undefined && input.delay !== undefined;
  const output = {
    ...filteredLevels(spec, input),
    delay: isTimed ? (input.delay * interpolation + delay - offset) / decimation : undefined,
    // A tag cannot go back to an output that an earlier step has made.
    addedDelay: Math.max(0, (delay ?? 0) - offset) / decimation,
  };
  const frame = fastFrameLength(spec, input);
  if (frame) {
    const length = (input.length as number) + tail;
    return { input: { items: frame, tail, lastItems: 1 }, output: { ...output, items: frame, length } };
  }
  const lastItems = decimation > 1 ? Math.floor(offset / interpolation) + 1 : undefined;
  return { input: { items: decimation, tail, lastItems }, output: { ...output, items: interpolation } };
}

export interface Fir {
  /** Takes whole steps, as `planFilter` sets them: on scratch arrays, `decimation` items in for `interpolation` out. */
  filter(source: Float32Array, target: Float32Array): void;
  /** Swaps in as many taps as at first, or fewer. The history stays. */
  setTaps(taps: readonly ComplexLike[]): void;
}

function filterKernel(spec: FilterSpec, input: Samples, workspace: Workspace): FastConvolver | FirFilter {
  return fastFrameLength(spec, input)
    ? new FastConvolver(workspace, interleave(spec.taps), input.type === "real" ? "real" : "complex")
    : new FirFilter(workspace, { ...spec, phase: spec.offset, ...packed(spec.taps), itemFloats: valuesPerItem(input) });
}

/**
 * A polyphase filter with its history. `input` is the stream that `planFilter` was given, or for scratch arrays their
 * { type, width }.
 */
export function firFilter(context: KitContext, spec: FilterSpec, input: Samples): Fir {
  const workspace = workspaceOf(context);
  checkTaps(spec.taps, input);
  const filter = filterKernel(spec, input, workspace);
  const frame = fastFrameLength(spec, input);
  const [taken, made] = [spec.decimation, spec.interpolation].map((items) => (frame ?? items) * valuesPerItem(input));
  return {
    filter(source, target) {
      const steps = unitsIn("the filter", source, taken);
      const from = addressOf(workspace, "the filter", source, Float32Array, source.length);
      filter.process(from, addressOf(workspace, "the filter", target, Float32Array, steps * made), steps);
    },
    setTaps(taps) {
      if (taps.length > spec.taps.length) {
        throw new InputError(`it has room for ${spec.taps.length} taps, not ${taps.length}: pad the first with zeros`);
      }
      checkTaps(taps, input);
      const swapped = packed(taps);
      if (filter instanceof FastConvolver) filter.setTaps(interleave(taps));
      else filter.setTaps(swapped.taps, swapped.complexTaps);
    },
  };
}

function checkTaps(taps: readonly ComplexLike[], { type }: Samples): void {
  if (type === "real" && hasComplexTaps(taps))
    throw new WiringError("complex taps need a complex input: put realToComplex() before it");
}

function packed(taps: readonly ComplexLike[]): { taps: ArrayLike<number>; complexTaps: boolean } {
  const complexTaps = hasComplexTaps(taps);
  return { taps: complexTaps ? interleave(taps) : taps.map((tap) => toComplex(tap)[0]), complexTaps };
}
