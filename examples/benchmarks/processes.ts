// Every measurement has a process to itself, so that no library's code is compiled, or collected, in another's time.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { JOBS } from './jobs.js'

type Jobs = typeof JOBS

export interface Measurement {
  /** Seconds for one pass. */
  readonly seconds: number
  /** What the pass found, to check that contenders did the same work. */
  readonly count: number
  /** The most megabytes of heap in use, where that is the point. */
  readonly heap?: number
}

export function runNode<T>(script: string, args: readonly string[], flags: readonly string[] = []): T {
  const path = fileURLToPath(new URL(script, import.meta.url))
  return JSON.parse(
    String(execFileSync(process.execPath, [...flags, path, ...args], { stdio: ['ignore', 'pipe', 'inherit'] })),
  )
}

export function spawn<Name extends keyof Jobs>(
  name: Name,
  args: Parameters<Jobs[Name]>,
  flags: string[] = [],
): Measurement {
  return runNode('worker.ts', [name, JSON.stringify(args)], ['--import', 'tsx', ...flags])
}

/**
 * Measures each contender in turn, `rounds` times over, and keeps its best round: on a shared machine, noise only ever
 * adds time. Throws if their counts differ.
 */
export function race<Name extends string>(
  names: readonly Name[],
  rounds: number,
  measure: (name: Name) => Measurement,
): Record<Name, number> {
  const all = Array.from({ length: rounds }, () => names.map(measure))
  const counts = names.map((name, i) => [name, all[0]![i]!.count] as const).filter(([name]) => name !== 'bare loop')
  if (counts.some(([, count]) => count === 0 || count !== counts[0]![1])) {
    throw new Error(`token counts differ: ${counts.map((pair) => pair.join(' ')).join(', ')}`)
  }
  const best = names.map((name, i) => [name, Math.min(...all.map((round) => round[i]!.seconds))])
  return Object.fromEntries(best)
}
