/** Tests replace these through the environment, so that nothing lapses on a slow machine, and none has to wait. */
export const PATIENCE: Readonly<Record<"leaseSeconds" | "lockSeconds" | "absenceSeconds", number>> = {
  /** How long a notice stays up after it was last posted. */
  leaseSeconds: 4,
  /** A killed worker's job is redone once its lock has run out and the next check has seen that. */
  lockSeconds: 5,
  /** Time for a worker that was started at the same moment as a client to appear. */
  absenceSeconds: 4,
  ...JSON.parse(process.env.WAVEGRAPH_TEST_REDIS_PATIENCE ?? "{}"),
};
