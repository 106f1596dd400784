import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import * as w from "wavegraph";
import * as kit from "wavegraph/kit";
import { checkBlock, runBlock } from "wavegraph/testing";
import { errorsOf, filterPair, qpsk } from "../chains/links.js";
import { mean, polar, range, times } from "../maths.js";
import { inBlock } from "./in-block.js";

const random = seedrandom("kit");
const draw = (count) => range(count, () => [Math.fround(random() - 0.5), Math.fround(random() - 0.5)]);
const total = (terms) => terms.reduce(([a, b], [c, d]) => [a + c, b + d], [0, 0]);
const directDft = (x, sign, size = x.length) =>
  range(size, (k) =>
    total(x.map((value, n) => times(value, polar(1 / Math.sqrt(size), (sign * 2 * Math.PI * n * k) / size)))),
  );

/** Runs `use(context, ...arrays, target)` on complex scratch arrays, and gives the target. */
const onScratch = (sources, length, use) =>
  inBlock((context) => {
    const target = kit.scratch(context, w.complex, length);
    use(context, ...sources.map((source) => kit.scratch(context, w.complex, source)), target);
    return target.slice();
  });

const [a, b] = [draw(6), draw(6)];
const conjugate = ([re, im]) => [re, -im];
test.each([
  ["add", (x, y) => total([x, y]), (math, x, y, z) => math.add(x, y, z)],
  ["multiplyComplex", times, (math, x, y, z) => math.multiplyComplex(x, y, z)],
  ["multiplyConjugate", (x, y) => times(x, conjugate(y)), (math, x, y, z) => math.multiplyConjugate(x, y, z)],
  ["scaleComplex", (x) => times(x, [2, -3]), (math, x, _, z) => math.scaleComplex(x, z, 2, -3)],
  [
    "invertComplex",
    (x) => times(conjugate(x), [1 / (x[0] ** 2 + x[1] ** 2 + 0.5), 0]),
    (math, x, _, z) => math.invertComplex(x, z, 0.5),
  ],
  [
    "multiplyRows",
    (x, _, i) => times(x, b[Math.floor(i / 3)]),
    (math, x, y, z) => math.multiplyRows(x, y.subarray(0, 4), z, 1),
  ],
  [
    "copyRows",
    (_x, _y, i) => (i % 2 ? a[(i + 1) / 2] : [0, 0]),
    (math, x, _, z) => math.copyRows(x, 2, 2, z, 2, 4, 2, 3),
  ],
])("%s on scratch arrays", async (_job, model, call) => {
  const result = await onScratch([a, b], 6, (context, ...arrays) => call(kit.vectorMath(context), ...arrays));
  expect(result).toBeCloseToComplex(a.map((x, i) => model(x, b[i], i)));
});

test.each([1, 7, 16, 60])("a transform of %i is the defining sum, in a graph and outside", async (size) => {
  const x = draw(size);
  for (const inverse of [false, true]) {
    const expected = directDft(x, inverse ? 1 : -1);
    expect(kit.dft(x, { inverse })).toBeCloseToComplex(expected, 1e-12);
    const both = await onScratch([[...x, ...x]], 2 * size, (context, source, target) =>
      kit.fftPlan(context, { size, inverse }).transform(source, target),
    );
    expect(both).toBeCloseToComplex([...expected, ...expected]);
  }
});

test("a transform pads with zeros and shifts, and shifts back in place", async () => {
  const x = draw(3);
  const bins = directDft(x, -1, 5);
  const shifted = await onScratch([x], 5, (context, source, target) =>
    kit.fftPlan(context, { size: 5, sourceLength: 3, shift: true }).transform(source, target),
  );
  expect(shifted).toBeCloseToComplex([3, 4, 0, 1, 2].map((k) => bins[k]));
  const back = await onScratch([shifted], 5, (context, source, target) => {
    kit.fftPlan(context, { size: 5, inverse: true, shift: true }).transform(source, source);
    target.set(source);
  });
  expect(back).toBeCloseToComplex([...x, 0, 0]);
});

test("a polyphase filter on scratch arrays keeps its history between calls", async () => {
  const [x, taps] = [draw(12), draw(7)];
  const stuffed = (n) => (n >= 0 && n % 2 === 0 ? x[n / 2] : [0, 0]);
  const result = await onScratch([x], 8, (context, source, target) => {
    const { filter } = kit.firFilter(context, kit.filterSpec({ taps, interpolation: 2, decimation: 3, offset: 1 }), {
      type: "complex",
      width: 1,
    });
    filter(source.subarray(0, 6), target.subarray(0, 4));
    filter(source.subarray(6), target.subarray(4));
  });
  expect(result).toBeCloseToComplex(range(8, (n) => total(taps.map((tap, k) => times(tap, stuffed(3 * n + 1 - k))))));
});

test("a modem maps, slices and gives soft bits", async () => {
  const bits = [0, 1, 1, 1, 0, 0];
  const [decided, ratios] = await inBlock((context) => {
    const modem = kit.modem(context, w.qam(4));
    const [points, back, soft] = [
      [w.complex, 3],
      [w.bits, 6],
      [w.real, 6],
    ].map(([type, count]) => kit.scratch(context, type, count));
    modem.mapBits(kit.scratch(context, w.bits, bits), points);
    modem.sliceBits(points, back);
    modem.softBits(points, soft, 0.5);
    return [[...back], [...soft]];
  });
  expect(decided).toEqual(bits);
  // The squared distance between neighbours, 2, over the variance.
  expect(ratios).toEqual(bits.map((bit) => expect.closeTo(bit ? -4 : 4, 5)));
});

test("tallies count events and plain numbers, with an interval", async () => {
  const values = range(6400, () => random());
  const [errors, average] = await inBlock((context) => {
    const [events, numbers] = [kit.errorTally, kit.meanTally].map((tally) => tally(context, { trialLength: 1 }));
    for (const value of values) events.add(value < 0.1);
    for (const piece of [values.slice(0, 77), values.slice(77)]) numbers.add(piece);
    return [events.result(), numbers.result()];
  });
  expect(errors).toMatchObject({ errors: values.filter((value) => value < 0.1).length, total: 6400 });
  expect(average.value).toBeCloseTo(mean(values), 12);
  // The spread of 50 stretches is itself known to a tenth.
  expect(average.stderr / Math.sqrt(1 / 12 / 6400)).toBeCloseTo(1, 0.2);
  expect(errors.stderr / Math.sqrt(0.09 / 6400)).toBeCloseTo(1, 0.2);
});

test("a framed block that would double its tags is refused", async () => {
  const doubling = w.defineBlock({
    name: "doubling",
    summary: "",
    inputs: { input: w.bits },
    outputs: { output: w.bits },
    variableRate: true,
    create: (_params, context) => kit.frameProcessor(context, { growth: 1, slack: 0, begin: () => 0, push: () => 0 }),
  });
  await expect(runBlock(doubling(), { input: [1] })).rejects.toThrow("needs `dropsTags: true`");
});

test("a coder that writes only at the end of each frame works when its output is full", async () => {
  const parity = w.defineBlock({
    name: "parity",
    summary: "",
    inputs: { input: w.bits },
    outputs: { output: w.bits },
    variableRate: true,
    dropsTags: true,
    plan: (_params, { input }) => kit.planFrames(input, 2),
    create(_params, context) {
      let sum = 0;
      return kit.frameProcessor(context, {
        growth: 0,
        slack: 4,
        frameLength: 2,
        begin: () => (sum = 0),
        push(source) {
          for (const bit of source) sum ^= bit;
          return 0;
        },
        end(target) {
          target.fill(sum);
          return 4;
        },
      });
    },
  });
  const { output } = await runBlock(parity(), { input: [1, 0, 1, 1, 0, 1, 0, 0] }, { chunkSize: 4 });
  expect(output.join("")).toBe("1111000011110000");
});

test("a user's framed code lines up behind a delay", async () => {
  const coder = (name, ratio, framing, push) =>
    w.defineBlock({
      name,
      summary: "",
      inputs: { input: w.bits },
      outputs: { output: w.bits },
      variableRate: true,
      dropsTags: true,
      aligned: "undoes" in framing,
      plan: (_params, { input }) => kit.planFrames(input, ratio, framing),
      create: (_params, context) =>
        kit.frameProcessor(context, { growth: ratio, slack: 1, begin: (frame) => ratio * (frame?.length ?? 0), push }),
    })();
  const thrice = coder("thrice", 3, { sends: "thrice" }, (source, target) => {
    for (let i = 0; i < 3 * source.length; i++) target[i] = source[Math.floor(i / 3)] ^ Number(i % 3 > 0);
    return 3 * source.length;
  });
  const once = coder("once", 1 / 3, { undoes: "thrice", frame: 3 }, (source, target, position) => {
    const kept = source.filter((_, i) => (position + i) % 3 === 0);
    target.set(kept);
    return kept.length;
  });
  await checkBlock(thrice);
  const link = (sent) => sent.pipe(thrice, w.mapper(qpsk), ...filterPair, w.detector(qpsk), once);
  expect(await errorsOf(1000, link)).toMatchObject({ errors: 0, total: 1000 });
});

test.each([
  [
    "an ordinary array",
    "not in the graph's memory",
    (context, x) => kit.vectorMath(context).scale(new Float32Array(8), x, 2),
  ],
  [
    "a target that overlaps its source in part",
    "yet to read",
    (context, x) => kit.vectorMath(context).scale(x.subarray(0, 6), x.subarray(2), 2),
  ],
  ["a short target", "8 numbers here, not of 6", (context, x) => kit.vectorMath(context).conjugate(x, x.subarray(2))],
  [
    "bits for samples",
    "takes a Float32Array",
    (context, x) => kit.vectorMath(context).add(x, kit.scratch(context, w.bits, 8), x),
  ],
  [
    "rows past the end",
    "do not fit an array of 8",
    (context, x) => kit.vectorMath(context).copyRows(x, 0, 0, x, 0, 4, 2, 3),
  ],
  ["a row before the start", "do not fit", (context, x) => kit.vectorMath(context).copyRows(x, -2, 0, x, 0, 0, 2, 1)],
  ["part of a vector", "a multiple of 6", (context, x) => kit.fftPlan(context, { size: 3 }).transform(x, x)],
  [
    "too few bits",
    "16 numbers here",
    (context, x) => kit.modem(context, w.qam(16)).sliceBits(x, kit.scratch(context, w.bits, 4)),
  ],
  ["part of a context", "as a whole", ({ name, warn }) => kit.vectorMath({ name, warn })],
  ["half a sample", "whole number of samples", (context) => kit.scratch(context, w.real, 0.5)],
])("the kit refuses %s", (_what, cause, use) =>
  expect(inBlock((context) => use(context, kit.scratch(context, w.complex, 4)))).rejects.toThrow(cause),
);
