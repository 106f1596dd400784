import type { PreparedCrc } from "../crc.js";

/** A check bit: 1 for each of the k message bits that it sums, and then its constant. */
export type Check = Uint8Array;

export interface PolarDesign {
  readonly k: number;
  /** Bits of the transform. */
  readonly size: number;
  /** The CRC's bits, then any parity bits. */
  readonly checks: readonly Check[];
  /** The index in u of each message bit, then of each check. */
  readonly places: readonly number[];
  readonly parityPlaces?: readonly number[];
  /** The index in x of each bit that is sent. By default, x goes as it is. */
  readonly sent?: readonly number[];
  /** The indices in x that shortening makes 0. */
  readonly known?: readonly number[];
}

/** A design in the form that the kernels read. */
export interface PolarLayout {
  readonly k: number;
  readonly n: number;
  readonly size: number;
  readonly places: Uint16Array;
  readonly sent: Uint16Array | undefined;
  readonly known: Uint16Array;
  readonly rows: Uint8Array;
  readonly rowBytes: number;
  /** The kind of each node, in the order of a heap. */
  readonly tree: Uint8Array;
  readonly hasParity: boolean;
}

// As in kernels/assembly/coding/lib/polar-tree.ts, where 0 is frozen.
const FREE = 1;
const MIXED = 2;
const PARITY = 3;

/** The checks of a CRC that runs over `leadingOnes` ones and then the message, in the order in which they are sent. */
export function crcChecks(
  { width, reflectIn, start, table, finish }: PreparedCrc,
  k: number,
  leadingOnes = 0,
): Check[] {
  const step = (register: number, bit: number) => (register >>> 1) ^ ((register ^ bit) & 1 ? table[128] : 0);
  const columns = new Int32Array(k + 1);
  for (let i = k - 1, register = step(0, 1); i >= 0; i--, register = step(register, 0)) {
    columns[i] = finish(register) ^ finish(0);
  }
  let register = start;
  for (let i = 0; i < leadingOnes + k; i++) register = step(register, Number(i < leadingOnes));
  columns[k] = finish(register);
  return Array.from({ length: width }, (_, i) =>
    Uint8Array.from(columns, (column) => (column >>> (reflectIn ? i : width - 1 - i)) & 1),
  );
}

export function layoutOf({ k, size, checks, places, parityPlaces = [], sent, known = [] }: PolarDesign): PolarLayout {
  const tree = new Uint8Array(2 * size);
  for (const place of places) tree[size + place] = parityPlaces.includes(place) ? PARITY : FREE;
  for (let node = size - 1; node > 0; node--) {
    const left = tree[2 * node];
    tree[node] = left === tree[2 * node + 1] && left !== PARITY ? left : MIXED;
  }
  const rowBytes = 16 * (Math.ceil(k / 16) + 1);
  const rows = new Uint8Array(checks.length * rowBytes);
  checks.forEach((check, row) => {
    for (let i = 0; i <= k; i++) rows[row * rowBytes + (i < k ? i : rowBytes - 1)] = 255 * check[i];
  });
  return {
    k,
    n: sent?.length ?? size,
    size,
    places: Uint16Array.from(places),
    sent: sent && Uint16Array.from(sent),
    known: Uint16Array.from(known),
    rows,
    rowBytes,
    tree,
    hasParity: parityPlaces.length > 0,
  };
}
