import seedrandom from "seedrandom";

/**
 * Sixteen bytes that depend on every character of `text`. ARC4 cannot take a name as it is: it repeats a short key
 * ("ab" is "abab"), folds a long one, and drops each character's high byte.
 */
function digest(text: string): string {
  let a = 0x243f6a88 ^ text.length;
  let b = 0x85a308d3 | 0;
  let c = 0x13198a2e;
  let d = 0x03707344;
  for (let i = 0; i < text.length + 2; i++) {
    if (i < text.length) a ^= text.charCodeAt(i);
    // Each step can be undone, so two states never merge unless a later character cancels all 128 bits of difference.
    b = (b + scramble(a)) | 0;
    c = (c + scramble(b)) | 0;
    d = (d + scramble(c)) | 0;
    a = (a + scramble(d)) | 0;
  }
  return bytesOf(a) + bytesOf(b) + bytesOf(c) + bytesOf(d);
}

function bytesOf(word: number): string {
  return String.fromCharCode(word & 255, (word >>> 8) & 255, (word >>> 16) & 255, word >>> 24);
}

/** MurmurHash3's 32-bit finalizer. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Uniform numbers from a key of any length. */
export function seededSource(key: string): { (): number; int32(): number } {
  return seedrandom(digest(key));
}

/** Fills the state of eight xoshiro128++ generators from a key of any length. */
export function seedGenerators(state: Int32Array, key: string): void {
  const source = seededSource(key);
  for (let i = 0; i < 32; i++) state[i] = source.int32();
}
