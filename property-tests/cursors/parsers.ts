// Random parsers, built from every combinator. Each has two forms: `real` runs on a cursor, and `model` on the array.
// A model's result is `{ value }` or `{ reason }`, where the reason is the code of a `Left`, or `undefined`.
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { among, char, charSet, count, keyOf, keysOf } from './subjects.js'

const parser = (name, real, model) => ({ real, model, toString: () => name })
const failed = (result) => 'reason' in result
const isLeft = (result) => result?._tag === 'Left'

/** What a combinator gave, in the model's terms. */
export const outcomeOf = (given) =>
  given === undefined || isLeft(given) ? { reason: given?.left.code } : { value: given }

/** A combinator's value may be `false`, so it goes back into a `Right` to serve as a parser's result. */
const asResult = (given) => (failed(outcomeOf(given)) ? given : E.right(given))
const combinator = (name, call, model) => ({ ...parser(name, (c) => asResult(call(c)), model), call })

function attempt(m, run) {
  const { at } = m
  const result = run(m)
  if (failed(result)) m.at = at
  return result
}

function inTurn(m, parsers) {
  const values = []
  for (const { model } of parsers) {
    const result = model(m)
    if (failed(result)) return result
    values.push(result.value)
  }
  return { value: values }
}

const second = (result) => (failed(result) ? result : { value: result.value[1] })

function repeat(m, ...parsers) {
  for (const values = []; ;) {
    const { at } = m
    const result = attempt(m, () => inTurn(m, parsers))
    if (failed(result) || m.at === at) return { values, stop: result.reason }
    values.push(result.value)
  }
}

function drain(generator) {
  for (const values = []; ;) {
    const { done, value } = generator.next()
    if (done) return { values, stop: value?.left.code }
    values.push(value)
  }
}

function separated(m, item, separator, pick) {
  const first = attempt(m, item.model)
  if (failed(first)) return { value: { values: [], stop: first.reason } }
  const { values, stop } = repeat(m, separator, item)
  return { value: { values: [first.value, ...values.flatMap(pick)], stop } }
}

const unexpected = (m) => (m.at === m.end ? 'unexpected-end' : m.isText ? 'unexpected-character' : 'unexpected-token')

const LEAVES = [
  char.map((one) =>
    parser(
      `accept(${JSON.stringify(one)})`,
      (c) => c.accept(one),
      (m) => (m.item(m.at) === one ? { value: Boolean(m.takeTo(m.at + 1)) } : { reason: undefined }),
    ),
  ),
  charSet.map((set) =>
    parser(
      `expect(${JSON.stringify(set)})`,
      (c) => E.map(keyOf)(c.expect(among(set))),
      (m) => (set.includes(m.item(m.at)) ? { value: m.takeTo(m.at + 1) } : { reason: unexpected(m) }),
    ),
  ),
  // These consume first and then decide, so they leave it to the combinator to go back.
  fc
    .tuple(count, fc.constantFrom(undefined, false, E.left({ code: 'own' }), 0, '', null, E.right(false)))
    .map(([n, end]) =>
      parser(
        `take(${n}) then ${JSON.stringify(end)}`,
        (c) => (c.take(n), end),
        (m) => (
          m.takeTo(m.at + n),
          end === false ? { reason: undefined } : outcomeOf(end?._tag === 'Right' ? false : end)
        ),
      ),
    ),
]

export const { combined } = fc.letrec((tie) => {
  const p = tie('parser')
  const sequence = fc.tuple(p, p).map(([a, b]) =>
    parser(
      `(${a} then ${b})`,
      (c) => {
        const first = a.real(c)
        return first === undefined || first === false || isLeft(first) ? first : b.real(c)
      },
      (m) => second(inTurn(m, [a, b])),
    ),
  )
  const combinators = [
    p.map((a) =>
      combinator(
        `optional(${a})`,
        (c) => c.optional(a.real),
        (m) => attempt(m, a.model),
      ),
    ),
    fc.array(p, { maxLength: 3 }).map((all) =>
      combinator(
        `oneOf(${all.join(', ')})`,
        (c) => c.oneOf(...all.map(({ real }) => real)),
        (m) => {
          let reason
          for (const { model } of all) {
            const result = attempt(m, model)
            if (!failed(result)) return result
            reason = result.reason ?? reason
          }
          return { reason }
        },
      ),
    ),
    p.map((a) =>
      combinator(
        `many(${a})`,
        (c) => drain(c.many(a.real)),
        (m) => {
          const { values, stop } = repeat(m, a)
          return { value: { values: values.map(([value]) => value), stop } }
        },
      ),
    ),
    fc.tuple(p, fc.nat(3)).map(([a, least]) =>
      combinator(
        `skipMany(${a}, ${least})`,
        (c) => c.skipMany(a.real, least),
        (m) =>
          attempt(m, () => {
            const { values, stop } = repeat(m, a)
            return values.length < least ? { reason: stop } : { value: values.length }
          }),
      ),
    ),
    fc.tuple(p, p).map(([a, s]) =>
      combinator(
        `sepBy(${a}, ${s})`,
        (c) => drain(c.sepBy(a.real, s.real)),
        (m) => separated(m, a, s, ([, value]) => [value]),
      ),
    ),
    fc.tuple(p, p).map(([a, s]) =>
      combinator(
        `sepByAll(${a}, ${s})`,
        (c) => drain(c.sepByAll(a.real, s.real)),
        (m) => separated(m, a, s, (both) => both),
      ),
    ),
    fc.tuple(p, p, fc.option(p, { nil: undefined })).map(([a, open, close]) =>
      combinator(
        `surroundedBy(${a}, ${open}, ${close})`,
        (c) => c.surroundedBy(a.real, open.real, close?.real),
        (m) => second(attempt(m, () => inTurn(m, [open, a, close ?? open]))),
      ),
    ),
    p.map((a) =>
      combinator(
        `captureSpan(${a})`,
        (c) => {
          if (!c.captureSpan) return c.optional(a.real)
          const given = c.captureSpan(a.real)
          return failed(outcomeOf(given)) ? given : [given.value, given.text, given.span]
        },
        (m) => {
          const { at } = m
          const result = attempt(m, a.model)
          if (failed(result) || !m.isText) return result
          return { value: [result.value, m.text(at, m.at), m.span(at, m.at)] }
        },
      ),
    ),
    fc.tuple(fc.nat(4), char).map(([n, bad]) =>
      combinator(
        `view(${n}).parse(without ${JSON.stringify(bad)})`,
        (c) => c.optional(() => c.view(n).parse((run) => !keysOf(run).includes(bad) && keysOf(run))),
        (m) =>
          attempt(m, () => {
            const text = m.takeTo(m.at + n)
            return text.includes(bad) ? { reason: 'invalid-literal' } : { value: text }
          }),
      ),
    ),
  ]
  return {
    parser: fc.oneof({ maxDepth: 2 }, fc.oneof(...LEAVES), fc.oneof(...LEAVES), sequence, tie('combined')),
    combined: fc.oneof(...combinators),
  }
})
