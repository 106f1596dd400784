import {
  bpskDemodulator,
  ccsdsReedSolomon,
  complex,
  decoder,
  defineComposite,
  delay,
  differentialDecoder,
  flywheelFramer,
  fmDemodulator,
  fskAudioDemodulator,
  interleaver,
  lowPassFilter,
  oneOf,
  real,
  requireKnown,
  type Stream,
  scrambler,
  slicer,
  viterbiDecoder,
} from "wavegraph";
import { frameReport, reportPorts } from "./frame-report.js";
import { restoreBranches } from "./restore-branches.js";
import * as standard from "./standard.js";

export const receiver = defineComposite({
  name: "receiver",
  summary: "Finds and decodes CCSDS telemetry frames in audio or complex samples.",
  details:
    "The port `frame` sends { start, seconds, syncErrors, correctedBytes, hex, text } for each frame, and " +
    "`packet` its bytes. `summary` sends { syncWords, frames, codewordsFailed, text } at the end.",
  params: standard.signalParams,
  check: (settings) => standard.check(settings),
  inputs: { input: oneOf(real, complex) },
  messageOutputs: reportPorts,
  build(graph, { modulation, baud, carrierHz, ...coding }, { input }) {
    const { frameBytes, interleave, basis, precoding } = coding;
    // The convolutional code works at 0 dB a symbol, where carrier and clock need long averages.
    const isWeak = coding.convolutional !== "none";
    const symbols =
      modulation === "bpsk"
        ? input.pipe(
            bpskDemodulator({
              symbolRateHz: baud,
              carrierHz,
              clockSymbols: isWeak ? 2048 : 512,
              phaseSymbols: isWeak ? 128 : 64,
            }),
          )
        : narrowFmAudio(input, baud).pipe(
            fskAudioDemodulator({ symbolRateHz: baud, windowSymbols: isWeak ? 512 : 256 }),
          );
    const [first, second] = readings(symbols, coding).map((levels) =>
      precoding === "nrz-m" ? levels.pipe(differentialDecoder()) : levels,
    );
    const framer = flywheelFramer({
      syncWord: standard.SYNC_WORD,
      frameLength: standard.codeblockBits(coding),
      polarity: precoding === "none" ? "either" : "normal",
      guardLength: (8 * interleave * standard.PARITY_BYTES) / 2,
      skipIdle: true,
    });
    const received = graph
      .add(framer, { input: first, alternative: second })
      .pipe(scrambler(standard.RANDOMIZER), interleaver({ permutation: standard.codewordOrder(coding) }));
    const decoded = received.pipe(decoder({ code: ccsdsReedSolomon({ basis, k: frameBytes / interleave }) }));
    const report = graph.add(frameReport(coding), { received, decoded, verdict: decoded.outputs.verdict });
    return { frame: report, packet: report, summary: report };
  },
});

/** What an FM receiver would make of complex samples, with a channel no wider than weak FSK needs. */
function narrowFmAudio(input: Stream<"real" | "complex">, baud: number): Stream<"real"> {
  if (input.info.type === "real") return input as Stream<"real">;
  const samplesPerSymbol = requireKnown(input.info, "sampleRateHz") / baud;
  const decimation = Math.ceil(samplesPerSymbol / 8);
  const channel = samplesPerSymbol > 3 ? input.pipe(lowPassFilter({ cutoffHz: baud, decimation })) : input;
  return (channel as Stream<"complex">).pipe(fmDemodulator({ deviationHz: baud / 4 }));
}

/** The bits for each way to pair the symbols, which is unknown and changes at every slip or gap. */
function readings(symbols: Stream<"real">, { convolutional }: standard.Coding): Stream<"bits">[] {
  if (convolutional === "none") return [symbols.pipe(slicer())];
  const { generators, inverted } = standard.CONVENTIONS[convolutional];
  return [symbols, symbols.pipe(delay({ count: 1 }))].map((paired) =>
    paired.pipe(restoreBranches({ inverted }), viterbiDecoder({ generators })),
  );
}
