// The results of a step, and what guards see of them.
import { right } from '../../model/either.js'
import type { Fault, Notification } from '../../model/notification.js'
import type { Result, Token } from '../../model/token.js'
import type { Action, Run } from './program.js'

/** `found` is the value of an eager action. */
export function tokenOf(run: Run, action: Action, start: number, end: number, found?: unknown): Token {
  const text = action.exact !== undefined ? action.exact : run.text.slice(start, end)
  let value: unknown = text
  values: {
    if (action.eager === true) value = found
    else if (action.decode !== undefined) value = action.decode(text)
    if (action.map !== undefined) value = action.map(value)
  }
  return { kind: action.kind, text, value, span: run.lines.span(start, end) }
}

export function add(run: Run, result: Result, action?: Action): void {
  actions: run.actions[run.count] = action
  run.results[run.count++] = result
}

/** Notes a token that is not skipped. */
export function remember(run: Run, token: Token): void {
  run.previous = token
  guards: if (token.text !== '') run.last = token.span
}

/** Gives a token to the state's updates, and then to the user. */
export function emit(run: Run, action: Action, start: number, end: number, found?: unknown, token?: Token): void {
  updates: if (action.updates !== undefined) {
    token ??= tokenOf(run, action, start, end, found)
    for (const update of action.updates) run.state = update(run.state, token, run.previous)
  }
  if (action.skip && !run.trivia) return
  token ??= tokenOf(run, action, start, end, found)
  previous: if (!action.skip) remember(run, token)
  add(run, right(token), action)
}

/** Under the recovery `stop`, an error ends the run. Returns whether this one does. */
export function stopsAt(run: Run, { severity }: Notification): boolean {
  if (severity === 'error' && run.mode.stops) run.phase = 'stopped'
  return run.phase === 'stopped'
}

export function notify(run: Run, made: Notification): void {
  guards: if (made.severity === 'error' && made.text !== '') run.last = made.span
  add(run, { _tag: 'Left', left: made })
  stops: stopsAt(run, made)
}

/** Ends the run with an empty error. */
export function halt(run: Run, fault: Fault): void {
  notify(run, run.lines.report(fault, run.offset, run.offset))
  run.phase = 'stopped'
}
