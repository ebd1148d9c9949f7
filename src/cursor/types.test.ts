// Inferred types are tested by compiling a consumer against the built declarations.
import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

const CONSUMER = `
import * as E from 'fp-ts/lib/Either.js'
import { cursor, cursorOver, lexer, readIdentifier, readNumber, readString } from 'lexloom'
import type { Cursor, Lexer, Notification, TextCursor, Token, TokenCursor } from 'lexloom'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
declare const is: <Wanted>() => <Got>(got: Got, ...proof: Same<Got, Wanted> extends true ? [] : [never]) => void

const text = cursor('')
const digit = (c: TextCursor) => c.expect(/1/)
const comma = (c: TextCursor) => c.accept(',')
const count = (c: TextCursor) => c.skipWhile(' ')

// A combinator can fail only as its parsers can.
is<number>()(text.optional(count))
is<true | undefined>()(text.optional(comma))
is<string | E.Left<Notification>>()(text.optional(digit))
is<boolean>()(text.optional(() => ({ _tag: 'Right' as const, right: Math.random() > 0 })))
is<string | number | undefined>()(text.oneOf((c) => c.next(), (c) => c.accept('a') && c.offset))
is<string | E.Left<Notification> | undefined>()(text.surroundedBy(digit, comma, count))
is<number>()(text.skipMany(digit))
is<string[]>()([...text.many(digit)])
is<string[]>()([...text.sepBy(digit, comma)])
is<(string | number)[]>()([...text.sepByAll(digit, count)])
is<number>()(text.captureSpan(count).value)
is<E.Either<Notification, number>>()(text.view(2).parse((run) => run !== '' && Number(run)))
is<E.Either<Notification, bigint>>()(text.parse((run) => (run ? E.right(1n) : E.left({ code: '', message: '' }))))

// Views and contexts keep the kind of cursor, and a new context replaces the old.
is<TextCursor>()(text.view('ab').view(1))
is<number>()(text.withContext(1).view(1).optional((c) => c.context))
is<string>()(text.withContext(1).withContext('a').context)
digit(text.withContext(1).withContext('a'))
is<number | undefined>()(text.withContext<number | undefined>(1).view(1).context)
// @ts-expect-error
text.reset(text)

const numbers = cursorOver([1, 2])
is<Cursor<number>>()(numbers)
is<number[]>()(numbers.takeWhile((n) => n < 2))
// @ts-expect-error
numbers.accept('1')

const calc = lexer().whitespace().singleChar('+-').number().string().build()
const tokens = calc.cursor('')
is<E.Either<Notification, Token<'number', number>>>()(tokens.expect('number'))
is<'+' | '-' | undefined>()(tokens.view(1).acceptOneOf(['+', '-'])?.kind)
tokens.skipUntil((token) => token.kind === 'number' && token.value > 1)
// @ts-expect-error
tokens.expect('nubmer')
// @ts-expect-error
tokens.accept('whitespace')

// Particular tokens pass for any tokens.
export const general: [TokenCursor, Lexer] = [tokens, calc]

const byHand = text.tokens((c) => {
  const read = c.captureSpan(() => c.next())
  return read && (read.text === '+' ? { kind: 'plus', ...read } : { kind: 'other', ...read })
})
is<'plus' | 'other' | undefined>()(byHand.next()?.kind)
const mixed = text.tokens((c) => readNumber(c) ?? readString(c) ?? readIdentifier(c, { keywords: ['if'] }))
is<'number' | 'string' | 'identifier' | 'if' | undefined>()(mixed.next()?.kind)
is<number | undefined>()(mixed.acceptOneOf(['number'])?.value)
is<bigint[]>()([...text.many((c) => readNumber(c, { bigint: true, float: false }))].map(({ value }) => value))
`

test('the types of cursors are inferred', () => {
  const path = resolve(import.meta.dirname, 'consumer.ts')
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true }
  const host = ts.createCompilerHost(options)
  host.readFile = (name) => (resolve(name) === path ? CONSUMER : ts.sys.readFile(name))
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([path], options, host)), host)).toBe('')
})
