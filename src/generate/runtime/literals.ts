// Strings, character literals, comments and templates: the library's decoder, set to work on a subject.
import { Cache } from '../../model/cache.js'
import { finderOfMatch, type Finder } from '../../model/finder.js'
import { charAt, isLineBreak, splitsPair } from '../../model/text.js'
import { lexemeOf } from '../../scanner/lexeme.js'
import { DelimitedDecoder, type Quoting, type Text } from '../../values/delimited.js'
import type { Escape, Meaning } from '../../values/escape.js'
import { TemplateTextDecoder } from '../../values/template-text.js'
import type { Verdict } from '../../values/verdict.js'
import { endOfMatch, subjectOf, type Automaton, type Subject } from './automaton.js'
import type { Action, Template, Terminator } from './program.js'

/** The escape whose backslash ends at `index`, in a token that starts at `start`. */
export type EscapeReader = (subject: Subject, index: number, closer: Terminator, start: number) => Escape | undefined

/** How the text between some delimiters is read. */
export interface Literal extends Quoting {
  /** Finds each character that may stand for something other than itself, or start the closer. */
  readonly finderFor: (closer: Terminator) => Finder
  readonly escapeAt?: EscapeReader
}

class SubjectText implements Text {
  readonly endOfCloser: Text['endOfCloser']

  constructor(
    private readonly subject: Subject,
    private readonly literal: Literal,
    private readonly closer: Terminator,
    private readonly start: number,
  ) {
    closers: this.endOfCloser = closer.endAt && ((index) => closer.endAt!(subject, index))
  }

  at(index: number): string {
    return index < this.subject.text.length ? charAt(this.subject.text, index) : ''
  }

  skip(index: number, find: Finder): number {
    const found = find(this.subject.text, index)
    return found < 0 ? this.subject.text.length : found
  }

  slice(from: number, to: number): string {
    return this.subject.text.slice(from, to)
  }

  escapeAt(index: number): Escape | undefined {
    return this.literal.escapeAt?.(this.subject, index, this.closer, this.start)
  }
}

/** For a closer that is always the same. `specials` is global, and matches one unit. */
export function fixedFinder(specials: RegExp): Literal['finderFor'] {
  const find = finderOfMatch(specials)
  return () => find
}

/** For a closer that a callback gives, and which `specials` therefore lacks. A pattern may start with any unit. */
export function computedFinder(specials: RegExp): Literal['finderFor'] {
  const known = new Cache<Finder>()
  return ({ text }) => {
    const start = text === '' ? '[^]' : `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`
    return known.get(start) ?? known.add(start, finderOfMatch(RegExp(`${specials.source}|${start}`, 'g')))
  }
}

/** From an automaton whose accepts are meanings, or functions from an escape's text to one. */
export const escapesIn =
  (automaton: Automaton<Meaning | ((text: string) => Meaning)>): EscapeReader =>
  (subject, index) => {
    const meaning = automaton(subject, index)
    if (meaning === undefined) return undefined
    // Without the `u` flag, a pattern may take half of a character.
    const end = subject.end + +splitsPair(subject.text, subject.end)
    return { meaning: typeof meaning === 'function' ? meaning(subject.text.slice(index, end)) : meaning, end }
  }

/** A named set lets the first character of a computed closer be escaped too. An LF stands for any line break. */
export const escapedCloser: EscapeReader = ({ text }, index, closer) => {
  const meaning = charAt(closer.text, 0)
  const char = charAt(text, index)
  if (meaning === '\r' || !(meaning === '\n' ? isLineBreak(char) : meaning && text.startsWith(meaning, index)))
    return undefined
  return { meaning, end: index + (meaning === '\n' && text.startsWith('\r\n', index) ? 2 : char.length) }
}

/** The longest escape that any of them reads, and of those the first. */
export const longestEscape =
  (...readers: readonly EscapeReader[]): EscapeReader =>
  (...args) =>
    readers.map((read) => read(...args)).reduce((best, next) => (next && (!best || next.end > best.end) ? next : best))

/** Decodes whole tokens. `opened` gives the length of a token's opener. */
export function tokenDecoder(
  literal: Literal,
  close: string,
  opened: (token: string) => number,
): (token: string) => Verdict<string> {
  const closer = { text: close, name: close }
  const find = literal.finderFor(closer)
  return (token) =>
    new DelimitedDecoder(literal, find, closer, 0, opened(token)).decode(
      new SubjectText(subjectOf(token), literal, closer, 0),
    )
}

/** For a pattern that opens a token, and is short enough to be matched again. */
export const openerEndOf =
  (automaton: Automaton) =>
  (token: string, from: number): number => {
    const subject = subjectOf(token)
    automaton(subject, from)
    return subject.end
  }

/** Reads a token whose end the automaton cannot find. `opened` gives the length of the opener, from what that matched. */
export const literalReader =
  (literal: Literal, closerOf: (opener: string) => Terminator, opened: (matched: string) => number): Action['read'] =>
  (run, start, index) => {
    const matched = run.text.slice(start, index)
    const length = opened(matched)
    const closer = closerOf(matched.slice(0, length))
    const decoder = new DelimitedDecoder(literal, literal.finderFor(closer), closer, start, start + length)
    const verdict = decoder.decode(new SubjectText(run, literal, closer, start))
    return [decoder.offset, verdict]
  }

export const templateReader =
  (
    literal: Literal,
    [open, close]: readonly [string, string],
    actions: Readonly<Record<'text' | 'name' | 'end' | 'open', Action>>,
    shorthand?: Automaton,
  ): Template['read'] =>
  (run) => {
    const { offset: start } = run
    const closer = run.frame.until!
    const endOfName = (index: number): number => (shorthand ? endOfMatch(shorthand, run, index) : -1)
    const decoder = new TemplateTextDecoder(
      { open, close, endOfName },
      literal,
      literal.finderFor(closer),
      closer,
      start,
      start,
    )
    const verdict = decoder.decode(new SubjectText(run, literal, closer, start))
    const { offset: end, next } = decoder
    const lexemes = end > start ? [lexemeOf(actions.text, end, verdict)] : []
    if (next) lexemes.push(lexemeOf(actions[next[0]], next[1]))
    return lexemes
  }
