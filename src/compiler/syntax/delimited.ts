// Strings and comments. The automaton does as much of the work as it can: it finds the end of most tokens, and that they
// are sound. Only the others are handed over, to be read on a cursor.
import { Dfa, SHORT } from '../../automaton/dfa.js'
import { Search } from '../../automaton/search.js'
import { Table } from '../../automaton/table.js'
import { ANY_UNIT, charList, difference, has, IN_LINE, union, type CharSet } from '../../grammar/char-set.js'
import type { Common, DelimitedRule, Delimiters } from '../../grammar/grammar.js'
import { atoms, firstChars, longest, mayBeEmpty, mayStartWith } from '../../grammar/measure.js'
import { LINE_BREAK, NEVER, accept, choice, closer, external, look, many, notBefore } from '../../grammar/pattern.js'
import { oneOf, repeat, sequence, text, type Pattern } from '../../grammar/pattern.js'
import { left, toUnion } from '../../model/either.js'
import { unterminated } from '../../model/faults.js'
import { ASCII_CODES, charAt } from '../../model/text.js'
import { openerLength, slack, type OpenerEnd } from '../../values/delimited.js'
import type { Verdict } from '../../values/verdict.js'
import type { Terminator } from '../terminator.js'
import type { Scope, Syntax, Variant } from '../variant.js'
import type { EscapeSet } from './escapes.js'
import { Inside } from './inside.js'

/** One way to write a rule's tokens. */
interface Quotes {
  readonly inside: Inside
  readonly delimiters: Delimiters
  readonly prefix: string
  /** Adds a variant. */
  readonly variant: (rest: Omit<Variant, 'kind'>) => Variant
}

export const openerOf = ({ open }: Delimiters): Pattern => (typeof open === 'string' ? text(open) : open.pattern)

/** Whether the value of a token without escapes is the text between its delimiters. */
export const isVerbatim = ({ doubled, multiline, trimFirstBreak, lineBreaksAs }: DelimitedRule): boolean =>
  !doubled && !(multiline && (trimFirstBreak || lineBreaksAs !== undefined))

/** One for each pair of delimiters, with each prefix. */
export function delimitedSyntax(rule: Common & DelimitedRule, scope: Scope): Syntax[] {
  const inside = new Inside(rule, scope)
  const isDecoded = rule.type !== 'comment' || inside.forbidden !== undefined
  return rule.quotes.flatMap((delimiters) => {
    const { close } = delimiters
    const openerEnd = openerEndOf(delimiters)
    return rule.prefixes.map((prefix) => {
      const variants: Variant[] = []
      const variant: Quotes['variant'] = (rest) => variants[variants.push({ kind: rule.kind, ...rest }) - 1]!
      const quotes = { inside, delimiters, prefix, variant }
      const closerOf = (token: string): Terminator => inside.closerFor(delimiters, token.slice(prefix.length))
      const pattern = rule.template
        ? accept(variant({ closerOf }))
        : typeof close === 'string' && (openerEnd || !isDecoded)
          ? loops(quotes, close, openerEnd!)
          : handOver(quotes, (matched) => matched.length)
      return { variants, branches: [{ opener: sequence(text(prefix), openerOf(delimiters)), pattern, ordered: true }] }
    })
  })
}

/** A short opener that looks at nothing around it is cheaper to match again than to remember. Any other has none. */
function openerEndOf({ open }: Delimiters): OpenerEnd | undefined {
  if (typeof open === 'string') return (_, from) => from + open.length
  const { pattern } = open
  if (longest(pattern) >= SHORT || atoms(pattern).some(({ type }) => type !== 'unit' && type !== 'set'))
    return undefined
  let table: Table | undefined
  return (token, from) =>
    ((table ??= new Table(Dfa.of([pattern]))).matchShort(token, from) ?? Search.of(table.dfa, token, from)).end
}

/** `opened` gives the length of the opener, from what the automaton matched. */
function handOver(
  { inside, delimiters, prefix, variant }: Quotes,
  opened: (matched: string) => number,
): Pattern<Variant> {
  const reader: Variant['reader'] = (matched) => {
    const length = opened(matched)
    return inside.reader(inside.closerFor(delimiters, matched.slice(prefix.length, length)), length)
  }
  return external(variant({ reader, resumes: inside.resumes }))
}

/**
 * Up to four loops in a row, each for more than the last. An earlier one is preferred, so a token ends in the first that
 * takes all of it. That tells whether its value is a slice, can be decoded when it is wanted, or must be checked at once.
 */
function loops(quotes: Quotes, close: string, openerEnd: OpenerEnd): Pattern<Variant> {
  const { inside, prefix, variant } = quotes
  const { rule, backslash, forbidden, nests } = inside
  const { type, multiline, doubled } = rule
  const opened = openerLength(openerEnd, prefix, close)
  const [checkAll, checkEscapes] = [true, false].map((mayHoldForbidden) => {
    const decode = inside.decoder(close, mayHoldForbidden)
    return (token: string): Verdict => decode(token, opened(token))
  })

  const allowed = multiline ? ANY_UNIT : IN_LINE
  const delimiter = charAt(close, 0)
  const escapes = inside.escapesBefore(close)
  const unclosed =
    close &&
    variant({ malformed: true, check: (escapes ?? forbidden) ? checkAll : () => left(unterminated(type, close)) })
  const loop = (end: Variant, ...steps: Pattern[]): Pattern<Variant> =>
    many(
      choice(
        doubled ? text(close + close) : NEVER,
        close ? sequence(closer(close), repeat(text(delimiter), 0, slack(rule, close)), accept(end)) : NEVER,
        sequence(notBefore(allowed), accept(unclosed || end)),
        ...steps,
      ),
    )
  const escaped = (rest: Pattern | undefined): Pattern => (escapes && rest ? sequence(text(backslash), rest) : NEVER)

  const { ordinary, unusual } = characters(inside, allowed)
  const simple = [...(escapes?.simple.keys() ?? [])].join('')
  const all: Pattern<Variant>[] = []
  if (isVerbatim(rule)) {
    const between = (token: string): string => token.slice(opened(token), -close.length)
    all.push(loop(variant(type === 'comment' ? {} : { decode: between }), ordinary))
  }
  if (!isVerbatim(rule) || simple) {
    const decode = (token: string): unknown => toUnion(checkEscapes!(token))
    all.push(loop(variant({ decode }), ordinary, escaped(oneOf(charList(simple)))))
  }
  const extent = escapes && !rule.escapes!.reader ? extentOf(escapes, [delimiter, backslash], allowed) : undefined
  if (nests.length > 0 || (escapes && !extent)) {
    all.push(sequence(choice(unusual, escaped(notBefore(charList(simple)))), handOver(quotes, opened)))
  } else {
    if (extent) all.push(loop(variant({ check: checkEscapes }), ordinary, escaped(extent)))
    if (forbidden) all.push(loop(variant({ check: checkAll }), ordinary, unusual, escaped(extent)))
  }
  return sequence(...all)
}

/** What stands for itself; and what is forbidden, or may open a nested comment. Neither holds the backslash. */
function characters(
  { backslash, forbidden, nests }: Inside,
  allowed: CharSet,
): Record<'ordinary' | 'unusual', Pattern> {
  if (!backslash && !forbidden && nests.length === 0) return { ordinary: oneOf(allowed), unusual: NEVER }
  const openers = nests.map((open) => [...open])
  const firsts = [...new Set(openers.map(([first]) => first!))]
  const fitting = difference(allowed, charList(backslash))
  const fine = difference(fitting, forbidden)
  const forbidsLoneReturn = has(fitting, '\r') && !has(fine, '\r') && has(fine, '\n')
  const ordinary: Pattern[] = [oneOf(difference(fine, charList(firsts.join(''))))]
  const unusual: Pattern[] = forbidden
    ? [oneOf(difference(fitting, fine, charList(forbidsLoneReturn ? '\r' : '')))]
    : []
  /** Adds `char` to the ordinary ones or to the unusual ones, by whether one of `next` follows it. */
  const split = (char: string, next: string, isOrdinaryBefore: boolean): void => {
    ordinary.push(sequence(text(char), look(false, !isOrdinaryBefore, charList(next))))
    unusual.push(sequence(text(char), look(false, isOrdinaryBefore, charList(next))))
  }
  // A CRLF counts as its LF.
  if (forbidsLoneReturn) split('\r', '\n', true)
  for (const first of firsts.filter((char) => has(fine, char))) {
    const seconds = openers.flatMap(([char, second]) => (char === first ? [second] : []))
    if (seconds.includes(undefined)) unusual.push(text(first))
    else split(first, seconds.join(''), false)
  }
  return { ordinary: choice(...ordinary), unusual: choice(...unusual) }
}

/**
 * Steps over what follows a backslash. For most escapes one character will do, as the rest is ordinary text. There is no
 * such pattern if two that could take a closer or a line break compete, since a choice cannot prefer the longer; nor if
 * one may be empty.
 */
function extentOf(escapes: EscapeSet, special: readonly string[], allowed: CharSet): Pattern | undefined {
  if (escapes.entries.some(({ pattern }) => mayBeEmpty(pattern))) return undefined
  const breaks = ['\r', '\n'].filter((char) => !has(allowed, char))
  const long = escapes.taking([...special, ...breaks])
  const others = escapes.entries.map(({ pattern }) => pattern).filter((pattern) => !long.includes(pattern))
  const first = others.includes(LINE_BREAK) ? [...long, LINE_BREAK] : long
  if (overlap(first)) return undefined
  const taken = breaks.filter((char) => others.some((pattern) => mayStartWith(pattern, char)))
  return choice(...first, oneOf(union(allowed, charList(taken.join('')))), notBefore(allowed))
}

/** Whether two of the patterns start alike: with an ASCII character, or one that either of them names. */
function overlap(patterns: readonly Pattern[]): boolean {
  const named = patterns.flatMap(firstChars).flatMap((first) => (first.type === 'unit' ? first.code : []))
  const isShared = (code: number): boolean =>
    patterns.filter((pattern) => mayStartWith(pattern, String.fromCharCode(code))).length > 1
  return patterns.length > 1 && [...ASCII_CODES, ...named].some(isShared)
}
