import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { runs } from '../../../property-tests/support/runs.js'
import { collect, cursor, DefinitionError, lexer } from '../../index.js'
import { refuses } from '../../testing.js'

function expectNative(regexp: RegExp, input: string) {
  const native = new RegExp(regexp.source, `${regexp.flags}y`).exec(input)?.[0]
  expect(cursor(input).match(regexp), `${regexp} on ${JSON.stringify(input)}`).toBe(native)
}

test.each([
  ['a{', 'a{'],
  ['a{1', 'a{1'],
  ['a{,2}', 'a{,2}'],
  ['a{2,}?b}]', 'aaab}]'],
  ['\\c1\\cJ', '\\c1\n'],
  ['\\x4\\x41\\u12\\u0041', 'x4Au12A'],
  ['\\u{2}', 'uu'],
  ['\\p{L}', 'p{L}'],
  ['\\0\\08\\101\\477\\8', "\0\x008A'78"],
  ['\\1(a)\\2\\1', 'a\x02a'],
  ['\\k<a>', 'k<a>'],
  ['(?<a>x)\\k<a>', 'xx'],
  ['(?<\\u0061>x)\\k<a>', 'xx'],
  ['[]|[^][[][\\]]', '\n[]'],
  ['(?=a)*a(?!b){2}c', 'ac'],
  ['\\ud83d\\ude00{2}', '😀😀', 'u'],
  ['😀{2}\\u{1F600}\\p{Lu}', '😀😀😀É', 'u'],
  ['[[a-z]--[aeiou]]+[\\q{ab|c}]', 'xyab', 'v'],
  // The V8 of Node 20 does not match this one; the specification does.
  ['(?:[^b]a)+', 'aaaa', 'v'],
  ['\\p{RGI_Emoji}', '👍🏽', 'v'],
])('/%s/ matches all of %j', (source, input, flags = '') => {
  expect(cursor(input).match(new RegExp(source, flags))).toBe(input)
})

test('whatever jumble of syntax is a RegExp means what it does natively', () => {
  const pieces = String.raw`a b c k u x p 0 1 2 8 , - < > = ! : . ^ $ * + ? | ( ( ) ) (?: (?= (?! (?<= (?<n> [ ] [^ { } {1} {0,2} \ \ \b \d \1 \k<n> \x61 \u0061`
  const source = fc.array(fc.constantFrom(...pieces.split(' ')), { minLength: 1, maxLength: 7 })
  const input = fc.string({ unit: fc.constantFrom(...'aabkux01,{}]\\\x01'), maxLength: 4 })
  const property = fc.property(source, fc.constantFrom('', 'i', 'u', 'v'), input, (parts, flags, rest) => {
    let regexp
    try {
      regexp = new RegExp(parts.join(''), flags)
    } catch {
      fc.pre(false)
    }
    // A pattern's own letters are the likeliest thing for it to match.
    for (const text of [rest, regexp.source, regexp.source.replace(/[\\()?*+]/g, '') + rest]) expectNative(regexp, text)
  })
  fc.assert(property, runs(1000))
})

describe.each([
  ['groups', '(?:', ')'],
  ['captures', '(', ')'],
  ['loops of choices', '(?:b|', ')*'],
  ['lookaheads', '(?=', ')'],
  ['lookbehinds', '(?<=', ')'],
])('nested %s', (_, open, close) => {
  const nested = (depth) => RegExp(`a${open.repeat(depth)}a${close.repeat(depth)}`)
  const message = "the pattern's groups are nested more than 500 deep; flatten it, or nest with a mode"

  test('may be 500 deep', () => {
    const built = lexer().pattern('p', nested(500)).build()
    expect(collect(built.tokenize('aa')).tokens[0].text).toBe(nested(1).exec('aa')[0])
    expect(built.check().map(({ code }) => code)).not.toContain('unreachable-rule')
  })

  refuses('but no deeper', (l) => l.pattern('p', nested(501)), ['invalid-option', message])
  refuses('as an opener', (l) => l.lineComment(nested(5000)), ['invalid-option', message])
  refuses('as the end of a recovery', (l) => l.recoverWith({ until: nested(5000) }), ['invalid-option', message])
  refuses('as a shape', (l) => l.number('n', { shape: nested(5000) }), ['invalid-option', message])
  test('on a cursor', () => expect(() => cursor('aa').match(nested(5000))).toThrow(DefinitionError))
})
