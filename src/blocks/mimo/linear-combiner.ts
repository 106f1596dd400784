import { WiringError } from "../../errors.js";
import { complex, defineBlock, listOf, vectorOf } from "../../graph/index.js";
import { Combiner } from "../../kernels/antennas/combiner.js";
import { checkTable, commonWidth, type LinkTable, linkTable, planUsers, writeTable } from "./link-table.js";

export const linearCombiner = defineBlock({
  name: "linearCombiner",
  summary: "Gives each user a sum of the antennas' samples, with weights that you choose.",
  details:
    "users[u][k] = Σ conj(weights[u][a][k]) · antennas[a][k], for each place k of a vector. multiuserWeights() designs " +
    "such weights, and multiuserDetector does so as the channel changes. The outputs' power and noise are unknown.",
  params: { weights: linkTable(2 ** 20).describe("Indexed [user][antenna][subcarrier]") },
  inputs: { antennas: listOf(vectorOf(complex)) },
  outputs: { users: listOf(vectorOf(complex)) },
  noiseless: true,
  tunable: ["weights"],
  check: ({ weights }) => checkTable("weights", weights),
  plan({ weights }, { antennas }) {
    const width = commonWidth(antennas);
    checkShape(weights, weights.length, antennas.length, width);
    return { users: planUsers(weights.length, width) };
  },
  create(given, { workspace, inputs, outputs }) {
    const shape = [outputs.users.length, inputs.antennas.length, inputs.antennas[0].width] as const;
    const combiner = new Combiner(workspace, shape[1], shape[0], shape[2]);
    writeTable(given.weights, combiner.weights);
    return {
      process: ({ antennas }, { users }, count) => combiner.combine(antennas, users, 0, count),
      update({ weights }) {
        checkShape(weights, ...shape);
        writeTable(weights, combiner.weights);
      },
    };
  },
});

function checkShape(weights: LinkTable, users: number, antennas: number, width: number): void {
  const list = weights.flat().find(({ length }) => length !== width) ?? weights[0][0];
  const wanted = `${users} × ${antennas} × ${width}`;
  const given = `${weights.length} × ${weights[0].length} × ${list.length}`;
  if (given !== wanted) throw new WiringError(`weights must be ${wanted} (users, antennas, subcarriers), not ${given}`);
}
