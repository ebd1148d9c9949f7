// Inferred types are tested by compiling consumers against the built declarations.
import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

const PRELUDE = `
import * as E from 'fp-ts/lib/Either.js'
import { collect, lexer, type Groups, type Lexer, type RuleOptions, type Token, type TokenOf } from 'lexloom'
type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? (0 extends 1 & A ? false : true) : false) : false
const same = <A, B>(...proof: Same<A, B> extends true ? [] : [never]) => proof
type Kinds<L> = TokenOf<L>['kind']
type Value<L, K> = Extract<TokenOf<L>, { kind: K }>['value']
`

const range = (length) => Array.from({ length }, (_, i) => i)
const union = (names) => names.map((name) => `'${name}'`).join(' | ')

const consumers = {
  "a guest's tokens have their prefix": `
    const guest = lexer().whitespace().number().eof('end').build()
    const host = lexer()
      .literal('<', { embed: { lexer: guest, until: (open) => open.toUpperCase(), prefix: 'js:' } })
      .pattern('p', /a/, { embed: { lexer: lexer().singleChar('+').build(), until: />/ }, value: Number })
      .build()
    same<Exclude<Kinds<typeof host>, 'js:end'>, '<' | 'p' | 'js:number' | '+'>()
    same<Value<typeof host, 'js:number' | 'p'>, number>()
    const [first] = collect(host.tokenize('', { trivia: true })).tokens
    same<Exclude<NonNullable<typeof first>['kind'], Kinds<typeof host>>, 'js:whitespace' | 'bom'>()
    const declared: import('lexloom').Builder<Token<'>' | 'number' | 'end'>, Token> = lexer().literal('>', { embed: { lexer: guest, until: '<' } })
    // @ts-expect-error
    lexer().literal('<', { embed: { lexer: lexer(), until: '>' } })
    // @ts-expect-error
    lexer().literal('<', { embed: { lexer: guest, until: '>', prefx: '' } })
    // @ts-expect-error
    lexer().literal('<', { embed: { lexer: guest } })`,
  "a template's kinds": `
    const a = lexer().template().build()
    same<Kinds<typeof a>, \`template-\${'start' | 'text' | 'name' | 'end'}\` | \`interpolation-\${'start' | 'end'}\`>()
    const b = lexer().template({ kinds: { start: '<', text: 't', name: 't', end: '>', open: '[' } }).build()
    same<Kinds<typeof b>, '<' | 't' | '>' | '[' | 'interpolation-end'>()
    same<Value<typeof b, 't'>, string>()
    // @ts-expect-error
    lexer().template({ kinds: { middle: 'm' } })
    // @ts-expect-error
    lexer().template({ kinds: { text: 't', middle: 'm' } })`,
  'a declared result is not taken for a guest': `
    import type { Builder, With } from 'lexloom'
    export const a = (): Builder<Token<'a' | 'b'>, Token<'whitespace'>> => lexer().whitespace().literal('a')
    export const b = <T extends Token, S extends Token>(l: Builder<T, S>): With<T, S, undefined, true, Token<'whitespace', string>> => l.whitespace()
    export const c = <T extends Token, S extends Token>(l: Builder<T, S>): Builder<T | Token<'y'>, S | Token<'y'>> => l
    export const d = ['a', 'b'].reduce<Builder<Token<string, string>>>((l, word) => l.literal(word), lexer())`,
  'a lexer is used, less some kinds': `
    import type { Builder, Finding } from 'lexloom'
    const base = lexer().state(0).lineComment('#').identifier({ keywords: ['if'] }).number().build()
    const a = lexer().use(base).without('number', 'if', 'comment').number({ bigint: true, float: false }).build()
    same<Kinds<typeof a>, 'identifier' | 'number'>()
    same<Value<typeof a, 'number'>, bigint>()
    lexer().use(base).literal('x', { when: ({ state }) => (same<typeof state, undefined>(), true) })
    // @ts-expect-error
    lexer().use(base).without('nmuber')
    // @ts-expect-error
    lexer().use(base.build()).without('bom')
    const wider: Builder<Token, Token> = lexer().whitespace().number()
    wider.without('any')
    same<ReturnType<typeof a.check>, Finding[]>()
    a.check({ strict: true }).some(({ code }) => code === 'merged-mode')`,
  'styles have the kinds of the lexer, and each its own token': `
    import { tokenList } from 'lexloom'
    import { toCodeMirror } from 'lexloom/codemirror'
    import { toAnsi, toHtml, type Styles } from 'lexloom/highlight'
    import { toSemanticTokens } from 'lexloom/lsp'
    const l = lexer().lineComment('#').number().identifier('name', { keywords: ['if', 'do'] }).build()
    const styles: Styles<typeof l> = { comment: 'meta', do: 'type', number: ({ value }) => void same<typeof value, number>() }
    toAnsi(l, '', { styles })
    toCodeMirror(l, { styles })
    toSemanticTokens(tokenList(l, '', { trivia: true }), { styles })
    toHtml(l, '', { styles: { number: ({ value }) => (value > 1 ? 'constant' : undefined) } })
    // @ts-expect-error
    toHtml(l, '', { styles: { nmae: 'type' } })
    // @ts-expect-error
    toCodeMirror(l, { styles: { name: 'red' } })`,
  "Chevrotain's kinds and groups": `
    import { EOF, type IToken } from 'chevrotain'
    import { toChevrotain } from 'lexloom/chevrotain'
    const a = lexer().whitespace().lineComment('#').number().eof().build()
    const { tokenTypes, tokenize } = toChevrotain(a, { tokenTypes: { eof: EOF }, groups: { notes: ['comment'] } })
    same<keyof typeof tokenTypes, 'number' | 'eof' | 'comment'>()
    same<ReturnType<typeof tokenize>['groups'], { notes: IToken[] }>()
    // @ts-expect-error
    toChevrotain(a, { tokenTypes: { end: EOF } })
    // @ts-expect-error
    toChevrotain(a, { groups: { notes: ['comments'] } })`,
  'a callback may report a string or an Error': `
    const a = lexer()
      .pattern('p', /a/, { parse: (text) => E.tryCatch(() => BigInt(text), E.toError), warn: () => 'odd' })
      .number({ refine: E.fromPredicate((n: number) => n > 0, () => 'zero') })
      .custom('c', (cursor, { notify }) => (notify('so'), cursor.next() ? E.right(true as const) : E.left(new Error('no'))))
      .build()
    same<Value<typeof a, 'p'>, bigint>()
    same<Value<typeof a, 'c'>, true>()
    a.cursor('').report('no')`,
  'kind narrows value': `
    export const calc = lexer().whitespace().singleChar('+😀').identifier('name', { keywords: ['let'] }).number().string().eof().build()
    same<Kinds<typeof calc>, '+' | '😀' | 'name' | 'let' | 'number' | 'string' | 'eof'>()
    for (const token of collect(calc.tokenize('')).tokens) {
      if (token.kind === 'number') same<typeof token.value, number>()
      else same<typeof token.value, string>()
      // @ts-expect-error
      if (token.kind === 'nubmer') break
    }
    export const general: Lexer = calc`,
  'skipped kinds come only with trivia': `
    const l = lexer().whitespace().lineComment('#', { kind: 'note' }).blockComment('(', ')', { skip: false }).pattern('p', /a/, { skip: true }).build()
    same<Kinds<typeof l>, 'comment'>()
    const { tokens } = collect(l.tokenize('', { trivia: true }))
    same<(typeof tokens)[0]['kind'], 'comment' | 'whitespace' | 'note' | 'p' | 'bom'>()
    const scanner = l.scanner('')
    same<typeof scanner.kind, 'comment' | undefined>()`,
  'values follow the options': `
    const l = lexer()
      .pattern('v', /a/, { value: (text) => text.length })
      .pattern('p', /b/, { parse: (text) => (text ? E.right(new Date()) : E.left({ code: '', message: '' })) })
      .custom('c', (cursor) => (cursor.accept('c') ? E.right([1]) : undefined))
      .literal({ yes: 'bool', no: 'bool' }, { value: (text) => text === 'yes' })
      .number('int', { bigint: true, floatKind: 'float', suffixes: { f: 'float', u: 'unsigned' } })
      .number('either', { bigint: true, shape: /[\\d.]+/, allowAdjacent: /if/ })
      .number({ bigint: true, float: false })
      .indent({ kinds: { indent: 'in' } })
      .build()
    type L = typeof l
    same<[Value<L, 'v'>, Value<L, 'p'>, Value<L, 'c'>, Value<L, 'bool'>], [number, Date, number[], boolean]>()
    same<[Value<L, 'int'>, Value<L, 'float'>, Value<L, 'either'>, Value<L, 'number'>], [bigint, number, bigint | number, bigint]>()
    same<[Value<L, 'in'>, Value<L, 'dedent'>, Value<L, 'newline'>], [number, number, string]>()`,
  'refine and map take the value before them': `
    export const l = lexer()
      .singleChar('a', { map: (text) => text.length })
      .singleChar({ b: 'b' }, { map: (text) => text.length })
      .literal('c', { refine: (text) => E.right(text.length) })
      .identifier('d', { keywords: ['if'], map: (text) => text.length })
      .string('e', { map: (text) => text.length })
      .character({ map: (text) => text.length })
      .fallback('f', { map: (text) => text.length })
      .whitespace({ skip: false, map: (text) => text.length })
      .lineComment(/#/, { kind: 'g', skip: false, forbid: '!', map: (text) => text.length })
      .blockComment(/<+/, (open) => '>'.repeat(open.length), { skip: false, map: (text) => text.length })
      .custom('h', (cursor) => E.right([cursor.offset]), { map: (list) => list.length })
      .pattern('i', /i/, { value: (text) => [text], map: (list) => list.length })
      .pattern('j', /j/, { parse: (text) => E.right([text]), refine: (list) => E.right(new Set(list)), map: (set) => set.size })
      .pattern('k', /k/, { value: parseInt, refine: (n) => (n > 0 ? E.right(n) : E.left({ code: '', message: '' })) })
      .number('m', { bigint: true, float: false, map: (n) => Number(n + 1n) })
      .number({ bigint: true, floatKind: 'n', map: (n) => same<typeof n, bigint | number>().length + 1 })
      .mode('inner', (m) => m.pattern('o', /o/, { map: parseFloat }))
      .build()
    same<TokenOf<typeof l>['value'], number>()
    // @ts-expect-error
    lexer().string({ map: (value: number) => value })
    // @ts-expect-error
    lexer().number({ refine: (value) => value })
    // @ts-expect-error
    lexer().number({ refine: (value) => E.right(String(value)), map: (value: number) => value })`,
  'options kept in a constant, and explicit type arguments': `
    const counted: RuleOptions<number, false> = { value: (text) => text.length }
    const loose: RuleOptions<number> = counted
    const l = lexer().pattern('a', /a/, loose).string('b', counted).pattern<'c', number, false>('c', /c/, counted).build()
    same<TokenOf<typeof l>['value'], number>()`,
  groups: `
    export const l = lexer()
      .pattern('a', /(a)/, { groups: true })
      .pattern('b', /(?<b>b)/, { groups: true, map: (groups) => groups.b ?? groups[1] })
      .pattern('c', /(c)/, { groups: false })
      .build()
    same<[Value<typeof l, 'a'>, Value<typeof l, 'b'>, Value<typeof l, 'c'>], [Groups, string | undefined, string]>()
    // @ts-expect-error
    lexer().string({ groups: true })`,
  '100 rules that refine and map': `
    export const l = lexer()
      ${range(100)
        .map((i) => `.number('r${i}', { refine: (n) => E.right([n]), map: (list) => list.join() })`)
        .join('\n')}
      .build()
    same<[Kinds<typeof l>, TokenOf<typeof l>['value']], [${union(range(100).map((i) => `r${i}`))}, string]>()`,
  'modes, use and state': `
    export const common = lexer().whitespace().number()
    const l = lexer()
      .state({ depth: 0 }, (state, token) => ({ depth: state.depth + token.text.length }))
      .use(common)
      .singleChar('<', { push: 'm', update: ({ depth }) => ({ depth: depth + 1 }) })
      .mode('m', (m) => m.identifier().string().eof().literal('>', { when: ({ state }) => state.depth > 0 }))
      .mode('n', (m) => m.whitespace().number('n'))
      .mode('o', (m) => m.character().indent())
      .build()
    same<Kinds<typeof l>, 'number' | '<' | 'identifier' | 'string' | 'eof' | '>' | 'n' | 'character' | 'newline' | 'indent' | 'dedent'>()
    same<[Value<typeof l, '>'>, Value<typeof l, 'n'>], [string, number]>()
    // @ts-expect-error
    lexer().state(0).singleChar('a', { update: () => 'no' })
    // @ts-expect-error
    lexer().string('s', { multline: true })`,
  'line ends, modes that end, and the options of a run': `
    const l = lexer()
      .state(0)
      .number()
      .lineEnd()
      .lineEnd(';', { when: ({ previous, state }) => previous.kind.length > state })
      .mode('m', (m) => m.lineEnd({ when: ({ previous }) => previous.text === '' }), { endsAt: /\\n/ })
      .build()
    same<[Kinds<typeof l>, Value<typeof l, ';'>], ['number' | 'newline' | ';', string]>()
    const scanner = l.scanner('', { startMode: 'm', origin: { line: 2 } })
    same<[typeof scanner.value, typeof scanner.mode], [number | string | undefined, string]>()
    // @ts-expect-error
    lexer().lineEnd({ skip: true })
    // @ts-expect-error
    l.tokenize('', { origin: 2 })`,
  'insertions, and what guards see': `
    import type { Context, Gap, Insertion, LineEndOptions } from 'lexloom'
    const depth = (open: number, { next }: Gap): Insertion<'end', number> => ({ state: open + 1, insert: next ? [] : ['end'] })
    const l = lexer()
      .state(0)
      .number({ when: ({ column, startsLine, state }) => startsLine && column > state })
      .lineEnd({ when: ({ column, previous }) => column > previous.span.column })
      .insert([';', '}'], [] as number[], (open, { next }) => ({ state: [...open, 1], insert: next ? [';'] : ['}', { code: 'c', message: 'm', severity: 'info' }] }))
      .insert(['end'], 0, depth)
      .mode('m', (m) => m, { unclosed: { code: 'c', message: 'm', severity: 'warning' } })
      .build()
    same<Kinds<typeof l>, 'number' | 'newline' | ';' | '}' | 'end'>()
    same<Value<typeof l, ';'>, string>()
    const released: [RuleOptions<never, false>, LineEndOptions] = [{ when: ({ previous }: Context) => !previous }, { when: () => true }]
    lexer().singleChar('a', released[0]).lineEnd(released[1])
    // @ts-expect-error
    lexer().insert([';'], 0, () => ({ insert: [','] }))
    // @ts-expect-error
    lexer().insert([';'], 0, () => ({ state: 'zero' }))`,
  'lists that are not const': `
    const words: string[] = ['a']
    const l = lexer().identifier('id', { keywords: words }).literal(words).singleChar(words.join('')).build()
    same<Kinds<typeof l>, string>()`,
  'expect narrows a token': `
    const tokens = lexer().number().singleChar('+').build().cursor('')
    const number = tokens.expect('number')
    if (E.isRight(number)) same<typeof number.right, Token<'number', number>>()
    // @ts-expect-error
    tokens.accept('-')`,
  '200 rules and 300 keywords': `
    export const l = lexer()
      .identifier('id', { keywords: [${range(300).map((i) => `'k${i}'`)}] })
      ${range(200)
        .map((i) => (i % 2 ? `.literal(['r${i}'])` : `.pattern('r${i}', /a/, { value: () => ${i} })`))
        .join('\n')}
      .build()
    same<Kinds<typeof l>, 'id' | ${union(range(300).map((i) => `k${i}`))} | ${union(range(200).map((i) => `r${i}`))}>()
    same<[Value<typeof l, 'r198'>, Value<typeof l, 'r199'>], [number, string]>()`,
}

const pathOf = (name) => resolve(import.meta.dirname, `${name.replace(/\W+/g, '-')}.ts`)
const files = new Map(Object.entries(consumers).map(([name, text]) => [pathOf(name), PRELUDE + text]))
const options = {
  strict: true,
  declaration: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: [],
  skipLibCheck: true,
}
const host = ts.createCompilerHost(options)
host.readFile = (path) => files.get(resolve(path)) ?? ts.sys.readFile(path)
const program = ts.createProgram([...files.keys()], options, host)

test.each(Object.keys(consumers))('%s', (name) => {
  const diagnostics = ts.getPreEmitDiagnostics(program, program.getSourceFile(pathOf(name)))
  expect(ts.formatDiagnostics(diagnostics, host)).toBe('')
})
