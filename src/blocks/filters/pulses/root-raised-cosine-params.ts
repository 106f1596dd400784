import { z } from "zod";

export const rootRaisedCosineParams = {
  samplesPerSymbol: z.int().min(2).max(256).describe("Samples from one symbol to the next"),
  rollOff: z.number().min(0).max(1).default(0.35).describe("Excess bandwidth, as a share of the symbol rate"),
  spanSymbols: z.int().min(1).max(256).default(16).describe("The filter's whole length, in symbols"),
};
