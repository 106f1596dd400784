import { InputError } from "../../errors.js";
import { Svd } from "../matrices/svd.js";
import { raise } from "../raise.js";

/** How the two outermost antennas of each end correlate, in the downlink of 3GPP TS 36.101 and TS 38.101-4, annex B.2.3. */
export const CORRELATION_LEVELS = {
  low: { transmit: 0, receive: 0 },
  medium: { transmit: 0.3, receive: 0.9 },
  high: { transmit: 0.9, receive: 0.9 },
} as const;

export type CorrelationLevel = keyof typeof CORRELATION_LEVELS;

/** A level, or how the two outermost antennas of each end correlate, from 0 to 1. */
export type AntennaCorrelation = CorrelationLevel | { readonly transmit: number; readonly receive: number };

export function correlationAtEnds(correlation: AntennaCorrelation): { transmit: number; receive: number } {
  return typeof correlation === "string" ? CORRELATION_LEVELS[correlation] : correlation;
}

/** Row by row: antennas i and j of n correlate as outermost^(((i − j)/(n − 1))²). */
export function correlationMatrix(antennas: number, outermost: number): number[][] {
  return Array.from({ length: antennas }, (_, i) =>
    Array.from({ length: antennas }, (_, j) => (i === j ? 1 : raise(outermost, ((i - j) / (antennas - 1)) ** 2))),
  );
}

/** The eigenvalues of `correlationMatrix`, falling. */
export function correlationEigenvalues(antennas: number, outermost: number): number[] {
  return [...factorised(antennas, outermost).values];
}

/** The symmetric square root of `correlationMatrix`, which may be singular, row by row. */
export function correlationRoot(antennas: number, outermost: number): number[][] {
  const { v, values } = factorised(antennas, outermost);
  const entry = (i: number, j: number) =>
    values.reduce((sum, value, k) => sum + Math.sqrt(value) * v.values[v.at(i, k)] * v.values[v.at(j, k)], 0);
  return Array.from({ length: antennas }, (_, i) => Array.from({ length: antennas }, (_, j) => entry(i, j)));
}

/** No eigenvalue is negative, so the singular values and vectors are the eigenvalues and eigenvectors. */
function factorised(antennas: number, outermost: number): Svd {
  const svd = new Svd(antennas, antennas);
  svd.u.load(
    correlationMatrix(antennas, outermost).flatMap((row) => row.flatMap((value) => [value, 0])),
    0,
  );
  svd.factorise();
  return svd;
}

/** The mean powers of the independent fades that make up a channel: the eigenvalues of Rt ⊗ Rr, for `diversityBer`. */
export function correlationModes(correlation: AntennaCorrelation, { senders = 1, antennas = 1 } = {}): number[] {
  const { transmit, receive } = correlationAtEnds(correlation) ?? {};
  if (![transmit, receive].every((outermost) => outermost >= 0 && outermost <= 1)) {
    throw new InputError(
      "correlationModes: the correlation must be low, medium, high, or { transmit, receive } from 0 to 1",
    );
  }
  if (![senders, antennas].every((count) => Number.isInteger(count) && count >= 1 && count <= 64)) {
    throw new InputError(`correlationModes: each end has 1 to 64 antennas; got ${senders} and ${antennas}`);
  }
  const receiving = correlationEigenvalues(antennas, receive);
  return correlationEigenvalues(senders, transmit).flatMap((sending) => receiving.map((value) => sending * value));
}
