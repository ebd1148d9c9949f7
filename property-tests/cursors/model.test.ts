// Random sequences of operations agree with a plain array.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { combined, outcomeOf } from './parsers.js'
import { runs } from '../support/runs.js'
import { among, char, charSet, count, keyOf, keysOf, placeOf, SUBJECTS } from './subjects.js'

/** An operation gives the same on both sides, and leaves them at the same place. */
const operation = (name, args, real, model, applies = () => true) =>
  fc.tuple(...args).map((given) => ({
    check: applies,
    run(m, c) {
      expect(real(c, ...given, m)).toEqual(model(m, ...given))
      expect(placeOf(c)).toEqual(m.place())
    },
    toString: () => `${name}(${given.map((arg) => (arg.real ? String(arg) : fc.stringify(arg))).join(', ')})`,
  }))

const chars = fc.array(char, { maxLength: 3 })
const index = fc.nat(5)
const isText = (m) => m.isText === true
const hasMarks = (m) => m.marks.length > 0
const markAt = (m, i) => m.marks[i % m.marks.length]
const held = (m) => (m.keepsAll ? 0 : Math.min(m.at, ...m.marks.map(({ at }) => at)))
const isNext = (m, sequence, at = m.at) => sequence.every((one, i) => m.item(at + i) === one)
const accept = (m, sequence) => isNext(m, sequence) && (m.takeTo(m.at + sequence.length), true)
const skipTo = (m, end) => -m.at + (m.at = end)

function until(m, sequence) {
  let at = m.at
  while (at < m.end && !isNext(m, sequence, at)) at++
  return at
}

const PATTERNS = [/a+/, /[ab]/, /a*/, /(?:a|ab),?/, /b\b/, /.+/u, /A[^,]*,/iu, /(a|b)\1/, /a(?=b,)/, /,$/, /😀+/u]

const OPERATIONS = [
  operation(
    'next',
    [],
    (c) => keyOf(c.next()),
    (m) => m.takeTo(m.at + 1) || undefined,
  ),
  operation(
    'peek',
    [count],
    (c, n) => keyOf(c.peek(n)),
    (m, n) => m.item(m.at + n),
  ),
  operation(
    'ends',
    [],
    (c) => [c.atStart(), c.atEnd()],
    (m) => [m.at === m.first, m.at === m.end],
  ),
  operation(
    'remaining',
    [],
    (c) => keysOf(c.remaining()),
    (m) => m.text(m.at, m.end),
  ),
  operation(
    'consumed',
    [],
    (c) => keysOf(c.consumed()),
    (m) => m.text(m.first, m.at),
    (m) => held(m) <= m.first,
  ),
  operation(
    'consumed',
    [],
    (c) => expect(() => c.consumed()).toThrow(/one-shot/) && undefined,
    () => undefined,
    (m) => held(m) > m.first,
  ),
  operation(
    'take',
    [count],
    (c, n) => keysOf(c.take(n)),
    (m, n) => m.takeTo(m.at + n),
  ),
  operation(
    'isAt',
    [char],
    (c, one) => c.isAt(one),
    (m, one) => isNext(m, [one]),
  ),
  operation(
    'accept',
    [char],
    (c, one) => c.accept(one),
    (m, one) => accept(m, [one]),
  ),
  operation('acceptAll', [chars], (c, all) => c.acceptAll(all), accept),
  operation(
    'acceptOneOf',
    [chars],
    (c, all) => keyOf(c.acceptOneOf(all)),
    (m, all) => all.find((one) => accept(m, [one])),
  ),
  operation(
    'expect',
    [char],
    (c, one) => keyOf(c.expect(one).right),
    (m, one) => (accept(m, [one]) ? one : undefined),
  ),
  operation(
    'takeWhile',
    [charSet],
    (c, set) => keysOf(c.takeWhile(among(set))),
    (m, set) => m.takeTo(m.endOfRun(among(set))),
  ),
  operation(
    'skipWhile',
    [charSet],
    (c, set) => c.skipWhile(among(set)),
    (m, set) => skipTo(m, m.endOfRun(among(set))),
  ),
  operation(
    'takeUntil',
    [char],
    (c, one) => keysOf(c.takeUntil(one)),
    (m, one) => m.takeTo(until(m, [one])),
  ),
  operation(
    'skipUntil',
    [char],
    (c, one) => c.skipUntil(one),
    (m, one) => skipTo(m, until(m, [one])),
  ),
  operation(
    'fold',
    [charSet],
    (c, set) => c.fold('', (all, item) => (among(set)(item) ? all + keyOf(item) : undefined)),
    (m, set) => m.takeTo(m.endOfRun(among(set))),
  ),
  operation(
    'iterate a view',
    [count],
    (c, n) => keysOf([...c.view(n)]),
    (m, n) => m.takeTo(m.at + n),
  ),
  operation(
    'combine',
    [combined],
    (c, { call }) => outcomeOf(call(c)),
    (m, { model }) => model(m),
  ),

  operation(
    'mark',
    [],
    (c, m) => m.marks[m.marks.push({ mark: c.mark(), at: m.at }) - 1].mark.offset,
    (m) => m.place().offset,
  ),
  operation(
    'reset',
    [index],
    (c, i, m) => c.reset(markAt(m, i).mark),
    (m, i) => void (m.at = markAt(m, i).at),
    hasMarks,
  ),
  operation(
    'release',
    [index],
    (c, i, m) => c.release(markAt(m, i).mark),
    (m, i) => void m.marks.splice(i % m.marks.length, 1),
    hasMarks,
  ),
  operation(
    'slice',
    [index, index],
    (c, i, j, m) => [c.slice(markAt(m, i).mark, markAt(m, j).mark), c.slice(markAt(m, i).mark)].map(keysOf),
    (m, i, j) => [m.text(markAt(m, i).at, markAt(m, j).at), m.text(markAt(m, i).at, m.at)],
    hasMarks,
  ),

  operation('accept text', [chars], (c, all) => c.accept(all.join('')), accept, isText),
  operation(
    'takeUntil text',
    [chars],
    (c, all) => c.takeUntil(all.join('')),
    (m, all) => m.takeTo(until(m, all)),
    isText,
  ),
  operation(
    'lineEnding',
    [],
    (c) => c.lineEnding(),
    (m) => ['\r\n', '\n', '\r'].find((text) => accept(m, [...text])),
    isText,
  ),
  operation(
    'match',
    [fc.constantFrom(...PATTERNS)],
    (c, pattern) => c.match(pattern),
    (m, pattern) => {
      const [text] = new RegExp(pattern, `${pattern.flags}y`).exec(m.text(m.at, m.end)) ?? []
      return text && m.takeTo(m.at + [...text].length)
    },
    isText,
  ),
  operation(
    'seek',
    [fc.oneof(fc.integer({ min: -4, max: 4 }), fc.constantFrom(-700, 700))],
    (c, by) => c.seek(c.offset + by),
    (m, by) => {
      const at = m.places.findIndex(({ offset }) => offset === m.place().offset + by)
      return at >= Math.max(m.first, held(m)) && at <= m.end && ((m.at = at), true)
    },
    isText,
  ),
]

test.each(SUBJECTS)('%s agree with an array', (_, subject) => {
  const commands = fc.commands(OPERATIONS, { maxCommands: 40, size: 'max' })
  const property = fc.property(subject, commands, (setUp, sequence) => {
    const { model, real } = setUp()
    fc.modelRun(() => ({ model: Object.assign(model, { marks: [] }), real }), sequence)
  })
  fc.assert(property, runs(40))
})
