// Types into a token list of TypeScript's source, with the JavaScript example. It needs `--expose-gc`, and prints JSON.
import { tokenList, type TokenList } from 'lexloom'
import javascript from '../javascript.js'
import { fromPackage } from './inputs.js'
import { sink } from './same-rules.js'

export interface EditFigures {
  readonly megabytes: number
  readonly bytesPerToken: number
  /** All in seconds. */
  readonly fresh: number
  readonly keystroke: number
  readonly slowKeystroke: number
  readonly keystrokeOnTenth: number
  readonly openComment: number
  readonly openTemplate: number
  readonly keystrokeAfterMany: number
  readonly bytesPerTokenAfterMany: number
}

const KEYSTROKES = 2000
const MANY = 100_000

function secondsOf(work: () => unknown): number {
  const start = performance.now()
  sink.last = work()
  return (performance.now() - start) / 1000
}

const bestOf = (work: () => unknown): number => Math.min(...Array.from({ length: 5 }, () => secondsOf(work)))

function memory(): number {
  sink.last = undefined
  for (let i = 0; i < 3; i++) gc!()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

let seed = 1
const random = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit

/** Types a letter at the end of a random name, reads that token, and deletes it again. Returns the sorted times. */
function type(editor: { list: TokenList }, count: number): number[] {
  const seconds: number[] = []
  while (seconds.length < count) {
    const { list } = editor
    const index = random(list.length)
    if (list.kind(index) !== 'IdentifierName') continue
    const from = list.end(index)
    seconds.push(secondsOf(() => (editor.list = list.edit({ from, insert: 'x' })).at(editor.list.indexAt(from))))
    editor.list = editor.list.edit({ from, to: from + 1 })
  }
  return seconds.sort((a, b) => a - b)
}

const median = (sorted: number[]): number => sorted[sorted.length >> 1]!

const text = fromPackage('typescript5/lib/typescript.js')()
const tenth = { list: tokenList(javascript, text.slice(0, text.indexOf('\n', text.length / 10))) }
type(tenth, KEYSTROKES)
const fresh = bestOf(() => tokenList(javascript, text))

const before = memory()
const editor = { list: tokenList(javascript, text) }
const bytesPerToken = (memory() - before) / editor.list.length
const keystrokes = type(editor, KEYSTROKES)
const keystrokeOnTenth = median(type(tenth, KEYSTROKES))

const from = text.indexOf('\nfunction ')
const [openComment = 0, openTemplate = 0] = ['/*', '`'].map((insert) =>
  bestOf(() => editor.list.edit({ from, insert })),
)

type(editor, MANY / 2)
// By now every chunk holds a copy of its part of the text.
const bytesPerTokenAfterMany = (memory() - before - text.length) / editor.list.length

const figures: EditFigures = {
  megabytes: text.length / 1e6,
  bytesPerToken,
  fresh,
  keystroke: median(keystrokes),
  slowKeystroke: keystrokes[0.99 * KEYSTROKES]!,
  keystrokeOnTenth,
  openComment,
  openTemplate,
  keystrokeAfterMany: median(type(editor, KEYSTROKES)),
  bytesPerTokenAfterMany,
}
console.log(JSON.stringify(figures))
