import { z } from "zod";
import type { StreamInfo } from "../../graph/index.js";
import { outletOf } from "../../graph/wire/knowledge/outlet-link.js";
import { DelayLine } from "../../kernels/filters/delay-line.js";
import type { Workspace } from "../../kernels/workspace.js";

export const changeOnParam = z
  .literal([0, 1])
  .default(0)
  .describe("The bit that changes the level: 0 in HDLC and USB, 1 in NRZ-M");

export const selfSyncTapsParam = z
  .array(z.int().min(1).max(64))
  .min(1)
  .readonly()
  .refine((taps) => new Set(taps).size === taps.length, "must all differ")
  .default([12, 17])
  .describe("Delays that are added: [12, 17] is 1 + x^12 + x^17, as in G3RUH's modem");

interface BitProcessor {
  process(inputs: { input: Uint8Array }, outputs: { output: Uint8Array }, count: number): void;
}

function storeTaps(workspace: Workspace, taps: readonly number[]): number {
  const stored = workspace.allocate(Uint8Array, taps.length);
  stored.set(taps);
  return stored.byteOffset;
}

/** y[n] = flip + x[n] + Σ y[n − tap] modulo 2, from zeros. */
export function feedBack(workspace: Workspace, taps: readonly number[], flip: number): BitProcessor {
  const delays = storeTaps(workspace, taps);
  const state = workspace.allocate(Float64Array, 1).byteOffset;
  return {
    process: ({ input }, { output }, count) =>
      workspace.kernels.feedBackBits(input.byteOffset, output.byteOffset, count, delays, taps.length, flip, state),
  };
}

/** x[n] = flip + y[n] + Σ y[n − tap] modulo 2, from zeros. */
export function feedForward(workspace: Workspace, taps: readonly number[], flip: number): BitProcessor {
  const delays = storeTaps(workspace, taps);
  const line = new DelayLine(workspace, 1, Math.max(...taps));
  return {
    process({ input }, { output }, count) {
      for (let done = 0; done < count; done += line.capacity) {
        const piece = Math.min(line.capacity, count - done);
        const first = line.push(input.byteOffset + done, piece);
        workspace.kernels.addDelayedBits(first, output.byteOffset + done, piece, delays, taps.length, flip);
      }
    },
  };
}

/** The bits of a stream that one wrong decision spoils, counted from the first, after the line decoders before it. */
export function errorSpread(stream: StreamInfo): number[] {
  let spread = new Set([0]);
  for (let { node } = outletOf(stream); ; node = node.inlets[0].source.node) {
    const { name } = node.definition;
    if (name !== "nrziDecoder" && name !== "selfSyncDescrambler") return [...spread].sort((a, b) => a - b);
    const next = new Set(spread);
    for (const tap of (node.params.taps as number[] | undefined) ?? [1]) {
      for (const place of spread) if (!next.delete(place + tap)) next.add(place + tap);
    }
    spread = next;
  }
}
