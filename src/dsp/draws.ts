import { seededSource } from "../kernels/random/random-seed.js";

/** Random numbers one at a time, in float64, for what is drawn outside a block: a channel to design for, say. */
export interface Draws {
  /** From 0 up to, but without, 1. */
  uniform(): number;
  /** Of mean 0 and variance 1. */
  gaussian(): number;
}

export function seededDraws(key: string): Draws {
  const uniform = seededSource(key);
  return {
    uniform: () => uniform(),
    gaussian: () => Math.sqrt(-2 * Math.log1p(-uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}
