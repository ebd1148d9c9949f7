import { describe, expect, test } from 'vitest'
import { lexer } from '../index.js'

const words = lexer().whitespace().identifier()
const withRaw = words.singleChar('<').mode('raw', (rules) => rules.pattern('raw', /[^<]+/))

/** The kinds, or the codes, of so many results. */
function take(scanner, count = Infinity) {
  const names = []
  while (names.length < count && scanner.advance()) names.push(scanner.kind ?? scanner.result().left.code)
  return names.join(' ')
}

test('it shows tokens and notifications, and nothing before or after them', () => {
  const scanner = words.build().scanner('ab ? ')
  const seen = []
  const noResult = 'there is no result here: call advance() first, and stop when it returns false'
  expect(() => scanner.result()).toThrow(noResult)
  while (scanner.advance()) seen.push([scanner.kind, scanner.start, scanner.end, scanner.text])
  expect(seen).toEqual([
    ['identifier', 0, 2, 'ab'],
    [undefined, 3, 4, '?'],
  ])
  expect([scanner.advance(), scanner.kind, scanner.text]).toEqual([false, undefined, ''])
  expect(() => scanner.result()).toThrow(noResult)
})

test('it shows the value of a token, and the mode that reads the next', () => {
  const scanner = words
    .singleChar('#', { push: 'line' })
    .mode('line', (rules) => rules.number({ map: (value) => -value }).string(), { endsAt: '\n' })
    .build()
    .scanner('#1"\\x41"?\na')
  const seen = [[scanner.value, scanner.mode]]
  while (scanner.advance()) seen.push([scanner.value, scanner.mode])
  expect(seen).toEqual([
    [undefined, 'main'],
    ['#', 'line'],
    [-1, 'line'],
    ['A', 'line'],
    [undefined, 'line'],
    ['a', 'main'],
  ])
  expect(scanner.value).toBeUndefined()
})

test('its mode follows startMode, steering and checkpoints', () => {
  const scanner = withRaw.build().scanner('a', { startMode: 'raw' })
  const checkpoint = scanner.save()
  scanner.pushMode('main')
  expect(scanner.mode).toBe('main')
  scanner.restore(checkpoint)
  expect(scanner.mode).toBe('raw')
})

describe('steering', () => {
  test('a mode is entered and left at the end of the current token', () => {
    const scanner = withRaw.build().scanner('a b c<d')
    take(scanner, 1)
    scanner.pushMode('raw')
    expect([take(scanner, 1), scanner.text]).toEqual(['raw', ' b c'])
    expect([scanner.popMode(), scanner.popMode()]).toEqual([true, false])
    expect(take(scanner)).toBe('< identifier')
  })

  test.each([
    ['the current token', 'a b', 1, { start: 0, end: 1, column: 1 }],
    ['the start, after a byte-order mark', '\uFEFFb', 0, { start: 1, end: 1, column: 1 }],
  ])('a mode left open points at %s', (_, text, count, span) => {
    const scanner = withRaw.build().scanner(text)
    take(scanner, count)
    scanner.pushMode('raw')
    expect(take(scanner, 2)).toBe('raw unclosed-mode')
    expect(scanner.result().left.details).toMatchObject([{ span }])
  })

  test('a pushed mode takes the line breaks from indentation', () => {
    const scanner = withRaw.indent().build().scanner('a\n  b\n<\n c')
    take(scanner, 1)
    scanner.pushMode('raw')
    expect(take(scanner, 1)).toBe('raw')
    scanner.popMode()
    expect(take(scanner)).toBe('< newline indent identifier newline dedent')
  })

  test('a push past the depth limit ends the run, after what was queued', () => {
    const scanner = withRaw
      .indent()
      .build()
      .scanner('a\n b\n  c\nd', { limits: { depth: 2 } })
    expect(take(scanner, 9)).toMatch(/newline dedent$/)
    const before = scanner.save()
    for (let i = 0; i < 3; i++) scanner.pushMode('raw')
    expect(take(scanner)).toBe('dedent limit-exceeded')
    scanner.restore(before)
    expect(take(scanner)).toBe('dedent identifier newline')
  })

  test('an unknown mode is refused, and nothing changes', () => {
    const scanner = withRaw.build().scanner('a b')
    take(scanner, 1)
    expect(() => scanner.pushMode('rare')).toThrow("there is no mode 'rare'; the modes are main, raw")
    expect(take(scanner)).toBe('identifier')
  })
})

describe('a checkpoint', () => {
  const counted = words.state(0).literal('+', { update: (count) => count + 1 })

  test.each([
    [
      'modes',
      words.singleChar('(', { push: 'main' }).singleChar(')', { pop: true }),
      '(a))',
      1,
      'identifier ) mode-underflow',
    ],
    ['dedents that wait', words.indent(), 'a\n b\n  c\nd', 9, 'dedent identifier newline'],
    ['brackets', words.singleChar('()').indent(), '(\n a)\n', 1, 'identifier ) newline'],
    ['state', counted.singleChar('!', { when: ({ state }) => state === 1 }), '+!+!', 1, '! + unexpected-character'],
    [
      'the previous token',
      words.singleChar('!', { when: ({ previous }) => previous?.text === 'a' }),
      'a !b',
      1,
      '! identifier',
    ],
    ['a token behind its warning', words.number('n', { warn: () => ({ code: 'w', message: '' }) }), '1', 1, 'n'],
    ['the end', words.eof(), 'a', 3, ''],
  ])('covers %s', (_, builder, text, before, rest) => {
    const scanner = builder.build().scanner(text)
    take(scanner, before)
    const checkpoint = scanner.save()
    for (let i = 0; i < 3; i++) {
      expect(take(scanner)).toBe(rest)
      scanner.restore(checkpoint)
    }
  })

  test('is immutable, and lets another scanner go on in an edited text', () => {
    const built = withRaw.build()
    const [before, after] = [built.scanner('a\nb c'), built.scanner('a\nb <')]
    take(before, 2)
    const checkpoint = before.save()
    expect([checkpoint.offset, Object.isFrozen(checkpoint)]).toEqual([3, true])
    after.restore(checkpoint)
    expect([after.text, take(after, 1), after.result().right.span.line]).toEqual(['b', '<', 2])
    expect(() => built.scanner('a').restore(checkpoint)).toThrow('this checkpoint lies past the end of the text')
  })

  test('of another lexer, or made up, is refused', () => {
    for (const foreign of [words.build().scanner('').save(), { offset: 0 }]) {
      expect(() => words.build().scanner('').restore(foreign)).toThrow(
        'this checkpoint is foreign: it was not saved by a scanner of this lexer',
      )
    }
  })
})

test('a guard sees the span of a token that was never asked for, though lines were skipped after it', () => {
  const seen = []
  const when = ({ previous }) => seen.push([previous.span.line, previous.span.endLine, previous.span.endColumn]) > 0
  const scanner = lexer().whitespace().identifier().singleChar('/', { when }).build().scanner('ab\n\n/\n'.repeat(4))
  while (scanner.advance());
  expect(seen).toEqual([1, 4, 7, 10].map((line) => [line, line, 3]))
})
