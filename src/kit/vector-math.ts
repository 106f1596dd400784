import { InputError } from "../errors.js";
import type { ItemArray } from "../graph/declare/ports.js";
import { addressOf, type KitContext, unitsIn, workspaceOf } from "./memory.js";

type Floats = Float32Array;

/**
 * Arithmetic on whole arrays. The target comes after the sources, and may be one of them where it is as long.
 * Complex arrays are interleaved, and a method that does not say `Complex` treats both parts alike.
 */
export interface VectorMath {
  add(a: Floats, b: Floats, target: Floats): void;
  subtract(a: Floats, b: Floats, target: Floats): void;
  multiply(a: Floats, b: Floats, target: Floats): void;
  multiplyComplex(a: Floats, b: Floats, target: Floats): void;
  /** Complex vectors of `width` samples times weights. Each vector of weights serves equally many in a row. */
  multiplyRows(source: Floats, weights: Floats, target: Floats, width: number): void;
  /** a·conj(b) */
  multiplyConjugate(a: Floats, b: Floats, target: Floats): void;
  scale(source: Floats, target: Floats, factor: number): void;
  scaleComplex(source: Floats, target: Floats, re: number, im: number): void;
  offset(source: Floats, target: Floats, value: number): void;
  offsetComplex(source: Floats, target: Floats, re: number, im: number): void;
  conjugate(source: Floats, target: Floats): void;
  /** conj(x) / (|x|² + ridge), and 0 for 0: the weights that undo a channel's gains. */
  invertComplex(source: Floats, target: Floats, ridge?: number): void;
  /** What soft bits need of samples that had these gains and then these weights: a pair [gain, variance] for each. */
  channelStates(gains: Floats, weights: Floats, target: Floats, noiseVariance: number): void;
  absolute(source: Floats, target: Floats): void;
  /** These five take complex samples to real ones. */
  realParts(source: Floats, target: Floats): void;
  imaginaryParts(source: Floats, target: Floats): void;
  magnitudes(source: Floats, target: Floats): void;
  squaredMagnitudes(source: Floats, target: Floats): void;
  phases(source: Floats, target: Floats): void;
  /** Complex samples from real ones. Without `imaginaries`, those parts are 0. */
  joinParts(reals: Floats, imaginaries: Floats | undefined, target: Floats): void;
  /** Copies `rows` runs of `length` numbers, of any type. A stride runs from one run's start to the next's, and may be 0. */
  copyRows(
    source: ItemArray,
    sourceStart: number,
    sourceStride: number,
    target: ItemArray,
    targetStart: number,
    targetStride: number,
    length: number,
    rows: number,
  ): void;
  /** Quicker than `target.set(source)`, which is slow on the graph's memory. */
  copy(source: ItemArray, target: ItemArray): void;
  clear(target: ItemArray): void;
  /** Whether no number is NaN or infinite. */
  isFinite(source: Floats): boolean;
}

const made = new WeakMap<object, VectorMath>();

export function vectorMath(context: KitContext): VectorMath {
  const { kernels } = workspaceOf(context);
  const math = made.get(kernels) ?? mathIn(context);
  made.set(kernels, math);
  return math;
}

/** Kernels run forwards, so a target may start where its source does, unless it is longer. */
function overlapInPart(from: number, sourceLength: number, to: number, targetLength: number): boolean {
  const gap = to - from;
  return gap === 0
    ? sourceLength > 0 && targetLength > sourceLength
    : gap < 4 * sourceLength && -gap < 4 * targetLength;
}

function mathIn(context: KitContext): VectorMath {
  const workspace = workspaceOf(context);
  const { kernels } = workspace;
  const at = (job: string, array: Floats, length: number) => addressOf(workspace, job, array, Float32Array, length);
  const sourceAt = (job: string, source: Floats, length: number, to: number, targetLength: number) => {
    const address = at(job, source, length);
    if (!overlapInPart(address, length, to, targetLength)) return address;
    throw new InputError(`${job} would write over a source that it has yet to read: give it a target of its own`);
  };
  /** `size` is the numbers in one of the samples that the kernel counts. */
  const ofTwo =
    (job: string, kernel: (a: number, b: number, target: number, count: number) => void, size: number) =>
    (a: Floats, b: Floats, target: Floats) => {
      const { length } = a;
      const to = at(job, target, length);
      kernel(sourceAt(job, a, length, to, length), sourceAt(job, b, length, to, length), to, unitsIn(job, a, size));
    };
  const ofOne =
    (
      job: string,
      kernel: (source: number, target: number, count: number, x: number, y: number) => void,
      size: number,
      targetSize = size,
    ) =>
    (source: Floats, target: Floats, x = 0, y = 0) => {
      const count = unitsIn(job, source, size);
      const to = at(job, target, count * targetSize);
      kernel(sourceAt(job, source, count * size, to, count * targetSize), to, count, x, y);
    };
  const phases = ofOne("phases", kernels.scaledArguments, 2, 1);
  const widen = ofOne("joinParts", kernels.widenReals, 1, 2);

  function runsAt(
    array: ItemArray,
    like: ItemArray,
    start: number,
    stride: number,
    length: number,
    rows: number,
  ): number {
    const room = array.length;
    const address = addressOf(workspace, "copying", array, like.constructor as Float32ArrayConstructor, room);
    const isWithin = (start | stride | length | rows) >= 0 && start + (rows - 1) * stride + length <= room;
    if (rows === 0 || isWithin) return address + start * array.BYTES_PER_ELEMENT;
    throw new InputError(
      `${rows} run(s) of ${length} from ${start}, ${stride} apart, do not fit an array of ${array.length}`,
    );
  }

  return {
    add: ofTwo("add", kernels.addFloats, 1),
    subtract: ofTwo("subtract", kernels.subtractFloats, 1),
    multiply: ofTwo("multiply", kernels.multiplyFloats, 1),
    multiplyComplex: ofTwo("multiplyComplex", kernels.multiplyComplex, 2),
    multiplyRows(source, weights, target, width) {
      const job = "multiplyRows";
      const sets = unitsIn(job, weights, 2 * width);
      const { length } = source;
      const rows = length && unitsIn(job, source, weights.length);
      const to = at(job, target, length);
      const from = sourceAt(job, source, length, to, length);
      const by = sourceAt(job, weights, weights.length, to, length);
      if (rows === 1) return kernels.multiplyComplex(from, by, to, sets * width);
      for (let offset = 0; offset < 8 * width * sets; offset += 8 * width) {
        kernels.multiplyComplexRows(from + offset * rows, by + offset, to + offset * rows, width, rows);
      }
    },
    channelStates(gains, weights, target, noiseVariance) {
      const job = "channelStates";
      const { length } = gains;
      const to = at(job, target, length);
      kernels.channelStates(
        sourceAt(job, gains, length, to, length),
        sourceAt(job, weights, length, to, length),
        to,
        unitsIn(job, gains, 2),
        noiseVariance,
      );
    },
    multiplyConjugate: ofTwo("multiplyConjugate", kernels.multiplyConjugate, 2),
    scale: ofOne("scale", kernels.scaleFloats, 1),
    scaleComplex: ofOne("scaleComplex", kernels.scaleComplex, 2),
    offset: ofOne("offset", kernels.offsetFloats, 1),
    offsetComplex: ofOne("offsetComplex", kernels.offsetComplex, 2),
    conjugate: ofOne("conjugate", kernels.conjugateComplex, 2),
    invertComplex: ofOne("invertComplex", kernels.equalizerWeights, 2),
    absolute: ofOne("absolute", kernels.absoluteFloats, 1),
    realParts: ofOne("realParts", kernels.realParts, 2, 1),
    imaginaryParts: ofOne("imaginaryParts", kernels.imaginaryParts, 2, 1),
    magnitudes: ofOne("magnitudes", kernels.magnitudes, 2, 1),
    squaredMagnitudes: ofOne("squaredMagnitudes", kernels.squaredMagnitudes, 2, 1),
    phases: (source, target) => phases(source, target, 1),
    joinParts(reals, imaginaries, target) {
      if (!imaginaries) return widen(reals, target);
      const { length } = reals;
      const to = at("joinParts", target, 2 * length);
      kernels.joinParts(
        sourceAt("joinParts", reals, length, to, 2 * length),
        sourceAt("joinParts", imaginaries, length, to, 2 * length),
        to,
        length,
      );
    },
    copyRows(source, sourceStart, sourceStride, target, targetStart, targetStride, length, rows) {
      const size = source.BYTES_PER_ELEMENT;
      const from = runsAt(source, source, sourceStart, sourceStride, length, rows);
      const to = runsAt(target, source, targetStart, targetStride, length, rows);
      if (rows === 1) kernels.copyBytes(from, to, length * size);
      else kernels.copyRows(from, sourceStride * size, to, targetStride * size, length * size, rows);
    },
    clear: (target) => kernels.clearBytes(runsAt(target, target, 0, 0, target.length, 1), target.byteLength),
    isFinite: (source) => !kernels.hasNonFinite(at("isFinite", source, source.length), source.length),
    copy(source, target) {
      const { length } = source;
      kernels.copyBytes(
        runsAt(source, source, 0, 0, length, 1),
        runsAt(target, source, 0, 0, length, 1),
        source.byteLength,
      );
    },
  };
}
