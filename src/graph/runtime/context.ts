import { RandomStream } from "../../kernels/random/random-stream.js";
import { unknownName } from "../declare/params/nearest.js";
import type { BlockContext } from "../declare/processor.js";
import type { Tag } from "../declare/stream-info.js";
import { byPort, type Terminal } from "../wire/node.js";
import type { Reader } from "./ends.js";
import { messageHorizon } from "./message-horizon.js";
import { isRecordingTag } from "./recording-tags.js";
import type { RunningBlock } from "./running-block.js";
import { passedValue } from "./tags.js";

const NO_TAGS: readonly never[] = [];

export function indexOfStream(ends: readonly Terminal[], label: string | undefined): number {
  for (let i = 0; i < ends.length; i++) if (label === undefined || ends[i].label === label) return i;
  throw new Error(
    unknownName(
      "port",
      label ?? "",
      ends.map((end) => end.label),
    ),
  );
}

/** What a block can ask of its graph. */
export function makeContext(runner: RunningBlock): BlockContext {
  const { node, host, readers, writers } = runner;
  const own = new RandomStream(host.workspace, host.randomKey + node.name);
  const random = host.steering?.random(node, own) ?? own;
  /** Where the block met each capture and annotation, in case it passes them on itself. */
  let met: WeakMap<object, { tag: Tag; reader: Reader }> | undefined;
  let horizon: (() => number) | undefined;
  const context: BlockContext = {
    name: node.name,
    inputs: node.inputInfos(),
    outputs: byPort(node.definition.outputs, node.outlets, ({ planned }) => planned) as BlockContext["outputs"],
    workspace: host.workspace,
    kernels: host.workspace.kernels,
    random,
    isConnected: (port) => node.outlets[indexOfStream(node.outlets, port)].readers.length > 0,
    tags(port) {
      const reader = readers[indexOfStream(node.inlets, port)];
      const { position, offered } = reader;
      if (offered === 0 || !reader.hasTags) return NO_TAGS;
      const indexed = [];
      for (const tag of reader.tagsBetween(position, position + offered)) {
        indexed.push({ offset: tag.offset, key: tag.key, value: tag.value, index: tag.offset - position });
        if (!isRecordingTag(tag)) continue;
        met ??= new WeakMap();
        met.set(tag.value, { tag, reader });
      }
      return indexed;
    },
    tag(index, key, value, port) {
      if (!Number.isInteger(index) || index < 0)
        throw new Error(`a tag needs the index of an output item, not ${index}`);
      const writer = writers[indexOfStream(node.outlets, port)];
      const source = met?.get(value as object);
      const passed = source ? passedValue(source.tag, source.reader, writer) : value;
      writer.buffer.addTag({ offset: writer.buffer.written + index, key, value: passed, rank: readers.length });
    },
    send(port, message) {
      node.messagePort("messageOutputs", port);
      for (const { from, target, to } of node.messageLinks) if (from === port) target.post(to, message);
      node.events.emit(port, message);
    },
    warn: (message) => host.warn(node.name, message),
    waitFor(promise) {
      runner.waitingFor = promise;
      promise.then(
        () => {
          if (runner.waitingFor === promise) runner.waitingFor = undefined;
          host.wake();
        },
        (error) => runner.state === "running" && host.fail(runner.blame(error)),
      );
    },
    heardUpTo() {
      horizon ??= messageHorizon(runner);
      return horizon();
    },
    runNow() {
      runner.waitingFor = undefined;
      host.runNow();
      return runner.state === "running";
    },
  };
  // A getter makes an object slow, so only a block whose noise is in doubt is watched.
  if (!node.outlets.some(({ history }) => history.presumedNoiseless.includes(node))) return context;
  return Object.defineProperty(context, "random", {
    get() {
      node.isRandom = true;
      return random;
    },
  });
}
