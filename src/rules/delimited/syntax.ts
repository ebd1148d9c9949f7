// From delimiters and a style to a branch of the automaton, which does as much of the work as it can.
import { left, right, toUnion } from '#fp/Either'
import { mayStartWith } from '../../automaton/measure.js'
import { ANY_UNIT, LINE_BREAK, NEVER, accept, choice, closer, codePoints } from '../../automaton/pattern.js'
import { external, look, many, notBefore, oneOf, repeat, sequence, text } from '../../automaton/pattern.js'
import type { CharSet, Pattern } from '../../automaton/pattern.js'
import { unterminated } from '../../model/faults.js'
import { charAt, isLineBreak } from '../../model/text.js'
import type { Syntax, Variant, Verdict } from '../shared/rule.js'
import { IN_LINE } from '../shared/sets.js'
import { closerFor, type Closer, type Opener } from './delimiters.js'
import { overlap, type EscapeSet } from './escape-set.js'
import { Reading, readWhole } from './reading.js'
import { slack, type Style } from './style.js'
import { decoderOf, type Decoder } from './value.js'

export interface Delimited {
  readonly kind: string
  /** The rule's name, for messages. */
  readonly name: string
  readonly style: Style
  /** Text before the opener. */
  readonly prefix: string
  readonly opener: Opener
  /** Empty for a token that ends with its line. */
  readonly close: Closer
}

export function delimitedSyntax(token: Delimited): Required<Pick<Syntax, 'variants' | 'branches' | 'literals'>> {
  const { style, prefix, opener, close } = token
  const variants: Variant[] = []
  const variant = (rest: Omit<Variant, 'kind'>): Variant => variants[variants.push({ kind: token.kind, ...rest }) - 1]!
  const isRead = style.what !== 'comment' || style.forbidden !== undefined
  const pattern =
    typeof close === 'string' && (opener.end || !isRead)
      ? inside(token, close, variant)
      : external(variant(handOver(token, (matched) => matched.length)))
  const branch = { opener: sequence(text(prefix), opener.pattern), pattern, ordered: true }
  return { variants, branches: [branch], literals: [{ style, prefix, opener: opener.pattern, close }] }
}

/** For a token that is read on a cursor. `opened` gives the length of its opener, from what the automaton matched. */
function handOver(
  { name, style, prefix, close }: Delimited,
  opened: (matched: string) => number,
): Omit<Variant, 'kind'> {
  // A user's function may catch the interruption, so a reading that called one cannot be trusted to go on.
  const resumes = !style.escapes?.own
  const reader: Variant['reader'] = (matched) => {
    const length = opened(matched)
    const closing = closerFor(close, matched.slice(prefix.length, length), name)
    let reading: Reading | undefined
    return (cursor) => (reading = (resumes && reading) || new Reading(style, closing, length)).read(cursor)
  }
  return { reader, resumes }
}

/**
 * Up to four loops in a row, each for more than the last. An earlier one is preferred, so a token ends in the first
 * that takes all of it. Its value is a slice, or else is decoded when it is wanted, or else must be checked, or
 * else is sure to need a `Reading`.
 */
function inside(token: Delimited, close: string, variant: (rest: Omit<Variant, 'kind'>) => Variant): Pattern<Variant> {
  const { style, prefix, opener } = token
  const { what, multiline, doubled, forbidden, nests } = style
  const opened = (literal: string): number => {
    const end = opener.end!(literal, prefix.length)
    const stop = literal.length - close.length
    // A pattern's match does not count where it ends inside the closer of a shorter one.
    const shorter = end > stop && literal.endsWith(close) ? opener.end!(literal.slice(0, stop), prefix.length) : -1
    return shorter >= 0 && shorter <= stop ? shorter : end
  }
  const between = (literal: string): string => literal.slice(opened(literal), -close.length)
  const check = (literal: string): Verdict => readWhole(style, close, opened(literal), literal)

  const allowed = multiline ? ANY_UNIT : IN_LINE
  const delimiter = charAt(close, 0)
  const escapes = style.escapes?.before(delimiter)
  const backslash = style.escapes?.prefix ?? ''
  const mayBeWrong = escapes ?? forbidden
  const unclosed =
    close && variant({ malformed: true, check: mayBeWrong ? check : () => left(unterminated(what, close)) })
  const loop = (end: Variant, ...steps: Pattern[]): Pattern<Variant> =>
    many(
      choice(
        doubled ? text(close + close) : NEVER,
        close ? sequence(closer(close), repeat(text(delimiter), 0, slack(style, close)), accept(end)) : NEVER,
        sequence(notBefore(allowed), accept(unclosed || end)),
        ...steps,
      ),
    )

  const { ordinary, unusual } = characters(style, allowed)
  const loops: Pattern<Variant>[] = []
  const set = typeof escapes === 'object' ? escapes : undefined
  const simple = set?.simple() ?? new Set<string>()
  const isVerbatim = !doubled && !(multiline && (style.trimFirstBreak || style.lineBreaksAs !== undefined))
  const isJson = style.isJson && close === '"'
  if (isVerbatim) loops.push(loop(variant(what === 'comment' ? {} : { decode: between }), ordinary))
  const simpleSet = codePoints((char) => simple.has(char))
  let decoder: Decoder | undefined
  const checkEscapes = (literal: string): Verdict => {
    const value = (decoder ??= decoderOf(style, close, set))(literal, opened(literal))
    return value === undefined ? check(literal) : right(value)
  }
  if (!isVerbatim || simple.size > 0) {
    const decode = (literal: string): unknown => toUnion(checkEscapes(literal))
    loops.push(loop(variant({ decode }), ordinary, escapes ? sequence(text(backslash), oneOf(simpleSet)) : NEVER))
  }

  const escape = set && extent(set, [delimiter, backslash], allowed)
  if (nests || (escapes && !escape)) {
    const hard = escapes ? sequence(text(backslash), notBefore(simpleSet)) : NEVER
    loops.push(sequence(choice(unusual, hard), external(variant(handOver(token, opened)))))
  } else {
    const escaped = escape ? sequence(text(backslash), escape) : NEVER
    const checkJson = (literal: string): Verdict => parseJson(between(literal)) ?? check(literal)
    if (escape) loops.push(loop(variant({ check: isJson ? checkJson : checkEscapes }), ordinary, escaped))
    if (forbidden) loops.push(loop(variant({ check }), ordinary, unusual, escaped))
  }
  return sequence(...loops)
}

/** What stands for itself; and what is forbidden, or may open a nested comment. Neither holds the backslash. */
function characters({ escapes, forbidden, nests }: Style, allowed: CharSet): Record<'ordinary' | 'unusual', Pattern> {
  if (!escapes && !forbidden && !nests) return { ordinary: oneOf(allowed), unusual: NEVER }
  const openers = (nests ?? []).map((open) => [...open])
  const firsts = [...new Set(openers.map(([first]) => first!))]
  const fits = (char: string): boolean => char !== escapes?.prefix && allowed.has(char)
  const isFine = (char: string): boolean => fits(char) && !forbidden?.has(char)
  const ordinary: Pattern[] = [oneOf(codePoints((char) => isFine(char) && !firsts.includes(char)))]
  const unusual: Pattern[] = forbidden ? [oneOf(codePoints((char) => fits(char) && forbidden.has(char)))] : []
  /** Moves `char` to the ordinary ones or the unusual ones, by the character after it. */
  const split = (char: string, next: CharSet, isOrdinary: boolean): void => {
    ordinary.push(sequence(text(char), look(false, !isOrdinary, next)))
    unusual.push(sequence(text(char), look(false, isOrdinary, next)))
  }
  if (fits('\r') && !isFine('\r') && isFine('\n')) {
    unusual[0] = oneOf(codePoints((char) => char !== '\r' && fits(char) && !isFine(char)))
    split('\r', codePoints('\n'), true)
  }
  for (const first of firsts.filter(isFine)) {
    const seconds = openers.flatMap(([char, second]) => (char === first ? [second] : []))
    if (seconds.includes(undefined)) unusual.push(text(first))
    else split(first, codePoints(seconds.join('')), false)
  }
  return { ordinary: choice(...ordinary), unusual: choice(...unusual) }
}

/**
 * Steps over what follows a backslash. For most escapes one character will do, as the rest is ordinary text. There is no
 * such pattern if two that could take a closer or a line break compete, since a choice cannot prefer the longer.
 */
function extent(escapes: EscapeSet, special: readonly string[], allowed: CharSet): Pattern | undefined {
  const long = escapes.taking([...special, ...['\r', '\n'].filter((char) => !allowed.has(char))])
  const others = escapes.entries.map(({ pattern }) => pattern).filter((pattern) => !long.includes(pattern))
  if (overlap(others.includes(LINE_BREAK) ? [...long, LINE_BREAK] : long)) return undefined
  const isTaken = (char: string): boolean =>
    allowed.has(char) || (isLineBreak(char) && others.some((pattern) => mayStartWith(pattern, char)))
  return choice(
    ...long,
    others.includes(LINE_BREAK) ? LINE_BREAK : NEVER,
    oneOf(codePoints(isTaken)),
    notBefore(allowed),
  )
}

/** The native parser is several times as fast, but only a reading finds every fault and its place. */
function parseJson(inside: string): Verdict | undefined {
  try {
    return right(JSON.parse(`"${inside}"`))
  } catch {
    return undefined
  }
}
