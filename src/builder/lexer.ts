import { Results } from './results.js'
import { TokenCursor } from '../cursor/token-cursor.js'
import { asyncResults, batches, scannerOn, open, openAsync } from './drivers.js'
import type { RunOptions } from '../scanner/options.js'
import { Program } from '../compiler/program.js'
import { definitions, type Definition } from '../rules/declaration.js'
import { Scanner as Run } from '../scanner/scanner.js'
import type { Scanner } from '../scanner/types.js'
import { transformStream } from './transform-stream.js'
import type { Result, Token } from '../model/token.js'
import { typeName, type AsyncSource, type Chunk, type Source } from '../source/source.js'
import { check, type Finding } from './check.js'
import { strictFindings, type CheckOptions, type StrictFinding } from './strict.js'

/**
 * The tokens of a run: skipped ones are among them only with `trivia`.
 *
 * @category Type helpers
 */
export type Yielded<T, Skipped, Trivia> = T | (Trivia extends true ? Skipped : never)

/**
 * A compiled lexer. It holds no position, so any number of runs can interleave.
 *
 * Bad input never throws. Nothing is read or matched before it is asked for, where chunks are cut never changes a
 * result, and leaving a loop early closes the source.
 *
 * @typeParam T - The tokens that it yields.
 * @typeParam Skipped - The tokens that it yields only as trivia.
 * @category Running a lexer
 */
export interface Lexer<T extends Token = Token, Skipped extends Token = Token> {
  /**
   * Lexes a string, bytes, or an iterable of either.
   * @example
   * ```ts
   * import * as E from 'fp-ts/lib/Either.js'
   * import { lexer } from 'lexloom'
   * const numbers = lexer().whitespace().number().build()
   * for (const result of numbers.tokenize(['4', '2'])) {
   *   if (E.isRight(result)) console.log(result.right.value) // 42
   * }
   * ```
   */
  tokenize<Trivia extends boolean = false>(
    source: Source,
    options?: RunOptions<Trivia>,
  ): Generator<Result<Yielded<T, Skipped, Trivia>>, void, undefined>

  /**
   * Also takes async iterables and `ReadableStream`s. A token is yielded as soon as it is certain.
   * @example
   * ```ts
   * import * as E from 'fp-ts/lib/Either.js'
   * import { lexer } from 'lexloom'
   * const numbers = lexer().whitespace().number().build()
   * for await (const result of numbers.tokenizeAsync(new Blob(['42']).stream())) {
   *   if (E.isRight(result)) console.log(result.right.value) // 42
   * }
   * ```
   */
  tokenizeAsync<Trivia extends boolean = false>(
    source: AsyncSource,
    options?: RunOptions<Trivia>,
  ): AsyncGenerator<Result<Yielded<T, Skipped, Trivia>>, void, undefined>

  /**
   * As `tokenizeAsync`, with an array for each chunk that completes a result: no promise per token. None is longer than 65,536.
   * @example
   * ```ts
   * import { lexer } from 'lexloom'
   * const numbers = lexer().whitespace().number().build()
   * for await (const batch of numbers.tokenizeBatches(['1 2 3 '])) console.log(batch.length) // 3
   * ```
   */
  tokenizeBatches<Trivia extends boolean = false>(
    source: AsyncSource,
    options?: RunOptions<Trivia>,
  ): AsyncGenerator<Result<Yielded<T, Skipped, Trivia>>[], void, undefined>

  /**
   * A web stream from chunks to results, with backpressure.
   * @example
   * ```ts
   * import * as E from 'fp-ts/lib/Either.js'
   * import { lexer } from 'lexloom'
   * const numbers = lexer().whitespace().number().build()
   * for await (const result of new Blob(['42']).stream().pipeThrough(numbers.transformStream())) {
   *   if (E.isRight(result)) console.log(result.right.value) // 42
   * }
   * ```
   */
  transformStream<Trivia extends boolean = false>(
    options?: RunOptions<Trivia>,
  ): TransformStream<Chunk, Result<Yielded<T, Skipped, Trivia>>>

  /**
   * The hot path over a string. It allocates nothing for a token whose rule has no check, guard or effect.
   * @example
   * ```ts
   * import { lexer } from 'lexloom'
   * const scanner = lexer().whitespace().number().build().scanner(' 42')
   * while (scanner.advance()) console.log(scanner.kind, scanner.start, scanner.end) // number 1 3
   * ```
   */
  scanner<Trivia extends boolean = false>(
    text: string,
    options?: RunOptions<Trivia>,
  ): Scanner<Yielded<T, Skipped, Trivia>>

  /**
   * A backtracking cursor over the tokens, for a parser.
   * @example
   * ```ts
   * import { lexer } from 'lexloom'
   * const tokens = lexer().singleChar('-').number().build().cursor('-42')
   * console.log(tokens.accept('-'), tokens.next()?.value) // true 42
   * ```
   */
  cursor<Trivia extends boolean = false>(
    source: Source,
    options?: RunOptions<Trivia>,
  ): TokenCursor<Yielded<T, Skipped, Trivia>>

  /**
   * With `strict`, it also finds what is legal, but seldom meant.
   * @example
   * ```ts
   * import { lexer } from 'lexloom'
   * console.log(lexer().state(0).state('').build().check({ strict: true })[0]?.code) // replaced-state
   * ```
   */
  check(options: CheckOptions): (Finding | StrictFinding)[]
  /**
   * Finds the rules that can never win, and the patterns that lose the linear-time promise.
   * @example
   * ```ts
   * import { lexer } from 'lexloom'
   * console.log(lexer().identifier().pattern('nil', /nil/).build().check()[0]?.code) // unreachable-rule
   * ```
   */
  check(): Finding[]
}

/**
 * The union of the tokens that a lexer yields.
 *
 * @example
 * ```ts
 * import { collect, lexer, type TokenOf } from 'lexloom'
 *
 * const calc = lexer().singleChar('+').number().build()
 * const worth = (token: TokenOf<typeof calc>): number => (token.kind === 'number' ? token.value : 0)
 * console.log(collect(calc.tokenize('1+2')).tokens.map(worth).join()) // 1,0,2
 * ```
 * @category Results
 */
export type TokenOf<L> = L extends Lexer<infer T, infer Skipped> ? Yielded<T, Skipped, false> : never

export function lexerOf(definition: Definition): Lexer {
  const program = Program.of(definition.grammar)
  function findings(): Finding[]
  function findings(options: CheckOptions): (Finding | StrictFinding)[]
  function findings(options?: CheckOptions): (Finding | StrictFinding)[] {
    return [...check(program), ...(options?.strict ? strictFindings(definition.declarations) : [])]
  }
  const built: Lexer = {
    tokenize(source, options = {}) {
      if (typeof source === 'string') return new Results(scannerOn(program, source, options))
      return new Results(...open(program, source, options))
    },
    tokenizeAsync: (source, options = {}) => asyncResults(...openAsync(program, source, options)),
    tokenizeBatches: (source, options = {}) => batches(...openAsync(program, source, options)),
    transformStream: (options = {}) => transformStream(program, options),
    scanner(text, options = {}) {
      if (typeof text !== 'string') throw new TypeError(`scanner takes a string, not ${typeName(text)}; use tokenize`)
      return scannerOn(program, text, options)
    },
    cursor(source, options = {}) {
      const [scanner, feed] = open(program, source, options)
      return new TokenCursor(new Results(scanner, feed), () => scanner.position, undefined, program.grammar.eof)
    },
    check: findings,
  }
  definitions.set(built.scanner, definition)
  return built
}

/**
 * A lexer does not publish its program, so this asks its scanner. Unlike `definitionOf`, that works for a lexer whose methods
 * a user has wrapped. `taker` is for the message.
 */
export function programOf(lexer: Lexer, taker: string): Program {
  const scanner: unknown = lexer?.scanner?.('')
  if (scanner instanceof Run) return scanner.program
  throw new TypeError(`${taker} takes a lexer, as \`.build()\` returns it`)
}
