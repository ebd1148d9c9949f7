// The laws of backtracking, on every kind of cursor and source.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { combined, outcomeOf } from './parsers.js'
import { runs } from '../support/runs.js'
import { among, char, charSet, count, keyOf, keysOf, placeOf, SUBJECTS } from './subjects.js'

const far = (c) => void c.skipWhile(() => true)
const stay = () => true

const LONG_FAILURES = {
  optional: (c) => c.optional(far),
  oneOf: (c) => c.oneOf(far),
  many: (c) => [...c.many(far)],
  skipMany: (c) => c.skipMany(() => c.next(), Infinity),
  sepBy: (c) => [...c.sepBy(stay, far)],
  sepByAll: (c) => [...c.sepByAll(far, stay)],
  surroundedBy: (c) =>
    c.surroundedBy(
      () => c.take(Infinity),
      stay,
      () => false,
    ),
  parse: (c) => c.parse(() => false),
}

describe.each(SUBJECTS)('%s', (_, subject, setUpLong) => {
  /** Checks a law a few items into the input. */
  const law = (name, args, check, times = 15) =>
    test(name, () => {
      const property = fc.property(subject, fc.nat(3), ...args, (setUp, skip, ...given) => {
        const { model, real } = setUp()
        real.take(skip)
        model.takeTo(model.at + skip)
        check(real, model, ...given)
      })
      fc.assert(property, runs(times))
    })

  law(
    'a combinator gives what the model does, and its failure leaves offset, line and column as they were',
    [combined],
    (c, m, { call, model }) => {
      const before = placeOf(c)
      const outcome = outcomeOf(call(c))
      expect(outcome).toEqual(model(m))
      expect(placeOf(c)).toEqual('reason' in outcome ? before : m.place())
      expect(keysOf(c.remaining())).toBe(m.text(m.at, m.end))
    },
    80,
  )

  test.each(Object.entries(LONG_FAILURES))('%s goes back over a failure of any length', (_, fail) => {
    const { model, real } = setUpLong()
    fail(real)
    expect([placeOf(real), keysOf(real.remaining())]).toEqual([model.place(), model.text(model.at, model.end)])
  })

  law('a parser that throws consumes nothing', [count], (c, m, n) => {
    const thrower = () => {
      c.take(n)
      throw new Error('mine')
    }
    expect(() => c.optional(thrower)).toThrow('mine')
    expect([placeOf(c), keysOf(c.remaining())]).toEqual([m.place(), m.text(m.at, m.end)])
  })

  law('a failed match consumes nothing', [fc.array(char, { minLength: 1, maxLength: 3 })], (c, _, all) => {
    const tries = [
      () => c.accept(all[0]),
      () => c.acceptAll(all),
      () => c.acceptOneOf(all),
      () => c.expect(all[0])._tag === 'Right',
      () => c.parse(() => undefined)._tag === 'Right',
    ]
    for (const succeeds of tries) {
      const before = placeOf(c)
      if (succeeds()) expect(c.offset).toBeGreaterThan(before.offset)
      else expect(placeOf(c)).toEqual(before)
    }
  })

  law('reset replays the same items', [count, combined], (c, m, n, { call }) => {
    const mark = c.mark()
    const items = c.take(n)
    call(c)
    c.reset(mark)
    expect(placeOf(c)).toEqual(m.place())
    expect(c.take(n)).toEqual(items)
  })

  test('consumed plus remaining is the input', () => {
    const property = fc.property(subject, count, combined, (setUp, n, { call }) => {
      const { model, real } = setUp()
      // After a skip with no view, a one-shot source has already given up its start.
      const view = real.atStart() ? real : real.view(Infinity)
      view.mark()
      view.take(n)
      call(view)
      expect(keysOf(view.consumed()) + keysOf(view.remaining())).toBe(model.text(model.at, model.end))
    })
    fc.assert(property, runs(15))
  })

  law('peek changes nothing', [count], (c, m, n) => {
    expect([c.peek(n), c.peek(n)].map(keyOf)).toEqual([m.item(m.at + n), m.item(m.at + n)])
    expect([placeOf(c), keysOf([...c])]).toEqual([m.place(), m.text(m.at, m.end)])
  })

  const RUNS = [
    (c, set) => c.takeWhile(among(set)),
    (c, set) => c.skipWhile(among(set)),
    (c, set) => c.takeUntil((item) => !among(set)(item)),
    (c, set) => c.skipUntil((item) => !among(set)(item)),
    (c, set) => c.fold(0, (n, item) => (among(set)(item) ? n + 1 : undefined)),
    (c, set) => [...c.view(among(set))],
    (c, set) => c.skipMany(() => among(set)(c.next())),
  ]
  law(
    'the item that stops a run is the next one',
    [fc.constantFrom(...RUNS), charSet],
    (c, m, run, set) => {
      run(c, set)
      expect(keyOf(c.next())).toBe(m.item(m.endOfRun(among(set))))
    },
    30,
  )
})

test.each(SUBJECTS.filter(([name]) => name.startsWith('tokens from')))(
  '%s report each notification once, however they backtrack',
  (_, subject) => {
    const property = fc.property(subject, fc.array(combined, { maxLength: 4 }), (setUp, parsers) => {
      const { model, real } = setUp()
      for (const { call } of parsers) real.optional(() => void call(real))
      real.take(Infinity)
      // This looks at the token after a view, as any failed `expect` there may have.
      real.expected('more')
      const errorsThrough = (last) => model.chars.slice(0, last + 1).filter((one) => one === 'b').length
      const starts = real.notifications.map(({ span }) => span.start)
      expect(new Set(starts).size).toBe(starts.length)
      expect(starts.length).toBeGreaterThanOrEqual(errorsThrough(model.end))
      // To make a mark, it may have read past the end of a view that is inside that mark's.
      expect(starts.length).toBeLessThanOrEqual(errorsThrough(Math.max(model.end, model.marked ?? 0)))
    })
    fc.assert(property, runs(40))
  },
)
