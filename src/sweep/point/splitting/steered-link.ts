import { Flowgraph } from "../../../graph/flowgraph.js";
import { Handle } from "../../../graph/wire/handle.js";
import type { Node } from "../../../graph/wire/node.js";
import { RandomStream } from "../../../kernels/random/random-stream.js";
import { Workspace } from "../../../kernels/workspace.js";
import type { System } from "../../../system/system.js";
import { buildGraph, type GraphDriver, plainDriver } from "../batch.js";
import { GRAPH_COST } from "../schedule.js";
import { type SinkWatch, watchedSink } from "./sink-watch.js";
import { type Tape, type TapeOf, tapedDraws, tapedRandom } from "./taped-random.js";

export interface SteeredRun {
  readonly trials: number;
  readonly chunkSize?: number;
  /** Asked once for each channel that is drawn from. */
  readonly openTape: TapeOf;
  readonly watches: ReadonlyMap<string, SinkWatch>;
}

/** A system at one point, whose graphs take their random numbers from tapes in a memory that outlasts them. */
export class SteeredLink {
  readonly workspace = Workspace.acquire();
  readonly random: RandomStream;
  /** Samples that have flowed, with what the graphs cost to build. */
  cost = 0;
  #graphs = 0;

  constructor(
    readonly system: System,
    readonly params: Record<string, unknown>,
    private readonly stream: { readonly seed: number; readonly key: string },
    private readonly signal?: AbortSignal,
    private readonly drive: GraphDriver = plainDriver,
  ) {
    this.random = new RandomStream(this.workspace, JSON.stringify(stream));
  }

  async run({ trials, chunkSize, openTape, watches }: SteeredRun) {
    const { workspace, stream } = this;
    const tapes = new Map<string, Tape>();
    const tapeOf: TapeOf = (name, isGaussian) =>
      tapes.get(name) ?? (tapes.set(name, openTape(name, isGaussian)).get(name) as Tape);
    const watched = new Map<Node, SinkWatch>();
    const graph = new Flowgraph({ seed: stream.seed, substream: `${stream.key}/${this.#graphs++}`, chunkSize });
    graph.on("warning", () => {}).steering = {
      workspace,
      draws: (name, own) => tapedDraws(`graph ${name}`, own, tapeOf),
      random: ({ name, outlets }, own) =>
        tapedRandom(
          name,
          own,
          tapeOf,
          workspace,
          outlets.some(({ history }) => history.isNoise),
        ),
      wrap: (node, processor) =>
        watched.has(node) ? watchedSink(processor, watched.get(node) as SinkWatch) : processor,
    };
    const metrics = buildGraph(this.system, graph, this.params, trials);
    for (const [metric, watch] of watches) {
      const sink = metrics[metric];
      if (sink instanceof Handle && sink.ownNode) watched.set(sink.ownNode, watch);
    }
    return workspace.borrow(async () => {
      const { samples } = await this.drive(graph, metrics, this.signal);
      this.cost += samples + GRAPH_COST;
      const results = new Map(
        [...watches.keys()].map((metric) => [
          metric,
          (metrics[metric] as { result: { errors: number; total: number } }).result,
        ]),
      );
      return { samples, tapes, results, nodes: graph.parts.nodes };
    });
  }
}
