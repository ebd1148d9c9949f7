// Loads a definition and does one job with it. The page ends this worker afterwards, or when it falls silent.
import * as either from 'fp-ts/lib/Either.js'
import * as functions from 'fp-ts/lib/function.js'
import * as lexloom from 'lexloom'
import { preview } from './preview.js'
import type { Definition, Fault, Label, Notice, Reply, Request, Run } from './protocol.js'

const MODULES: Record<string, object> = { lexloom, 'fp-ts/lib/Either.js': either, 'fp-ts/lib/function.js': functions }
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

async function load({ code, imports }: Definition): Promise<lexloom.Lexer> {
  const linked = imports.reduceRight((text, { from, to }) => {
    const name = text.slice(from + 1, to - 1)
    const url = standIns.get(name)
    if (!url) throw new Error(`cannot import '${name}'; the playground has ${[...standIns.keys()].join(', ')}`)
    return `${text.slice(0, from)}'${url}'${text.slice(to)}`
  }, code)
  const { default: made } = await import(urlOf(`${linked}\n//# sourceURL=${FILE}`))
  if (typeof made?.tokenize === 'function') return made
  if (typeof made?.build === 'function') throw new Error('the default export is a builder; end it with .build()')
  throw new Error('there is no lexer to run; write `export default lexer()….build()`')
}

function lex(lexer: lexloom.Lexer, input: string, trivia: boolean): Run {
  const labels: Label[] = []
  const indexes = new Map<string, number>()
  const [label, start, end, shownEnd]: [number[], number[], number[], number[]] = [[], [], [], []]
  const notices: Notice[] = []
  let noticeCount = 0
  let shown = ''
  const add = (name: string, severity: Label['severity'], span: lexloom.Span, text: string): void => {
    const key = severity ? `${severity} ${name}` : ` ${name}`
    if (!indexes.has(key)) indexes.set(key, labels.push(severity ? { name, severity } : { name }) - 1)
    label.push(indexes.get(key)!)
    start.push(span.start)
    end.push(span.end)
    shownEnd.push((shown += text).length)
  }

  let beat = performance.now()
  for (const result of lexer.tokenize(input, { trivia })) {
    if (either.isRight(result)) {
      const { kind, text, value, span } = result.right
      add(kind, undefined, span, value === text ? '' : preview(value))
    } else {
      const { severity, code, message, span } = result.left
      add(code, severity, span, message)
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

function faultsOf(error: unknown): Fault[] {
  if (error instanceof lexloom.DefinitionError) {
    return error.problems.map(({ code, rule, message }) => ({ code, message: `${rule}: ${message}` }))
  }
  if (!(error instanceof Error)) return [{ code: 'thrown', message: preview(error) }]
  const message = [...standIns].reduce((text, [name, url]) => text.replaceAll(url, name), error.message)
  const line = error.stack?.split(`${FILE}:`)[1]
  return [{ code: error.name, message, line: line === undefined ? undefined : parseInt(line) }]
}

addEventListener('message', async ({ data: request }: MessageEvent<Request>) => {
  try {
    reply('working')
    const lexer = await load(request.definition)
    reply({ answer: request.job === 'lex' ? lex(lexer, request.input, request.trivia) : lexer.check() })
  } catch (error) {
    reply({ faults: faultsOf(error) })
  }
})
