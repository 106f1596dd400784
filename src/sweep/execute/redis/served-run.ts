import { setMaxListeners } from "node:events";
import { type Job, Worker } from "bullmq";
import { toPortable } from "../portable-error.js";
import type { Connection } from "./connection.js";
import { installFolder, refusalOf } from "./identity.js";
import { PATIENCE } from "./patience.js";
import { type JobData, type Outcome, parseJob, type Reply, type WorkerNotice } from "./protocol.js";
import { KEY_LIFE_SECONDS, KEY_PREFIX, repliesKey } from "./run-keys.js";
import { toWire } from "./wire-format.js";

const RENEWAL_MILLISECONDS = 1000;
const STALL_CHECK_MILLISECONDS = 1000;
/** A job that has lost more workers than this is taken to be what kills them. */
const MOST_STALLS = 5;
/** Stopping a thread costs a new one, so a job that nobody wants is given this long to end by itself. */
const GRACE_MILLISECONDS = 1000;

/** Gives nothing if the worker is stopping, and the job is left to another. */
export type Compute = (job: JobData, signal: AbortSignal) => Promise<Outcome | undefined>;

/** BullMQ takes a processor's return, or its throw, as the end of the job. */
const unfinished = () => new Promise<never>(() => {});

/** A worker's part in one client's run. */
export class ServedRun {
  readonly #worker: Worker;
  readonly #inHand = new Set<Job>();
  readonly #abandon = new AbortController();
  #hasLeft = false;

  constructor(
    private readonly connection: Connection,
    private readonly runId: string,
    private readonly self: WorkerNotice,
    private readonly compute: Compute,
  ) {
    setMaxListeners(0, this.#abandon.signal);
    this.#worker = new Worker(runId, (job) => this.#process(job), {
      connection: connection.redis,
      prefix: KEY_PREFIX,
      concurrency: self.threads,
      lockDuration: 1000 * PATIENCE.lockSeconds,
      lockRenewTime: RENEWAL_MILLISECONDS,
      stalledInterval: STALL_CHECK_MILLISECONDS,
      // BullMQ would drop the job without a word to the client.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 500,
    });
    // These are lost locks and jobs deleted by a client that has finished. A failed connection reports itself.
    this.#worker.on("error", () => {});
    this.#worker.waitUntilReady().catch((error) => this.#hasLeft || connection.fail(error));
  }

  /** Puts the jobs in hand back in the queue, so that other workers need not wait for their locks. */
  async handBack(): Promise<void> {
    await this.#worker.pause(true);
    await this.connection.ask(() => Promise.allSettled([...this.#inHand].map((job) => job.moveToWait(job.token))));
  }

  async leave(): Promise<void> {
    this.#hasLeft = true;
    setTimeout(() => this.#abandon.abort(), GRACE_MILLISECONDS).unref();
    await this.#worker.close(true);
  }

  async #process(job: Job): Promise<void> {
    if (this.#hasLeft) return unfinished();
    this.#inHand.add(job);
    const outcome = await this.#outcomeOf(job).catch((error) => ({ error: toPortable(error) }));
    if (!outcome || this.#hasLeft) return unfinished();
    this.#inHand.delete(job);
    // The reply goes out before the job is marked as done, so a death between the two repeats it and cannot lose it.
    const reply: Reply = { jobId: `${job.id}`, installFolder, outcome };
    const [key, text] = [repliesKey(this.runId), JSON.stringify(toWire(reply))];
    await this.connection.ask((redis) => Promise.all([redis.rpush(key, text), redis.expire(key, KEY_LIFE_SECONDS)]));
  }

  async #outcomeOf(job: Job): Promise<Outcome | undefined> {
    const data = parseJob(job.data);
    const refusal = refusalOf(this.self, data);
    if (refusal) throw new Error(`the worker on ${this.self.host} ${refusal}`);
    if (job.stalledCounter > MOST_STALLS) {
      throw new Error(`${job.stalledCounter} workers died on one batch of ${data.system.name}: try it without Redis`);
    }
    return this.compute(data, this.#abandon.signal);
  }
}
