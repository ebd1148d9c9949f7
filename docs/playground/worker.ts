// Loads one definition, and does jobs with it. The page ends this worker when that changes, or when it falls silent.
import * as either from 'fp-ts/lib/Either.js'
import * as functions from 'fp-ts/lib/function.js'
// From source, to share one copy with `Styler`: no entry point gives the style of a single token.
import { scannerOn } from '../../src/builder/drivers.js'
import * as highlight from '../../src/highlight/index.js'
import { BY_NAME, Styler } from '../../src/highlight/styles.js'
import * as lexloom from '../../src/index.js'
import { preview } from './preview.js'
import type { Definition, Fault, Label, Notice, Reply, Request, Run } from './protocol.js'

const MODULES: Record<string, object> = {
  lexloom,
  'lexloom/highlight': highlight,
  'fp-ts/lib/Either.js': either,
  'fp-ts/lib/function.js': functions,
}
const FILE = 'definition.js'
const MOST_NOTICES = 100
const HEARTBEAT_MS = 200

const reply = (message: Reply<unknown>): void => postMessage(message)

const urlOf = (code: string): string =>
  `data:text/javascript;charset=utf-8,${encodeURIComponent(code).replaceAll("'", '%27')}`

// Workers have no import maps, so each module gets a stand-in that reads it from here.
Object.assign(globalThis, { MODULES })
const standIns = new Map(
  Object.entries(MODULES).map(([name, module]) => {
    const names = Object.keys(module).filter((key) => key !== 'default')
    const bindings = names.map((key) => `${key}: _${key}`)
    const exports = names.map((key) => `_${key} as ${key}`)
    return [name, urlOf(`const { ${bindings} } = MODULES['${name}']; export { ${exports} }`)]
  }),
)

interface Language {
  readonly lexer: lexloom.Lexer
  readonly styler: Styler
}

async function load({ code, imports }: Definition): Promise<Language> {
  const linked = imports.reduceRight((text, { from, to }) => {
    const name = text.slice(from + 1, to - 1)
    const url = standIns.get(name)
    if (!url) throw new Error(`cannot import '${name}'; the playground has ${[...standIns.keys()].join(', ')}`)
    return `${text.slice(0, from)}'${url}'${text.slice(to)}`
  }, code)
  const { default: made, styles } = await import(urlOf(`${linked}\n//# sourceURL=${FILE}`))
  if (typeof made?.tokenize === 'function')
    return { lexer: made, styler: new Styler(made, styles, 'the playground', BY_NAME) }
  if (typeof made?.build === 'function') throw new Error('the default export is a builder; end it with .build()')
  throw new Error('there is no lexer to run; write `export default lexer()….build()`')
}

function lex({ styler }: Language, input: string, trivia: boolean): Run {
  const labels: Label[] = []
  const indexes = new Map<string, number>()
  const [label, start, end, shownEnd]: [number[], number[], number[], number[]] = [[], [], [], []]
  const notices: Notice[] = []
  let noticeCount = 0
  let shown = ''
  const add = (made: Label, span: lexloom.Span, text: string): void => {
    const key = `${made.severity ?? made.style} ${made.name}`
    if (!indexes.has(key)) indexes.set(key, labels.push(made) - 1)
    label.push(indexes.get(key)!)
    start.push(span.start)
    end.push(span.end)
    shownEnd.push((shown += text).length)
  }

  let beat = performance.now()
  for (const scanner = scannerOn(styler.program, input, { trivia }); scanner.advance();) {
    const result = scanner.result()
    if (either.isRight(result)) {
      const { kind, text, value, span } = result.right
      add(
        { name: kind, style: styler.of(scanner.current.action!, () => result.right) },
        span,
        value === text ? '' : preview(value),
      )
    } else {
      const { severity, code, message, span } = result.left
      add({ name: code, severity }, span, message)
      if (++noticeCount <= MOST_NOTICES) notices.push({ severity, code, message, from: span.start, to: span.end })
    }
    if (performance.now() - beat < HEARTBEAT_MS) continue
    reply('working')
    beat = performance.now()
  }
  const packed = (column: number[]): Uint32Array => new Uint32Array(column)
  const columns = { label: packed(label), start: packed(start), end: packed(end), shownEnd: packed(shownEnd) }
  return { ...columns, labels, shown, notices, noticeCount }
}

function answer(language: Language, request: Request): unknown {
  if (request.job === 'lex') return lex(language, request.input, request.trivia)
  if (request.job === 'explain') return lexloom.explain(language.lexer, request.input, request.offset).message
  return language.lexer.check()
}

function faultsOf(error: unknown): Fault[] {
  if (error instanceof lexloom.DefinitionError) {
    return error.problems.map(({ code, rule, message }) => ({ code, message: `${rule}: ${message}` }))
  }
  if (!(error instanceof Error)) return [{ code: 'thrown', message: preview(error) }]
  const message = [...standIns].reduce((text, [name, url]) => text.replaceAll(url, name), error.message)
  const line = error.stack?.split(`${FILE}:`)[1]
  return [{ code: error.name, message, line: line === undefined ? undefined : parseInt(line) }]
}

let loading: Promise<Language> | undefined

addEventListener('message', async ({ data: request }: MessageEvent<Request>) => {
  try {
    reply('working')
    const language = await (loading ??= load(request.definition))
    reply({ answer: answer(language, request) })
  } catch (error) {
    reply({ faults: faultsOf(error) })
  }
})
