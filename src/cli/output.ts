import type { Writable } from 'node:stream'
import { causeOf, Refusal } from './refusal.js'

export type Stream = Writable & { readonly isTTY?: boolean }
export type Environment = Readonly<Record<string, string | undefined>>

/** Standard output or standard error. */
export class Output {
  readonly isTerminal: boolean
  readonly color: boolean
  /** Whether its reader has gone, as `head` does. */
  closed = false

  constructor(
    private readonly stream: Stream,
    env: Environment,
  ) {
    this.isTerminal = stream.isTTY === true
    this.color = env.FORCE_COLOR
      ? env.FORCE_COLOR !== '0' && env.FORCE_COLOR !== 'false'
      : this.isTerminal && !env.NO_COLOR && env.TERM !== 'dumb'
    // Each write hears of its own failure; without a listener, the stream would throw it as well.
    stream.on('error', () => undefined)
  }

  /** Settles once the system has taken the text, so a slow reader holds the command back. */
  async write(text: string): Promise<void> {
    if (text === '' || this.closed) return
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => this.stream.write(text, done))
    if (!error) return
    this.closed = true
    if (error.code !== 'EPIPE' && error.code !== 'ECONNRESET') throw new Refusal(`cannot write: ${causeOf(error)}`)
  }
}
