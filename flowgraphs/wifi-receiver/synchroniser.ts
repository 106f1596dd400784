import { complex, defineBlock, type Repetition, vectorOf } from "wavegraph";
import { symbolCorrector } from "wavegraph/kit";
import { type Preamble, PreambleSearch, SEARCH_LENGTH } from "./preamble.js";
import {
  dataSymbolCount,
  FFT_SIZE,
  LONG_GUARD_LENGTH,
  MAX_PSDU_BYTES,
  RATES,
  SHORT_TRAINING_LENGTH,
  SYMBOL_LENGTH,
} from "./standard.js";
import type { Burst } from "./tags.js";
import { fillTurns, Phasor } from "./turns.js";

/** Two long training symbols, SIGNAL, and the longest DATA field. */
const MAX_SYMBOLS = 3 + dataSymbolCount(RATES[0], MAX_PSDU_BYTES);
/** The detector may tag a preamble early, so a symbol that begins this soon after a tag is still of the old frame. */
const OVERLAP = 32;
/** A last symbol that lacks no more samples than this is still worth decoding. */
const TAIL = 8;
const WINDOW = Array.from({ length: FFT_SIZE }, (_, i) => i);

export const synchroniser = defineBlock({
  name: "synchroniser",
  summary: "Times each tagged preamble, and cuts out its symbols with the carrier and DC offsets removed.",
  details:
    'Each tag "preamble" from schmidlCox that has a long training field behind it starts a burst, tagged "burst": ' +
    "the two long symbols, then one symbol after another without its prefix. A burst ends at the next one, or at the " +
    "length of the longest frame. So nothing that a SIGNAL field says can hide a later frame.",
  inputs: { input: complex },
  outputs: { output: vectorOf(complex) },
  variableRate: true,
  dropsTags: true,
  plan: () => ({ input: { items: SEARCH_LENGTH + OVERLAP, tail: TAIL }, output: { width: FFT_SIZE, items: 6 } }),
  create(_, context) {
    const search = new PreambleSearch(context);
    const corrector = symbolCorrector(context, WINDOW);
    /** Places count from the stream's start. */
    let [position, lastTag, peak, next, symbols] = [0, -1, -Infinity, Infinity, 0];
    let preamble: Preamble;
    const turn = new Phasor();

    function tryPreamble(samples: Float32Array, place: number, { cyclesPerSample }: Repetition): void {
      const found = search.find(samples, 2 * Math.PI * cyclesPerSample);
      if (!found) return;
      // The same field again, or its likeness one long symbol away.
      const distance = Math.abs(place + found.peak - peak);
      if (distance < FFT_SIZE / 2 || (distance < 2 * FFT_SIZE && found.score <= preamble.score)) return;
      preamble = found;
      peak = place + found.peak;
      next = place + found.window;
      symbols = 0;
      turn.set(0, 0);
      fillTurns(corrector.weights, 0, -found.radiansPerSample, found.gain);
      corrector.offset[0] = found.dcRe;
      corrector.offset[1] = found.dcIm;
    }

    function cutSymbol(input: Float32Array, output: Float32Array, index: number): void {
      if (symbols === 0) {
        const start = Math.max(peak - SHORT_TRAINING_LENGTH - LONG_GUARD_LENGTH, 0);
        context.tag(index, "burst", { start } satisfies Burst);
      }
      corrector.correct(input, next - position, output, FFT_SIZE * index, turn.re, turn.im);
      if (symbols === 0) turn.set(-preamble.radiansPerSample * FFT_SIZE, -preamble.radiansPerSample * SYMBOL_LENGTH);
      else turn.advance();
      symbols++;
      next += symbols === MAX_SYMBOLS ? Infinity : symbols === 1 ? FFT_SIZE : SYMBOL_LENGTH;
    }

    return {
      work({ input }, { output }, flow) {
        const end = position + flow.available();
        const space = flow.space();
        const tags = context.tags().filter(({ key, offset }) => key === "preamble" && offset > lastTag);
        let [made, tried] = [0, 0];
        for (;;) {
          const place = tried < tags.length ? tags[tried].offset : Infinity;
          if (next < place + OVERLAP && next + FFT_SIZE <= end) {
            if (made === space) break;
            cutSymbol(input, output, made++);
          } else if (place < Infinity && (flow.ended || place + SEARCH_LENGTH <= end)) {
            tryPreamble(
              input.subarray(2 * (place - position), 2 * (place - position + SEARCH_LENGTH)),
              place,
              tags[tried++].value as Repetition,
            );
            lastTag = place;
          } else break;
        }
        const isSpent = flow.ended && made < space;
        const needed = isSpent ? end : Math.min(next, tags[tried]?.offset ?? end, end);
        flow.consume(needed - position);
        flow.produce(made);
        position = needed;
      },
    };
  },
});
