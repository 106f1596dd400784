import { raise } from "../../dsp/raise.js";

interface Counted {
  readonly amount: number;
  readonly size: number;
  readonly trials: number;
}

/** The evidence lies in batches of different sizes, and the sizes have stopped growing by this one. */
const KEPT_BATCHES = 256;
/** Rivals to independence, under which a batch's chance to hold the most grows as these powers of its size. */
const RIVAL_POWERS = [0, 0.25, 0.5, 0.75];
/** Independent trials give odds of x against themselves in at most one run of x. */
const REFUTING_ODDS = 1000;
const DOUBTFUL_ODDS = 1;

/**
 * Tests whether the trials within a graph are independent, from nothing but one metric's counts in each batch. So it
 * serves any block, and batches from a folder. Both tests allow for bursts of any size within a trial.
 */
export class Independence {
  readonly #batches: Counted[] = [];
  #odds: number | undefined;

  constructor(private readonly isErrorRate: boolean) {}

  add(batch: Counted): void {
    if (this.#batches.length >= KEPT_BATCHES || !(batch.size > 0)) return;
    this.#batches.push(batch);
    this.#odds = undefined;
  }

  /** The counts fit correlated trials better than independent ones. */
  get isDoubtful(): boolean {
    return this.#oddsAgainst > DOUBTFUL_ODDS;
  }

  get isRefuted(): boolean {
    return this.#oddsAgainst > REFUTING_ODDS;
  }

  get #oddsAgainst(): number {
    const batches = this.#batches;
    if (batches.every(({ trials }) => trials === 1) || batches.some(({ amount }) => amount < 0)) return 0;
    this.#odds ??= this.isErrorRate && variesMoreThanTrialsCan(batches) ? Infinity : oddsFromRanking(batches);
    return this.#odds;
  }
}

/**
 * With independent trials, even one rare burst falls in a batch in proportion to its size, so large batches hold the
 * large amounts. A fade that outlasts a batch is as likely in a small one. This is the likelihood ratio of the
 * batches' order by amount, in the Plackett-Luce model.
 */
function oddsFromRanking(batches: readonly Counted[]): number {
  const rising = batches.toSorted((a, b) => a.amount - b.amount || a.size - b.size);
  function logLikelihood(power: number): number {
    let [weights, sum] = [0, 0];
    for (const { amount, size } of rising) {
      weights += raise(size, power);
      if (amount > 0) sum += Math.log(raise(size, power) / weights);
    }
    return sum;
  }
  const independent = logLikelihood(1);
  const odds = RIVAL_POWERS.map((power) => Math.exp(logLikelihood(power) - independent));
  return odds.reduce((sum, each) => sum + each) / odds.length;
}

/**
 * A rate varies most when each trial is all right or all wrong. Even then the batches' binomial deviance is about
 * their number, and the limit lies six standard deviations or more above that.
 */
function variesMoreThanTrialsCan(batches: readonly Counted[]): boolean {
  const sumOf = (part: (batch: Counted) => number) => batches.reduce((sum, batch) => sum + part(batch), 0);
  const total = sumOf(({ size }) => size);
  const pooled = sumOf(({ amount }) => amount) / total;
  const trialSize = total / sumOf(({ trials }) => trials);
  const surprise = (seen: number, expected: number) => (seen > 0 ? seen * Math.log(seen / expected) : 0);
  const deviance = sumOf(({ amount, size, trials }) => {
    const rate = amount / size;
    return 2 * Math.min(trials, size / trialSize) * (surprise(rate, pooled) + surprise(1 - rate, 1 - pooled));
  });
  return deviance > 1.6 * batches.length + 45;
}
