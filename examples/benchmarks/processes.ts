// Every contender has a process to itself, so that no library's code is compiled, or collected, in another's time.
import { execFileSync, fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import type { JOBS } from './jobs.js'

export type Job = { [Name in keyof typeof JOBS]: [Name, ...Parameters<(typeof JOBS)[Name]>] }[keyof typeof JOBS]

export interface Measurement {
  /** Seconds for one pass. */
  readonly seconds: number
  /** What the pass found, to check that contenders did the same work. */
  readonly count: number
  /** The most megabytes of heap in use, where a job notes it. */
  readonly heap: number
}

/** How long a turn lasts at least: enough for several collections of garbage, which are part of the cost. */
export const TURN = 0.1

const pathOf = (script: string): string => fileURLToPath(new URL(script, import.meta.url))

/** The fastest turn, with the heap's peak over all of them. */
export const best = (turns: readonly Measurement[]): Measurement => ({
  ...turns.reduce((a, b) => (b.seconds < a.seconds ? b : a)),
  heap: turns.at(-1)!.heap,
})

export const runCold = (...args: string[]): Measurement =>
  JSON.parse(String(execFileSync(process.execPath, [pathOf('cold.js'), ...args])))

/** What a script prints that weighs memory. */
export const runCollecting = (script: string): string =>
  String(execFileSync(process.execPath, ['--expose-gc', '--import', 'tsx', pathOf(script)])).trimEnd()

/**
 * Gives the jobs short turns, one after another, and keeps each one's best. A shared machine slows down for seconds at a
 * time: that way it slows them all alike, and neither it nor the warm-up counts.
 */
export async function race(
  jobs: readonly Job[],
  turns: number,
  flags: string[] = [],
  seconds = TURN,
): Promise<Measurement[]> {
  const workers = jobs.map((job) =>
    fork(pathOf('worker.ts'), [JSON.stringify(job)], { execArgv: ['--import', 'tsx', ...flags] }),
  )
  const died = Promise.race(workers.map((worker, i) => once(worker, 'exit').then(() => new Error(`${jobs[i]} failed`))))
  const answer = async (worker: (typeof workers)[number]): Promise<Measurement> => {
    const outcome = await Promise.race([once(worker, 'message'), died])
    if (outcome instanceof Error) throw outcome
    return outcome[0]
  }
  try {
    await Promise.all(workers.map(answer))
    const all = workers.map((): Measurement[] => [])
    for (let turn = 0; turn < turns; turn++) {
      for (const [i, worker] of workers.entries()) {
        worker.send(seconds)
        all[i]!.push(await answer(worker))
      }
    }
    return all.map(best)
  } finally {
    for (const worker of workers) worker.kill()
  }
}

/** The seconds of each, after checking that they all found as many tokens. */
export function agreed(names: readonly string[], measurements: readonly Measurement[]): number[] {
  const counts = names.map((name, i) => [name, measurements[i]!.count] as const)
  if (counts.some(([, count]) => count === 0 || count !== counts[0]![1])) {
    throw new Error(`token counts differ: ${counts.map((pair) => pair.join(' ')).join(', ')}`)
  }
  return measurements.map(({ seconds }) => seconds)
}
