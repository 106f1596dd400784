import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../../errors.js";
import type { Json } from "../../../system/results.js";
import type { LoadedSystem } from "../../load/load-system.js";
import { readBuildHash } from "../../load/package-root.js";
import type { Task, TaskResult } from "../../point/task.js";
import type { Executor } from "../executor.js";
import { fromPortable } from "../portable-error.js";
import { parseAddress } from "./address.js";
import { Connection } from "./connection.js";
import { installFolder, refusalOf, systemIdOf } from "./identity.js";
import { runBoard, workerBoard } from "./notice-board.js";
import { PATIENCE } from "./patience.js";
import { parseReply, type Reply, type RunNotice, type WorkerNotice } from "./protocol.js";
import { deleteRunKeys, repliesKey } from "./run-keys.js";
import { RunQueue } from "./run-queue.js";
import { toWire } from "./wire-format.js";

const BEAT_MILLISECONDS = 250;
const BEATS_WITHOUT_WORKER = (1000 * PATIENCE.absenceSeconds) / BEAT_MILLISECONDS;

interface PendingJob {
  readonly data: Json;
  resolve(result: TaskResult): void;
  reject(error: unknown): void;
}

interface Link {
  readonly address: string;
  readonly wanted: Omit<RunNotice, "id">;
  readonly commands: Connection;
  /** Blocks while it waits for replies. */
  readonly listener: Connection;
}

function errorOf({ outcome, installFolder: theirs }: Reply): Error {
  const inJson = (text: string) => JSON.stringify(text).slice(1, -1);
  const asIfLocal = JSON.stringify(outcome).replaceAll(inJson(theirs), () => inJson(installFolder));
  return fromPortable(JSON.parse(asIfLocal).error);
}

class RedisExecutor implements Executor {
  slots = 1;
  readonly taskSeconds = 0.3;
  readonly #link: Link;
  readonly #pending = new Map<string, PendingJob>();
  readonly #ended = new AbortController();
  readonly #beating: Promise<void>;
  #queue: RunQueue;
  #jobCount = 0;
  #beatsWithoutWorker = 0;
  #hadWorker = false;

  constructor(link: Link, queue: RunQueue) {
    this.#link = link;
    this.#queue = queue;
    link.commands.failed.catch(this.#end);
    this.#beating = this.#beat().catch(this.#end);
    this.#listen().catch(this.#end);
  }

  async run(task: Task, signal: AbortSignal): Promise<TaskResult> {
    this.#ended.signal.throwIfAborted();
    signal.throwIfAborted();
    const data = toWire({ ...this.#link.wanted, task });
    const jobId = `task-${this.#jobCount++}`;
    const withdraw = () => {
      this.#pending.get(jobId)?.reject(signal.reason);
      if (!this.#ended.signal.aborted) this.#queue.withdraw(jobId).catch(this.#end);
    };
    signal.addEventListener("abort", withdraw);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending.set(jobId, { data, resolve, reject });
        this.#queue.add(jobId, data).catch(this.#end);
      });
    } finally {
      this.#pending.delete(jobId);
      signal.removeEventListener("abort", withdraw);
    }
  }

  async close(): Promise<void> {
    this.#end(new Error("the session is closed"));
    this.#link.listener.close();
    await this.#beating;
    // If Redis is out of reach, the keys expire by themselves.
    await this.#queue.close().catch(() => {});
    this.#link.commands.close();
  }

  readonly #end = (error: unknown): void => {
    this.#ended.abort(error);
    for (const job of this.#pending.values()) job.reject(this.#ended.signal.reason);
  };

  async #listen(): Promise<void> {
    const { listener } = this.#link;
    while (!this.#ended.signal.aborted) {
      const popped = await listener.ask((redis) => redis.blpop(repliesKey(this.#queue.id), 1));
      if (!popped) continue;
      const reply = parseReply(popped[1]);
      // A job that was done twice is no longer pending the second time.
      const job = this.#pending.get(reply.jobId);
      if ("result" in reply.outcome) job?.resolve(reply.outcome.result);
      else job?.reject(errorOf(reply));
    }
  }

  async #beat(): Promise<void> {
    const { signal } = this.#ended;
    while (!signal.aborted) {
      this.#countWorkers((await workerBoard(this.#link.commands).read()).live);
      if (!(await this.#queue.renew())) await this.#startAfresh();
      await sleep(BEAT_MILLISECONDS, undefined, { signal });
    }
  }

  /** After a pause, such as Ctrl-Z. The queue is a new one, because workers may still be clearing the old. */
  async #startAfresh(): Promise<void> {
    const old = this.#queue;
    this.#queue = await RunQueue.open(this.#link.commands, this.#link.wanted);
    await Promise.all([...this.#pending].map(([jobId, { data }]) => this.#queue.add(jobId, data)));
    await old.close();
  }

  #countWorkers(workers: readonly WorkerNotice[]): void {
    const willing = workers.filter((worker) => !refusalOf(worker, this.#link.wanted));
    const threads = willing.reduce((sum, worker) => sum + worker.threads, 0);
    // Each thread has one job in hand and one waiting.
    this.slots = Math.max(1, 2 * threads);
    this.#hadWorker ||= threads > 0;
    this.#beatsWithoutWorker = threads === 0 && this.#pending.size > 0 ? this.#beatsWithoutWorker + 1 : 0;
    if (this.#beatsWithoutWorker > BEATS_WITHOUT_WORKER) throw new Error(this.#explainAbsence(workers[0]));
  }

  #explainAbsence(other: WorkerNotice | undefined): string {
    const { address, wanted } = this.#link;
    const start = `start one with \`wavegraph worker --redis URL${wanted.system.sourceHash ? " file.ts" : ""}\``;
    if (this.#hadWorker) return `the last worker for ${wanted.system.name} at ${address} has gone: ${start}`;
    if (!other) return `no worker is connected to Redis at ${address}: ${start}`;
    return `no worker at ${address} can run this: the one on ${other.host} ${refusalOf(other, wanted)}`;
  }
}

/** Runs tasks on the workers that serve this system at a Redis. */
export async function throughRedis(url: string, loaded: LoadedSystem): Promise<Executor> {
  const address = parseAddress(url);
  if (loaded.source === undefined) {
    throw new InputError(`to run ${loaded.system.name} through Redis, give its file's path or its shipped name`);
  }
  const wanted = { build: readBuildHash(), system: systemIdOf(loaded) };
  const commands = await Connection.open(address);
  let listener: Connection | undefined;
  try {
    listener = await Connection.open(address);
    for (const { id } of (await runBoard(commands).read()).lapsed) await deleteRunKeys(commands, id);
    const queue = await RunQueue.open(commands, wanted);
    return new RedisExecutor({ address: address.shown, wanted, commands, listener }, queue);
  } catch (error) {
    commands.close();
    listener?.close();
    throw error;
  }
}
