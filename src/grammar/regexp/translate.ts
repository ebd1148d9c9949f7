// From a RegExp to a pattern. Captures are dropped unless they are asked for: most rules want only a match's extent.
import { isLead, isTrail } from '../../model/text.js'
import { ANY_UNIT, charClass, charOf } from '../char-set.js'
import { longest, size } from '../measure.js'
import { EMPTY, NEVER, choice, look, lookahead, many, notBefore, oneOf, repeat, sequence, text } from '../pattern.js'
import type { Look, Pattern } from '../pattern.js'
import { checkDepth, parse } from './syntax.js'
import type { Alternatives, Group, Lookaround, Quantifier, Term } from './syntax.js'

/** A RegExp as data. */
export interface Regex {
  readonly source: string
  readonly flags: string
  /**
   * Matches exactly what the RegExp does, unless `obstacle` is set. Then it is an over-approximation: it consumes whatever
   * the native engine could look at, so it tells where that engine is worth trying and how much text it needs.
   */
  readonly pattern: Pattern
  /** What the automaton cannot express. */
  readonly obstacle: string | undefined
  /** How many units before its start a match can look at. */
  readonly lookbehind: number
}

export interface Translation {
  readonly regex: Regex
  /** The fewest characters in a match. */
  readonly shortest: number
  /** For each capture, its name as it is written. */
  readonly names: readonly (string | undefined)[]
  readonly capturesInLookaround: boolean
}

/** Counted repetition is written out, so beyond this many nodes it is left to the native engine. */
const LARGEST_REPEAT = 50_000

/** The strings of a class are written in it, or are emoji sequences, which take at most 15 units as of Unicode 16. */
const LONGEST_EMOJI = 32

const ANYTHING = many(oneOf(ANY_UNIT))
const IN_LINE = charClass(/./)

/** Reads what `pattern` consumes, then goes on from where it was. */
const readOver = (pattern: Pattern): Pattern => choice(sequence(pattern, NEVER), EMPTY)

const tag = (slot: number, clears = false): Pattern => ({ type: 'tag', slot, clears })

/** With `tagged`, capture `n` records its start and end in the slots `2n` and `2n + 1`. Throws if it is nested too deeply. */
export function translate({ source, flags }: Pick<RegExp, 'source' | 'flags'>, tagged = false): Translation {
  const [tree, names] = parse({ source, flags })
  const translator = new Translator(source, tagged)
  let pattern = translator.term(tree, '')
  const { obstacle, lookbehind, capturesInLookaround } = translator
  // The lookaheads that came before the obstacle are still exact.
  if (obstacle) pattern = translator.term(tree, '')
  const regex = { source, flags, pattern, obstacle, lookbehind }
  return { regex, shortest: shortest(tree, new Set()), names, capturesInLookaround }
}

class Translator {
  obstacle: string | undefined
  lookbehind = 0
  capturesInLookaround = false
  private lookaheads = 0
  private captures = 0
  private depth = 0
  /** The groups that are being translated again, to stand for a backreference. */
  private readonly repeated: Group[] = []

  constructor(
    private readonly source: string,
    private readonly tagged: boolean,
  ) {}

  term(node: Term, flags: string): Pattern {
    switch (node.type) {
      case 'character':
        return character(node.code, flags)
      case 'class':
        if (!holdsStrings(node.source, flags)) return oneOf(charClass({ source: node.source, flags }))
        return this.approximate('a class of strings', repeat(oneOf(ANY_UNIT), 0, node.source.length + LONGEST_EMOJI))
      case 'group':
        return this.group(node)
      case 'quantifier':
        return this.quantifier(node, flags)
      case 'backreference':
        return this.approximate('a backreference', this.backreference(node.groups(), flags))
      default:
        // A backreference repeats its group's text, but not the conditions on it.
        if (this.repeated.length > 0) return EMPTY
        return node.type === 'anchor' ? anchor(node.source, flags) : this.lookaround(node, flags)
    }
  }

  private group({ alternatives, flags, capture }: Group): Pattern {
    const body = this.alternatives(alternatives, flags)
    if (capture) this.captures++
    return capture && this.tagged ? sequence(tag(2 * capture), body, tag(2 * capture + 1)) : body
  }

  private alternatives(alternatives: Alternatives, flags: string): Pattern {
    // A chain of backreferences is as deep as it is long.
    checkDepth(this.depth++, this.source)
    const options: Pattern[] = []
    for (const terms of alternatives) {
      const items: Pattern[] = []
      for (const term of terms) items.push(this.term(term, flags))
      options.push(items.length === 1 ? items[0]! : { type: 'sequence', items })
    }
    this.depth--
    return options.length === 1 ? options[0]! : { type: 'choice', items: options }
  }

  private approximate(obstacle: string, pattern: Pattern): Pattern {
    this.obstacle ??= obstacle
    return pattern
  }

  private quantifier({ term, min, max, greedy, captures: [from, to] }: Quantifier, flags: string): Pattern {
    let body = this.term(term, flags)
    // Each iteration starts with its captures unset.
    for (let n = from; this.tagged && n < to; n++) body = sequence(tag(2 * n + 1, true), body)
    const exact = repeat(body, min, max, greedy)
    if (size(exact) <= LARGEST_REPEAT) return exact
    const least = size(body) < LARGEST_REPEAT ? Math.min(min, 1) : 0
    return this.approximate('a very large counted repetition', repeat(body, least, Infinity))
  }

  private backreference(meant: readonly Group[], flags: string): Pattern {
    const groups = meant.filter((group) => !this.repeated.includes(group))
    const texts = groups.map((group) => {
      this.repeated.push(group)
      const pattern = this.group(group)
      this.repeated.pop()
      // The group's flags say what it captured, and the reference's how that is compared.
      return flags.includes('i') && (!group.flags.includes('i') || /\(\?[ms]*-/.test(this.source))
        ? inAnyCase(pattern)
        : pattern
    })
    const echoes = groups.map(({ capture }) => capture!)
    return { type: 'repeat', body: choice(...texts), min: 0, max: 1, greedy: true, echoes }
  }

  private lookaround({ alternatives, behind, negate }: Lookaround, flags: string): Pattern {
    const { lookaheads, captures } = this
    const body = this.alternatives(alternatives, flags)
    this.capturesInLookaround ||= this.captures > captures
    if (!behind) this.lookaheads++
    const looks = asLooks(body, behind)
    if (looks) {
      return negate ? sequence(...looks.map((one) => ({ ...one, negate: !one.negate }))) : choice(...looks)
    }
    if (!behind) return this.obstacle ? readOver(body) : lookahead(body, negate)
    this.lookbehind += longest(body) + 2
    // A lookbehind can see forward too: one character by `\b` or `$`, and any number by a lookahead inside it.
    const forward = this.lookaheads > lookaheads ? ANYTHING : notBefore(ANY_UNIT)
    return this.approximate('a lookbehind of more than one character', readOver(forward))
  }
}

const CASED_CHARS = /* @__PURE__ */ [false, true].map((wide) => oneOf(charClass(/[A-Za-z]|[^\0-\x7f]/, wide)))

/** An over-approximation: wherever it takes a character, it takes any that may have a case. */
function inAnyCase(pattern: Pattern): Pattern {
  if (pattern.type === 'unit' || pattern.type === 'set') return choice(pattern, ...CASED_CHARS)
  if (pattern.type === 'repeat') return { ...pattern, body: inAnyCase(pattern.body) }
  return 'items' in pattern && pattern !== NEVER ? { ...pattern, items: pattern.items.map(inAnyCase) } : pattern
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
      return [look(behind, false, charOf(body.code, ''))]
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
function shortest(node: Term, open: Set<Term>): number {
  if (node.type === 'anchor' || node.type === 'lookaround' || open.has(node)) return 0
  if (node.type === 'quantifier') return node.min * shortest(node.term, open)
  if (node.type !== 'group' && node.type !== 'backreference') return 1
  let least = Infinity
  open.add(node)
  for (const terms of node.type === 'group' ? node.alternatives : node.groups().map((group) => [group])) {
    let length = 0
    for (const term of terms) length += shortest(term, open)
    least = Math.min(least, length)
  }
  open.delete(node)
  return least
}
