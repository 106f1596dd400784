import type { z } from "zod";
import type { Connection } from "./connection.js";
import { PATIENCE } from "./patience.js";
import { runNotice, workerNotice } from "./protocol.js";
import { KEY_LIFE_SECONDS, KEY_PREFIX } from "./run-keys.js";

// Redis's own clock is used, since the machines' clocks may disagree.
const NOW = `local time = redis.call("TIME") local now = time[1] + time[2] / 1e6`;

const POST = `${NOW}
local expiry = tonumber(redis.call("ZSCORE", KEYS[1], ARGV[1])) or 0
redis.call("ZADD", KEYS[1], now + ${PATIENCE.leaseSeconds}, ARGV[1])
redis.call("EXPIRE", KEYS[1], ${KEY_LIFE_SECONDS})
return expiry > now and 1 or 0`;

const READ = `${NOW}
local lapsed = redis.call("ZRANGEBYSCORE", KEYS[1], "-inf", now)
redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now)
return { redis.call("ZRANGE", KEYS[1], 0, -1), lapsed }`;

/** Who is present. A notice lapses unless it is posted again, so a killed process drops out by itself. */
class NoticeBoard<Notice> {
  constructor(
    private readonly connection: Connection,
    private readonly key: string,
    private readonly schema: z.ZodType<Notice>,
  ) {}

  /** Tells whether the notice was still up. */
  async post(notice: Notice): Promise<boolean> {
    return (await this.connection.ask((redis) => redis.eval(POST, 1, this.key, JSON.stringify(notice)))) === 1;
  }

  async remove(notice: Notice): Promise<void> {
    await this.connection.ask((redis) => redis.zrem(this.key, JSON.stringify(notice)));
  }

  /** Takes down the lapsed notices, so each is reported to one reader only. */
  async read(): Promise<{ live: Notice[]; lapsed: Notice[] }> {
    const lists = (await this.connection.ask((redis) => redis.eval(READ, 1, this.key))) as string[][];
    const [live, lapsed] = lists.map((texts) => texts.flatMap((text) => this.#parse(text)));
    return { live, lapsed };
  }

  #parse(text: string): Notice[] {
    try {
      return [this.schema.parse(JSON.parse(text))];
    } catch {
      return [];
    }
  }
}

export const workerBoard = (connection: Connection) =>
  new NoticeBoard(connection, `${KEY_PREFIX}:workers`, workerNotice);
export const runBoard = (connection: Connection) => new NoticeBoard(connection, `${KEY_PREFIX}:runs`, runNotice);
