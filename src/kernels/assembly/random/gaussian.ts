// Gaussian noise by Box-Muller, in groups of eight values: four cosine parts, then their four sine parts.
//
// A pair of values costs one 32-bit word w. Its top 31 bits are the uniform u of the radius, its lowest is a sign, and
// the angle within half a turn is w · LATTICE mod 2^32, which spreads the 2^32 pairs evenly over the plane. That is too
// coarse for the tails, so a group with a radius past 3.9 takes four more words, for independent angles and for 8 more
// bits of each u. The radius then reaches 7.4.
//
// The words come from SFC64, in the scalar units, which would otherwise stand idle beside the vector ones. It runs one
// batch ahead: each word of the ring is replaced as it is used.
import {
  coarseUniform,
  cosineFromHalf,
  exponentOf,
  fineUniform,
  halfAngleSine,
  mantissaRatio,
  radiusFrom,
  sineFromHalf,
} from "../lib/box-muller";
import { storePair } from "../lib/pairs";
import { drawWords } from "../lib/xoshiro";

/** Over 2^31, it has no partial quotient above 3 in its continued fraction: the mark of an even lattice. */
const LATTICE = 0x4f1bc5a1;
const STORED_LATTICE = memory.data<i32>([LATTICE]);
/** A word below this is a u below 2^-11. */
const TAIL_WORDS = 0x200000;

// A state is the xoshiro generators of the tails, SFC64's four words, the next byte of the ring, and the ring.
const SFC = 128;
const NEXT = 160;
const RING = 176;
const RING_BYTES = 1024;

/** Three planes, with a vector for each group of a batch: exponents, mantissa ratios and half-angle sines. */
const STAGED = memory.data(3 * 1088, 64);
const RATIOS = 1088;
const SINES = 2176;
const SPARE_WORDS = memory.data(32, 16);

/* @inline */
function stage(staged: usize, scaled: v128, angles: v128): void {
  const exponent = exponentOf(scaled);
  v128.store(staged, exponent);
  v128.store(staged, mantissaRatio(scaled, exponent), RATIOS);
  v128.store(staged, halfAngleSine(angles), SINES);
}

/* @inline */
function signedRadius(exponent: v128, ratio: v128, words: v128, isWide: bool): v128 {
  return v128.xor(radiusFrom(exponent, ratio, isWide), i32x4.shl(words, 31));
}

/* @inline */
function hasTail(words: v128): bool {
  return v128.any_true(i32x4.lt_u(words, i32x4.splat(TAIL_WORDS)));
}

/** Returns whether any group reaches the tails. */
function stageBatch(words: usize, end: usize): bool {
  let least = i32x4.splat(-1);
  let staged = STAGED;
  do {
    const word = v128.load(words);
    least = i32x4.min_u(least, word);
    stage(staged, coarseUniform(word), i32x4.mul(word, i32x4.splat(LATTICE)));
    staged += 16;
    words += 16;
  } while (words < end);
  return hasTail(least);
}

/** As stageBatch, two groups at a time. An odd batch stages a group too many, which is never used. */
function stagePairs(words: usize, end: usize): bool {
  let leastA = i32x4.splat(-1);
  let leastB = leastA;
  let staged = STAGED;
  do {
    const wordA = v128.load(words);
    const wordB = v128.load(words, 16);
    leastA = i32x4.min_u(leastA, wordA);
    leastB = i32x4.min_u(leastB, wordB);
    const exponentA = exponentOf(coarseUniform(wordA), true);
    const exponentB = exponentOf(coarseUniform(wordB), true);
    const ratioA = mantissaRatio(coarseUniform(wordA), exponentA, true);
    const ratioB = mantissaRatio(coarseUniform(wordB), exponentB, true);
    const lattice = v128.load32_splat(STORED_LATTICE);
    const halfA = halfAngleSine(i32x4.mul(wordA, lattice), true);
    const halfB = halfAngleSine(i32x4.mul(wordB, lattice), true);
    storePair(staged, exponentA, exponentB);
    storePair(staged + RATIOS, ratioA, ratioB);
    storePair(staged + SINES, halfA, halfB);
    staged += 32;
    words += 32;
  } while (words < end);
  storePair(SPARE_WORDS, leastA, leastB);
  return hasTail(v128.load(SPARE_WORDS)) || hasTail(v128.load(SPARE_WORDS, 16));
}

/** Replaces the first two planes by the cosine parts and the sine parts, at unit deviation. */
function resolvePairs(words: usize, end: usize): void {
  let staged = STAGED;
  do {
    const radiusA = signedRadius(v128.load(staged), v128.load(staged, RATIOS), v128.load(words), true);
    const radiusB = signedRadius(v128.load(staged, 16), v128.load(staged, RATIOS + 16), v128.load(words, 16), true);
    const halfA = v128.load(staged, SINES);
    const halfB = v128.load(staged, SINES + 16);
    const cosineA = cosineFromHalf(halfA, true);
    const cosineB = cosineFromHalf(halfB, true);
    const sineA = sineFromHalf(halfA, true);
    const sineB = sineFromHalf(halfB, true);
    storePair(staged, f32x4.mul(radiusA, cosineA), f32x4.mul(radiusB, cosineB));
    storePair(staged + RATIOS, f32x4.mul(radiusA, sineA), f32x4.mul(radiusB, sineB));
    staged += 32;
    words += 32;
  } while (words < end);
}

function stageFinely(staged: usize, coarse: usize, fine: usize): void {
  stage(staged, fineUniform(v128.load(coarse), v128.load(fine)), v128.load(fine));
}

function restageTails(state: usize, words: usize, end: usize): void {
  let staged = STAGED;
  do {
    if (hasTail(v128.load(words))) {
      drawWords(state, SPARE_WORDS, 1);
      stageFinely(staged, words, SPARE_WORDS);
    }
    staged += 16;
    words += 16;
  } while (words < end);
}

/** Writes the staged groups out, and replaces their words. */
/* @inline */
function finishBatch(
  state: usize,
  words: usize,
  end: usize,
  input: usize,
  output: usize,
  deviation: f32,
  adds: bool,
  isWide: bool,
): void {
  const scale = f32x4.splat(deviation);
  let a = load<u64>(state, SFC);
  let b = load<u64>(state, SFC + 8);
  let c = load<u64>(state, SFC + 16);
  let counter = load<u64>(state, SFC + 24);
  let staged = STAGED;
  do {
    let first = v128.load(staged);
    let second = v128.load(staged, RATIOS);
    if (!isWide) {
      const radius = signedRadius(first, second, v128.load(words), false);
      const half = v128.load(staged, SINES);
      first = f32x4.mul(radius, cosineFromHalf(half));
      second = f32x4.mul(radius, sineFromHalf(half));
    }
    // The deviation comes last, so that values carried between calls at unit deviation round alike.
    first = f32x4.mul(first, scale);
    second = f32x4.mul(second, scale);
    if (adds) {
      first = f32x4.add(first, v128.load(input));
      second = f32x4.add(second, v128.load(input, 16));
      input += 32;
    }
    v128.store(output, first);
    v128.store(output, second, 16);
    // Two steps of SFC64.
    const low = a + b + counter;
    const nextB = c + (c << 3);
    const nextC = rotl<u64>(c, 24) + low;
    const high = (b ^ (b >>> 11)) + nextB + counter + 1;
    a = nextB ^ (nextB >>> 11);
    b = nextC + (nextC << 3);
    c = rotl<u64>(nextC, 24) + high;
    counter += 2;
    store<u64>(words, low);
    store<u64>(words, high, 8);
    output += 32;
    staged += 16;
    words += 16;
  } while (words < end);
  store<u64>(state, a, SFC);
  store<u64>(state, b, SFC + 8);
  store<u64>(state, c, SFC + 16);
  store<u64>(state, counter, SFC + 24);
}

/** The transform of the tails alone: four coarse words and four fine ones to eight values of unit deviation, in place. */
export function gaussianFromWords(words: usize, groups: i32): void {
  for (; groups > 0; groups--, words += 32) {
    stageFinely(STAGED, words, words + 16);
    const radius = signedRadius(v128.load(STAGED), v128.load(STAGED, RATIOS), v128.load(words), false);
    v128.store(words, f32x4.mul(radius, cosineFromHalf(v128.load(STAGED, SINES))));
    v128.store(words, f32x4.mul(radius, sineFromHalf(v128.load(STAGED, SINES))), 16);
  }
}

/** Completes a zeroed state of 1200 bytes whose xoshiro generators are seeded. */
export function startGaussian(state: usize): void {
  drawWords(state, state + SFC, 1);
  drawWords(state, state + RING, RING_BYTES / 32);
}

/* @inline */
function draw(state: usize, input: usize, output: usize, groups: i32, deviation: f32, isWide: bool): void {
  // Two short loops over a batch overlap better in the processor than one long chain.
  while (groups > 0) {
    const next = load<i32>(state, NEXT);
    const bytes = 16 * min(groups, (RING_BYTES - next) >> 4);
    const words = state + RING + next;
    const reachesTails = isWide ? stagePairs(words, words + bytes) : stageBatch(words, words + bytes);
    if (reachesTails) restageTails(state, words, words + bytes);
    if (isWide) resolvePairs(words, words + bytes);
    if (input) {
      finishBatch(state, words, words + bytes, input, output, deviation, true, isWide);
      input += 2 * bytes;
    } else {
      finishBatch(state, words, words + bytes, 0, output, deviation, false, isWide);
    }
    store<i32>(state, (next + bytes) & (RING_BYTES - 1), NEXT);
    output += 2 * bytes;
    groups -= bytes >> 4;
  }
}

/** output = input + deviation · noise. An `input` of 0 means none. */
export function randomGaussian(state: usize, input: usize, output: usize, groups: i32, deviation: f32): void {
  draw(state, input, output, groups, deviation, false);
}

export function randomGaussianWide(state: usize, input: usize, output: usize, groups: i32, deviation: f32): void {
  draw(state, input, output, groups, deviation, true);
}
