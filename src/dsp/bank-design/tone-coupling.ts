// In a bank of one tone for each band, with ω the tone's frequency and b its gain at tap 0,
//   Σ_n conj(h_to[n]) · g_from[n + s] = conj(b_to) · b_from · exp(jω_from·s) · A(s, bin_from − bin_to),
// where A is the prototypes' ambiguity function. So the sum over a channel's paths is an FFT for each step in bins.
import FFT from "fft.js";
import { boundedCache } from "../bounded-cache.js";
import type { FilterBank } from "../filter-banks/filter-bank.js";
import { phasor, wrap } from "../filter-banks/modulation.js";
import { type Modulation, structureOf } from "../filter-banks/structure.js";

const MAX_KEPT = 2 ** 22;

const kept = new WeakMap<FilterBank, ToneCoupling>();

/** Kept with the bank. Undefined for a bank of another kind, or one that leaves most of its bins empty. */
export function toneCouplingOf(bank: FilterBank): ToneCoupling | undefined {
  const modulation = structureOf(bank);
  if (modulation?.kind !== "modulated") return undefined;
  const { size, tones } = modulation;
  const isTransformed = size >= 4 && (size & (size - 1)) === 0 && size <= 2 * bank.bands;
  const hasOneEach = tones.length === bank.bands && tones.every(({ band }, k) => band === k);
  if (!isTransformed || !hasOneEach || 2 * bank.length * size > MAX_KEPT) return undefined;
  if (!kept.has(bank)) kept.set(bank, new ToneCoupling(modulation));
  return kept.get(bank);
}

class ToneCoupling {
  readonly #fft: FFT;
  /** For each step in bins, the pairs that lie so far apart: the place of their gain, and of the sender's bin. */
  readonly #pairs: Int32Array[];
  /** conj(b_to) · b_from, in the same order. */
  readonly #turns: Float64Array[];
  readonly #tables = boundedCache<Float64Array>(MAX_KEPT, ({ length }) => length / 2);
  readonly #folded: Float64Array;
  readonly #spectrum: Float64Array;

  constructor(private readonly modulation: Modulation) {
    const { size, origin, tones } = modulation;
    this.#fft = new FFT(size);
    this.#folded = new Float64Array(2 * size);
    this.#spectrum = new Float64Array(2 * size);
    const pairs = Array.from({ length: size }, (): number[] => []);
    const turns = pairs.map((): number[] => []);
    for (const to of tones) {
      for (const from of tones) {
        const step = from.carrier - to.carrier;
        const [cos, sin] = phasor((-2 * Math.PI * ((step * origin) % size)) / size);
        const re = to.gain[0] * from.gain[0] + to.gain[1] * from.gain[1];
        const im = to.gain[0] * from.gain[1] - to.gain[1] * from.gain[0];
        pairs[wrap(step, size)].push(2 * (to.band * tones.length + from.band), 2 * wrap(-from.carrier, size));
        turns[wrap(step, size)].push(re * cos - im * sin, re * sin + im * cos);
      }
    }
    this.#pairs = pairs.map((list) => Int32Array.from(list));
    this.#turns = turns.map((list) => Float64Array.from(list));
  }

  /** Writes the gains, [to][from], for a sender whose first path comes `lead` samples before the receiver's frame. */
  write(channel: Float64Array, lead: number, gains: Float64Array): void {
    const { size, prototype } = this.modulation;
    const folded = this.#folded;
    const spectrum = this.#spectrum;
    const first = Math.max(0, lead - prototype.length / 2 + 1);
    const paths = Math.min(channel.length / 2, lead + prototype.length / 2) - first;
    // Channels of about the same length share a table.
    const pitch = 2 ** Math.ceil(Math.log2(Math.max(1, paths)));
    const table = this.#ambiguities(lead - first, pitch);
    const mask = 2 * size - 1;
    folded.fill(0);
    for (let step = 0; step < size; step++) {
      for (let i = 0, at = 2 * (lead - first), next = 2 * step * pitch; i < paths; i++, at -= 2, next += 2) {
        const gainRe = channel[2 * (first + i)];
        const gainIm = channel[2 * (first + i) + 1];
        const re = gainRe * table[next] - gainIm * table[next + 1];
        const im = gainRe * table[next + 1] + gainIm * table[next];
        // Every step fills the same places, so the first path at each replaces what the last step left.
        folded[at & mask] = i < size ? re : folded[at & mask] + re;
        folded[(at & mask) + 1] = i < size ? im : folded[(at & mask) + 1] + im;
      }
      this.#fft.transform(spectrum, folded);
      const pairs = this.#pairs[step];
      const turns = this.#turns[step];
      for (let i = 0; i < pairs.length; i += 2) {
        const at = pairs[i];
        const re = spectrum[pairs[i + 1]];
        const im = spectrum[pairs[i + 1] + 1];
        gains[at] = turns[i] * re - turns[i + 1] * im;
        gains[at + 1] = turns[i] * im + turns[i + 1] * re;
      }
    }
  }

  /** [step][i], at shifts of `first` − i. */
  #ambiguities(first: number, count: number): Float64Array {
    return this.#tables(`${first} ${count}`, () => {
      const { size } = this.modulation;
      const table = new Float64Array(2 * size * count);
      for (let i = 0; i < count; i++) {
        const steps = this.#ambiguity(first - i);
        for (let part = 0; part < 2 * size; part++) table[(part & ~1) * count + 2 * i + (part & 1)] = steps[part];
      }
      return table;
    });
  }

  /** Σ_n conj(q[n]) · p[n + shift] · exp(j2π(step·n + offset·shift) / size), for each step. */
  #ambiguity(shift: number): Float64Array {
    const { size, offset, prototype: p, analysisPrototype: q } = this.modulation;
    const folded = this.#folded.fill(0);
    const [cos, sin] = phasor((2 * Math.PI * ((offset * shift) % size)) / size);
    for (let i = Math.max(0, -2 * shift); i < Math.min(q.length, p.length - 2 * shift); i += 2) {
      const re = q[i] * p[i + 2 * shift] + q[i + 1] * p[i + 2 * shift + 1];
      const im = q[i] * p[i + 2 * shift + 1] - q[i + 1] * p[i + 2 * shift];
      const at = -i & (2 * size - 1);
      folded[at] += re * cos - im * sin;
      folded[at + 1] += re * sin + im * cos;
    }
    this.#fft.transform(this.#spectrum, folded);
    return this.#spectrum;
  }
}
