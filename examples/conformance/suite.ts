// What the languages share: how a corpus is described, and how a lexer is held against its reference.
import { readFileSync } from 'node:fs'
import { isDeepStrictEqual, inspect } from 'node:util'
import type { Lexer, Result, RunOptions } from 'lexloom'
import { GENERATED } from './generated.js'

/** The verdict on one input. */
export interface Outcome {
  readonly name: string
  readonly tokens: number
  readonly difference: string | undefined
}

export interface Suite {
  readonly name: string
  readonly outcomes: () => Iterable<Outcome>
}

/** The random corpora are the same on every run, unless `SEED` is set. */
export const SEED = Number(process.env.SEED ?? 1)

/** The command of the reference for Python and TOML. */
export const PYTHON = process.env.PYTHON ?? 'python3.14'

export const installed = (path: string): URL => new URL(`../../node_modules/${path}`, import.meta.url)
export const readInstalled = (path: string): string => readFileSync(installed(path), 'utf8')

/** A value, as the reference programs print it: a float by its bits, so that every digit and the sign of zero count. */
export function spell(value: unknown): string {
  if (typeof value !== 'number') return typeof value === 'bigint' ? `${value}n` : String(value)
  const bits = Buffer.alloc(8)
  bits.writeDoubleBE(value)
  return bits.toString('hex')
}

const show = (value: unknown) => inspect(value, { depth: 4, breakLength: Infinity, maxStringLength: 80 })

export function firstDifference(
  actual: Iterable<unknown>,
  expected: Iterable<unknown>,
  isEqual: (a: unknown, b: unknown) => boolean = isDeepStrictEqual,
): string | undefined {
  const [ours, theirs] = [actual[Symbol.iterator](), expected[Symbol.iterator]()]
  for (let index = 0; ; index++) {
    const [a, b] = [ours.next(), theirs.next()]
    if (a.done && b.done) return undefined
    if (!isEqual(a.value, b.value)) return `item ${index} is ${show(a.value)}, not ${show(b.value)}`
  }
}

/** Cuts after 1 unit, then 2, and so on up to `longest` and round again: inside tokens, line breaks and characters. */
function* chunks(input: string | Uint8Array, longest: number): Generator<string | Uint8Array> {
  for (let start = 0, size = 1; start < input.length; start += size, size = (size % longest) + 1) {
    yield input.slice(start, start + size)
  }
}

/** A generated module has its own copy of a class such as TOML's `DateTime`, so only an instance's fields can be equal. */
const haveEqualFields = (a: unknown, b: unknown): boolean =>
  isDeepStrictEqual(a, b) || isDeepStrictEqual(structuredClone(a), structuredClone(b))

/** The generated lexer must give what the library's does. It takes only a string, and so no bytes that are not valid. */
export function generatedDifference(
  lexer: Lexer,
  input: string | Uint8Array,
  options?: RunOptions<false>,
): string | undefined {
  const all = typeof input === 'string' ? [] : [...lexer.tokenize(input, { ...options, trivia: true })]
  if (all.some((result) => result._tag === 'Left' && result.left.code === 'invalid-encoding')) return undefined
  const textOf = (result: Result): string =>
    result._tag === 'Right' ? result.right.text : result.left.severity === 'error' ? result.left.text : ''
  const text = typeof input === 'string' ? input : all.map(textOf).join('')
  const generated = GENERATED.get(lexer)!.tokenize(text, options)
  const difference = firstDifference(generated, lexer.tokenize(input, options), haveEqualFields)
  return difference && `when generated, ${difference}`
}

export interface Comparison {
  readonly name: string
  readonly lexer: Lexer
  readonly input: string | Uint8Array
  readonly options?: RunOptions<false>
  /** The reference's tokens. */
  readonly expected: readonly unknown[]
  /** Puts the lexer's results in the same form. */
  readonly describe: (results: Iterable<Result>) => Iterable<unknown>
  /** With `false`, the input is lexed only whole. */
  readonly inChunks?: boolean
}

/** The results must be the reference's, and the same in chunks, and from the generated lexer. */
export function compare({ name, lexer, input, options, expected, describe, inChunks = true }: Comparison): Outcome {
  const whole = () => lexer.tokenize(input, options)
  const chunked = () => {
    const difference = firstDifference(lexer.tokenize(chunks(input, input.length < 500 ? 1 : 97), options), whole())
    return difference && `in chunks, ${difference}`
  }
  const difference =
    firstDifference(describe(whole()), expected) ??
    generatedDifference(lexer, input, options) ??
    (inChunks ? chunked() : undefined)
  return { name, tokens: expected.length, difference }
}
