// The mode stack, which is persistent, and how a token changes it.
import { LEAVE, PUSH, SWITCH, type Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import type { Program } from '../compiler/program.js'
import type { Template } from '../compiler/template.js'
import type { Terminator } from '../compiler/terminator.js'
import type { Span } from '../model/span.js'
import type { Window } from '../source/window.js'
import { CLOSERS, OPENERS } from '../values/terminator.js'

/** The root of a run or of a guest; a mode that was pushed; or a template's text or code. Only a mode can be popped. */
type Role = 'root' | 'mode' | 'text' | 'code'

/** The stack, from its top. A guest's frames stand on those of its host. A generated lexer has its own types for the parts. */
export interface Frame<M = Mode, U = Terminator, T = Template> {
  readonly role: Role
  /** In a template's text: the mode in which the template stands. */
  readonly mode: M
  readonly outer: Frame<M, U, T> | undefined
  readonly depth: number
  /** The token that pushed it. */
  readonly opener: Span | undefined
  /** What ends it: a template's closing quote, the closer of its code, or a guest's `until` under `betweenTokens`. */
  readonly until: U | undefined
  /** By index in `OPENERS`: how many partners of `until` are open. */
  readonly brackets: readonly number[]
  /** Of a template's text. */
  readonly template: (T & object) | undefined
  /** Whether it is part of a template, or was pushed within one. */
  readonly inTemplate: boolean
}

const NO_BRACKETS = [0, 0, 0]

export const frameOf = <M = Mode, U = Terminator, T = Template>(
  role: Role,
  mode: M,
  outer?: Frame<M, U, T>,
  opener?: Span,
  until?: U,
  template?: T & object,
): Frame<M, U, T> => ({
  role,
  mode,
  outer,
  depth: outer === undefined ? 0 : outer.depth + 1,
  opener,
  until,
  brackets: NO_BRACKETS,
  template,
  inTemplate: role === 'mode' ? outer!.inTemplate : role !== 'root',
})

/** The stack without the modes that end at a character; or, for `''`, without all that end with the input. */
export function frameBefore<M extends Partial<Pick<Mode, 'endsAt'>>, U, T>(
  frame: Frame<M, U, T>,
  char: string,
): Frame<M, U, T> {
  while (char === '' ? frame.mode.endsAt || frame.inTemplate : frame.mode.endsAt?.(char)) frame = frame.outer!
  return frame
}

/** The stack after a match that changes the mode. Only a frame that can be popped has a mode that is compiled as pushed. */
export function frameAfter(
  frame: Frame,
  { effects, target, rule, variant: { closerOf } }: Action,
  program: Program,
  window: Window,
  start: number,
  end: number,
): Frame {
  const { role, mode, template } = frame
  if (effects & SWITCH) return { ...frame, mode: program.modeAt(target, role !== 'mode') }
  if (!(effects & PUSH)) return role === 'mode' || effects & LEAVE ? frame.outer! : frame
  const opener = window.span(start, end)
  if (template) {
    return frameOf('code', program.mode(template.rule.template.mode ?? mode.name, true), frame, opener, template.close)
  }
  if (!closerOf) return frameOf('mode', program.modeAt(target, false), frame, opener)
  const until = closerOf(window.excerpt(start, end))
  return frameOf('text', program.mode(mode.name, true), frame, opener, until, program.templates.get(rule))
}

/** Counts the brackets that a token closes and opens, of those with which the frame's `until` may start. */
export function withBrackets<M, U, T>(frame: Frame<M, U, T>, counted: readonly number[], text: string): Frame<M, U, T> {
  for (const index of counted) {
    const before = frame.brackets[index]!
    const count = Math.max(before - +text.startsWith(CLOSERS[index]!), 0) + +text.endsWith(OPENERS[index]!)
    if (count !== before) frame = { ...frame, brackets: frame.brackets.with(index, count) }
  }
  return frame
}
