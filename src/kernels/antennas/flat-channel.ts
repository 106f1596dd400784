import type { Workspace } from "../workspace.js";
import { GainLayout } from "./gain-layout.js";

type Streams = readonly Float32Array[];

/** Makes the function that gives antennas = H·senders, at each place of an item. */
export function flatChannel(
  workspace: Workspace,
  shape: { senders: number; antennas: number; width: number; itemsPerSet: number },
) {
  const layout = new GainLayout(workspace, { ...shape, streams: shape.senders, links: shape.senders * shape.antennas });
  return (senders: Streams, gains: Float32Array, antennas: Streams): void => {
    const samples = antennas[0].length / 2;
    const table = layout.table(senders);
    const places = layout.places(samples);
    const stride = layout.stride * antennas.length;
    for (let i = 0; i < antennas.length; i++) {
      const first = gains.byteOffset + i * layout.stride;
      workspace.kernels.sumWithGains(table, senders.length, first, stride, places, antennas[i].byteOffset, samples);
    }
  };
}
