import type { Jobs, Outcome, Reply } from './protocol.js'

/** The worker's code, which the build puts here. */
declare const WORKER: string

const workerUrl = URL.createObjectURL(new Blob([WORKER], { type: 'text/javascript' }))

/** Does one job at a time in a worker, which serves one definition, so that nothing of that outlives it. */
export class Runner<J extends keyof Jobs> {
  private worker: Worker | undefined
  private watchdog: ReturnType<typeof setTimeout> | undefined
  private isBusy = false
  /** The latest job, if it has to wait for the one under way. */
  private next: (() => void) | undefined

  /** A job that is silent for `patience` seconds is stopped. */
  constructor(
    private readonly job: J,
    private readonly patience: number,
  ) {}

  /** Supersedes earlier jobs, whose `done` is then never called. For another definition, call `stop` first. */
  start(request: Jobs[J]['request'], done: (outcome: Outcome<Jobs[J]['answer']>) => void): void {
    if (this.isBusy) return void (this.next = () => this.start(request, done))
    const finish: typeof done = (outcome) => {
      const { next } = this
      clearTimeout(this.watchdog)
      this.isBusy = false
      this.next = undefined
      if ('faults' in outcome) this.stop()
      if (next) next()
      else done(outcome)
    }
    const fail = (code: string, message: string): void => finish({ faults: [{ code, message }] })
    const wait = (): void => {
      const message = `${this.job === 'lex' ? 'the definition' : `${this.job}()`} made no progress for ${this.patience} seconds`
      clearTimeout(this.watchdog)
      this.watchdog = setTimeout(() => fail('stopped', message), this.patience * 1000)
    }
    this.isBusy = true
    this.worker ??= new Worker(workerUrl)
    this.worker.onmessage = ({ data }: MessageEvent<Reply<Jobs[J]['answer']>>) =>
      data === 'working' ? wait() : finish(data)
    // Between jobs an error is none of a job's, as when the definition set a timer.
    this.worker.onerror = ({ message }) => void (this.isBusy && fail('crashed', message || 'the worker could not run'))
    this.worker.postMessage({ job: this.job, ...request })
    wait()
  }

  stop(): void {
    clearTimeout(this.watchdog)
    this.worker?.terminate()
    this.worker = this.next = undefined
    this.isBusy = false
  }
}
