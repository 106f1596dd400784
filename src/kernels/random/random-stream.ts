import { InputError } from "../../errors.js";
import type { Kernels, Workspace } from "../workspace.js";
import { seedGenerators } from "./random-seed.js";

const GENERATOR_WORDS = 32;
/** The generators, then the pool of draws that `randomIntegers` keeps. */
const INTEGER_STATE_WORDS = 292;
/** The generators, then what `startGaussian` adds. */
const GAUSSIAN_STATE_WORDS = 300;
const MAX_ORDER = 65536;
const STAGING_BYTES = 4096;

/** The kernels draw whole groups. What a call leaves of a group waits in `spare`, from `next` on. */
interface Substream<View> {
  readonly state: number;
  readonly spare: View;
  next: number;
}

interface ArrayType<View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

/**
 * The random numbers that belong to one key. Each method has a sequence of its own (`fillGaussian` and `addGaussian`
 * share one), which is the same however it is cut into calls. Arrays outside the workspace are filled through a copy.
 */
export class RandomStream {
  readonly #workspace: Workspace;
  readonly #key: string;
  #bits?: Substream<Uint8Array>;
  #uniforms?: Substream<Float32Array>;
  #gaussians?: Substream<Float32Array>;
  #scalarWords?: Substream<Uint32Array>;
  #scalarGaussians?: Substream<Float32Array>;
  #integerState?: number;
  #staging?: number;

  constructor(workspace: Workspace, key: string) {
    this.#workspace = workspace;
    this.#key = key;
  }

  /** An independent stream, which depends on this one's key and on `name`, but not on what has been drawn. */
  fork(name: string): RandomStream {
    return new RandomStream(this.#workspace, `${this.#key}\0${name}\0${name.length}`);
  }

  /** Zeros and ones, one to a byte. */
  fillBits(target: Uint8Array): void {
    const { kernels } = this.#workspace;
    this.#bits ??= this.#open("bits", Uint8Array, 256);
    if (this.#reaches(target)) fillInGroups(kernels, this.#bits, target, kernels.randomBits);
    else this.#stage(Uint8Array, target, (part) => this.fillBits(part));
  }

  /** Integers from 0 to `order` - 1, all exactly as likely. */
  fillIntegers(target: Uint16Array, order: number): void {
    if (!(Number.isInteger(order) && order >= 1 && order <= MAX_ORDER)) {
      throw new InputError(`the order of random integers is ${order}; it must be an integer from 1 to ${MAX_ORDER}`);
    }
    this.#integerState ??= this.#seed("integers", INTEGER_STATE_WORDS);
    if (this.#reaches(target)) {
      this.#workspace.kernels.randomIntegers(this.#integerState, target.byteOffset, target.length, order);
    } else this.#stage(Uint16Array, target, (part) => this.fillIntegers(part, order));
  }

  /** Multiples of 2^-24 in [0, 1). */
  fillUniform(target: Float32Array): void {
    const { kernels } = this.#workspace;
    this.#uniforms ??= this.#open("uniforms", Float32Array, 8);
    if (this.#reaches(target)) fillInGroups(kernels, this.#uniforms, target, kernels.randomUniform);
    else this.#stage(Float32Array, target, (part) => this.fillUniform(part));
  }

  /** Zero-mean Gaussian values. For complex noise of total variance v, `deviation` is √(v / 2). */
  fillGaussian(target: Float32Array, deviation = 1): void {
    if (this.#reaches(target)) this.#drawGaussian(undefined, target, deviation);
    else this.#stage(Float32Array, target, (part) => this.fillGaussian(part, deviation));
  }

  /** output = input + what `fillGaussian` would give, over the length of `output`. They may be the same array. */
  addGaussian(input: Float32Array, output: Float32Array, deviation = 1): void {
    if (input.length < output.length) {
      throw new InputError(`addGaussian has ${input.length} input values; it needs ${output.length}, as in its output`);
    }
    if (this.#reaches(input) && this.#reaches(output)) this.#drawGaussian(input, output, deviation);
    else {
      this.#stage(Float32Array, output, (part, start) => {
        part.set(input.subarray(start, start + part.length));
        this.#drawGaussian(part, part, deviation);
      });
    }
  }

  /** One number in [0, 1), with 53 random bits. */
  uniform(): number {
    this.#scalarWords ??= this.#open("uniform", Uint32Array, 128);
    const stream = this.#scalarWords;
    const { spare } = stream;
    if (stream.next === spare.length) {
      this.#workspace.kernels.randomWords(stream.state, spare.byteOffset, spare.length / 8);
      stream.next = 0;
    }
    return ((spare[stream.next++] >>> 5) * 2 ** 26 + (spare[stream.next++] >>> 6)) / 2 ** 53;
  }

  /** One Gaussian number of zero mean and unit variance. */
  gaussian(): number {
    this.#scalarGaussians ??= this.#openGaussian("gaussian", 64);
    const stream = this.#scalarGaussians;
    if (stream.next === stream.spare.length) this.#refillGaussian(stream);
    return stream.spare[stream.next++];
  }

  #drawGaussian(input: Float32Array | undefined, output: Float32Array, deviation: number): void {
    this.#gaussians ??= this.#openGaussian("gaussians", 8);
    const stream = this.#gaussians;
    const { spare } = stream;
    const scale = Math.fround(deviation);
    let done = 0;
    while (done < output.length) {
      const groups = Math.floor((output.length - done) / 8);
      if (stream.next < spare.length) {
        const noise = Math.fround(spare[stream.next++] * scale);
        output[done] = input ? input[done] + noise : noise;
        done++;
      } else if (groups > 0) {
        const source = input ? input.byteOffset + 4 * done : 0;
        this.#workspace.kernels.randomGaussian(stream.state, source, output.byteOffset + 4 * done, groups, scale);
        done += 8 * groups;
      } else this.#refillGaussian(stream);
    }
  }

  #refillGaussian(stream: Substream<Float32Array>): void {
    this.#workspace.kernels.randomGaussian(stream.state, 0, stream.spare.byteOffset, stream.spare.length / 8, 1);
    stream.next = 0;
  }

  #reaches(view: ArrayBufferView): boolean {
    return this.#workspace.owns(view);
  }

  #seed(purpose: string, words: number): number {
    const state = this.#workspace.allocate(Int32Array, words);
    seedGenerators(state, `${purpose}:${this.#key}`);
    return state.byteOffset;
  }

  #open<View>(purpose: string, type: ArrayType<View>, spareLength: number): Substream<View> {
    const state = this.#seed(purpose, GENERATOR_WORDS);
    return { state, spare: this.#workspace.allocate(type, spareLength), next: spareLength };
  }

  #openGaussian(purpose: string, spareLength: number): Substream<Float32Array> {
    const state = this.#seed(purpose, GAUSSIAN_STATE_WORDS);
    this.#workspace.kernels.startGaussian(state);
    return { state, spare: this.#workspace.allocate(Float32Array, spareLength), next: spareLength };
  }

  /** Fills an array outside the workspace, part by part, through one inside it. */
  #stage<View extends Uint8Array | Uint16Array | Float32Array>(
    type: ArrayType<View>,
    target: View,
    fill: (part: View, start: number) => void,
  ): void {
    this.#staging ??= this.#workspace.reserve(STAGING_BYTES);
    const step = STAGING_BYTES / type.BYTES_PER_ELEMENT;
    for (let start = 0; start < target.length; start += step) {
      const part = this.#workspace.view(type, this.#staging, Math.min(step, target.length - start));
      fill(part, start);
      target.set(part, start);
    }
  }
}

function fillInGroups<View extends Uint8Array | Float32Array>(
  kernels: Kernels,
  stream: Substream<View>,
  target: View,
  draw: (state: number, target: number, groups: number) => void,
): void {
  const { state, spare } = stream;
  const size = target.BYTES_PER_ELEMENT;
  let done = 0;
  while (done < target.length) {
    const left = target.length - done;
    if (stream.next < spare.length) {
      const taken = Math.min(left, spare.length - stream.next);
      kernels.copyBytes(spare.byteOffset + stream.next * size, target.byteOffset + done * size, taken * size);
      stream.next += taken;
      done += taken;
    } else if (left >= spare.length) {
      const groups = Math.floor(left / spare.length);
      draw(state, target.byteOffset + done * size, groups);
      done += groups * spare.length;
    } else {
      draw(state, spare.byteOffset, 1);
      stream.next = 0;
    }
  }
}
