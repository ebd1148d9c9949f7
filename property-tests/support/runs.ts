/** The settings of a seeded property. `npm run fuzz` runs the same tests with many times as many cases. */
export const runs = (count: number, seed = 1) => ({ seed, numRuns: count * Number(process.env.RUNS_FACTOR ?? 1) })
