// Users' links, each with a way of its own to add noise or to count.
import * as w from "wavegraph";

const bpsk = { constellation: w.psk(2) };
const params = { ebN0Db: w.decibels().default(13) };

/** BPSK, `bits` to a trial, through whatever `channel` wires. */
export const linkThrough = (channel, { bits = 8, sink = w.berSink, ...rest } = {}) =>
  w.defineSystem({
    name: "link",
    params,
    ...rest,
    build(graph, { ebN0Db }, trials) {
      const sent = graph.add(w.bitSource({ count: bits * trials }));
      const received = channel(sent.pipe(w.mapper(bpsk)), ebN0Db, graph).pipe(w.detector(bpsk));
      return { ber: graph.add(sink(), { sent, received }) };
    },
  });

export const white = (symbols, ebN0Db) => symbols.pipe(w.awgn({ ebN0Db }));

export const ownSink = w.defineBlock({
  name: "ownSink",
  summary: "Counts in plain TypeScript.",
  inputs: { sent: w.bits, received: w.bits },
  create() {
    let [errors, total] = [0, 0];
    return {
      process({ sent, received }) {
        for (let i = 0; i < sent.length; i++) errors += sent[i] ^ received[i];
        total += sent.length;
      },
      result: () => ({ errors, total }),
    };
  },
});

/** Noise from `draw`, a number at a time. */
export const ownNoise = (draw) => (symbols, ebN0Db) =>
  symbols.pipe(
    w.defineBlock({
      name: "ownNoise",
      summary: "Adds noise in plain TypeScript.",
      inputs: { input: w.complex },
      outputs: { output: w.complex },
      create: (_params, { random }) => ({
        process({ input }, { output }) {
          const deviation = Math.sqrt(10 ** (-ebN0Db / 10) / 2);
          for (let i = 0; i < input.length; i++) output[i] = input[i] + deviation * draw(random);
        },
      }),
    })(),
  );

/** Rayleigh fading for each symbol, from an endless noise source, which is not the noise. */
export function ownFading(symbols, ebN0Db, graph) {
  const gains = graph.add(w.noiseSource());
  const faded = graph.add(w.multiply(), { a: symbols, b: gains }).pipe(w.awgn({ noiseVariance: 10 ** (-ebN0Db / 10) }));
  return graph.add(w.multiplyConjugate(), { a: faded, b: gains });
}

export default linkThrough(white, {
  theory: ({ ebN0Db }) => ({ ber: w.qamBer(4, ebN0Db) }),
  // Plain simulation gives way early where it finds nothing.
  defaultMaxTrials: () => 1e5,
});
