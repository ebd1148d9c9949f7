import type { Jobs, Outcome, Reply } from './protocol.js'

/** The worker's code, which the build puts here. */
declare const WORKER: string

const workerUrl = URL.createObjectURL(new Blob([WORKER], { type: 'text/javascript' }))

/** Does one job at a time, each in a new worker, so that nothing of one definition outlives it. */
export class Runner<J extends keyof Jobs> {
  private worker: Worker | undefined
  private watchdog: ReturnType<typeof setTimeout> | undefined

  /** A job that is silent for `patience` seconds is stopped. */
  constructor(
    private readonly job: J,
    private readonly patience: number,
  ) {}

  /** Abandons the last job, whose `done` is then never called. */
  start(request: Jobs[J]['request'], done: (outcome: Outcome<Jobs[J]['answer']>) => void): void {
    this.stop()
    const finish: typeof done = (outcome) => {
      this.stop()
      done(outcome)
    }
    const fail = (code: string, message: string): void => finish({ faults: [{ code, message }] })
    const wait = (): void => {
      const message = `${this.job === 'lex' ? 'the definition' : 'check()'} made no progress for ${this.patience} seconds`
      clearTimeout(this.watchdog)
      this.watchdog = setTimeout(() => fail('stopped', message), this.patience * 1000)
    }
    this.worker = new Worker(workerUrl)
    this.worker.onmessage = ({ data }: MessageEvent<Reply<Jobs[J]['answer']>>) =>
      data === 'working' ? wait() : finish(data)
    this.worker.onerror = ({ message }) => fail('crashed', message || 'the worker could not run')
    this.worker.postMessage({ job: this.job, ...request })
    wait()
  }

  stop(): void {
    clearTimeout(this.watchdog)
    this.worker?.terminate()
    this.worker = undefined
  }
}
