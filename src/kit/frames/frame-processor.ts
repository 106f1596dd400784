import { bytesPerItem, type ItemArray } from "../../graph/declare/ports.js";
import type { BlockContext, Flow, InputPlan, OutputPlan, StreamInfo } from "../../graph/index.js";
import type { KitContext } from "../memory.js";
import { asFrame, type Frame } from "./frames.js";

/** The most items in one `push`. */
export const MAX_PIECE = 8192;
/** Pieces are cut to fit the output, which spares a copy, but not into less than this. */
const SHORT_PIECE = 256;

/** @internal A FrameCoder for a block with kernels of its own: sources and targets are addresses. */
export interface AddressCoder {
  /** `push` writes at most count · growth + slack items, and `end` at most slack. */
  readonly growth: number;
  readonly slack: number;
  /** Items outside frames are cut into stretches of this length. */
  readonly frameLength?: number;
  /** Resets. For a frame, returns its length on the output. */
  begin(frame: Frame | undefined): number;
  /** Where the tags of the item at `position` go. Both count from `begin`; it must not have been put out yet. */
  place(position: number): number;
  /** Takes all `count` items, the first of which is at `position`, and returns how many it made. */
  push(source: number, count: number, target: number, position: number): number;
  /** Puts out what it still holds. `isCut` is true for a frame that ended before its length. */
  end(target: number, isCut: boolean): number;
}

/** @internal */
export interface FrameHost extends KitContext {
  readonly inputs: { readonly input: StreamInfo };
  readonly outputs: { readonly output: StreamInfo };
  tags(): ReturnType<BlockContext["tags"]>;
  tag(index: number, key: string, value: unknown): void;
}

/** A transmitter `sends` frames under some name, and an `aligned` receiver that `undoes` that name lines up with them. */
export interface FramingOptions extends Pick<InputPlan, "frame" | "isMemoryless"> {
  /** @internal */
  readonly delayRatio?: number;
  readonly sends?: string;
  readonly undoes?: string;
}

/**
 * The plan of a block that makes `ratio` items of each, or an unknown number. Frames may round that, so these blocks
 * are of variable rate and state what they pass on. Needing no input lets them empty themselves while a source pauses.
 */
export function planFrames(
  input: StreamInfo,
  ratio: number | undefined,
  options: FramingOptions = {},
): { input: InputPlan; output: OutputPlan } {
  const { sends, undoes, frame, isMemoryless, delayRatio = ratio } = options;
  const delay = input.delay && (delayRatio === undefined ? undefined : input.delay * delayRatio);
  return {
    input: { items: 0, pair: undoes, frame, isMemoryless },
    output: { meanRatio: ratio, delay, addedDelay: 0, delayRatio, pair: sends },
  };
}

/** @internal Cuts a stream at its frames, feeds them to a coder, and carries the tags over. */
export function framesByAddress({ inputs, outputs, workspace, tags, tag }: FrameHost, coder: AddressCoder) {
  const inBytes = bytesPerItem(inputs.input);
  const outBytes = bytesPerItem(outputs.output);
  const { growth, slack } = coder;
  const roomFor = (count: number) => Math.ceil(count * growth) + slack;
  // What may not fit the output is made here, and handed on as room appears.
  const spill = workspace.reserve(roomFor(MAX_PIECE) * outBytes);
  let [spillStart, spillEnd] = [0, 0];
  let isOpen = false;
  let isFrame = false;
  let [position, length, made] = [0, 0, 0];
  /** Tags on the next input item that have been dealt with. */
  let tagsDone = 0;
  // These three hold for one call.
  let [target, space, produced] = [0, 0, 0];

  function drain(): boolean {
    const count = Math.min(spillEnd - spillStart, space - produced);
    if (count > 0)
      workspace.kernels.copyBytes(spill + spillStart * outBytes, target + produced * outBytes, count * outBytes);
    spillStart += count;
    produced += count;
    return spillStart === spillEnd;
  }

  const targetFor = (count: number) => (roomFor(count) <= space - produced ? target + produced * outBytes : spill);

  function longestPiece(room: number): number {
    // A coder that holds nothing back takes only what fits, so that its block need not be called without input.
    if (slack === 0) return room;
    if (growth === 0) return MAX_PIECE;
    const fitting = Math.floor((room - slack) / growth);
    return fitting >= SHORT_PIECE ? fitting : Math.max(SHORT_PIECE, Math.ceil(room / growth));
  }

  function record(address: number, count: number): void {
    made += count;
    if (address !== spill) produced += count;
    else [spillStart, spillEnd] = [0, count];
  }

  function begin(frame: Frame | undefined): void {
    const outputLength = coder.begin(frame);
    if (frame)
      tag(
        produced,
        "frame",
        outputLength === frame.length ? frame : Object.assign({}, frame, { length: outputLength }),
      );
    isOpen = true;
    isFrame = frame !== undefined;
    length = frame?.length ?? coder.frameLength ?? Infinity;
    position = 0;
    made = 0;
  }

  function end(): void {
    const address = targetFor(0);
    record(address, coder.end(address, isFrame && position < length));
    isOpen = false;
  }

  return {
    // The runner checks this against the declaration.
    carriesTags: true,
    work({ input }: { input: ItemArray }, { output }: { output: ItemArray }, flow: Flow): void {
      const available = flow.available();
      const found = tags();
      let next = tagsDone;
      let consumed = 0;
      target = output.byteOffset;
      space = flow.space();
      produced = 0;
      while (drain()) {
        const due = found[next]?.index === consumed ? found[next] : undefined;
        // A frame opens before the other tags on its first item are placed, whatever their order.
        const opens = due !== undefined && hasFrameTag(found, next);
        if (isOpen && (position === length || opens || (consumed === available && flow.ended))) end();
        else if (consumed === available) break;
        else if (due?.key !== "frame" && !opens && !isOpen) begin(undefined);
        else if (due) {
          if (due.key === "frame") begin(asFrame(due.value));
          else tag(produced + (opens ? 0 : Math.max(0, coder.place(position) - made)), due.key, due.value);
          next++;
          tagsDone++;
        } else {
          const most = Math.min(MAX_PIECE, longestPiece(space - produced));
          if (most === 0) break;
          const count = Math.min((found[next]?.index ?? available) - consumed, length - position, most);
          const address = targetFor(count);
          record(address, coder.push(input.byteOffset + consumed * inBytes, count, address, position));
          consumed += count;
          position += count;
          tagsDone = 0;
        }
      }
      flow.consume(consumed);
      flow.produce(produced);
    },
  };
}

/** Whether the tag at `from`, or a later one on the same item, starts a frame. */
function hasFrameTag(tags: ReturnType<BlockContext["tags"]>, from: number): boolean {
  for (let i = from; tags[i]?.index === tags[from].index; i++) if (tags[i].key === "frame") return true;
  return false;
}
