import seedrandom from "seedrandom";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/errors.js";
import { RandomStream } from "../../../src/kernels/random/random-stream.js";
import { Workspace } from "../../../src/kernels/workspace.js";

const workspace = Workspace.acquire();
const stream = (key = "key") => new RandomStream(workspace, key);
/** Statistical checks allow this many standard errors. */
const SIGMAS = 4.5;

function noise(source: RandomStream, length: number, deviation = 1) {
  const values = workspace.allocate(Float32Array, length);
  source.fillGaussian(values, deviation);
  return values;
}

/** The mean of term(i), in units of its standard error if each term has zero mean and unit variance. */
function score(count: number, term: (i: number) => number) {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += term(i);
  return Math.abs(sum) / Math.sqrt(count);
}

/** How far the counts of equally likely cells are from even, in deviations of χ². */
function unevenness(cells: Iterable<number>, order: number) {
  const counts = new Float64Array(order);
  let total = 0;
  for (const cell of cells) {
    counts[cell]++;
    total++;
  }
  const chiSquared = counts.reduce((sum, count) => sum + (count - total / order) ** 2 / (total / order), 0);
  return Math.abs(chiSquared - (order - 1)) / Math.sqrt(2 * (order - 1));
}

const fills = [
  ["bits", Uint8Array, (source, part) => source.fillBits(part)],
  ["integers", Uint16Array, (source, part) => source.fillIntegers(part, 40000)],
  ["small integers", Uint16Array, (source, part) => source.fillIntegers(part, 6)],
  ["uniforms", Float32Array, (source, part) => source.fillUniform(part)],
  ["Gaussians", Float32Array, (source, part) => source.fillGaussian(part, 0.3)],
  ["added Gaussians", Float32Array, (source, part) => source.addGaussian(part, part, 0.3)],
] as const;

describe.each(fills)("a sequence of %s", (_name, type, fill) => {
  const LENGTH = 5003;
  const whole = workspace.allocate(type, LENGTH).fill(3);
  fill(stream(), whole);

  it.each([1, 20, 700])("is the same in cuts of up to %i, which write nothing past their ends", (longest) => {
    const random = seedrandom("cuts");
    const source = stream();
    const cut = workspace.allocate(type, LENGTH + 1).fill(3);
    for (let start = 0, end = 0; start < LENGTH; start = end) {
      end = Math.min(LENGTH, start + Math.floor(random() * (longest + 1)));
      fill(source, cut.subarray(start, end));
      if (cut[end] !== 3) expect.fail(`wrote past ${end}`);
    }
    expect(cut.subarray(0, LENGTH)).toEqual(whole);
  });

  it("is the same in an ordinary array, a shared one and another workspace's", () => {
    const shared = new type(new SharedArrayBuffer(LENGTH * type.BYTES_PER_ELEMENT));
    for (const outside of [new type(LENGTH), shared, Workspace.acquire().allocate(type, LENGTH)]) {
      fill(stream(), outside.fill(3));
      expect(outside).toEqual(whole);
    }
  });

  it("is not moved by scalar draws or forks", () => {
    const source = stream();
    source.uniform();
    source.gaussian();
    source.fork("child").fillBits(new Uint8Array(5));
    const after = workspace.allocate(type, LENGTH).fill(3);
    fill(source, after);
    expect(after).toEqual(whole);
  });
});

describe("uniform draws", () => {
  it("gives every run of eight bits equally often, at each spacing in a group", () => {
    const bits = workspace.allocate(Uint8Array, 2 ** 19);
    stream().fillBits(bits);
    for (const spacing of [1, 4, 16, 128]) {
      const bytes = Uint8Array.from({ length: bits.length / 8 }, (_, i) => {
        const first = 8 * (i - (i % spacing)) + (i % spacing);
        let byte = 0;
        for (let k = 0; k < 8; k++) byte = 2 * byte + bits[first + k * spacing];
        return byte;
      });
      expect(unevenness(bytes, 256)).toBeLessThan(SIGMAS);
    }
  });

  it.each([37, 256, 43691, 65536])("gives integers below %i without bias", (order) => {
    const values = workspace.allocate(Uint16Array, 2 ** 20);
    stream().fillIntegers(values, order);
    expect(values.every((value) => value < order)).toBe(true);
    expect(unevenness(values, order)).toBeLessThan(SIGMAS);
  });

  it.each([0, 1.5, 65537, Number.NaN])("refuses order %d", (order) => {
    expect(() => stream().fillIntegers(new Uint16Array(1), order)).toThrow(InputError);
  });

  it("gives scalars that are even in their first and last bits", () => {
    const source = stream();
    const values = Array.from({ length: 50_000 }, () => source.uniform());
    expect(
      unevenness(
        values.map((value) => Math.floor(value * 256)),
        256,
      ),
    ).toBeLessThan(SIGMAS);
    expect(
      unevenness(
        values.map((value) => (value * 2 ** 53) % 256),
        256,
      ),
    ).toBeLessThan(SIGMAS);
  });
});

describe("Gaussian draws", () => {
  it("has the tails of Q(x) on both sides out to 5 deviations", () => {
    const tails = [
      [3, 1.349898032e-3],
      [4, 3.167124183e-5],
      [4.5, 3.397673125e-6],
      [5, 2.866515719e-7],
    ];
    const source = stream();
    const block = workspace.allocate(Float32Array, 2 ** 14);
    const far: number[] = [];
    const collect = () => {
      for (let i = 0; i < block.length; i++) if (Math.abs(block[i]) > 3) far.push(block[i]);
    };
    const total = 2 ** 28;
    for (let done = 0; done < total; done += block.length) {
      source.fillGaussian(block);
      collect();
    }
    for (const [level, tail] of tails) {
      for (const side of [1, -1]) {
        const count = far.filter((value) => side * value > level).length;
        expect(Math.abs(count - total * tail), `${side * level}`).toBeLessThan(SIGMAS * Math.sqrt(total * tail));
      }
    }
  });

  it("has the first four moments, in bulk and one by one", () => {
    const source = stream();
    for (const x of [noise(source, 2 ** 20), Float32Array.from({ length: 2 ** 17 }, () => source.gaussian())]) {
      expect(score(x.length, (i) => x[i])).toBeLessThan(SIGMAS);
      expect(score(x.length, (i) => (x[i] ** 2 - 1) / Math.sqrt(2))).toBeLessThan(SIGMAS);
      expect(score(x.length, (i) => x[i] ** 3 / Math.sqrt(15))).toBeLessThan(SIGMAS);
      expect(score(x.length, (i) => (x[i] ** 4 - 3) / Math.sqrt(96))).toBeLessThan(SIGMAS);
    }
  });

  it("is circular when read as complex samples, and between the two halves of a pair", () => {
    const x = noise(stream(), 2 ** 20);
    const sector = (re: number, im: number) => Math.floor(32 * (Math.atan2(im, re) / Math.PI + 1)) % 64;
    const phases = Uint8Array.from({ length: x.length / 2 }, (_, i) => sector(x[2 * i], x[2 * i + 1]));
    expect(unevenness(phases, 64)).toBeLessThan(SIGMAS);
    const pairs = phases.map((_, i) => sector(x[2 * i - (i % 4)], x[2 * i - (i % 4) + 4]));
    expect(unevenness(pairs, 64)).toBeLessThan(SIGMAS);
  });

  it("has no correlation of value or power between any two places in two groups", () => {
    const x = noise(stream(), 2 ** 19);
    for (let a = 0; a < 16; a++) {
      for (let b = 0; b < a; b++) {
        const power = (i: number) => ((x[16 * i + a] ** 2 - 1) * (x[16 * i + b] ** 2 - 1)) / 2;
        expect(score(x.length / 16, (i) => x[16 * i + a] * x[16 * i + b])).toBeLessThan(SIGMAS);
        expect(score(x.length / 16, power)).toBeLessThan(SIGMAS);
      }
    }
  });

  it("adds exactly what it would fill, from an input anywhere", () => {
    const input = Float32Array.from({ length: 3001 }, (_, i) => Math.cos(i));
    const expected = noise(stream(), input.length, 0.7).map((value, i) => value + input[i]);
    for (const from of [input, workspace.floats(input)]) {
      const output = workspace.allocate(Float32Array, input.length);
      stream().addGaussian(from, output, 0.7);
      expect(output).toEqual(expected);
    }
    expect(() => stream().addGaussian(input.subarray(1), input)).toThrow(InputError);
  });
});

describe("keys", () => {
  it("gives unrelated noise for keys and forks that look alike", () => {
    const long = "x".repeat(600);
    const keys = ["", "\0", "a", "š", "ab", "abab", "ba", "a/b", `${long}1`, `${long}2`, `1${long}`, `2${long}`];
    const forks = [stream("a").fork("b"), stream("a").fork(""), stream("").fork("ab"), stream("").fork("a").fork("b")];
    const all = [...keys.map((key) => stream(key)), ...forks].map((source) => noise(source, 4096));
    all.forEach((x, index) => {
      for (const y of all.slice(0, index)) expect(score(x.length, (i) => x[i] * y[i])).toBeLessThan(SIGMAS);
    });
  });

  it("gives independent first draws for consecutive seeds", () => {
    const x = Array.from({ length: 10_000 }, (_, seed) => noise(stream(`${seed}/awgn`), 1)[0]);
    expect(score(x.length, (i) => x[i])).toBeLessThan(SIGMAS);
    expect(score(x.length, (i) => (x[i] ** 2 - 1) / Math.SQRT2)).toBeLessThan(SIGMAS);
    for (const lag of [1, 10, 100]) expect(score(x.length - lag, (i) => x[i] * x[i + lag])).toBeLessThan(SIGMAS);
  });
});
