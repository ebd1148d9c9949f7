// A lexer inside another. It has a run of its own, on the start of its host's text.
import { tooDeep } from '../../model/faults.js'
import { charAt, splitsPair } from '../../model/text.js'
import { frameOf } from '../../scanner/frame.js'
import { DEPTH } from '../../scanner/options.js'
import { add, halt, notify } from './output.js'
import type { Action, Program, Run, Terminator } from './program.js'
import { runOf, take } from './scanner.js'
import { isAt } from './terminators.js'

/** Where a terminator first matches from the offset on, or the end of the text. */
function endOfStretch(run: Run, until: Terminator): number {
  const { text, offset } = run
  for (let index = offset; index < text.length; index += charAt(text, index).length) {
    if (until.find) index = until.find(text, index)
    if (index < 0) break
    if ((index === offset || !splitsPair(text, index)) && isAt(until, run, index)) return index
  }
  return text.length
}

/** Passes on the guest's next result, or lets the host go on after its last. */
function relay(run: Run, guest: Run, prefixed: (kind: string) => string): void {
  const result = take(guest)
  run.offset = guest.offset
  if (result === undefined) {
    run.relay = undefined
    if (guest.phase === 'stopped') run.phase = 'stopped'
  } else if (result._tag === 'Left') {
    const { kind, severity, text } = result.left
    notify(run, kind ? { ...result.left, kind: prefixed(kind) } : result.left)
    // What `.insert` adds goes before a token's warnings, so it must see them together.
    if (severity !== 'error' && text !== '' && guest.taken < guest.count) relay(run, guest, prefixed)
  } else {
    const { kind, text, value, span } = result.right
    const action = guest.action!
    add(run, { _tag: 'Right', right: { kind: prefixed(kind), text, value, span } }, action)
    guards: if (action.variant?.endsLine) run.last = undefined
    else if (!action.skip && text !== '') run.last = span
  }
}

/** The program has no `eof`. `untilAfter` takes the text of the token that embeds it. */
export function embedding(
  program: Program,
  untilAfter: (token: string) => Terminator,
  prefix: string,
  betweenTokens: boolean,
): Action['embed'] {
  // As property keys they are interned, and so compare by identity.
  const kinds = new Map<string, string>()
  const prefixed = (kind: string): string =>
    kinds.get(kind) ?? kinds.set(kind, Object.keys({ [prefix + kind]: 0 })[0]!).get(kind)!
  return (run, start) => {
    const { text, offset, frame, lines } = run
    if (frame.depth >= DEPTH) return halt(run, tooDeep('modes', DEPTH))
    const until = untilAfter(text.slice(start, offset))
    const mode = program.modes[0]!
    const guest = runOf(
      run.match,
      run.scan,
      program,
      mode,
      betweenTokens ? text : text.slice(0, endOfStretch(run, until)),
      offset,
      lines,
      run.trivia,
    )
    guest.frame = frameOf('root', mode, frame, undefined, betweenTokens ? until : undefined)
    // What one guest has read in vain, the next need not.
    if (betweenTokens) Object.assign(guest, { host: run, memo: run.memo })
    run.relay = () => relay(run, guest, prefixed)
  }
}
