import { sink } from './same-rules.js'

/** The bytes that are still reachable. It needs `--expose-gc`. */
export function retained(): number {
  sink.last = undefined
  for (let i = 0; i < 3; i++) gc!()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}
