import type { Workspace } from "../../kernels/workspace.js";
import { arrayTypes, bytesPerItem, type ItemArray, valuesPerItem } from "../declare/ports.js";
import type { StreamInfo, Tag } from "../declare/stream-info.js";

export interface StoredTag extends Tag {
  /** Orders tags on one item by where they came from, since the order of their arrival depends on the chunk size. */
  readonly rank: number;
}

export interface Cursor {
  /** Index of the next item to read, from the stream's start. */
  readonly position: number;
}

const MAX_CACHED_VIEWS = 64;

const isAfter = (a: StoredTag, b: StoredTag) => a.offset > b.offset || (a.offset === b.offset && a.rank > b.rank);

/**
 * The items of one stream that some reader still needs. Instead of wrapping round, the unread rest moves to the
 * front, so that every block sees one contiguous array.
 */
export class StreamBuffer<Reader extends Cursor = Cursor> {
  readonly readers: Reader[] = [];
  readonly itemBytes: number;
  /** Sorted by offset. */
  readonly tags: StoredTag[] = [];
  /** Items written since the stream's start. */
  written: number;
  ended = false;
  capacity: number;
  #address: number;
  /** The item at `#address`. */
  #first: number;
  readonly #arrayType: (typeof arrayTypes)[StreamInfo["type"]];
  readonly #valuesPerItem: number;
  readonly #views = new Map<number, ItemArray>();

  constructor(
    readonly workspace: Workspace,
    readonly info: StreamInfo,
    capacity: number,
    first = 0,
  ) {
    this.itemBytes = bytesPerItem(info);
    this.#arrayType = arrayTypes[info.type];
    this.#valuesPerItem = valuesPerItem(info);
    this.capacity = capacity;
    this.#address = workspace.reserve(capacity * this.itemBytes);
    this.#first = first;
    this.written = first;
  }

  get oldest(): number {
    let oldest = this.written;
    for (let i = 0; i < this.readers.length; i++) oldest = Math.min(oldest, this.readers[i].position);
    return oldest;
  }

  get space(): number {
    return this.capacity - (this.written - this.oldest);
  }

  /** Makes room for the next `items` items, which must not exceed `space`. */
  makeRoom(items: number, oldest: number): void {
    // Moving a short rest early keeps the stream in the same few cache lines.
    if (4 * (this.written - oldest) <= items || this.written + items > this.#first + this.capacity) {
      this.#moveTo(this.#address, oldest);
    }
    const { tags } = this;
    if (tags.length === 0 || tags[0].offset >= oldest) return;
    // `splice` would allocate an array of those that go.
    const spent = this.firstTagFrom(oldest);
    for (let i = spent; i < tags.length; i++) tags[i - spent] = tags[i];
    for (let i = 0; i < spent; i++) tags.pop();
  }

  viewToWrite(items: number): ItemArray {
    this.makeRoom(items, this.oldest);
    return this.view(this.written, items);
  }

  addressOf(position: number): number {
    return this.#address + (position - this.#first) * this.itemBytes;
  }

  view(position: number, items: number): ItemArray {
    const key = (position - this.#first) * (this.capacity + 1) + items;
    let view = this.#views.get(key);
    if (view === undefined) {
      if (this.#views.size === MAX_CACHED_VIEWS) this.#views.clear();
      view = this.workspace.view(this.#arrayType, this.addressOf(position), items * this.#valuesPerItem);
      this.#views.set(key, view);
    }
    return view;
  }

  writeZeros(items: number): void {
    this.viewToWrite(items).fill(0);
    this.written += items;
  }

  grow(capacity: number): void {
    this.#moveTo(this.workspace.reserve(capacity * this.itemBytes), this.oldest);
    this.capacity = capacity;
    this.#views.clear();
  }

  #moveTo(address: number, oldest: number): void {
    const source = this.addressOf(oldest);
    if (oldest < this.written && source !== address) {
      this.workspace.kernels.copyBytes(source, address, (this.written - oldest) * this.itemBytes);
    }
    this.#address = address;
    this.#first = oldest;
  }

  addTag(tag: StoredTag): void {
    const { tags } = this;
    let index = tags.length;
    for (; index > 0 && isAfter(tags[index - 1], tag); index--) tags[index] = tags[index - 1];
    tags[index] = tag;
  }

  /** The index in `tags` of the first tag at or after an item. */
  firstTagFrom(offset: number): number {
    let low = 0;
    let high = this.tags.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.tags[middle].offset < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  tagsBetween(from: number, to: number): StoredTag[] {
    return this.tags.slice(this.firstTagFrom(from), this.firstTagFrom(to));
  }
}
