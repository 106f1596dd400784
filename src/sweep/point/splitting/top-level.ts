// Where a ladder starts: particles that stand apart from their neighbours, and a noise at which many of them fail.
import { type Channel, Unsuitable } from "./plan.js";
import { Population } from "./population.js";
import type { SteeredLink } from "./steered-link.js";
import { layoutsFor } from "./survey.js";

/** The share of particles that should fail at the top. One bit cannot fail more than half the time. */
const [LEAST_FAILING, MOST_FAILING] = [0.25, 0.6];
/** 180 dB. */
const MOST_SCALE = 1e9;
/** Of the failures, the share that may depend on what lies beside the particle in its graph. */
const MOST_LEAK = 0.05;
/** Particles of twice the trials would still leak too much. */
const HEAVY_LEAK = 0.2;
const LEAK_TESTS = 3;
const MOST_PARTICLE_SAMPLES = 2 ** 20;

/** What may be the noise, the likeliest first. A noise source may also be a user's fading, which must not be scaled. */
function noiseChoices(channels: readonly Channel[]): string[][] {
  const named = (isChosen: (channel: Channel) => unknown) => channels.filter(isChosen).map(({ name }) => name);
  const singles = named(({ isGaussian }) => isGaussian).map((name) => [name]);
  const choices = [named(({ noise }) => noise), named(({ noise }) => noise === "added"), ...singles];
  return [...new Map(choices.filter(({ length }) => length).map((names) => [names.join(), names])).values()];
}

async function scaleOfManyFailures(population: Population): Promise<number | undefined> {
  const shareAt = async (scale: number) => (await population.failing(scale)).length / population.size;
  let [low, high] = [1, 1];
  let share = await shareAt(high);
  for (; share < LEAST_FAILING; share = await shareAt(high)) {
    if (high > MOST_SCALE) return undefined;
    [low, high] = [high, 4 * high];
  }
  for (let tries = 0; share > MOST_FAILING && high > 1 && tries < 12; tries++) {
    const middle = Math.sqrt(low * high);
    const between = await shareAt(middle);
    if (between < LEAST_FAILING) low = middle;
    else [high, share] = [middle, between];
  }
  return high;
}

async function topScale(population: Population): Promise<number> {
  population.redraw();
  const choices = noiseChoices(population.layout.channels);
  for (population.noise of choices) {
    const scale = await scaleOfManyFailures(population);
    if (scale !== undefined) return scale;
  }
  throw new Unsuitable(
    choices.length > 0
      ? "more of its Gaussian noise does not make its trials fail"
      : "its trials draw no Gaussian noise of ours: use awgn, noiseSource or a block's `random.addGaussian`",
  );
}

/** Runs the same particles again in another order, with all that is not theirs drawn afresh. */
async function leakOf(population: Population, scale: number): Promise<number> {
  const { size } = population;
  let [changed, failed] = [0, 0];
  let before = new Set(await population.failing(scale));
  for (let test = 1; test <= LEAK_TESTS; test++) {
    const sourceOf = (particle: number) => (2 * size - test - particle) % size;
    population.rearrange(sourceOf);
    const after = await population.failing(scale);
    const again = after.filter((particle) => before.has(sourceOf(particle))).length;
    changed += before.size + after.length - 2 * again;
    failed += before.size + after.length;
    before = new Set(after);
  }
  return changed / failed;
}

/** Where a filter or a decoder reaches from one trial into the next, particles of more trials make that count less. */
export async function findTop(link: SteeredLink, metrics: readonly string[], samplesPerTrial: number) {
  for (let span = 1; ; ) {
    let [leastLeak, isAlone] = [1, false];
    for (const layout of await layoutsFor(link, metrics, span, samplesPerTrial)) {
      isAlone = layout.perGraph === 1;
      const population = new Population(link, layout);
      const scale = await topScale(population);
      const leak = await leakOf(population, scale);
      if (leak <= MOST_LEAK) return { population, scale };
      leastLeak = Math.min(leastLeak, leak);
    }
    if (isAlone)
      throw new Unsuitable("a trial's errors do not follow from its draws: something else in the graph is random");
    span *= leastLeak > HEAVY_LEAK ? 4 : 2;
    if (span * samplesPerTrial <= MOST_PARTICLE_SAMPLES) continue;
    throw new Unsuitable(
      "its trials are not separate: their errors depend on the rest of their graph, as with a slow fade, a loop, or " +
        "random numbers that are not ours. Start those afresh in each trial, or give the system `maxTrialsPerGraph: () => 1`",
    );
  }
}
