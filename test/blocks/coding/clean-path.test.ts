// The Viterbi decoder reads clean soft bits off their signs, and searches only from the first that is wrong.
import { describe, expect, test } from "vitest";
import { real, viterbiDecoder } from "wavegraph";
import { runBlock } from "wavegraph/testing";
import { decode, differences, encode, memoryOf, randomBits } from "./model.js";

const LENGTH = 900;
const decoded = async (data, params, chunkSize) =>
  (await runBlock(viterbiDecoder(params), { input: { data, type: real } }, { chunkSize })).output;

/** Sizes vary, so that no two paths tie. */
const softBits = (coded, pattern) =>
  Float32Array.from(coded, (bit, i) => pattern[i % pattern.length] * (1 - 2 * bit) * (1 + 0.3 * Math.sin(i)));

describe.each([
  { generators: [0o7, 0o5], pattern: [1] },
  { generators: [0o133, 0o171], pattern: [1, 1, 1, 0, 0, 1] },
  { generators: [0o171, 0o133], pattern: [1, 1, 0, 0, 1, 1, 1, 1] },
  { generators: [0o561, 0o753], pattern: [0, 1, 1, 1] },
])("$generators, kept as $pattern", ({ generators, pattern }) => {
  const bits = randomBits(3, LENGTH);
  const zeros = new Array(memoryOf(generators)).fill(0);
  const params = { generators, frameLength: LENGTH };

  test.each([100, 8192])("one wrong bit is corrected wherever it falls, in chunks of %i", async (chunkSize) => {
    const clean = softBits(encode(generators, [...bits, ...zeros]), pattern);
    expect(differences(await decoded(clean, params, chunkSize), bits)).toBe(0);
    for (const place of [1, 30, 509, 510, 511, 512, 513, 1022, 1023, 1024, 1535, 1537, 2 * LENGTH - 1]) {
      const soft = clean.slice();
      soft[place] *= -1;
      expect(differences(await decoded(soft, params, chunkSize), bits), `at ${place}`).toBe(0);
    }
  });

  test("a clean path that does not end in zeros gives way to the likeliest that does", async () => {
    const soft = softBits(encode(generators, [...bits, 1, ...zeros.slice(1)]), pattern);
    const expected = decode(generators, soft, true).slice(0, LENGTH);
    expect(differences(await decoded(soft, params, 8192), expected)).toBe(0);
  });
});
