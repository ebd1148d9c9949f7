// What a worker process can measure.
import { FEATURES } from './features.js'
import { generatedFrom } from './generated.js'
import { GRAMMARS, type Language } from './grammars.js'
import { hostOf, OPENER } from './guests.js'
import { HAND_WRITTEN } from './hand-written.js'
import { highlight, type } from './highlighting.js'
import { HTML_SIDES, PAGES } from './html.js'
import { expressions, FILES, INPUTS } from './inputs.js'
import { LANGUAGE_SIDES, SOURCES } from './languages.js'
import { lexerFor } from './packaged.js'
import { SAMPLES } from './samples.js'
import { countResults, lexloomFor, SAME_RULES, sink, type Contender } from './same-rules.js'

export type ContenderName = keyof typeof SAME_RULES | keyof typeof HAND_WRITTEN

const CONTENDERS: Record<ContenderName, Contender> = { ...SAME_RULES, ...HAND_WRITTEN }
const CHUNK = 2 ** 16

/** One pass over the input. Returns how many things it found. */
export type Pass = () => number

export const peak = { heap: 0 }

/** Bytes in chunks, over and over, noting the heap's size on the way. */
function* repeated(text: string, megabytes: number, start = ''): Generator<Uint8Array> {
  yield new TextEncoder().encode(start)
  const bytes = new TextEncoder().encode(text)
  for (let total = 0; total < megabytes * 1e6; total += bytes.length) {
    for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK)
    peak.heap = Math.max(peak.heap, process.memoryUsage().heapUsed / 1e6)
  }
}

export const JOBS = {
  highlight,
  type,

  async file(name: ContenderName, input: string, hasKeywords: boolean): Promise<Pass> {
    const { language, read } = INPUTS[input]!
    const [count, text] = [await CONTENDERS[name](language, hasKeywords), read()]
    return () => count(text)
  },

  /** Reads a list in order, through `kind`, `start` and `end`. */
  async reading(input: string): Promise<Pass> {
    const { language, read } = INPUTS[input]!
    const list = (await import('lexloom')).tokenList(await lexloomFor(language), read())
    return () => {
      let count = 0
      for (let i = 0; i < list.length; i++) if (list.kind(i) !== undefined && list.start(i) < list.end(i)) count++
      return count
    }
  },

  async language(side: keyof typeof LANGUAGE_SIDES, source: string): Promise<Pass> {
    const { language, read } = SOURCES[source]!
    const [count, text] = [await LANGUAGE_SIDES[side](language), read()]
    return () => count(text)
  },

  async packaged(side: 'library' | 'generated', source: string): Promise<Pass> {
    const { language, read } = SAMPLES[source]!
    const { tokenize } = await (side === 'library'
      ? lexerFor(language)
      : generatedFrom(`lexloom/languages/${language}`))
    const text = read()
    return () => countResults(tokenize(text))
  },

  async guest(input: string): Promise<Pass> {
    const { language, read } = INPUTS[input]!
    // Through bytes, so that it is one flat string.
    const [host, text] = [await hostOf(language), Buffer.from(OPENER + read()).toString()]
    return () => countResults(host.tokenize(text))
  },

  async html(side: keyof typeof HTML_SIDES, page: string): Promise<Pass> {
    const [count, text] = [await HTML_SIDES[side](), PAGES[page]!()]
    return () => count(text)
  },

  async feature(name: string, side: 'own' | 'baseline'): Promise<Pass> {
    const [count, text] = await FEATURES[name]![side]()
    return () => count(text)
  },

  /** A lexer for every language, all alive and all used, so that the shared code sees them all. */
  async together(name: ContenderName): Promise<Pass> {
    const counts = new Map<string, (text: string) => number>()
    for (const language of Object.keys(GRAMMARS)) counts.set(language, await CONTENDERS[name](language as Language))
    const inputs = Object.entries(INPUTS).filter(([input]) => input !== 'caniuse data.json')
    const texts = inputs.map(([, { language, read }]) => [counts.get(language)!, read()] as const)
    return () => texts.reduce((sum, [count, text]) => sum + count(text), 0)
  },

  async short(name: ContenderName): Promise<Pass> {
    const [count, texts] = [await CONTENDERS[name]('javascript'), expressions(100_000)]
    return () => texts.reduce((sum, text) => sum + count(text), 0)
  },

  /**
   * The JSON lexer on so many megabytes a pass, keeping one token in a hundred thousand. A string is lexed anew by each
   * pass; bytes are one endless run, which each pass takes further, and so are those of a guest.
   */
  async stream(form: 'string' | 'bytes' | 'guest', megabytes: number): Promise<Pass> {
    const lexer = await lexerFor('json')
    const text = FILES['mime-db db.json'].read()
    const copies = Math.ceil((megabytes * 1e6) / text.length)
    const length = copies * countResults(lexer.tokenize(text))
    const whole = form === 'string' ? Array(copies).fill(text).join('') : undefined
    const endless =
      form === 'guest'
        ? (await hostOf('json')).tokenize(repeated(text, Infinity, OPENER))
        : lexer.tokenize(repeated(text, Infinity))
    const kept: unknown[] = []
    return () => {
      const results = whole ? lexer.tokenize(whole) : endless
      let count = 0
      for (let step; count < length && !(step = results.next()).done;) {
        if (++count % 100_000 === 0) kept.push(step.value)
        sink.last = step.value
      }
      return count
    }
  },

  /** `many` over the lines of a chunked source. */
  async many(megabytes: number): Promise<Pass> {
    const { cursor } = await import('lexloom')
    return () => {
      const text = cursor(repeated(FILES['mime-db db.json'].read(), megabytes))
      let count = 0
      for (sink.last of text.many((line) => line.takeUntil('\n') + (line.lineEnding() ?? ''))) count++
      return count
    }
  },

  async worst(name: string, size: number, chunk: number): Promise<Pass> {
    const { WORST_CASES } = await import('./worst-cases.js')
    const { lexer, input } = WORST_CASES[name]!
    const text = input(size)
    const chunks = Array.from({ length: chunk && text.length / chunk + 1 }, (_, i) =>
      text.slice(i * chunk, (i + 1) * chunk),
    )
    return () => {
      let count = 0
      for (sink.last of lexer.tokenize(chunk ? chunks : text, { trivia: true, limits: { depth: Infinity } })) count++
      return count
    }
  },
}
