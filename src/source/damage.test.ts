import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runs } from '../../property-tests/support/runs.js'
import { Damage } from './damage.js'

const FAULTS = ['a', 'b'].map((message) => ({ code: 'invalid-encoding', message }))
const text = fc.string({ unit: fc.constantFrom('x', '\uFFFD') })
const step = fc.record({ text, fault: fc.constantFrom(...FAULTS), forget: fc.nat(8), asks: fc.array(fc.nat()) })

test('it answers as an array of faults does', () => {
  const holds = (steps) => {
    const damage = new Damage()
    const model = []
    let floor = 0
    for (const { text, fault, forget, asks } of steps) {
      damage.add(model.length, text, fault)
      model.push(...Array.from(text, (char) => (char === 'x' ? undefined : fault)))
      damage.forget((floor = Math.min(floor + forget, model.length)))
      const runsFrom = (from) =>
        [...model.keys()].filter((at) => at >= from && model[at] && (at === from || model[at - 1] !== model[at]))
      expect(damage.length).toBe(runsFrom(floor).length)
      for (const ask of asks) {
        const from = floor + (ask % (model.length - floor + 1))
        const runs = runsFrom(from)
        const found = damage.faultIn(from, model.length)
        expect(damage.next(from)).toBe(runs[0] ?? Infinity)
        expect(found?.message).toBe(model[runs[0]]?.message)
        expect(found?.parts.map(({ start }) => from + start) ?? []).toEqual(runs)
      }
    }
  }
  fc.assert(fc.property(fc.array(step), holds), runs(70, 5))
})

test('scattered damage takes two bytes a unit at most, and what is forgotten is dropped', () => {
  const [held, dropped] = [new Damage(), new Damage()]
  const chunk = 'a\uFFFD'.repeat(500)
  for (let offset = 0; offset < 100_000; offset += chunk.length) {
    for (const damage of [held, dropped]) damage.add(offset, chunk, FAULTS[0])
    dropped.forget(offset)
  }
  expect(held.marks.byteLength).toBeLessThanOrEqual(200_000)
  expect(dropped.marks.byteLength).toBeLessThanOrEqual(4000)
})
