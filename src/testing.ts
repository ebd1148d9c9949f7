// The helpers of the unit tests. They are not part of the package.
import { expect, test } from 'vitest'
import {
  DefinitionError,
  lexer,
  type Builder,
  type Lexer,
  type Notification,
  type Result,
  type RunOptions,
  type Token,
} from './index.js'

/** A kind, or `!code` for a notification; or that with the text, and then the value or the message. */
type Wanted = string | readonly [name: string, text: string, valueOrMessage?: unknown]

type Rules = (builder: Builder) => { build(): Lexer }

const itemOf = (result: Result): Token | Notification => (result._tag === 'Right' ? result.right : result.left)

export const textsOf = (results: Iterable<Result>): string[] => [...results].map((result) => itemOf(result).text)

function rowOf(result: Result): unknown[] {
  if (result._tag === 'Right') return [result.right.kind, result.right.text, result.right.value]
  return [`!${result.left.code}`, result.left.text, result.left.message]
}

/** Checks the results; that with trivia they tile the input; and that chunks, cut anywhere, give the same. */
export function lexes(
  name: string,
  rules: Rules,
  input: string,
  want: string | readonly Wanted[],
  { endsEarly = false, options }: { endsEarly?: boolean; options?: RunOptions } = {},
): void {
  test(name, () => {
    const built = rules(lexer()).build()
    const wanted = typeof want === 'string' ? want.split(' ') : want
    const rows = [...built.tokenize(input, options)].map(rowOf)
    expect(rows.map((row, i) => (Array.isArray(wanted[i]) ? row.slice(0, wanted[i].length) : row[0]))).toEqual(wanted)

    const all = [...built.tokenize(input, { ...options, trivia: true })]
    const pieces = all.map(itemOf).filter((item) => !('severity' in item) || item.severity === 'error')
    const joined = pieces.map(({ text }) => text).join('')
    expect(joined).toBe(endsEarly ? input.slice(0, joined.length) : input)
    for (const { text, span } of all.map(itemOf)) expect(input.slice(span.start, span.end)).toBe(text)

    const halves = Array.from({ length: input.length }, (_, i) => [input.slice(0, i), input.slice(i)])
    const bytes = Array.from(new TextEncoder().encode(input), (byte) => Uint8Array.of(byte))
    for (const chunks of [...halves, input.split(''), bytes])
      expect([...built.tokenize(chunks, { ...options, trivia: true })]).toEqual(all)
  })
}

/** Checks that a definition is refused with exactly these problems: a code, or a code and its message. */
export function refuses(
  name: string,
  rules: Rules,
  ...want: (string | readonly [code: string, message: string])[]
): void {
  test(name, () => {
    const builder = rules(lexer())
    let thrown: unknown
    try {
      builder.build()
    } catch (error) {
      thrown = error
    }
    const problems = thrown instanceof DefinitionError ? thrown.problems : []
    expect(problems.map(({ code, message }, i) => (Array.isArray(want[i]) ? [code, message] : code))).toEqual(want)
  })
}
