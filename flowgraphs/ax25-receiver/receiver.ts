import {
  afskDemodulator,
  bpskDemodulator,
  complex,
  defineComposite,
  type Flowgraph,
  fir,
  fmDemodulator,
  fskAudioDemodulator,
  gain,
  hdlcDeframer,
  levelTracker,
  mergePackets,
  nrziDecoder,
  oneOf,
  real,
  resampler,
  type Stream,
  selfSyncDescrambler,
  slicer,
  subtract,
  z,
} from "wavegraph";
import { packetMessage } from "wavegraph/kit";
import { G3RUH_TAPS, LEAST_FRAME_BYTES, type Mode, modeOf, modeParams } from "./mode.js";

/** Weights of the space tone against the mark tone, for where noise or another signal lies on one of them. */
const SPACE_WEIGHTS = [1, 0.7, 1.4, 0.4, 2.5, 0, 10];
/** Shares of its neighbours that are added to a symbol, for radios whose filters are narrower or wider than ours. */
const NEIGHBOR_SHARES = [0, -0.06, -0.14, 0.06];
const AFSK_NEIGHBOR_SHARES = [0, -0.1];
/** Levels from so few symbols follow hum and droop, and keep clear of the loud noise around a burst. */
const QUICK_LEVELS = [{ length: 34 }, { length: 119 }, { length: 51, centered: false }];
/** Every slicer has seen the closing flag by then. */
const HOLD_SYMBOLS = 12;
/** An FM channel for voice, with room for a tuning error. */
const FM_CHANNEL_HZ = 24_000;

export const receiverParams = {
  ...modeParams,
  repair: z.boolean().default(false).describe("Tries to mend one wrong bit; such a frame is marked doubtful"),
};

export const receiver = defineComposite({
  name: "receiver",
  summary: "Finds AX.25 frames in AFSK, FSK or BPSK.",
  details:
    "It takes a radio's audio, or complex samples with the signal at their centre. Several slicers decide the same " +
    "symbols, and the port `packet` sends each frame once, without its FCS.",
  params: receiverParams,
  inputs: { input: oneOf(real, complex) },
  messageOutputs: { packet: packetMessage },
  build(graph, settings, { input }) {
    const mode = modeOf(settings);
    const holdSamples = (HOLD_SYMBOLS * (input.info.sampleRateHz ?? 1)) / mode.baud;
    const packet = graph.add(mergePackets({ holdSamples }));
    for (const symbols of softSymbols(graph, input, mode)) {
      const levels = symbols.pipe(slicer());
      const plain = mode.isScrambled ? levels.pipe(selfSyncDescrambler({ taps: G3RUH_TAPS })) : levels;
      const frames = plain.pipe(nrziDecoder(), hdlcDeframer({ minLength: LEAST_FRAME_BYTES, repair: settings.repair }));
      graph.connectMessages(frames, "packet", packet, "packet");
    }
    return { packet };
  },
});

/** Several readings of the same symbols, which noise spoils in different places. */
function softSymbols(graph: Flowgraph, input: Stream<"real" | "complex">, mode: Mode): Stream<"real">[] {
  const { modulation, baud, markHz, spaceHz } = mode;
  if (modulation === "bpsk") return equalized(input.pipe(bpskDemodulator({ symbolRateHz: baud })));
  const audio = input.info.type === "real" ? (input as Stream<"real">) : voiceFmAudio(input as Stream<"complex">, baud);
  if (modulation === "fsk") {
    const symbols = audio.pipe(fskAudioDemodulator({ symbolRateHz: baud }));
    return [...equalized(symbols), ...QUICK_LEVELS.map((window) => symbols.outputs.raw.pipe(levelTracker(window)))];
  }
  const { mark, space } = audio.pipe(afskDemodulator({ symbolRateHz: baud, markHz, spaceHz })).outputs;
  return SPACE_WEIGHTS.flatMap((factor) => {
    const difference = graph.add(subtract(), { a: mark, b: space.pipe(gain({ factor })) });
    return equalized(difference.pipe(levelTracker()), AFSK_NEIGHBOR_SHARES);
  });
}

const equalized = (symbols: Stream<"real">, shares = NEIGHBOR_SHARES) =>
  shares.map((share) => (share ? symbols.pipe(fir({ taps: [share, 1, share] })) : symbols));

/** The tones' deviation is unknown, so the channel is as wide as a voice radio's. */
function voiceFmAudio(input: Stream<"complex">, baud: number): Stream<"real"> {
  const sampleRateHz = Math.min(input.info.sampleRateHz ?? Infinity, Math.max(FM_CHANNEL_HZ, 2.5 * baud));
  return input.pipe(resampler({ sampleRateHz, attenuationDb: 60 }), fmDemodulator({ deviationHz: sampleRateHz / 8 }));
}
