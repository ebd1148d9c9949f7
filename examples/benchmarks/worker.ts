// Prepares one job. Then, for each message, it makes passes for that many seconds and answers with their mean.
import { JOBS, peak, type Pass } from './jobs.js'
import type { Job, Measurement } from './processes.js'

const [name, ...args]: Job = JSON.parse(process.argv[2]!)
const pass: Pass = await Reflect.apply(JOBS[name], undefined, args)

process.on('message', (least: number) => {
  const start = performance.now()
  for (let passes = 1; ; passes++) {
    const count = pass()
    const seconds = (performance.now() - start) / 1000
    if (seconds >= least) return process.send!({ seconds: seconds / passes, count, ...peak } satisfies Measurement)
  }
})
process.send!('ready')
