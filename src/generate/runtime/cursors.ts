// Hand-written readers, which get the library's own cursor.
import { Overflow } from '../../automaton/native.js'
import type { ExternalReader } from '../../compiler/variant.js'
import { TextCursor } from '../../cursor/text-cursor.js'
import { LentTape } from '../../cursor/text-tape.js'
import { nativeOverflow } from '../../model/faults.js'
import { Halt } from '../../scanner/input.js'
import { START, Window } from '../../source/window.js'
import type { Meaning } from '../../values/escape.js'
import type { Subject } from './automaton.js'
import type { Lines } from './lines.js'
import type { EscapeReader } from './literals.js'
import type { Action, Run } from './program.js'
import { admits } from './recovery.js'

const windows = /* @__PURE__ */ new WeakMap<Subject, Window>()

/** A subject without lines is one token, whose positions count from its own start. */
function windowOf(subject: Subject & { readonly lines?: Lines }): Window {
  const { text, first, lines } = subject
  let window = windows.get(subject)
  if (window === undefined) {
    const span = lines?.span(first, first)
    const origin = span ? { offset: span.start, line: span.line, column: span.column } : START
    windows.set(subject, (window = Window.of(text.slice(first), origin, '')))
  }
  return window
}

/** Runs `read` on a cursor that is at `index`, and can go back to `start`. Gives the index where that ends, and the result. */
function readAt<R>(subject: Subject, start: number, index: number, read: (cursor: TextCursor) => R): [end: number, R] {
  const window = windowOf(subject)
  const shift = window.first - subject.first
  const tape = new LentTape(window, start + shift)
  tape.offset = index + shift
  try {
    const result = read(new TextCursor(tape))
    return [tape.offset - shift, result]
  } catch (error) {
    throw error instanceof Overflow ? new Halt(nativeOverflow(error.pattern)) : error
  }
}

export const customReader =
  (read: ExternalReader): Action['read'] =>
  (run, start, _, notify) => {
    const [end, verdict] = readAt(run, start, start, (cursor) =>
      read(cursor, { previous: run.previous, state: run.state, notify }),
    )
    return [verdict ? end : -1, verdict]
  }

export const escapeReader =
  (read: (cursor: TextCursor) => Meaning | undefined): EscapeReader =>
  (subject, index, _, start) => {
    const [end, meaning] = readAt(subject, start, index, read)
    return meaning === undefined ? undefined : { meaning, end }
  }

export const recoveryBy =
  (extend: (cursor: TextCursor) => unknown) =>
  (run: Run, index: number): number =>
    readAt(run, index, index, (cursor) => {
      let at = index
      // A view asks once about each character, in their order.
      const isInView = (char: string): boolean => admits(run, (at += char.length) - char.length)
      return extend((run.mode.terminators ?? run.frame?.until) ? cursor.view(isInView) : cursor)
    })[0]
