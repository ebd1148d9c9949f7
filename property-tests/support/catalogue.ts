// The parts that random lexers are made of: each as the builder is told it, and as the reference lexer is.
import * as E from 'fp-ts/lib/Either.js'
import { readEscape } from 'lexloom'
import type { Embed, Form, Mode, Options, Template } from './reference-grammar.js'

export interface Entry {
  readonly add: (builder, options: Options) => unknown
  /** Left out where no RegExp can say it. */
  readonly forms?: readonly Form[]
  readonly skip?: boolean
}

const { raw } = String
const escape = (text: string) => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')
const problem = (code: string) => ({ code, message: code })

const fixed = (texts: string[], flags = ''): Form[] =>
  texts.map((kind) => ({ kind, regexp: new RegExp(escape(kind), flags), fixed: true }))

export const pattern = (kind: string, regexp: RegExp): Entry => ({
  add: (builder, options) => builder.pattern(kind, regexp, options),
  forms: [{ kind, regexp }],
})

/** `groups` is refused beside `parse`. */
const grouped = (kind: string, regexp: RegExp): Entry => ({
  add: (builder, options) => builder.pattern(kind, regexp, { ...options, groups: !options.parse }),
  forms: [{ kind, regexp }],
})

const lineComment = (opener: string): Entry => ({
  add: (builder, options) => builder.lineComment(opener, options),
  forms: [{ kind: 'comment', opener, regexp: new RegExp(`${escape(opener)}[^\\r\\n]*`) }],
  skip: true,
})

/** From an opener to the first closer. */
function delimited(kind: string, opener: string, close: string, inside: string): Form[] {
  const body = `${escape(opener)}(?:(?!${escape(close)})${inside})*`
  return [
    { kind, opener, regexp: new RegExp(body + escape(close)) },
    { kind, opener, regexp: new RegExp(body), error: `unterminated-${kind}` },
  ]
}

const DIGITS = '\\d(?:_?\\d)*'
const EXPONENT = `e[+-]?${DIGITS}`
const NUMBER = `0x[\\da-f](?:_?[\\da-f])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*|(?:${DIGITS})?\\.${DIGITS}(?:${EXPONENT})?|${DIGITS}(?:${EXPONENT})?`

/** Up to 10FFFF. */
const CODE_POINT = '0*(?:10[\\da-fA-F]{4}|[\\da-fA-F]{1,5})'
const ESCAPE = `\\r\\n|[nrt\\\\0'"\\r\\n]|x[\\da-fA-F]{2}|u[\\da-fA-F]{4}|u\\{${CODE_POINT}\\}`

const STRING: Form[] = [
  { regexp: new RegExp(`"(?:[^"\\\\\\r\\n]|\\\\(?:${ESCAPE}))*"`) },
  { regexp: /"(?:[^"\\\r\n]|\\(?:\r\n|[^]))*"/, error: 'invalid-escape', wellShaped: true },
  { regexp: /"(?:[^"\\\r\n]|\\(?:\r\n|[^])?)*/, error: 'unterminated-string' },
].map((form) => ({ ...form, kind: 'string', opener: '"' }))

/** A token that is sound, that is closed but holds a fault, or that is not closed. */
function checked(kind: string, opener: RegExp, [sound, any, close]: string[], fault: string): Form[] {
  return [
    { regexp: new RegExp(`${opener.source}${sound}${close}`) },
    { regexp: new RegExp(`${opener.source}${any}${close}`), error: fault, wellShaped: true },
    { regexp: new RegExp(`${opener.source}${any}`), error: `unterminated-${kind}` },
  ].map((form) => ({ ...form, kind, opener }))
}

function readMention(cursor) {
  cursor.accept('@')
  if (cursor.accept('@')) return undefined
  const name = cursor.takeWhile('ab')
  return name === '' ? E.left(problem('no-name')) : E.right(name)
}

function readHeredoc(cursor, { notify }) {
  if (!cursor.accept('<<')) return undefined
  const close = cursor.next() ?? ''
  const { value, span } = cursor.captureSpan(() => cursor.takeWhile((char) => char !== close))
  if (span.endLine > span.line) notify(problem('several-lines'))
  return cursor.next() === undefined ? E.left(problem('unclosed-heredoc')) : E.right(value)
}

export const RULES: Record<string, Entry> = {
  whitespace: {
    add: (builder, options) => builder.whitespace(undefined, options),
    forms: [{ kind: 'whitespace', regexp: /\p{White_Space}+/u, isSpace: true }],
    skip: true,
  },
  openers: { add: (builder, options) => builder.singleChar('([<😀', options), forms: fixed([...'([<😀']) },
  closers: { add: (builder, options) => builder.singleChar(')]', options), forms: fixed([...')]']) },
  operators: {
    add: (builder, options) => builder.literal(['/', '*', '=', '===', '\r'], options),
    forms: fixed(['/', '*', '=', '===', '\r']),
  },
  anyCase: {
    add: (builder, options) => builder.literal(['ba', 'é'], { ...options, ignoreCase: true }),
    forms: fixed(['ba', 'é'], 'i'),
  },
  identifier: {
    add: (builder, options) => builder.identifier('name', { ...options, keywords: ['ab', 'if'] }),
    forms: [...fixed(['ab', 'if']), { kind: 'name', regexp: /[A-Za-z_]\w*/ }],
  },
  unicodeIdentifier: {
    add: (builder, options) => builder.identifier('word', { ...options, unicode: true }),
    forms: [{ kind: 'word', regexp: /[\p{XID_Start}_]\p{XID_Continue}*/u }],
  },
  number: {
    add: (builder, options) => builder.number('number', { ...options, rounding: true }),
    forms: [
      { kind: 'number', regexp: new RegExp(NUMBER, 'i') },
      {
        kind: 'number',
        regexp: new RegExp(`(?:${NUMBER})(?:\\p{XID_Continue}|\\.\\d)+`, 'iu'),
        error: 'invalid-number',
        inDoubt: true,
      },
    ],
  },
  shapedNumber: {
    add: (builder, options) =>
      builder.number('shaped', { ...options, shape: /1+|1+\.1*|=1/, rounding: true, allowAdjacent: /ab|if/ }),
    forms: [
      { kind: 'shaped', regexp: /1+(?:\.1*)?/ },
      {
        kind: 'shaped',
        regexp: /(?!1+(?:\.1*)?(?:ab|if))(?:1+(?:\.1*)?|=1)(?:\p{XID_Continue}|\.\d)+|=1/u,
        error: 'invalid-number',
        inDoubt: true,
      },
    ],
  },
  string: { add: (builder, options) => builder.string('string', { ...options, quotes: ['"'] }), forms: STRING },
  longString: {
    add: (builder, options) =>
      builder.string('string', { ...options, quotes: ['"""'], escapes: 'none', multiline: true }),
    forms: delimited('string', '"""', '"""', '[^]'),
  },
  fencedString: {
    add: (builder, options) =>
      builder.string('string', {
        ...options,
        quotes: [[/#+"/, (open) => `"${open.slice(0, -1)}`]],
        escapes: 'none',
        multiline: true,
      }),
    forms: [{ regexp: /(#+)"[^]*?"\1/ }, { regexp: /(#+)"(?![^]*"\1)[^]*/, error: 'unterminated-string' }].map(
      (form) => ({
        ...form,
        kind: 'string',
        opener: /#+"/,
      }),
    ),
  },
  greedyString: {
    add: (builder, options) =>
      builder.string('string', {
        ...options,
        quotes: [[/==?/, '""']],
        escapes: 'none',
        multiline: true,
        greedyCloser: true,
        forbid: '\r?',
      }),
    forms: checked('string', /==?/, ['(?:(?!"")(?:\\r\\n|[^\\r?]))*', '(?:(?!"")[^])*', '"{2,3}'], 'invalid-character'),
  },
  listedEscapes: {
    add: (builder, options) =>
      builder.string('string', { ...options, quotes: [['[', ']']], escapes: [{ n: '' }, [/\s+/, '']] }),
    forms: checked(
      'string',
      /\[/,
      [raw`(?:[^\]\\\r\n]|\\n|\\\s+(?!\s))*`, raw`(?:[^\]\\\r\n]|\\(?:\s+(?!\s)|\S|$))*`, '\\]'],
      'invalid-escape',
    ),
  },
  wordComment: {
    add: (builder, options) => builder.lineComment(/#*if\b/, { ...options, forbid: '?' }),
    forms: checked('comment', /#*if\b/, ['[^\\r\\n?]*', '[^\\r\\n]*', '(?![^\\r\\n])'], 'invalid-character').slice(
      0,
      2,
    ),
    skip: true,
  },
  patternCloser: {
    add: (builder, options) => builder.blockComment('?', /(?<!\?)\?+|^=\b/m, options),
    forms: [
      { regexp: /\?[^]*?(?:(?<!\?)\?+|^=\b)/m },
      { regexp: /\?(?![^]*?(?:(?<!\?)\?|^=\b))[^]*/m, error: 'unterminated-comment' },
    ].map((form) => ({ ...form, kind: 'comment', opener: '?' })),
    skip: true,
  },
  hashComment: lineComment('#'),
  slashComment: lineComment('/'),
  blockComment: {
    add: (builder, options) => builder.blockComment('/*', '*/', options),
    forms: delimited('comment', '/*', '*/', '[^]'),
    skip: true,
  },
  docComment: {
    add: (builder, options) =>
      builder.blockComment('/*', '*/', options).blockComment('/**', '*/', { ...options, kind: 'doc' }),
    forms: [
      ...delimited('comment', '/*', '*/', '[^]'),
      ...delimited('doc', '/**', '*/', '[^]').map(({ regexp, error, ...form }) => ({
        ...form,
        regexp: new RegExp(raw`(?!/\*\*/)${regexp.source}`),
        error: error && 'unterminated-comment',
      })),
    ],
    skip: true,
  },
  mention: {
    add: (builder, options) => builder.custom('mention', readMention, { ...options, startsWith: '@' }),
    forms: [
      { kind: 'mention', regexp: /@[ab]+/, inDoubt: true },
      { kind: 'mention', regexp: /@(?![@ab])/, error: 'no-name', inDoubt: true, wellShaped: true },
    ],
  },
  farEnd: pattern('farEnd', /a[^=]*=/),
  farClose: pattern('farClose', /\([^)]*\)(?!a)/),
  lineStart: pattern('lineStart', /^[ab ]+\b/m),
  half: pattern('half', /[\ud800-\udbff]/),
  backreference: pattern('backreference', /(['=])[^]*?\1/),
  lookahead: pattern('lookahead', /[ab]+(?=\s*\()/),
  lookbehind: pattern('lookbehind', /(?<=[=a]\s{0,300})[b1]+/),
  groups: grouped('groups', /(?<name>[ab]+)(?:=(1)*|(\s))?/),
  nativeGroups: grouped('twice', /([ab1])\1+/),
  nestedComment: { add: (builder, options) => builder.blockComment('(*', '*)', { ...options, nested: true }) },
  character: { add: (builder, options) => builder.character('character', options) },
  heredoc: { add: (builder, options) => builder.custom('heredoc', readHeredoc, options) },
  ownEscapes: {
    add: (builder, options) =>
      builder.string('string', {
        ...options,
        quotes: ["'"],
        escapes: (cursor) => (cursor.accept('(') ? cursor.takeUntil(')') : readEscape(cursor)),
      }),
  },
}

const KINDS = { start: 't-start', text: 't-text', name: 't-name', end: 't-end', open: 't-open', close: 't-close' }

function template(options: object, reference: Template): Entry {
  const { quote, open, close, name: shorthand, mode } = reference
  return {
    add: (builder) =>
      builder.template({ kinds: KINDS, quotes: [quote], interpolation: [open, close], shorthand, mode, ...options }),
    forms: [{ kind: KINDS.start, opener: quote, regexp: RegExp(escape(quote)), template: reference }],
  }
}

/** Each `sound` also sees the character after the piece. */
export const TEMPLATES: Record<string, Entry> = {
  lineTemplate: template(
    { escapes: { n: '', "'": '' } },
    {
      quote: "'",
      open: '(',
      close: ')',
      name: /@[ab]+/,
      unit: /\\[^\r\n]?|[^\r\n]/u,
      sound: /^(?:[^\\]|\\[n'\r\n]|\\$)*$/,
    },
  ),
  longTemplate: template(
    { escapes: 'none', multiline: true },
    { quote: '#"', open: '[', close: ' =', mode: 'inner', unit: /[^]/u, sound: /^/ },
  ),
}

/** The option `embed`, but for its guest. */
export const EMBEDS: Record<string, Omit<Embed, 'grammar'>> = {
  text: { until: '*/' },
  lineEnd: { until: /$/m, prefix: 'g:' },
  farPattern: { until: /=[^)]*\)|(?<=a)b/, prefix: 'g:' },
  sameText: { until: (open) => open.slice(-1).repeat(2).toWellFormed() },
  computed: { until: (open) => RegExp(`^ {${open.length % 3}}\\S`, 'm'), prefix: 'g:' },
  bracket: { until: ')', betweenTokens: true, prefix: 'g:' },
  space: { until: ' =', betweenTokens: true },
  lineBreak: { until: /\r\n?|\n/, betweenTokens: true },
  either: { until: /\]a?|(?<=a)(?= *\?)/, betweenTokens: true, prefix: 'g:' },
}

export const count: Options['update'] = (state, { text }) => (state + text.length) % 6

export const OPTIONS: Record<string, Options> = {
  skip: { skip: true },
  keep: { skip: false },
  push: { push: 'inner' },
  pushMain: { push: 'main' },
  pop: { pop: true },
  switchTo: { switchTo: 'inner' },
  switchBack: { switchTo: 'main' },
  afterShort: { when: ({ previous }) => previous?.text.length === 1 },
  whenEven: { when: ({ state }) => state % 2 === 0 },
  startsLine: { when: ({ startsLine }) => startsLine },
  oddColumn: { when: ({ column }) => column % 2 === 1 },
  update: { update: count },
  parse: { parse: (text) => (text.length === 2 ? E.left(problem('two-units')) : E.right(text.length)) },
  refine: {
    parse: (text) => E.right(text.length),
    refine: (length) => (length === 3 ? E.left(problem('three-units')) : E.right(length)),
  },
  map: { map: (value) => [value] },
  warn: { warn: (text) => (text.length % 2 === 1 ? problem('odd') : undefined) },
}

export const LINE_ENDS: Record<string, Mode['lineEnd']> = {
  always: {},
  afterShort: OPTIONS.afterShort,
  whenEven: OPTIONS.whenEven,
  oddColumn: OPTIONS.oddColumn,
}

export const UNCLOSED: Record<string, Mode['unclosed']> = {
  error: problem('left-open'),
  warning: { ...problem('still-open'), severity: 'warning' },
}

/** The arguments of `.insert`. Between them, the steps use all of a gap. */
export const INSERTS = {
  blocks: [
    ['{', '}'],
    [],
    (columns, { next, startsLine }) => {
      const column = next?.span.column ?? 0
      if (next && !startsLine) return undefined
      const kept = columns.filter((each) => each <= column)
      const opens = next && !kept.includes(column)
      return {
        state: opens ? [...kept, column] : kept,
        insert: [...columns.slice(kept.length).map(() => '}'), ...(opens ? ['{'] : [])],
      }
    },
  ],
  pairs: [[';'], undefined, (_, { previous, next }) => (previous?.kind === next?.kind ? { insert: [';'] } : undefined)],
  margins: [
    ['tab', 'last'],
    '',
    (known, { next, startsLine, indentation }) => {
      if (!next) return { insert: startsLine ? ['last'] : [] }
      if (next.text !== '' && indentation !== known)
        return { state: indentation, insert: indentation.includes('\t') ? ['tab'] : ['last'] }
    },
  ],
  problems: [
    ['mark'],
    0,
    (count, { next }) => {
      const insert = [['mark', problem('inserted'), 'mark'], [{ ...problem('noted'), severity: 'info' }]][count - 3]
      return { state: (count + (next?.text.length ?? 1)) % 7, insert }
    },
  ],
}

export const MODE_ENDS = ['\r\n', '\n', ' )=', 'b😀']

/** The argument of `.recoverWith`, and the same for the reference. */
export const RECOVERIES: Record<string, [unknown, Mode['recovery']]> = {
  chars: ['ab"/', /[ab"/]*/],
  untilClass: [{ until: /\s/ }, /\S*/],
  untilText: [{ until: '*/' }, /(?:(?!\*\/)[^])*/],
  untilPattern: [{ until: /=[^]*\)|ab+/ }, /(?:(?!=[^]*\)|ab+)[^])*/],
  run: [{ run: (cursor) => cursor.accept('a') && cursor.skipWhile((char) => char !== '=') }, /(?:a[^=]*)?/],
  stop: [{ stop: true }, 'stop'],
}

export const INDENTS = {
  plain: {},
  continued: { continuation: '\\', brackets: ['()', ['if', 'ab']] },
  columns: { tabWidth: 4 },
  levels: { width: 2 },
  sharedBrackets: { brackets: ['[]', '[)', '<]', ['ba', 'é']] },
  reversedBrackets: { brackets: ['()', ')(', '[]'] },
}
