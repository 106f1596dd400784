// Twiddles for the FFT kernels: computed in float64, rounded once, and kept for the next plan of the same size.

/** The sign of the exponent: -1 forward, 1 inverse. */
export type Sign = -1 | 1;

/** Past this prime factor, Bluestein's three steps are quicker than a butterfly of radix² steps. */
const MAX_PRIME_RADIX = 61;
const MAX_CACHED_TABLES = 64;
const MAX_CACHED_BYTES = 8 * 2 ** 20;

const cache = new Map<string, Float32Array>();
let cachedBytes = 0;

function cached(key: string, compute: () => Float32Array): Float32Array {
  const known = cache.get(key);
  if (known) return known;
  const table = compute();
  if (table.byteLength > MAX_CACHED_BYTES) return table;
  cache.set(key, table);
  cachedBytes += table.byteLength;
  for (const [oldestKey, oldest] of cache) {
    if (cache.size <= MAX_CACHED_TABLES && cachedBytes <= MAX_CACHED_BYTES) break;
    cache.delete(oldestKey);
    cachedBytes -= oldest.byteLength;
  }
  return table;
}

/** The radices of the passes, in order; undefined when a prime factor is too large. */
export function radicesOf(length: number): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  const take = (radix: number) => {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  };
  take(4);
  for (let radix = 2; radix <= MAX_PRIME_RADIX; radix++) take(radix);
  // The last pass has no twiddles, which saves most on the largest radix.
  radices.sort((a, b) => a - b);
  return rest === 1 ? radices : undefined;
}

/** For the pass that splits `length` points by `radix`: its roots if it has no butterfly of its own, then twiddles. */
export function passTable(length: number, radix: number, sign: Sign): Float32Array {
  return cached(`pass ${length} ${radix} ${sign}`, () => {
    const half = radix > 5 ? radix >> 1 : 0;
    const table = new Float32Array(2 * (half * half + length - length / radix));
    let next = 0;
    const append = (turns: number) => {
      table[next++] = Math.cos(2 * Math.PI * turns);
      table[next++] = Math.sin(2 * Math.PI * turns);
    };
    for (let k = 1; k <= half; k++) for (let j = 1; j <= half; j++) append(((j * k) % radix) / radix);
    for (let run = 0; run < length / radix; run++) for (let k = 1; k < radix; k++) append((sign * run * k) / length);
    return table;
  });
}

/** For each four bins and each of lanes 1 to 3, four real parts and four imaginary parts, times `scale`. */
export function joinTable(size: number, sign: Sign, scale: number): Float32Array {
  return cached(`join ${size} ${sign} ${scale}`, () => {
    const bins = size / 4;
    const table = new Float32Array(24 * Math.ceil(bins / 4));
    for (let start = 0, next = 0; start < bins; start += 4) {
      for (let lane = 1; lane < 4; lane++, next += 8) {
        for (let i = 0; i < 4; i++) {
          const angle = (2 * Math.PI * sign * lane * (Math.min(start, bins - 4) + i)) / size;
          table[next + i] = scale * Math.cos(angle);
          table[next + 4 + i] = scale * Math.sin(angle);
        }
      }
    }
    return table;
  });
}

/** `joinTable` for the wide kernel: for each eight bins and each lane, eight real parts and eight imaginary parts. */
export function wideJoinTable(size: number, sign: Sign, scale: number): Float32Array {
  const order = [0, 1, 24, 25, 2, 3, 26, 27];
  return cached(`wide join ${size} ${sign} ${scale}`, () =>
    joinTable(size, sign, scale).map((_, i, narrow) => narrow[i - (i % 48) + 4 * ((i % 48) >> 3) + order[i % 8]]),
  );
}

/** exp(sign · jπn² / size), interleaved. */
export function chirpTable(size: number, sign: Sign): Float32Array {
  return cached(`chirp ${size} ${sign}`, () => {
    const table = new Float32Array(2 * size);
    for (let n = 0; n < size; n++) {
      const angle = (sign * Math.PI * ((n * n) % (2 * size))) / size;
      table[2 * n] = Math.cos(angle);
      table[2 * n + 1] = Math.sin(angle);
    }
    return table;
  });
}
