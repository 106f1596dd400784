import { z } from "zod";
import { InputError, messageOf } from "../../errors.js";
import { valueText } from "../../graph/declare/params/value-text.js";
import { decodeText } from "../values/decode-text.js";
import { jsonExtent } from "../values/json-extent.js";
import { MAX_CHANNELS } from "./recording.js";
import { sampleTypeNamed } from "./sample-type.js";

export const MAX_METADATA_BYTES = 64 * 2 ** 20;
const MAX_EXTENSIONS = 1000;
const MAX_DEPTH = 100;

const index = z.int("a whole number from 0 to 2^53").min(0, "0 or more");
const object = <Shape extends z.ZodRawShape>(shape: Shape) => z.looseObject(shape, "an object");
/** Entries are checked one by one, since a list's schema would gather a report on every broken one. */
const list = z.custom<unknown[]>(Array.isArray, "a list").nullish();
const TYPE_WANTED = "a sample type such as cf32_le, ci16_be or cu8";
const CHANNELS_WANTED = `a whole number from 1 to ${MAX_CHANNELS}`;

/** Only what reading depends on is checked, so that a flaw elsewhere does not lock a recording away. */
const metadataSchema = object({
  global: object({
    "core:datatype": z.string(TYPE_WANTED).refine((name) => /^[cr]/i.test(name) && sampleTypeNamed(name), TYPE_WANTED),
    "core:sample_rate": z.number("a number").positive("more than 0").nullish(),
    "core:num_channels": z.int(CHANNELS_WANTED).min(1, CHANNELS_WANTED).max(MAX_CHANNELS, CHANNELS_WANTED).nullish(),
    "core:offset": index.nullish(),
    "core:trailing_bytes": index.nullish(),
    "core:dataset": z
      .string("a file's name")
      .regex(/^[^/\\\0]+$/, "the name of a file in the same folder")
      .nullish(),
  }),
  captures: list,
  annotations: list,
});
const captureSchema = object({ "core:sample_start": index.default(0), "core:header_bytes": index.nullish() });
const annotationSchema = object({ "core:sample_start": index, "core:sample_count": index.nullish() });

export interface Metadata {
  readonly global: z.output<typeof metadataSchema>["global"];
  readonly captures: readonly z.output<typeof captureSchema>[];
  readonly annotations: readonly z.output<typeof annotationSchema>[];
}

export const extensionSchema = z.object({ name: z.string(), version: z.string(), optional: z.boolean() });
export type Extension = z.output<typeof extensionSchema>;

export function extensionsOf({ global }: Metadata): Extension[] {
  const stated = global["core:extensions"];
  return (Array.isArray(stated) ? stated.slice(0, MAX_EXTENSIONS) : [stated]).flatMap(
    (entry) => extensionSchema.safeParse(entry).data ?? [],
  );
}

/** Python writes NaN and Infinity into JSON. As text, they are refused only in a field that reading depends on. */
function quoteNonFinite(json: string): string {
  if (!/NaN|Infinity/.test(json)) return json;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/gs, (token) =>
    token[0] === '"' ? token : `"${token}"`,
  );
}

/** `read` is called only if `size` is within the limit. */
export function parseMetadata(name: string, size: number, read: () => Uint8Array): Metadata {
  if (size > MAX_METADATA_BYTES) throw new InputError(`${name} is larger than the limit of 64 MiB for metadata`);
  const broken = (fault: string) => new InputError(`${name} is broken SigMF metadata: ${fault}`);
  const text = decodeText(read());
  if (text === undefined) throw broken("it is not text");
  const { depth, groups } = jsonExtent(text);
  if (depth > MAX_DEPTH) throw broken(`it nests deeper than the limit of ${MAX_DEPTH}`);
  // Each takes some 60 bytes once parsed, and those of real metadata are never so close together.
  if (groups > 2 ** 18 + text.length / 6) throw broken(`it is little but brackets, with ${groups} lists and objects`);
  let json: unknown;
  try {
    json = JSON.parse(quoteNonFinite(text));
  } catch (error) {
    const onLine = (_: string, at: string) => `on line ${quoteNonFinite(text).slice(0, Number(at)).split("\n").length}`;
    const fault = messageOf(error).replace(/\s+/g, " ").replace(" is not valid JSON", "");
    throw broken(`it is not valid JSON (${fault.replace(/(?:in JSON )?at position (\d+).*/s, onLine)})`);
  }
  const checked = <Schema extends z.ZodType>(schema: Schema, value: unknown, ...within: PropertyKey[]) => {
    const { data, error } = schema.safeParse(value, { reportInput: true });
    if (error) throw broken(faultIn(error.issues[0], within));
    return data;
  };
  const { global, ...lists } = checked(metadataSchema, json);
  const entries = <Schema extends z.ZodType>(key: "captures" | "annotations", schema: Schema) => {
    const all = lists[key] ?? [];
    for (let i = 0; i < all.length; i++) all[i] = checked(schema, all[i], key, i);
    return all as z.output<Schema>[];
  };
  return {
    global,
    captures: entries("captures", captureSchema),
    annotations: entries("annotations", annotationSchema),
  };
}

function faultIn({ path, message, input }: z.core.$ZodIssue, within: readonly PropertyKey[]): string {
  const place = [...within, ...path].map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  const subject = place.slice(1) || "the whole";
  return input === undefined ? `${subject} is missing` : `${subject} must be ${message}, not ${valueText(input)}`;
}
