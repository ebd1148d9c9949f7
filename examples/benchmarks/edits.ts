// Types into a token list of TypeScript's source, with the JavaScript lexer. It needs `--expose-gc`, and prints a table.
import { tokenList, type TokenList } from 'lexloom'
import html from 'lexloom/languages/html'
import javascript from 'lexloom/languages/javascript'
import { PAGES } from './html.js'
import { fromPackage } from './inputs.js'
import { retained } from './memory.js'
import { sink } from './same-rules.js'
import { row, table } from './table.js'

const KEYSTROKES = 2000
const MANY = 100_000

function secondsOf(work: () => unknown): number {
  const start = performance.now()
  sink.last = work()
  return (performance.now() - start) / 1000
}

const bestOf = (work: () => unknown): number => Math.min(...Array.from({ length: 5 }, () => secondsOf(work)))

let seed = 1
const random = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit

/** Types a letter at the end of a random name, reads that token, and deletes it again. Returns the times. */
function type(editor: { list: TokenList }, count: number): number[] {
  const seconds: number[] = []
  while (seconds.length < count) {
    const { list } = editor
    const index = random(list.length)
    if (!list.kind(index)?.endsWith('IdentifierName')) continue
    const from = list.end(index)
    seconds.push(secondsOf(() => (editor.list = list.edit({ from, insert: 'x' })).at(editor.list.indexAt(from))))
    editor.list = editor.list.edit({ from, to: from + 1 })
  }
  return seconds
}

const median = (sorted: number[]): number => sorted[sorted.length >> 1]!

const text = fromPackage('typescript5/lib/typescript.js')()
const tenth = { list: tokenList(javascript, text.slice(0, text.indexOf('\n', text.length / 10))) }
type(tenth, KEYSTROKES)
const fresh = bestOf(() => tokenList(javascript, text))

const before = retained()
const worn = { list: tokenList(javascript, text) }
const bytesPerToken = (retained() - before) / worn.list.length
type(worn, MANY / 2)
// By now every chunk holds a copy of its part of the text.
const bytesPerTokenAfterMany = (retained() - before - text.length) / worn.list.length

const markup = PAGES['acorn.js, highlighted']!()
const page = { list: tokenList(html, `${markup}<script>${text}</script>${markup}`) }
type(page, KEYSTROKES)

// They take turns, so that a slow moment of the machine slows them all.
const editors = [{ list: tokenList(javascript, text) }, tenth, worn, page]
const turns = Array.from({ length: KEYSTROKES / 20 }, () => editors.map((editor) => type(editor, 20)))
const [keys = [], onTenth = [], afterMany = [], inPage = []] = editors.map((_, i) =>
  turns.flatMap((turn) => turn[i]!).sort((a, b) => a - b),
)
const from = text.indexOf('\nfunction ')

const rows: [string, seconds: number][] = [
  ['A fresh list', fresh],
  ['A key, and reading its token: the median', median(keys)],
  ['The 99th percentile', keys[0.99 * KEYSTROKES]!],
  ['The median on a tenth of the file', median(onTenth)],
  [`The median after ${MANY.toLocaleString('en')} edits`, median(afterMany)],
  ['The median in a `<script>`, amid 1.7 MB of HTML', median(inPage)],
  ['Opening a template, which changes all that follows', bestOf(() => worn.list.edit({ from, insert: '`' }))],
]
table(`The JavaScript lexer on typescript.js, ${(text.length / 1e6).toFixed(1)} MB`, 'Work', 'ms', 'Of a fresh list')
for (const [name, seconds] of rows) {
  const share = 2 * seconds < fresh ? `1/${(fresh / seconds).toFixed(0)}` : (seconds / fresh).toFixed(1)
  row(name, (1000 * seconds).toPrecision(3), share)
}
console.log(`\nBytes a token: ${bytesPerToken.toFixed(1)}, and ${bytesPerTokenAfterMany.toFixed(1)} after the edits.`)
