import { seededDraws } from "../draws.js";
import { raise } from "../raise.js";
import { qFunction } from "../special.js";
import { BerDescent } from "./ber-descent.js";
import { checkBitPatterns } from "./exact-ber.js";
import { dot, normalise, RidgeInverse } from "./real-algebra.js";

const RANDOM_STARTS = 20;
/** Bounds on the search along edges: planes tried around one best, and moves to a new best. */
const MAX_EDGES = 32;
const MAX_ROUNDS = 8;
/** Less noise than this share of the gains is designed for as this much, so that margins outlast float32 rounding. */
const LEAST_DEVIATION = 1e-5;
/** The ratio of one deviation to the next, as a descent is led down from more noise than there is. */
const COOLING = 4;
/** A vector with less than this share outside a span lies in it. */
const DEPENDENT = 1e-9;

/**
 * Searches the unit sphere for the weights with the least BER, for BPSK users.
 *
 * Only the part of w in the real span of the users' gains meets any signal. So the search runs in that span and one
 * spare direction, which stands for all the rest, and its cost hardly depends on the number of antennas.
 */
export class MberSearch {
  readonly #size: number;
  /** Orthonormal rows. */
  readonly #basis: Float64Array;
  /** Each user's gains in that basis. */
  readonly #signatures: Float64Array;
  readonly #realMmse: RidgeInverse;
  readonly #descent: BerDescent;
  /** MMSE, real-part MMSE, the matched filter, and the fixed random ones. */
  readonly #starts: Float64Array[];
  readonly #candidate: Float64Array;
  readonly #best: Float64Array;
  readonly #centre: Float64Array;
  readonly #distances: Float64Array;

  /** `length` is twice the number of antennas. */
  constructor(
    private readonly users: number,
    private readonly length: number,
  ) {
    checkBitPatterns(users);
    const size = Math.min(length, users + 1);
    const draws = seededDraws("mber starts");
    this.#size = size;
    this.#basis = new Float64Array(size * length);
    this.#signatures = new Float64Array(users * size);
    this.#realMmse = new RidgeInverse(this.#signatures, users, size);
    this.#descent = new BerDescent(2 ** (users - 1), size);
    this.#starts = Array.from({ length: 3 + RANDOM_STARTS }, () => new Float64Array(size).map(() => draws.gaussian()));
    for (const start of this.#starts) normalise(start, 0, size);
    this.#candidate = new Float64Array(size);
    this.#best = new Float64Array(size);
    this.#centre = new Float64Array(size);
    this.#distances = new Float64Array(2 ** (users - 1));
  }

  /** Replaces MMSE weights with weights whose BER is no higher. Both arrays are complex, [user][antenna]. */
  improve(gains: Float64Array, noiseVariance: number, weights: Float64Array): void {
    const { users, length } = this;
    const size = this.#size;
    const total = Math.sqrt(dot(gains, 0, gains, 0, gains.length));
    const deviation = Math.max(Math.sqrt(noiseVariance / 2), LEAST_DEVIATION * total);
    this.#span(gains);
    this.#realMmse.prepare(deviation ** 2);
    for (let user = 0; user < users; user++) {
      if (normalise(weights, user * length, length) === 0) continue;
      const strength = this.#placeStarts(user, weights);
      this.#placePoints(user);
      this.#search(strength, deviation);
      for (let i = 0; i < length; i++) {
        let sum = 0;
        for (let row = 0; row < size; row++) sum += this.#best[row] * this.#basis[row * length + i];
        weights[user * length + i] = sum;
      }
    }
  }

  /** Gram-Schmidt on the users' gains, and then on the axes until the basis is full. */
  #span(gains: Float64Array): void {
    const { users, length } = this;
    const size = this.#size;
    const basis = this.#basis;
    for (let next = 0, rows = 0; rows < size && next < users + length; next++) {
      const start = rows * length;
      for (let i = 0; i < length; i++) {
        basis[start + i] = next < users ? gains[next * length + i] : Number(i === next - users);
      }
      normalise(basis, start, length);
      // The second pass removes what rounding left of a nearly dependent vector.
      for (let pass = 0; pass < 2; pass++) {
        for (let earlier = 0; earlier < start; earlier += length) {
          const share = dot(basis, start, basis, earlier, length);
          for (let i = 0; i < length; i++) basis[start + i] -= share * basis[earlier + i];
        }
      }
      if (normalise(basis, start, length) > DEPENDENT) rows++;
    }
    for (let user = 0; user < users; user++) {
      for (let row = 0; row < size; row++) {
        this.#signatures[user * size + row] = dot(gains, user * length, basis, row * length, length);
      }
    }
  }

  /** Returns the length of the user's own gains. */
  #placeStarts(user: number, weights: Float64Array): number {
    const { length } = this;
    const size = this.#size;
    const mmse = this.#starts[0];
    const matched = this.#starts[2];
    for (let row = 0; row < size; row++) {
      mmse[row] = dot(weights, user * length, this.#basis, row * length, length);
      matched[row] = this.#signatures[user * size + row];
    }
    if (size < length) mmse[size - 1] = Math.sqrt(Math.max(0, 1 - dot(mmse, 0, mmse, 0, size - 1)));
    this.#realMmse.column(user, this.#starts[1], 0);
    normalise(this.#starts[1], 0, size);
    return normalise(matched, 0, size);
  }

  /** What arrives without noise when the user sends +1, for every pattern of the others' bits. */
  #placePoints(user: number): void {
    const size = this.#size;
    const { points } = this.#descent;
    for (let i = 0; i < size; i++) points[i] = this.#signatures[user * size + i];
    for (let other = 0, filled = size; other < this.users; other++) {
      if (other === user) continue;
      for (let at = 0; at < filled; at++) {
        const interference = this.#signatures[other * size + (at % size)];
        points[filled + at] = points[at] - interference;
        points[at] += interference;
      }
      filled *= 2;
    }
  }

  #search(strength: number, deviation: number): void {
    const descent = this.#descent;
    const starts = this.#starts;
    const candidate = this.#candidate;
    const first = Number(descent.cost(starts[1], deviation) < descent.cost(starts[0], deviation));
    this.#best.set(starts[first]);
    let least = descent.descend(this.#best, deviation);

    // Among weights that put every point on the right side, the problem is convex. All others cost at least ln ½, and
    // more closely `convexBelow`, so a minimum below that is the global one, and no other start is needed.
    if (least < -Math.LN2) return;
    const alone = strength / deviation;
    const convexBelow = Math.log(
      0.5 + qFunction(2 * alone) + Math.max(0, 2 ** (this.users - 1) - 2) * qFunction(alone),
    );
    // With little noise the cost is a staircase, on which nothing moves. So most starts begin with more.
    const rungs = 1 + Math.max(0, Math.floor(Math.log(alone) / Math.log(COOLING)));
    for (let i = 0; i < starts.length && least >= convexBelow; i++) {
      candidate.set(starts[i]);
      for (let rung = rungs - 1 - (i % rungs); rung > 0; rung--) {
        descent.descend(candidate, deviation * raise(COOLING, rung));
      }
      least = this.#keepIfLower(least, deviation);
    }
    for (
      let round = 0, before = Infinity;
      round < MAX_ROUNDS && least >= convexBelow && least < before - 1e-6;
      round++
    ) {
      before = least;
      least = this.#tryEdges(least, deviation);
    }
  }

  /**
   * A lower step of the staircase may be too narrow for any start to fall on. But it borders on a plane where some
   * point changes sides, so this starts from such planes, those nearest the best weights first.
   */
  #tryEdges(cost: number, deviation: number): number {
    const size = this.#size;
    const { points } = this.#descent;
    const centre = this.#centre;
    const candidate = this.#candidate;
    const distances = this.#distances;
    centre.set(this.#best);
    for (let j = 0; j < distances.length; j++) {
      const norm = Math.sqrt(dot(points, j * size, points, j * size, size));
      distances[j] = norm > 0 ? Math.abs(dot(centre, 0, points, j * size, size)) / norm : Infinity;
    }
    let least = cost;
    for (let edge = 0; edge < MAX_EDGES; edge++) {
      let nearest = 0;
      for (let j = 1; j < distances.length; j++) if (distances[j] < distances[nearest]) nearest = j;
      if (distances[nearest] === Infinity) break;
      distances[nearest] = Infinity;
      const start = nearest * size;
      const share = dot(centre, 0, points, start, size) / dot(points, start, points, start, size);
      for (let i = 0; i < size; i++) candidate[i] = centre[i] - share * points[start + i];
      if (normalise(candidate, 0, size) > DEPENDENT) least = this.#keepIfLower(least, deviation);
    }
    return least;
  }

  /** Descends from the candidate. Returns the cost of the best weights. */
  #keepIfLower(least: number, deviation: number): number {
    const cost = this.#descent.descend(this.#candidate, deviation);
    if (!(cost < least)) return least;
    this.#best.set(this.#candidate);
    return cost;
  }
}
