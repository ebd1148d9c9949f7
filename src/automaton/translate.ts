// From a RegExp to a pattern. Captures are dropped, since only the extent of a match is wanted.
import { isLead, isTrail } from '../model/text.js'
import { longest, size } from './measure.js'
import { ANY_UNIT, EMPTY, NEVER, charOf, charClass, choice, look, many } from './pattern.js'
import { notBefore, oneOf, optional, repeat, sequence, text } from './pattern.js'
import type { CharSet, Look, Pattern } from './pattern.js'
import { parse, type Alternatives, type Group, type Lookaround, type Quantifier, type Term } from './syntax.js'

export interface Translation {
  /**
   * Matches exactly what the RegExp does, unless `obstacle` is set. Then it is a shadow: it consumes whatever the native
   * engine could look at, and perhaps more, so it tells where that engine is worth trying and how much text it needs.
   */
  readonly pattern: Pattern
  /** What the automaton cannot express. */
  readonly obstacle: string | undefined
  /** How many units before its start a match can look at. */
  readonly lookbehind: number
  /** The fewest characters in a match. */
  readonly shortest: number
}

/** Counted repetition is written out, so beyond this many nodes it is left to the native engine. */
const LARGEST_REPEAT = 50_000

/** The strings of a class are written in it, or are emoji sequences, which take at most 15 units as of Unicode 16. */
const LONGEST_EMOJI = 32

const ANYTHING = many(oneOf(ANY_UNIT))
const IN_LINE = charClass(/./)

/** Looks at what `pattern` consumes, then goes on from where it was. */
const glance = (pattern: Pattern): Pattern => choice(sequence(pattern, NEVER), EMPTY)

export function translate(regexp: RegExp): Translation {
  const tree = parse(regexp)
  const translator = new Translator()
  const pattern = translator.term(tree, regexp.flags.replace(/[^imsuv]/g, ''))
  return { pattern, obstacle: translator.obstacle, lookbehind: translator.lookbehind, shortest: shortest(tree, []) }
}

class Translator {
  obstacle: string | undefined
  lookbehind = 0
  private lookaheads = 0
  /** The groups that are being translated again, to stand for a backreference. */
  private readonly echoed: Group[] = []

  term(node: Term, flags: string): Pattern {
    switch (node.type) {
      case 'character':
        return character(node.code, flags)
      case 'class':
        if (!holdsStrings(node.source, flags)) return oneOf(charClass({ source: node.source, flags }))
        return this.shadow('a class of strings', repeat(oneOf(ANY_UNIT), 0, node.source.length + LONGEST_EMOJI))
      case 'group':
        return this.alternatives(node.alternatives, modified(flags, node.modifiers))
      case 'quantifier':
        return this.quantifier(node, flags)
      case 'backreference':
        return this.shadow('a backreference', this.echo(node.groups(), flags))
      default:
        // A backreference repeats its group's text, but not the conditions on it.
        if (this.echoed.length > 0) return EMPTY
        return node.type === 'anchor' ? anchor(node.source, flags) : this.lookaround(node, flags)
    }
  }

  private alternatives(alternatives: Alternatives, flags: string): Pattern {
    const options = alternatives.map((terms): Pattern => {
      const items = terms.map((term) => this.term(term, flags))
      return items.length === 1 ? items[0]! : { type: 'sequence', items }
    })
    return options.length === 1 ? options[0]! : { type: 'choice', items: options }
  }

  private shadow(obstacle: string, pattern: Pattern): Pattern {
    this.obstacle ??= obstacle
    return pattern
  }

  private quantifier({ term, min, max, greedy }: Quantifier, flags: string): Pattern {
    const body = this.term(term, flags)
    const exact = repeat(body, min, max, greedy)
    if (size(exact) <= LARGEST_REPEAT) return exact
    return this.shadow('a very large counted repetition', repeat(body, Math.min(min, 1), Infinity))
  }

  private echo(meant: readonly Group[], flags: string): Pattern {
    const groups = meant.filter((group) => !this.echoed.includes(group))
    const echoes = groups.map((group) => {
      this.echoed.push(group)
      const pattern = this.term(group, flags)
      this.echoed.pop()
      return pattern
    })
    return optional(choice(...echoes))
  }

  private lookaround({ alternatives, behind, negate }: Lookaround, flags: string): Pattern {
    const lookaheadsBefore = this.lookaheads
    const body = this.alternatives(alternatives, flags)
    if (!behind) this.lookaheads++
    const looks = asLooks(body, behind)
    if (looks) {
      return negate ? sequence(...looks.map((one) => ({ ...one, negate: !one.negate }))) : choice(...looks)
    }
    if (!behind) return this.shadow('a lookahead of more than one character', glance(body))
    this.lookbehind += longest(body) + 2
    // A lookbehind can see forward too: one character by `\b` or `$`, and any number by a lookahead inside it.
    const forward = this.lookaheads > lookaheadsBefore ? ANYTHING : notBefore(ANY_UNIT)
    return this.shadow('a lookbehind of more than one character', glance(forward))
  }
}

function anchor(source: string, flags: string): Pattern {
  if (source.length === 1) return look(source === '^', true, flags.includes('m') ? IN_LINE : ANY_UNIT)
  const word = charClass({ source: '\\w', flags })
  const isBoundary = source === '\\b'
  return choice(
    sequence(look(true, false, word), look(false, isBoundary, word)),
    sequence(look(true, true, word), look(false, !isBoundary, word)),
  )
}

function character(code: number, flags: string): Pattern {
  const loneSurrogate = code <= 0xffff && (isLead(code) || isTrail(code))
  // With the `u` flag, a lone surrogate must not match half of a pair.
  return flags.includes('i') || loneSurrogate ? oneOf(charOf(code, flags)) : text(String.fromCodePoint(code))
}

/** The tests, any one of which satisfies a lookaround with this body, if it sees just one character. */
function asLooks(body: Pattern, behind: boolean): Look[] | undefined {
  switch (body.type) {
    case 'look':
      return [body]
    case 'set':
      return [look(behind, false, body.set)]
    case 'unit':
      return [look(behind, false, unitSet(body.code))]
    case 'sequence':
      return body.items.length === 1 ? asLooks(body.items[0]!, behind) : undefined
    case 'choice': {
      const options = body.items.map((item) => asLooks(item, behind))
      return options.every((option) => option !== undefined) ? options.flat() : undefined
    }
    default:
      return undefined
  }
}

const unitSet = (code: number): CharSet => charOf(code, '')

function modified(flags: string, modifiers: string): string {
  const [added = '', removed = ''] = modifiers.split('-')
  return [...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join('')
}

/** Whether a class of the `v` flag can match several characters at once. Only such a class cannot be negated. */
function holdsStrings(source: string, flags: string): boolean {
  if (!flags.includes('v') || !/\\[pq]/.test(source)) return false
  try {
    new RegExp(`[^${source}]`, 'v')
    return false
  } catch {
    return true
  }
}

/** A backreference counts as its group, so that `(?=(a+))\1` is not taken for an empty match. */
function shortest(node: Term, open: readonly Term[]): number {
  if (node.type === 'anchor' || node.type === 'lookaround' || open.includes(node)) return 0
  if (node.type === 'quantifier') return node.min * shortest(node.term, open)
  const inside = (child: Term): number => shortest(child, [...open, node])
  if (node.type === 'backreference') return Math.min(...node.groups().map(inside))
  if (node.type !== 'group') return 1
  const lengths = node.alternatives.map((terms) => terms.reduce((sum, child) => sum + inside(child), 0))
  return lengths.reduce((a, b) => Math.min(a, b))
}
