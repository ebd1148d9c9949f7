import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, expectTypeOf, test } from 'vitest'
import { explain, lexer, type Builder, type Lexer, type RunOptions } from '../index.js'

/** The offset is that of `‸` in the text. The outcomes are those of the candidates, and the lines the message's. */
function explains(
  name: string,
  rules: Builder | Lexer,
  marked: string,
  outcomes: string,
  lines: string[],
  options?: RunOptions,
) {
  test(name, () => {
    const built = 'build' in rules ? rules.build() : rules
    const { candidates, message } = explain(built, marked.replace('‸', ''), marked.indexOf('‸'), options)
    expect(message.split('\n  ')).toEqual(lines)
    expect(candidates.map(({ outcome }) => outcome).join(' ')).toBe(outcomes)
  })
}

const code = lexer()
  .whitespace()
  .number()
  .pattern('length', /\d+px/)
  .identifier('name', { keywords: ['if'] })
  .pattern('colour', /red|green|#[\da-f]{6}/)
  .literal(['=', '==', '.', '...', '😀!'])

test.each([
  [{}, ["'0' to '9'"]],
  [{ float: false }, []],
  [{ float: false, when: () => true }, []],
  [{ shape: /\d+/ }, []],
])('a number rule with %o wants a digit after a point only if that would make a number', (options, wanted) => {
  const { misses } = explain(lexer().number(options).singleChar('.').build(), '1..', 0)
  expect(misses.map((miss) => miss.wanted)).toEqual(wanted)
})

describe('the four steps', () => {
  explains('a longer match', code, '=‸==', 'won shorter', [
    "1:1: '==' is a token of kind '==', in mode 'main'",
    "rule 6, '==', matches '==', and wins",
    "rule 6, '=', matches '=', but that is shorter",
  ])
  explains('a malformed match', code, '‸12px', 'won malformed', [
    "1:1: '12px' is a token of kind 'length', in mode 'main'",
    "rule 3, 'length', matches '12px', and wins",
    "rule 2, 'number', matches '12px', but it is malformed: number '12px' has letters that are no part of a number",
  ])
  explains('fixed text, of the same rule', code, '1\n ‸if', 'won not-fixed', [
    "2:2: 'if' is a token of kind 'if', in mode 'main'",
    "rule 4, 'if', matches 'if', and wins",
    "rule 4, 'name', matches 'if', but fixed text beats it",
  ])
  explains('the order of rules', code, '‸red', 'won later', [
    "1:1: 'red' is a token of kind 'name', in mode 'main'",
    "rule 4, 'name', matches 'red', and wins",
    "rule 5, 'colour', matches 'red', but it is declared later",
  ])
  explains(
    'a match that `parse` refuses',
    lexer()
      .pattern('a', /a/, { parse: () => E.left('no') })
      .identifier(),
    '‸a',
    'won malformed',
    [
      "1:1: 'a' is a token of kind 'identifier', in mode 'main'",
      "rule 2, 'identifier', matches 'a', and wins",
      "rule 1, 'a', matches 'a', but it is malformed: no",
    ],
  )
})

describe('openers', () => {
  const comments = lexer()
    .lineComment('--')
    .blockComment('--[[', ']]')
    .blockComment('/*', '*/')
    .blockComment('/**', '*/')
  explains('a longer one', comments, '‸--[[ ]] x', 'won opener', [
    "1:1: '--[[ ]]' is a skipped token of kind 'comment', in mode 'main'",
    "rule 2, blockComment('--[['), matches '--[[ ]]', and wins",
    "rule 1, lineComment('--'), matches '--[[ ]] x', but its opener '--' is shorter than '--[[', that of rule 2, blockComment('--[[')",
  ])
  explains('one that ends inside a closer', comments, '‸/**/ */', 'won opener', [
    "1:1: '/**/' is a skipped token of kind 'comment', in mode 'main'",
    "rule 3, blockComment('/*'), matches '/**/', and wins",
    "rule 4, blockComment('/**'), matches '/**/ */', but its opener '/**' ends inside the closer of a rule with a shorter one",
  ])
})

describe('guards, state and modes', () => {
  const slashes = lexer()
    .identifier()
    .singleChar('/')
    .pattern('regexp', /\/\w+\//, { when: ({ previous }) => previous?.kind !== 'identifier' })
  explains('a guard that refuses', slashes, 'a‸/b/', 'won guard', [
    "1:2: '/' is a token of kind '/', in mode 'main'",
    "rule 2, '/', matches '/', and wins",
    "rule 3, 'regexp', matches '/b/', but its guard refuses after 'a'",
  ])
  const counted = lexer()
    .state(0, (count) => count + 1)
    .whitespace()
    .pattern('third', /a/, { when: ({ state }) => state === 2 })
    .identifier()
  explains('the state that a skipped token left', counted, 'a ‸a', 'won later', [
    "1:3: 'a' is a token of kind 'third', in mode 'main'",
    "rule 2, 'third', matches 'a', and wins",
    "rule 3, 'identifier', matches 'a', but it is declared later",
  ])
  const moded = lexer()
    .whitespace()
    .identifier()
    .singleChar('#', { push: 'directive' })
    .mode('directive', (rules) => rules.number(), { endsAt: '\n' })
  explains('a rule of another mode', moded, '#‸a', 'mode', [
    "1:2: 'a' is an error, in mode 'directive', entered at 1:1: unexpected character 'a' [unexpected-character]",
    'no rule matches, so the error runs on until one does',
    "rule 2, 'identifier', would match 'a', but it is in mode 'main'",
  ])
  explains('a mode that has just ended', moded, '#1‸\n', 'won', [
    "1:3: '\\n' is a skipped token of kind 'whitespace', in mode 'main'",
    "mode 'directive' ends here, by its `endsAt`",
    "rule 1, whitespace(), matches '\\n', and wins",
  ])
  explains(
    'the mode that the run starts in',
    moded,
    '‸1',
    'won',
    ["1:1: '1' is a token of kind 'number', in mode 'directive'", "rule 1, 'number', matches '1', and wins"],
    { startMode: 'directive' },
  )
  const trusting = lexer()
    .state<string | undefined>(undefined)
    .identifier()
    .custom('label', (cursor, { state }) => (cursor.accept(state!.trim()) ? E.right(0) : undefined), {
      when: ({ state }) => state !== undefined,
    })
  explains('a reader that counts on its guard', trusting, '‸a', 'won', [
    "1:1: 'a' is a token of kind 'identifier', in mode 'main'",
    "rule 1, 'identifier', matches 'a', and wins",
  ])
})

describe('near misses', () => {
  const wanted = (regexp: RegExp, text: string) =>
    explain(lexer().pattern('p', regexp).build(), text, 0).misses[0]!.wanted
  test.each([
    [/<[^>\n]*>/, '<a\n', 'any character but U+000A'],
    [/if\b/, 'ifs', "any character but '0' to '9', 'A' to 'Z', '_' or 'a' to 'z'"],
    [/a[^]/, 'a', 'any character'],
    [/a\S/, 'a ', "almost any character but U+0009 to U+000D or ' '"],
    [/a\p{Lu}/u, 'a😀', "'A' to 'Z' or certain characters beyond ASCII"],
    [/a(?:é|😀)/u, 'a😁', "'é' (U+00E9) or '😀' (U+1F600)"],
    [/a(?= *\()/, 'ab', "' ' or '('"],
    [/a(?= *\()/, 'a b', undefined],
  ])('%s on %j wants %s', (regexp, text, words) => expect(wanted(regexp, text)).toBe(words))

  explains('of an error', code, '‸#12g', '', [
    "1:1: '#' is an error, in mode 'main': unexpected character '#' [unexpected-character]",
    'no rule matches, so the error runs on until one does',
    "rule 5, 'colour', reads '#12', and then wants '0' to '9' or 'a' to 'f'; it finds 'g'",
  ])
  explains('past the end of a token', code, '‸..', 'won', [
    "1:1: '.' is a token of kind '.', in mode 'main'",
    "rule 6, '.', matches '.', and wins",
    "rule 6, '...', reads '..', and then wants '.'; it finds the end of the input",
  ])
  explains(
    'inside a fallback',
    lexer()
      .pattern('mention', /@[a-z]+/)
      .fallback('text'),
    'at ‸@ noon',
    'won',
    [
      "1:1: 'at @ noon' is a token of kind 'text', in mode 'main'",
      "rule 2, 'text', matches 'at @ noon', as no other rule does",
      "at 1:4, rule 1, 'mention', reads '@', and then wants 'a' to 'z'; it finds ' '",
    ],
  )
  const outside = lexer()
    .custom('never', () => undefined)
    .pattern('twice', /(\w)\1/)
    .recoverWith({ until: ';' })
  explains('hand-written and native rules', outside, '‸ab', '', [
    "1:1: 'ab' is an error, in mode 'main': unexpected characters 'ab' [unexpected-character]",
    'no rule matches, so the error runs on until one does, and recovery may extend it',
    "rule 1, 'never', is tried, and its function declines",
    "rule 2, 'twice', runs natively, and does not match",
  ])
  test('the message shows five, and the data has all, closest first', () => {
    const { misses, message } = explain(
      lexer()
        .literal([...'1234567'].map((n) => `${'a'.repeat(+n)}!`))
        .build(),
      'aaaaaaa',
      0,
    )
    expect(misses.map(({ text }) => text.length)).toEqual([7, 6, 5, 4, 3, 2, 1])
    expect(message.split('\n  ').slice(6)).toEqual([misses[4]!.message, '2 more rules come no closer'])
  })
})

describe('lines', () => {
  const blocks = lexer().whitespace().indent().identifier().singleChar('()').eof()
  explains('indentation', blocks, 'a\n‸  b', 'won indentation', [
    "2:1: '  ' is a skipped token of kind 'whitespace', in mode 'main'",
    "indent() matches '  ', the line's indentation",
    "rule 1, whitespace(), matches '  ', but a line's leading white space belongs to indent()",
  ])
  explains('dedents', blocks, 'a\n b\n  c\n‸d', 'won', [
    "4:1: 'd' is a token of kind 'identifier', in mode 'main'",
    "rule 2, 'identifier', matches 'd', and wins",
    "2 empty 'dedent' tokens come first, as the line is indented less than its block",
  ])
  explains('a line break in brackets', blocks, '(‸\n)', 'won', [
    "1:2: '\\n' is a skipped token of kind 'whitespace', in mode 'main'",
    "the line break gives no 'newline', as a bracket is open",
    "indent() matches '\\n', and wins",
  ])
  explains('the end of the input', blocks, 'a\n b‸', '', [
    "2:3: the input ends here, in mode 'main'",
    "an empty 'newline' token comes here, as the last line has no line break",
    "an empty 'dedent' token comes here, as the input ends in a block",
    "an empty 'eof' token comes here, as the input ends",
  ])
  const ended = lexer()
    .whitespace()
    .lineEnd(';', { when: ({ previous }) => previous.kind !== '+' })
    .identifier()
    .singleChar('+')
  explains('a line that ends', ended, 'a‸\n', 'won', [
    "1:2: '\\n' is a skipped token of kind 'whitespace', in mode 'main'",
    "rule 1, whitespace(), matches '\\n', and wins",
    "an empty ';' token comes first, as the line ends, by rule 2, lineEnd(';')",
  ])
  explains('a line that goes on', ended, '+‸\n', 'won guard', [
    "1:2: '\\n' is a skipped token of kind 'whitespace', in mode 'main'",
    "rule 1, whitespace(), matches '\\n', and wins",
    "rule 2, lineEnd(';'), matches here, but its guard refuses after '+'",
  ])
})

describe('where no rule is asked', () => {
  explains('a byte-order mark', code, '‸\uFEFFa', '', [
    "1:1: '\\u{FEFF}' is a skipped token of kind 'bom', in mode 'main'",
    'a byte-order mark at the start is skipped before any rule is tried',
  ])
  explains('after the run has stopped', code.recoverWith({ stop: true }), '? ‸a', '', [
    "1:3: the run does not read this, as an error ends it at 1:1: unexpected character '?' [unexpected-character]",
  ])
  explains('in an open mode', lexer().singleChar('{', { push: 'main' }), '{‸', '', [
    "1:2: the input ends here, in mode 'main', entered at 1:1: input ends inside mode 'main' [unclosed-mode]",
  ])
})

test('it is plain data, in the terms of `origin`, with the types of the lexer', () => {
  const origin = { offset: 10, line: 3, column: 5 }
  const explanation = explain(lexer().identifier('name').build(), 'ab', 11, { origin })
  const span = { start: 10, end: 12, line: 3, column: 5, endLine: 3, endColumn: 7 }
  const message = "rule 1, 'name', matches 'ab', and wins"
  expect(explanation).toStrictEqual({
    result: E.right({ kind: 'name', text: 'ab', value: 'ab', span }),
    mode: 'main',
    inserted: [],
    candidates: [{ rule: 'name', number: 1, mode: 'main', kind: 'name', text: 'ab', span, outcome: 'won', message }],
    misses: [],
    message: `3:5: 'ab' is a token of kind 'name', in mode 'main'\n  ${message}`,
  })
  expectTypeOf<(typeof explanation.inserted)[number]['kind']>().toEqualTypeOf<'name' | 'bom'>()
})

test('it refuses what is no lexer, no string, or no offset in the text', () => {
  const built = code.build()
  expect(() => explain(code as never, '', 0)).toThrow('explain takes a lexer, as `.build()` returns it')
  expect(() => explain(built, [] as never, 0)).toThrow(/^explain takes a string, not /)
  for (const offset of [-1, 3, 0.5, NaN])
    expect(() => explain(built, 'ab', offset)).toThrow(new RangeError('the offset must be a whole number from 0 to 2'))
})
