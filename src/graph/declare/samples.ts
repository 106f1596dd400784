import { z } from "zod";
import type { Complex, ComplexLike } from "../../dsp/complex.js";
import { InputError } from "../../errors.js";
import type { Params } from "./params/parse.js";
import { programValue } from "./params/schemas.js";
import { valueText } from "./params/value-text.js";
import type { OutputPlan } from "./plan.js";
import { arrayTypes, type ItemArray, type ItemType, type Port } from "./ports.js";
import { whitePulse } from "./stream-info.js";

/**
 * Samples as users give them. A typed array is raw storage, so a complex one is interleaved. A plain array has
 * one entry for each sample: a number or an [re, im] pair.
 */
export type Samples = readonly ComplexLike[] | Float32Array | Float64Array | Uint8Array | Uint16Array;

export function isSamples(value: unknown): value is Samples {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** What a source cannot tell from samples that come from outside the graph. */
export const outsideStreamParams = {
  type: programValue<Port>(
    "bits, symbols, real or complex, as imported",
    (port) => (port as Port)?.types?.length === 1,
  ).describe("Type of the items"),
  width: z
    .int()
    .min(1)
    .max(2 ** 22)
    .default(1)
    .describe("Samples in one item"),
  sampleRateHz: z.number().positive().optional().describe("Items per second"),
  power: z.number().min(0).optional().describe("Nominal mean power of a sample"),
  white: z.boolean().default(false).describe("The samples are uncorrelated, so their power after a filter is known"),
  noiseVariance: z.number().min(0).optional().describe("Variance of the noise that the samples already carry"),
  bitsPerItem: z.number().positive().optional().describe("Information bits in one item"),
  order: z.int().min(1).max(65536).optional().describe("For symbols, the number of labels"),
};

export function planOutsideStream(params: Params<typeof outsideStreamParams>): OutputPlan {
  const { width, sampleRateHz, power, noiseVariance, order } = params;
  const [type] = params.type.types;
  const isBits = type === "bits";
  const bitsPerItem = params.bitsPerItem ?? (isBits ? width : order && width * Math.log2(order));
  const pulse = params.white ? whitePulse : undefined;
  return { type, width, sampleRateHz, power, noiseVariance, pulse, bitsPerItem, order: isBits ? 2 : order };
}

function isPair(value: unknown): value is Complex {
  return Array.isArray(value) && value.length === 2 && typeof value[0] === "number" && typeof value[1] === "number";
}

/** A checked copy of `samples`, stored the way that a stream of this type is. */
export function toItemArray(samples: Samples, type: ItemType, order = 65536): ItemArray {
  if (!isSamples(samples)) throw new InputError(`samples must be an array or a typed array, not ${valueText(samples)}`);
  const hasPairs = type === "complex" && Array.isArray(samples);
  const stored = new arrayTypes[type](hasPairs ? 2 * samples.length : samples.length);
  const labels = type === "bits" ? 2 : type === "symbols" ? order : 0;
  if (!labels && ArrayBuffer.isView(samples)) {
    stored.set(samples);
    return stored;
  }
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    if (typeof sample === "number" && (!labels || (Number.isInteger(sample) && sample >= 0 && sample < labels))) {
      stored[hasPairs ? 2 * i : i] = sample;
    } else if (hasPairs && isPair(sample)) {
      stored[2 * i] = sample[0];
      stored[2 * i + 1] = sample[1];
    } else {
      const allowed = labels
        ? `a whole number from 0 to ${labels - 1}`
        : hasPairs
          ? "a number or [re, im]"
          : "a number";
      throw new InputError(`sample ${i} of a ${type} stream must be ${allowed}, not ${valueText(sample)}`);
    }
  }
  return stored;
}
