// The law of `embed`: a page's results are those of separate runs, of the host and of the guest, over their own texts.
import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import { lexer, type Lexer, type Result } from 'lexloom'
import { listOf } from '../../src/list/list.js'
import { composedPlans, lexerOf, mixedTexts, several, texts } from './lexers.js'
import { placesOf } from './reference.js'
import { contentOf } from './results.js'
import { chunksOf, cuts } from './sources.js'

const [OPEN, PREFIX] = ['{{', 'guest:']

/** None can cut a CRLF, whose halves a run of its own would count as two line breaks. */
const untils = fc.constantFrom('}}', /\}+!/, /(?<![ \r])(?=\}\})/, /^\}/m)

const hostWith = (options: object) => lexer().literal(OPEN, options).literal('}}').pattern('prose', /[^]/u).build()

const renamed = (item) => (item.kind === undefined ? item : { ...item, kind: PREFIX + item.kind })

function* separately(guest: Lexer, until: string | RegExp, page: string, trivia: boolean): Generator<Result> {
  const places = placesOf(page)
  const originAt = (offset: number) => ({ offset, line: places[offset]![0], column: places[offset]![1] })
  const search = RegExp(typeof until === 'string' ? until : until.source, 'gm')
  for (let offset = 0; offset < page.length;) {
    const start = page.includes(OPEN, offset) ? page.indexOf(OPEN, offset) + OPEN.length : page.length
    yield* hostWith({}).tokenize(page.slice(offset, start), { origin: originAt(offset) })
    if (!page.slice(offset, start).endsWith(OPEN)) return
    search.lastIndex = start
    offset = search.exec(page)?.index ?? page.length
    const results = [...guest.tokenize(page.slice(start, offset), { origin: originAt(start), trivia })]
    // Every guest has an `eof`, unless an error ends its run.
    const hasEnded = results.at(-1)!.right?.kind === 'eof'
    for (const result of results.slice(0, hasEnded ? -1 : undefined))
      yield result._tag === 'Right'
        ? { ...result, right: renamed(result.right) }
        : { ...result, left: renamed(result.left) }
    if (!hasEnded) return
  }
}

/** A stretch has no byte-order mark, but a run of its own would take its first character for one. */
const unmarked = (text: string) => text.replaceAll('\uFEFF', '')

const pages = fc
  .array(fc.tuple(fc.constantFrom('', 'a\n', '} '), mixedTexts, fc.constantFrom('}}', '}}!', '\n}}', '}', '')), {
    minLength: 1,
    maxLength: 3,
  })
  .map((parts) => unmarked(parts.map(([prose, code, end]) => prose + OPEN + code + end).join('')))

const edits = fc.array(
  fc.tuple(fc.nat(), fc.nat(3), fc.oneof(texts.map(unmarked), fc.constantFrom('', '}', '}}', OPEN))),
  {
    maxLength: 3,
  },
)

export function guestsEqualSeparateRuns(mostCases: number, onCase = () => {}) {
  const cases = several(fc.tuple(pages, fc.boolean(), cuts, edits, fc.constantFrom(1, 2, 5)), Math.ceil(mostCases / 4))
  return fc.property(composedPlans, untils, cases, (plan, until, all) => {
    const guest = lexerOf({ ...plan, eof: true })
    const host = hostWith({ embed: { lexer: guest, until, prefix: PREFIX } })
    for (const [page, trivia, sizes, changes, chunkSize] of all) {
      const wanted = [...separately(guest, until, page, trivia)]
      deepStrictEqual([...host.tokenize(page, { trivia })].map(contentOf), wanted.map(contentOf))
      deepStrictEqual([...host.tokenize(chunksOf(page, sizes), { trivia })], wanted)
      let list = listOf(host, page, { trivia }, chunkSize)
      for (const [place, removed, insert] of changes) {
        const from = place % (list.text.length + 1)
        list = list.edit({ from, to: Math.min(from + removed, list.text.length), insert })
        deepStrictEqual([...list], [...separately(guest, until, list.text, trivia)])
      }
      onCase()
    }
  })
}
