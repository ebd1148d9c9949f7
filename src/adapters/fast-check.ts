/**
 * Random tokens and sources, drawn from a lexer's rules, to test its parser with. It needs the package `fast-check`, 4 or
 * later.
 *
 * @module lexloom/fast-check
 */
import { Arbitrary, nat, Value, type Random } from 'fast-check'
import { Dice } from '../arbitrary/dice.js'
import { Judge } from '../arbitrary/judge.js'
import { Shrinker, type Language, type Shrunk } from '../arbitrary/shrink.js'
import { Sources } from '../arbitrary/sources.js'
import { Texts } from '../arbitrary/texts.js'
import { programOf, type Lexer } from '../builder/lexer.js'
import { ROOT } from '../grammar/grammar.js'
import type { Token } from '../model/token.js'

/**
 * Options of {@link arbitraryText}.
 *
 * @category Debugging
 */
export interface ArbitraryTextOptions {
  /** The mode in which a run over the text starts. By default `main`. */
  readonly startMode?: string | undefined
}

/**
 * Options of {@link arbitrarySource}.
 *
 * @category Debugging
 */
export interface ArbitrarySourceOptions extends ArbitraryTextOptions {
  /** The most tokens to draw, by default 20. Separators, and the tokens that close what is open, come on top. */
  readonly size?: number | undefined
}

/**
 * Texts that lex alone as one token of a kind, empty tokens aside. They shrink to the shortest and plainest. It throws if
 * it finds none.
 *
 * @example
 * ```ts
 * import * as fc from 'fast-check'
 * import { lexer } from 'lexloom'
 * import { arbitraryText } from 'lexloom/fast-check'
 *
 * const numbers = arbitraryText(lexer().number().build(), 'number')
 * const texts = await fc.sample(numbers, { numRuns: 1000 })
 * console.log(texts.some((text) => text.includes('_'))) // true
 * ```
 * @category Debugging
 */
export function arbitraryText<T extends Token, Skipped extends Token>(
  lexer: Lexer<T, Skipped>,
  kind: NoInfer<T['kind'] | Skipped['kind']>,
  { startMode = ROOT }: ArbitraryTextOptions = {},
): Arbitrary<string> {
  const judge = new Judge(programOf(lexer, 'arbitraryText'), startMode)
  if (typeof kind !== 'string') throw new TypeError('arbitraryText takes a kind of token after the lexer')
  return new ArbitraryOf(new Texts(judge, kind))
}

/**
 * Whole sources that lex with no error. They shrink to the fewest and shortest tokens. It throws if it finds none.
 *
 * @example
 * ```ts
 * import * as fc from 'fast-check'
 * import { collect, lexer } from 'lexloom'
 * import { arbitrarySource } from 'lexloom/fast-check'
 *
 * const words = lexer().whitespace().identifier().build()
 * const lexes = (source: string) => collect(words.tokenize(source)).ok
 * await fc.assert(fc.property(arbitrarySource(words), lexes))
 * ```
 * @category Debugging
 */
export function arbitrarySource(
  lexer: Lexer,
  { startMode = ROOT, size = 20 }: ArbitrarySourceOptions = {},
): Arbitrary<string> {
  const judge = new Judge(programOf(lexer, 'arbitrarySource'), startMode)
  if (!Number.isSafeInteger(size) || size < 1) throw new RangeError('size must be a whole number from 1')
  return new ArbitraryOf(new Sources(judge, size))
}

/** A `Stream` in fast-check 4, and an iterator with the host's helpers in 5. */
type Shrinks = ReturnType<Arbitrary<string>['shrink']>

/** Each version makes that type in its own way, so this takes one from fast-check, with one item, and swaps the items. */
function shrinksOf(values: Generator<Value<string>, undefined>): Shrinks {
  return nat()
    .shrink(1, undefined)
    .take(1)
    .flatMap(() => values)
}

/** A text needs no context to shrink, so a user's own examples shrink too. The context says where shrinking had come to. */
class ArbitraryOf extends Arbitrary<string> {
  private readonly shrinker: Shrinker

  constructor(private readonly language: Language) {
    super()
    this.shrinker = new Shrinker(language)
  }

  generate(random: Random): Value<string> {
    return new Value(this.language.draw(new Dice(random.nextInt(-(2 ** 31), 2 ** 31 - 1))), undefined)
  }

  canShrinkWithoutContext(value: unknown): value is string {
    return typeof value === 'string' && this.language.read(value) !== undefined
  }

  shrink(text: string, context: unknown): Shrinks {
    return shrinksOf(valuesOf(this.shrinker.shrink(text, context as Shrunk | undefined)))
  }
}

function* valuesOf(shrinks: Iterable<Shrunk>): Generator<Value<string>, undefined> {
  for (const shrunk of shrinks) yield new Value(shrunk.text, shrunk)
}
