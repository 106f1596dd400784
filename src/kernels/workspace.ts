import { InputError } from "../errors.js";
import { binaryBase64, type Kernels } from "./binary.generated.js";
import { wideSwitch } from "./wide-switch.js";

export type { Kernels };

const PAGE_BYTES = 65536;
const MAX_PAGES = 32768;
const ALIGNMENT = 64;
/** Spare bytes after each allocation, so that a kernel may load (never store) whole vectors past the end. */
const READ_SLACK = 64;
/** A workspace that grew past this is left to the garbage collector, not kept for the next graph. */
const MAX_POOLED_BYTES = 64 * 2 ** 20;
const MAX_POOLED = 4;

interface ArrayType<View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The FFT's twin needs other tables, so its plan chooses it. */
function withWideTwins(kernels: Kernels): Kernels {
  return {
    ...kernels,
    firReal: kernels.firRealWide,
    firComplex: kernels.firComplexWide,
    multiplyComplex: kernels.multiplyComplexWide,
    multiplyComplexRows: kernels.multiplyComplexRowsWide,
    randomGaussian: kernels.randomGaussianWide,
  };
}

const OWN_VIEWS = 251;
const slotOf = (address: number) => (address >>> 4) % OWN_VIEWS;

let compiled: WebAssembly.Module | undefined;
const pool: Workspace[] = [];

/**
 * One WebAssembly memory with the kernels bound to it. A kernel takes a view's `byteOffset` as its address.
 * The memory is of the shared kind only because growing such a memory leaves existing views valid.
 */
export class Workspace {
  kernels: Kernels;
  readonly #narrowKernels: Kernels;
  #wideKernels?: Kernels;
  readonly #memory = new WebAssembly.Memory({ initial: 64, maximum: MAX_PAGES, shared: true });
  #buffer: ArrayBufferLike = this.#memory.buffer;
  readonly #earlierBuffers = new WeakSet<ArrayBufferLike>();
  /** Views known to be ours, by address: reading a view's `buffer` is a slow call into the runtime. */
  readonly #ownViews = new Array<ArrayBufferView | undefined>(OWN_VIEWS).fill(undefined);
  /** The first page holds the kernels' own constants. */
  #top = PAGE_BYTES;

  private constructor() {
    compiled ??= new WebAssembly.Module(bytesOf(atob(binaryBase64)));
    const instance = new WebAssembly.Instance(compiled, { env: { memory: this.#memory } });
    this.#narrowKernels = instance.exports as unknown as Kernels;
    this.kernels = this.#narrowKernels;
  }

  static acquire(isWide = wideSwitch.state[0] === 1): Workspace {
    const workspace = pool.pop() ?? new Workspace();
    if (isWide) workspace.#wideKernels ??= withWideTwins(workspace.#narrowKernels);
    workspace.kernels = (isWide && workspace.#wideKernels) || workspace.#narrowKernels;
    return workspace;
  }

  /** For work outside a graph. The memory is freed as soon as `use` returns. */
  static lend<Value>(use: (workspace: Workspace) => Value): Value {
    const workspace = Workspace.acquire();
    try {
      return use(workspace);
    } finally {
      workspace.release();
    }
  }

  /** Whether `kernels` are those shaped for 256-bit vectors, which give the same bits. */
  get isWide(): boolean {
    return this.kernels !== this.#narrowKernels;
  }

  /** Frees every allocation at once. Views handed out must not be used afterwards. */
  release(): void {
    this.#top = PAGE_BYTES;
    if (this.#buffer.byteLength <= MAX_POOLED_BYTES && pool.length < MAX_POOLED) pool.push(this);
  }

  /** Frees what `use` allocates, once it has settled. */
  async borrow<Value>(use: () => Promise<Value>): Promise<Value> {
    const top = this.#top;
    try {
      return await use();
    } finally {
      this.#top = top;
    }
  }

  /** A zeroed, aligned array that the kernels can reach. */
  allocate<View>(type: ArrayType<View>, length: number): View {
    const bytes = length * type.BYTES_PER_ELEMENT + READ_SLACK;
    const address = this.reserve(bytes);
    this.kernels.clearBytes(address, bytes);
    return this.view(type, address, length);
  }

  /** A float32 copy of `values` that the kernels can reach. */
  floats(values: ArrayLike<number>): Float32Array {
    const view = this.allocate(Float32Array, values.length);
    view.set(values);
    return view;
  }

  /** The address of `bytes` bytes that are not cleared. */
  reserve(bytes: number): number {
    const address = this.#top;
    const top = address + Math.ceil((bytes + READ_SLACK) / ALIGNMENT) * ALIGNMENT;
    if (!(top < MAX_PAGES * PAGE_BYTES)) {
      throw new InputError(`the graph needs ${Math.ceil(top / 2 ** 20)} MiB of memory; the limit is 2048 MiB`);
    }
    if (top > this.#buffer.byteLength) {
      this.#memory.grow(Math.ceil((top - this.#buffer.byteLength) / PAGE_BYTES));
      this.#earlierBuffers.add(this.#buffer);
      this.#buffer = this.#memory.buffer;
    }
    this.#top = top;
    return address;
  }

  /** Whether a view lies in this memory, so that its `byteOffset` is an address for the kernels. */
  owns(view: ArrayBufferView, address = view.byteOffset): boolean {
    const slot = slotOf(address);
    if (this.#ownViews[slot] === view) return true;
    const { buffer } = view;
    if (buffer !== this.#buffer && !this.#earlierBuffers.has(buffer)) return false;
    this.#ownViews[slot] = view;
    return true;
  }

  view<View>(type: ArrayType<View>, address: number, length: number): View {
    const view = new type(this.#buffer, address, length);
    this.#ownViews[slotOf(address)] = view as ArrayBufferView;
    return view;
  }
}
