import type { Random } from "../../graph/index.js";
import { GammaSampler } from "../../kernels/random/gamma-sampler.js";
import type { Workspace } from "../../kernels/workspace.js";

const BATCH_SYMBOLS = 1024;
/** Two samples are the fewest that can have any energy and any product with the two before. */
const NOISE_PLACES = 2;

export interface ArraySize {
  readonly users: number;
  readonly antennas: number;
  readonly estimateErrorVariance: number;
}

/** One way to draw an array's gains and noise. Its matrices are held column by column, a column to a user. */
export interface ArrayForm {
  readonly gains: Float32Array;
  readonly estimate: Float32Array;
  /** Fills `gains` and `estimate` afresh. */
  draw(): void;
  addNoise(vectors: Float32Array, variance: number): void;
}

export function fullForm(workspace: Workspace, random: Random, size: ArraySize): ArrayForm {
  const { users, antennas, estimateErrorVariance } = size;
  const gains = workspace.allocate(Float32Array, 2 * users * antennas);
  const estimate = estimateErrorVariance > 0 ? workspace.allocate(Float32Array, gains.length) : gains;
  const gainRandom = random.fork("gains");
  const errorRandom = random.fork("estimate");
  return {
    gains,
    estimate,
    draw() {
      gainRandom.fillGaussian(gains, Math.SQRT1_2);
      if (estimate !== gains) errorRandom.addGaussian(gains, estimate, Math.sqrt(estimateErrorVariance / 2));
    },
    addNoise: (vectors, variance) => random.addGaussian(vectors, vectors, Math.sqrt(variance / 2)),
  };
}

/** The dimensions that the gains, and the errors of their estimate, span. */
export function virtualAntennas({ users, estimateErrorVariance }: ArraySize): number {
  return estimateErrorVariance > 0 ? 2 * users : users;
}

export function reducedWidth(size: ArraySize): number {
  return virtualAntennas(size) + NOISE_PLACES;
}

/**
 * The array as seen in the basis Q of [H, errors] = Q·T, where T is Bartlett's triangular factor. All is scaled so
 * that a mean over the short vector equals the mean over the antennas.
 */
export function reducedForm(workspace: Workspace, random: Random, size: ArraySize): ArrayForm {
  const { kernels } = workspace;
  const { users, antennas, estimateErrorVariance } = size;
  const rank = virtualAntennas(size);
  const width = reducedWidth(size);
  const share = width / antennas;

  const factor = workspace.allocate(Float32Array, 2 * rank * width);
  const gains = factor.subarray(0, 2 * users * width);
  const estimate = rank > users ? factor.subarray(gains.length) : gains;
  const gainRandom = random.fork("gains");
  const diagonal = Array.from({ length: rank }, (_, i) => new GammaSampler(workspace, gainRandom, antennas - i));

  const energyAcross = new GammaSampler(workspace, random.fork("energy"), antennas - rank - 1);
  const energies = workspace.reserve(4 * BATCH_SYMBOLS);
  const direction = workspace.allocate(Float64Array, 2 * NOISE_PLACES).fill(1, 0, 1).byteOffset;
  return {
    gains,
    estimate,
    draw() {
      gainRandom.fillGaussian(factor, Math.sqrt(share / 2));
      for (let i = 0; i < rank; i++) {
        const corner = 2 * (i * width + i);
        factor.fill(0, corner, 2 * (i + 1) * width);
        factor[corner] = Math.sqrt(share * diagonal[i].next());
      }
      if (estimate === gains) return;
      kernels.scaleFloats(estimate.byteOffset, estimate.byteOffset, gains.length, Math.sqrt(estimateErrorVariance));
      kernels.addFloats(gains.byteOffset, estimate.byteOffset, estimate.byteOffset, gains.length);
    },
    addNoise(vectors, variance) {
      random.addGaussian(vectors, vectors, Math.sqrt((share * variance) / 2));
      const count = vectors.length / (2 * width);
      for (let done = 0; done < count; done += BATCH_SYMBOLS) {
        const batch = Math.min(BATCH_SYMBOLS, count - done);
        const pairs = vectors.byteOffset + 8 * (done * width + rank);
        energyAcross.fill(energies, batch);
        kernels.foldNoise(pairs, 8 * width, energies, direction, batch, share * variance);
      }
    },
  };
}
