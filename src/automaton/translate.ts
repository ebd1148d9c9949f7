// From a RegExp to a pattern. Captures are dropped, since only the extent of a match is wanted.
import { RegExpParser, type AST } from '@eslint-community/regexpp'
import { isLead, isTrail } from '../model/text.js'
import { longest, size } from './measure.js'
import { ANY_UNIT, EMPTY, NEVER, charOf, charClass, choice, look, many } from './pattern.js'
import { notBefore, oneOf, optional, repeat, sequence, text } from './pattern.js'
import type { CharSet, Look, Pattern } from './pattern.js'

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

export function translate({ source, flags }: RegExp): Translation {
  const options = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') }
  const tree = new RegExpParser().parsePattern(source, 0, source.length, options)
  const translator = new Translator()
  const pattern = translator.alternatives(tree, flags.replace(/[^imsuv]/g, ''))
  return { pattern, obstacle: translator.obstacle, lookbehind: translator.lookbehind, shortest: shortest(tree, []) }
}

class Translator {
  obstacle: string | undefined
  lookbehind = 0
  private lookaheads = 0
  /** The groups that are being translated again, to stand for a backreference. */
  private readonly echoed: AST.CapturingGroup[] = []

  alternatives(parent: { readonly alternatives: AST.Alternative[] }, flags: string): Pattern {
    const options = parent.alternatives.map(({ elements }): Pattern => {
      const items = elements.map((element) => this.element(element, flags))
      return items.length === 1 ? items[0]! : { type: 'sequence', items }
    })
    return options.length === 1 ? options[0]! : { type: 'choice', items: options }
  }

  private element(node: AST.Element, flags: string): Pattern {
    switch (node.type) {
      case 'Character':
        return character(node.value, flags)
      case 'CharacterClass':
      case 'CharacterSet':
      case 'ExpressionCharacterClass':
        if (!holdsStrings(node)) return oneOf(charClass({ source: node.raw, flags }))
        return this.shadow('a class of strings', repeat(oneOf(ANY_UNIT), 0, node.raw.length + LONGEST_EMOJI))
      case 'Group':
        return this.alternatives(node, modified(flags, node.modifiers))
      case 'CapturingGroup':
        return this.alternatives(node, flags)
      case 'Quantifier':
        return this.quantifier(node, flags)
      case 'Backreference':
        return this.shadow('a backreference', this.echo(node, flags))
      case 'Assertion':
        // A backreference repeats its group's text, but not the conditions on it.
        return this.echoed.length > 0 ? EMPTY : this.assertion(node, flags)
    }
  }

  private shadow(obstacle: string, pattern: Pattern): Pattern {
    this.obstacle ??= obstacle
    return pattern
  }

  private quantifier({ element, min, max, greedy }: AST.Quantifier, flags: string): Pattern {
    const body = this.element(element, flags)
    const exact = repeat(body, min, max, greedy)
    if (size(exact) <= LARGEST_REPEAT) return exact
    return this.shadow('a very large counted repetition', repeat(body, Math.min(min, 1), Infinity))
  }

  private echo(node: AST.Backreference, flags: string): Pattern {
    const groups = [node.resolved].flat().filter((group) => !this.echoed.includes(group))
    const echoes = groups.map((group) => {
      this.echoed.push(group)
      const pattern = this.alternatives(group, flags)
      this.echoed.pop()
      return pattern
    })
    return optional(choice(...echoes))
  }

  private assertion(node: AST.Assertion, flags: string): Pattern {
    switch (node.kind) {
      case 'start':
      case 'end':
        return look(node.kind === 'start', true, flags.includes('m') ? IN_LINE : ANY_UNIT)
      case 'word': {
        const word = charClass({ source: '\\w', flags })
        return choice(
          sequence(look(true, false, word), look(false, !node.negate, word)),
          sequence(look(true, true, word), look(false, node.negate, word)),
        )
      }
      default:
        return this.lookaround(node, flags)
    }
  }

  private lookaround(node: AST.LookaroundAssertion, flags: string): Pattern {
    const behind = node.kind === 'lookbehind'
    const lookaheadsBefore = this.lookaheads
    const body = this.alternatives(node, flags)
    if (!behind) this.lookaheads++
    const looks = asLooks(body, behind)
    if (looks) {
      return node.negate ? sequence(...looks.map((one) => ({ ...one, negate: !one.negate }))) : choice(...looks)
    }
    if (!behind) return this.shadow('a lookahead of more than one character', glance(body))
    this.lookbehind += longest(body) + 2
    // A lookbehind can see forward too: one character by `\b` or `$`, and any number by a lookahead inside it.
    const forward = this.lookaheads > lookaheadsBefore ? ANYTHING : notBefore(ANY_UNIT)
    return this.shadow('a lookbehind of more than one character', glance(forward))
  }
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

function modified(flags: string, modifiers: AST.Modifiers | null): string {
  if (!modifiers) return flags
  const all = new Set(flags + modifiers.add.raw)
  return [...all].filter((flag) => !modifiers.remove?.raw.includes(flag)).join('')
}

/** Whether a class of the `v` flag can match several characters at once. */
function holdsStrings(node: AST.Node): boolean {
  if (node.type === 'ClassStringDisjunction') return true
  if ('strings' in node) return node.strings
  if ('left' in node) return holdsStrings(node.left) || holdsStrings(node.right)
  if ('expression' in node) return holdsStrings(node.expression)
  return node.type === 'CharacterClass' && node.elements.some(holdsStrings)
}

/** A backreference counts as its group, so that `(?=(a+))\1` is not taken for an empty match. */
function shortest(node: AST.Pattern | AST.Element, open: readonly AST.Node[]): number {
  if (node.type === 'Assertion' || open.includes(node)) return 0
  if (node.type === 'Quantifier') return node.min * shortest(node.element, open)
  const inside = (child: AST.Element): number => shortest(child, [...open, node])
  if (node.type === 'Backreference') return Math.min(...[node.resolved].flat().map(inside))
  if (!('alternatives' in node)) return 1
  const lengths = node.alternatives.map(({ elements }) => elements.reduce((sum, child) => sum + inside(child), 0))
  return lengths.reduce((a, b) => Math.min(a, b))
}
