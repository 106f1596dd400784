import { cli, runNode, secondsFor } from "./measure.js";
import { median, spreadOf, spreadText } from "./spread.js";

/**
 * Times one worker and two, in turn with one and two unrelated processes of `trials` a point. What those gain from the
 * second core is the most that any scheduler could: cores may share a cache, a clock budget or a physical core.
 * Every ratio is taken within a round, and its median is given.
 */
export async function compareWorkers(withWorkers: (count: number) => unknown, rounds: number, trials = 1e6) {
  const simulate = () => runNode([cli, ...`run ofdm-link --set snrDb=0,4 --trials ${trials} --workers 1`.split(" ")]);
  const contenders = [
    () => withWorkers(1),
    () => withWorkers(2),
    () => Promise.all([simulate(), simulate()]),
    simulate,
  ];
  const times: number[][] = [];
  for (let round = 0; round < rounds; round++) {
    const seconds: number[] = [];
    for (const i of round % 2 ? [3, 2, 1, 0] : [0, 1, 2, 3]) seconds[i] = await secondsFor(contenders[i]);
    times.push(seconds);
  }
  const gain = spreadOf(times.map(([one, two]) => one / two));
  const ceiling = spreadOf(times.map(([, , beside, alone]) => (2 * alone) / beside));
  const share = spreadOf(times.map(([one, two, beside, alone]) => one / two / ((2 * alone) / beside)));
  const figure = `${spreadText(gain)}, from ${median(times.map(([one]) => one)).toFixed(1)} s`;
  return {
    gain: gain.median,
    figure,
    ceiling: spreadText(ceiling),
    share: share.median,
    shareFigure: spreadText(share),
  };
}
