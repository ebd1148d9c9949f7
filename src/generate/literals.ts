// What the variants of strings, character literals, comments and templates do.
import { openersOf } from '../compiler/syntax/character.js'
import { isVerbatim } from '../compiler/syntax/delimited.js'
import { entriesOf, type Declared, type Entry } from '../compiler/syntax/escapes.js'
import { CONTROL, Inside } from '../compiler/syntax/inside.js'
import { Terminator } from '../compiler/terminator.js'
import type { Syntax, Variant } from '../compiler/variant.js'
import { linkedSet } from '../grammar/char-set.js'
import type { Common, DelimitedRule, Delimiters, Rule } from '../grammar/grammar.js'
import { atoms } from '../grammar/measure.js'
import { namedEscapes } from '../grammar/named-escapes.js'
import { charAt } from '../model/text.js'
import { NOT_EMPTY, TEXT_ONLY } from '../values/terminator.js'
import { call, helper, literal, longRecord, type Expression, type Fields } from './code.js'
import type { Context } from './context.js'
import { classOf, membership, unitsFoundBy } from './ranges.js'
import { terminatorAfter } from './terminators.js'

/** Writes the parts of one rule. */
export class LiteralWriter {
  private readonly inside: Inside

  /** `rules` are those of its mode. */
  constructor(
    private readonly rule: Common & DelimitedRule,
    rules: readonly Rule[],
    private readonly context: Context,
  ) {
    this.inside = new Inside(rule, { callbacks: context.grammar.callbacks, rules })
  }

  /** The delimiters and the prefix that a variant is for, and all their variants in order. Each such pair has one branch. */
  quotesOf(variant: Variant, { branches, variants }: Syntax): [Delimiters, prefix: string, Variant[]] {
    const { quotes, prefixes } = this.rule
    const labels = branches.map(({ pattern }) => atoms(pattern).flatMap((atom) => ('label' in atom ? atom.label : [])))
    const index = labels.findIndex((each) => each.includes(variant))
    const own = variants.filter((each) => labels[index]!.includes(each))
    return [quotes[Math.floor(index / prefixes.length)]!, prefixes[index % prefixes.length]!, own]
  }

  fieldsOf(variant: Variant, syntax: Syntax): Fields {
    if (this.rule.type === 'character') return this.characterFields(variant)
    const { rule, inside, context } = this
    const [delimiters, prefix, siblings] = this.quotesOf(variant, syntax)
    const { close } = delimiters
    if (variant.reader) {
      const handsOverAtOpener = syntax.branches.some(({ pattern }) => 'label' in pattern && pattern.label === variant)
      const opened = handsOverAtOpener ? '(matched) => matched.length' : this.openerLength(delimiters, prefix)
      return { read: call('literalReader', this.literalOf(delimiters), this.closerOf(delimiters, prefix), opened) }
    }
    if (typeof close !== 'string' || !(variant.check ?? variant.decode)) return {}
    if (variant.malformed && !rule.escapes && !inside.forbidden)
      return { check: `() => ${call('left', call('unterminated', literal(rule.type), literal(close)))}` }
    const opened = this.openerLength(delimiters, prefix)
    if (isVerbatim(rule) && variant === siblings.find(({ malformed }) => !malformed)) {
      const start = typeof delimiters.open === 'string' ? (prefix + delimiters.open).length : `${opened}(text)`
      return { decode: `(text) => text.slice(${start}, ${-close.length})` }
    }
    const own = this.literalOf(delimiters, Boolean(variant.check && (variant.malformed || variant === siblings.at(-1))))
    const decoder = context.code.constant('decoder', call('tokenDecoder', own, literal(close), opened))
    return variant.check ? { check: decoder } : { decode: `(text) => ${call('toUnion', `${decoder}(text)`)}` }
  }

  /** A function from the text of an opener, with its prefix, to the closer. */
  closerOf({ close }: Delimiters, prefix: string): Expression {
    const { doubled, greedyCloser, name } = this.rule
    const after = terminatorAfter(close, name, doubled || greedyCloser ? TEXT_ONLY : NOT_EMPTY, this.context)
    return prefix === '' || after.startsWith('(') ? after : `(opener) => ${after}(opener.slice(${prefix.length}))`
  }

  /** The runtime's `Literal`. It is quicker if no token `mayHoldForbidden` characters. */
  literalOf({ close }: Delimiters, mayHoldForbidden = true): Expression {
    const { rule, inside, context } = this
    const { type, multiline, doubled, lineBreaksAs, trimFirstBreak, greedyCloser } = rule
    const isComputed = typeof close !== 'string' && 'callback' in close
    const closer = new Terminator(isComputed ? '' : close)
    const [{ backslash, simple, nests, forbids }, find] = inside.quotingOf(closer, mayHoldForbidden)
    context.code.need('details')
    // A computed closer is an escape too, which may beat a simple one.
    const known = isComputed ? new Map<string, string>() : simple
    const fields = {
      rule: literal({ type, multiline, doubled: doubled || undefined, lineBreaksAs, trimFirstBreak, greedyCloser }),
      backslash: literal(backslash),
      simple: context.code.constant('escapes', `new Map(${literal([...known])})`),
      nests: literal(nests),
      forbids: forbids && this.forbids(),
      finderFor: call(isComputed ? 'computedFinder' : 'fixedFinder', `/${classOf(unitsFoundBy(find), false)}/g`),
      escapeAt: this.escapeReader(isComputed ? undefined : charAt(closer.text, 0), known),
    }
    return context.code.constant('literal', longRecord(fields))
  }

  private characterFields(variant: Variant): Fields {
    const { quotes, prefixes } = this.rule
    const quote = String(quotes[0]!.close)
    if (variant.malformed)
      return { check: `() => ${call('left', call('unterminated', "'character'", literal(quote)))}` }
    const openers = openersOf(prefixes, quote)
    const length =
      openers.length === 1 ? openers[0]!.length : `${literal(openers)}.find((open) => text.startsWith(open)).length`
    if (variant.decode) return { decode: `(text) => text.slice(${length}, ${-quote.length})` }
    const decoder = this.context.code.constant(
      'decoder',
      call('tokenDecoder', this.literalOf(quotes[0]!), literal(quote), `(text) => ${length}`),
    )
    return { check: `(text) => ${call('asCharacter', `${decoder}(text)`)}` }
  }

  /** A function from a token's text to the length of its opener. */
  private openerLength({ open, close }: Delimiters, prefix: string): Expression {
    if (typeof open === 'string') return `() => ${(prefix + open).length}`
    const { code, automata } = this.context
    const openerEnd = call('openerEndOf', automata.ofPatterns('opener', this.rule.name, [[open.pattern, 'true']]))
    return code.constant('openerLength', call('openerLength', openerEnd, literal(prefix), literal(String(close))))
  }

  private forbids(): Expression {
    const { rule, inside, context } = this
    const { code, grammar } = context
    const cases = [
      inside.isJson && `${membership(CONTROL, code)} ? () => ${call('rawControlCharacter', 'char')}`,
      rule.forbid &&
        `${membership(linkedSet(grammar.callbacks, rule.forbid), code)} ? () => ${call('forbiddenCharacter', literal(rule.type), 'char')}`,
    ]
    return code.constant('forbids', `(char) => ${[...cases.filter(Boolean), 'undefined'].join(' : ')}`)
  }

  /** For the escapes that are not `simple`. There is no `delimiter` where the closer is computed. */
  private escapeReader(delimiter: string | undefined, simple: ReadonlyMap<string, string>): Expression | undefined {
    const { rule, context } = this
    const { code, automata } = context
    if (!rule.escapes) return undefined
    const { entries, reader } = rule.escapes
    if (reader) code.need('externals')
    if (reader) return call('escapeReader', call('ownReader', context.callback(reader)))
    const readerOf = (some: readonly Entry<Declared>[]): Expression[] => {
      const rest = some.filter(({ char }) => char === undefined || !simple.has(char))
      const meanings = rest.map(({ pattern, meaning }) => [pattern, this.meaningOf(meaning)] as const)
      return rest.length > 0
        ? [code.constant('escapeIn', call('escapesIn', automata.ofPatterns('escape', rule.name, meanings)))]
        : []
    }
    const names = entries.filter((entry) => typeof entry === 'string')
    const afterNamed = delimiter === undefined && names.length > 0 ? entries.indexOf(names[0]!) + 1 : 0
    const sound = [
      ...(afterNamed > 0 ? [...readerOf(entriesOf(entries.slice(0, afterNamed))), helper('escapedCloser')] : []),
      ...readerOf(entriesOf(entries.slice(afterNamed), delimiter)),
    ]
    const readers = [
      ...(sound.length > 1 ? [code.constant('escapeIn', call('longestEscape', ...sound))] : sound),
      ...readerOf(entriesOf(names.flatMap((name) => namedEscapes(name).malformed))),
    ]
    return readers.length > 1 ? `(...place) => ${readers.map((each) => `${each}(...place)`).join(' ?? ')}` : readers[0]
  }

  private meaningOf(meaning: Declared): Expression {
    if (typeof meaning === 'string') return literal(meaning)
    if ('code' in meaning) return literal({ code: meaning.code, message: meaning.message })
    if ('radix' in meaning) return call('numeric', ...[meaning.radix, meaning.max, meaning.scalar].map(literal))
    return call('ownMeaning', this.context.callback(meaning), literal(this.inside.backslash))
  }
}
