// The law of `.insert`: its results are those of a generator wrapped around the run. This is that generator.
import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import type { Result } from 'lexloom'
import { INSERTS } from './catalogue.js'
import { insertingPlans, lexerOf, mixedTexts, runOptions, several, type Plan } from './lexers.js'
import { contentOf, resultsOf } from './results.js'
import { chunksOf, cuts } from './sources.js'

interface Run {
  readonly source: string
  /** The offset of its first unit, and the empty span at its end. */
  readonly origin: number
  readonly end: object
  readonly isSkipped: (token) => boolean
  readonly hasIndent: boolean
  readonly stops: boolean
}

const emptyAt = ({ start, line, column }) => ({ start, end: start, line, column, endLine: line, endColumn: column })

/** The white space that starts the line of a span, as far as that span reaches. */
function indentationOf({ start, end }, { source, origin }: Run): string {
  const breaks = [...source.matchAll(/^\uFEFF|\r\n?|\n/g)].map(({ index, 0: text }) => index + text.length)
  const lineStart = breaks.findLast((offset) => offset <= start - origin) ?? 0
  return /^[ \t\f]*/.exec(source.slice(lineStart, end - origin))![0]
}

function* wrapped(results: Iterable<Result>, [, state, step], run: Run): Generator<Result> {
  let previous
  let lastLine = 0
  const warnings: Result[] = []

  /** Returns whether the run goes on. */
  function* gap(next, span) {
    const startsLine = next?.text !== '' && span.line > lastLine
    const done = step(state, { next, previous, startsLine, indentation: indentationOf(span, run) })
    previous = next
    if (done && 'state' in done) state = done.state
    for (const entry of done?.insert ?? []) {
      const common = { text: '', span: emptyAt(span) }
      if (typeof entry === 'string') yield { _tag: 'Right', right: { kind: entry, value: '', ...common } }
      else yield { _tag: 'Left', left: { severity: 'error', details: [], ...entry, ...common } }
      if (run.stops && entry.code && !entry.severity) return false
    }
    return true
  }

  for (const result of results) {
    const { kind, text, span, severity, code } = contentOf(result)
    const isError = severity === 'error'
    // Those of a skipped token, which is not among the results.
    if (warnings[0]?.left.span.start !== span.start) yield* warnings.splice(0)
    if (severity && !isError && text !== '') {
      warnings.push(result)
      continue
    }
    const isSeen = !severity && !run.isSkipped(result.right)
    if (isSeen && !(yield* gap(kind === 'eof' ? undefined : result.right, span))) return
    yield* [...warnings.splice(0), result]
    if (kind === 'eof' || (isError && (run.stops || code === 'limit-exceeded'))) return
    if ((isSeen || isError) && text !== '') lastLine = span.endLine
    if (isSeen && run.hasIndent && kind === 'newline') lastLine = 0
  }
  yield* warnings
  yield* gap(undefined, run.end)
}

/** The wrapper cannot see modes, so both have one recovery. */
const withOneRecovery = (plan: Plan): Plan => ({ ...plan, inner: { ...plan.inner, recovery: undefined } })

export function insertionsEqualWrappers(mostCases: number, onCase = () => {}) {
  const cases = several(fc.tuple(mixedTexts, runOptions, cuts), mostCases)
  return fc.property(insertingPlans.map(withOneRecovery), cases, (plan, all) => {
    const [inserting, bare] = [lexerOf(plan), lexerOf({ ...plan, inserts: [] })]
    for (const [source, options, sizes] of all) {
      const keyOf = ({ kind, span }) => `${kind} ${span.start} ${span.end}`
      const kept = new Set(
        [...bare.tokenize(source, { ...options, trivia: false })].flatMap(({ right }) => right ?? []).map(keyOf),
      )
      const scanner = bare.scanner(source, options)
      while (scanner.advance());
      const { offset, ...place } = scanner.position
      const run = {
        source,
        origin: options.origin?.offset ?? 0,
        end: emptyAt({ start: offset, ...place }),
        isSkipped: (token) => token.text !== '' && !kept.has(keyOf(token)),
        hasIndent: plan.indent !== undefined,
        stops: plan.main.recovery === 'stop',
      }
      const wanted = [
        ...plan.inserts.reduce((inner, name) => wrapped(inner, INSERTS[name], run), bare.tokenize(source, options)),
      ]
      deepStrictEqual([...inserting.tokenize(source, options)], wanted)
      deepStrictEqual([...inserting.tokenize(chunksOf(source, sizes), options)], wanted)
      deepStrictEqual([...resultsOf(inserting.scanner(source, options))], wanted)
      onCase()
    }
  })
}
