import { raise } from "./raise.js";

/** A simulated figure, with its standard error and its 95% interval. */
export interface Estimate {
  readonly value: number;
  readonly stderr: number;
  readonly low: number;
  readonly high: number;
  /** Samples that the figure rests on. */
  readonly total: number;
}

export interface ErrorRate extends Estimate {
  readonly errors: number;
}

export interface Mean extends Estimate {
  readonly sum: number;
}

/** The mean of an amount that is `peak`, or 0 at each error. Its interval holds where all or none are errors. */
export function meanAfterLosses({ value, stderr, low, high, errors, total }: ErrorRate, peak: number): Mean {
  const sum = peak * (total - errors);
  return {
    value: peak * (1 - value),
    stderr: peak * stderr,
    low: peak * (1 - high),
    high: peak * (1 - low),
    sum,
    total,
  };
}

/** What is known of the groups beyond their sums. */
export interface Doubts {
  /** How many neighbouring groups tell as much as one independent group. */
  readonly groupsPerDraw?: number;
  /** A group's errors may all have one cause, such as a fade that outlasts it, however many trials it holds. */
  readonly mayShareCause?: boolean;
}

const Z = 1.959963984540054;
/** Student's t is Z plus these over 1, 2, 3 and 4 powers of the degrees of freedom. */
const STUDENT_TERMS = [
  (raise(Z, 3) + Z) / 4,
  (5 * raise(Z, 5) + 16 * raise(Z, 3) + 3 * Z) / 96,
  (3 * raise(Z, 7) + 19 * raise(Z, 5) + 17 * raise(Z, 3) - 15 * Z) / 384,
  (79 * raise(Z, 9) + 776 * raise(Z, 7) + 1482 * raise(Z, 5) - 1920 * raise(Z, 3) - 945 * Z) / 92160,
];
/** An amount that rests on fewer groups than this, and on a minority of them, rests on a handful. */
const HANDFUL = 16;

/** Student's t at 97.5%: exact for 1 and 2 degrees of freedom, then by its series in 1/n (within 0.1%). */
export function studentT975(degrees: number): number {
  if (degrees < 3) return degrees < 2 ? Math.tan(0.475 * Math.PI) : 0.95 / Math.sqrt(2 * 0.975 * 0.025);
  return STUDENT_TERMS.reduce((t, term, i) => t + term / raise(degrees, i + 1), Z);
}

/**
 * Estimates Σ amount / Σ size from independent groups, such as batches of trials. The spread is measured between
 * the groups, so whatever correlation there is within one (error bursts, a shared fade) is accounted for.
 */
export class RatioEstimate {
  amount = 0;
  size = 0;
  #magnitudes = 0;
  #amountSquares = 0;
  #products = 0;
  #sizeSquares = 0;
  #anyNegative = false;
  #groups = 0;
  #emptyGroups = 0;

  add(amount: number, size: number): void {
    this.amount += amount;
    this.size += size;
    this.#magnitudes += Math.abs(amount);
    this.#amountSquares += amount * amount;
    this.#products += amount * size;
    this.#sizeSquares += size * size;
    this.#anyNegative ||= amount < 0;
    this.#groups++;
    if (amount === 0) this.#emptyGroups++;
  }

  /** The number of equal groups that would tell as much about the spread as these do. */
  get effectiveGroups(): number {
    return this.size === 0 ? 0 : this.size ** 2 / this.#sizeSquares;
  }

  /** The number of equal amounts that would be as concentrated as these are. */
  get #carryingGroups(): number {
    return this.#magnitudes ** 2 / this.#amountSquares;
  }

  /** Whether a few groups hold nearly all of the amount. */
  get restsOnHandful(): boolean {
    return this.#carryingGroups < Math.min(HANDFUL, this.effectiveGroups / 2);
  }

  /** Groups that hold next to nothing do not show how large the rare amounts can be. */
  get #rareDegrees(): number {
    return (this.restsOnHandful ? this.#carryingGroups : this.effectiveGroups) - 1;
  }

  /** Infinity where the groups are too few to show any spread. */
  get #variance(): number {
    const groups = this.effectiveGroups;
    if (groups < 1.5) return Infinity;
    const ratio = this.amount / this.size;
    const residuals = Math.max(0, this.#amountSquares - 2 * ratio * this.#products + ratio ** 2 * this.#sizeSquares);
    return (residuals / this.size ** 2) * (groups / (groups - 1));
  }

  /** With no errors seen, all that is known is that `trials` independent trials were clean. */
  errorRate(trials: number, { groupsPerDraw = 1, mayShareCause = false }: Doubts = {}): ErrorRate {
    const { amount: errors, size: total } = this;
    const cleanBound = total === 0 ? 1 : -Math.expm1(Math.log(0.05) / trials);
    if (errors === 0) return { value: 0, stderr: cleanBound / 2, low: 0, high: cleanBound, errors, total };
    const value = errors / total;
    const bernoulli = value * (1 - value);
    // A few groups may agree by chance, and a rate cannot vary more than one yes-or-no draw does.
    const variance = Math.min(Math.max(this.#variance * groupsPerDraw, bernoulli / total / 2), bernoulli);
    const draws = value === 1 ? trials : bernoulli / variance;
    const degrees = Math.min(this.effectiveGroups / groupsPerDraw - 1, mayShareCause ? this.#rareDegrees : Infinity);
    const t = variance === bernoulli ? Z : studentT975(degrees);
    // Wilson's interval, for the number of independent draws that has the measured variance.
    const pull = (t * t) / draws;
    const centre = (value + pull / 2) / (1 + pull);
    const half = Math.sqrt(pull * bernoulli + (pull * pull) / 4) / (1 + pull);
    // A few errors say little about bursts that have not been seen, so that bound fades only as more groups err.
    const unseen = (cleanBound * this.#emptyGroups) / this.#groups / 2 ** (this.#groups - this.#emptyGroups);
    return {
      value,
      stderr: Math.sqrt(variance),
      low: Math.max(0, centre - half),
      high: Math.min(1, centre + half + unseen),
      errors,
      total,
    };
  }

  /** A mean has no upper limit, so zeros alone do not bound it, and neither does one amount among zeros. */
  mean({ groupsPerDraw = 1 }: Doubts = {}): Mean {
    const { amount: sum, size: total } = this;
    const value = total === 0 ? Number.NaN : sum / total;
    if (total > 0 && this.#magnitudes === 0) return { value, stderr: Infinity, low: 0, high: Infinity, sum, total };
    const stderr = Math.sqrt(this.#variance * groupsPerDraw);
    const t = studentT975(Math.min(this.effectiveGroups / groupsPerDraw - 1, this.#rareDegrees));
    const margin = this.#groups - this.#emptyGroups < 2 ? Infinity : t * stderr;
    if (this.#anyNegative || !(value > 0))
      return { value, stderr, low: value - margin, high: value + margin, sum, total };
    // Positive amounts are skewed upwards: this is Wilson's interval in the limit of a small rate.
    const high = value * (Math.hypot(1, margin / value / 2) + margin / value / 2) ** 2;
    return { value, stderr, low: value ** 2 / high, high, sum, total };
  }
}
