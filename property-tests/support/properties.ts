// The properties that the tests run briefly, and the fuzzer at length. Each tries up to `mostCases` on
// one lexer, and calls `onCase` for every one that holds.
import { deepStrictEqual } from 'node:assert'
import { createContext, runInContext } from 'node:vm'
import fc from 'fast-check'
import { lexer, type Lexer, type Result, type RunOptions } from 'lexloom'
import { grammarOf, lexerOf, mixedTexts, plans, referencePlans, runOptions, several, texts } from './lexers.js'
import { endOfMatch, endOfUnmatched } from './reference-match.js'
import { referenceLex } from './reference.js'
import { regexps, subjects } from './regexps.js'
import { outline, resultsOf } from './results.js'
import { chunksOf, cuts, encode, encodings } from './sources.js'

const sandbox = createContext()

/** Even on seven units it can take hours, and then it is no reference. Only a script's timeout can interrupt it. */
export function nativeEngineCopes(regexp: RegExp, texts: readonly string[]): boolean {
  const tryAll = () => texts.forEach((text) => text.split('').forEach((_, offset) => endOfMatch(regexp, text, offset)))
  try {
    runInContext('tryAll()', Object.assign(sandbox, { tryAll }), { timeout: 500 })
    return true
  } catch (error) {
    if (error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false
    throw error
  }
}

/** Chunks refuse a lookbehind that has no bound. */
const looksFarBehind = ({ source }: RegExp) => /\(\?<[=!].*(?:[*+]|,\}|\\1)/s.test(source)

/** At every offset of a text, a pattern matches as the native engine does; and one unit a chunk changes nothing. */
export function patternsMatchNatively(mostCases: number, onCase = () => {}) {
  return fc.property(regexps({ native: true }), several(subjects, mostCases), (regexp, texts) => {
    fc.pre(nativeEngineCopes(regexp, texts))
    const tried = lexer().pattern('match', regexp).fallback('none')
    const stepper = lexer()
      .pattern('unit', /[^]/)
      .mode('tried', () => tried)
      .build()
    const alone = tried.build()
    for (const text of texts) {
      const matches = (offset: number) => endOfMatch(regexp, text, offset) > offset
      const scanner = stepper.scanner(text)
      for (let offset = 0; offset < text.length; offset++) {
        const checkpoint = scanner.save()
        scanner.pushMode('tried')
        scanner.advance()
        const [kind, end] = matches(offset)
          ? ['match', endOfMatch(regexp, text, offset)]
          : ['none', endOfUnmatched(text, offset, matches)]
        deepStrictEqual({ text, offset, kind: scanner.kind, end: scanner.end }, { text, offset, kind, end })
        scanner.restore(checkpoint)
        scanner.advance()
      }
      if (!looksFarBehind(regexp)) deepStrictEqual([...alone.tokenize(text.split(''))], [...alone.tokenize(text)])
      onCase()
    }
  })
}

/** What `groups` gives for the match at the start of a text, by the native engine. */
function nativeGroups(regexp: RegExp, text: string) {
  const match = new RegExp(regexp, regexp.flags.replace('y', '') + 'y').exec(text)
  return match && { ...Object.fromEntries([...match.entries()].slice(1)), ...match.groups }
}

/** `groups` captures what the native engine does, whole and in chunks. */
export function groupsCaptureNatively(mostCases: number, onCase = () => {}) {
  const named = (regexp: RegExp) => new RegExp(regexp.source.replace(/\((?!\?)/, '(?<first>'), regexp.flags)
  const capturing = fc
    .oneof({ arbitrary: regexps({ native: false }), weight: 3 }, regexps({ native: true }))
    .filter(({ source }) => /\((?!\?)/.test(source))
    .map(named)
  return fc.property(capturing, several(subjects, mostCases), (regexp, texts) => {
    fc.pre(nativeEngineCopes(regexp, texts))
    let built: Lexer
    try {
      built = lexer().pattern('match', regexp, { groups: true }).build()
    } catch (error) {
      fc.pre(!/cannot capture inside a lookaround/.test(error.message))
      throw error
    }
    for (const text of texts.flatMap((text) => [...text].map((_, start, chars) => chars.slice(start).join('')))) {
      const results = [...built.tokenize(text)]
      deepStrictEqual({ text, groups: results[0].right?.value ?? null }, { text, groups: nativeGroups(regexp, text) })
      if (!looksFarBehind(regexp)) deepStrictEqual([...built.tokenize(text.split(''))], results)
      onCase()
    }
  })
}

export function assertReference(plan, cases, onCase = () => {}) {
  const [built, grammar] = [lexerOf(plan), grammarOf(plan)]
  for (const [source, options] of cases) {
    const results = [...built.tokenize(source, { ...options, limits: undefined })]
    deepStrictEqual(results.map(outline), referenceLex(grammar, source, options))
    onCase()
  }
}

/** Results equal those of the reference lexer. It may take exponential time over a random RegExp, so those see short texts. */
export function resultsEqualReference(mostCases: number, onCase = () => {}, lexers = referencePlans) {
  return fc.property(lexers, several(fc.tuple(texts, runOptions), mostCases), (plan, all) => {
    const random = [...plan.main.rules, ...plan.inner.rules].filter(([rule]) => typeof rule !== 'string')
    const cases = all.map(([source, options]) => [random.length > 0 ? source.slice(0, 9) : source, options])
    const sources = cases.map(([source]) => source)
    fc.pre(random.every(([regexp]) => nativeEngineCopes(regexp, sources)))
    assertReference(plan, cases, onCase)
  })
}

async function gather<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = []
  for await (const item of items) all.push(item)
  return all
}

type Chunks = Iterable<string | Uint8Array>

async function* later(chunks: Chunks) {
  yield* chunks
}

function streamOf(chunks: Chunks) {
  const iterator = chunks[Symbol.iterator]()
  const pull = (queue: ReadableStreamDefaultController) => {
    const { done, value } = iterator.next()
    if (done) queue.close()
    else queue.enqueue(value)
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 })
}

async function written(stream: TransformStream, chunks: Chunks): Promise<Result[]> {
  const writer = stream.writable.getWriter()
  const write = async () => {
    for (const chunk of chunks) await writer.write(chunk)
    await writer.close()
  }
  // A run that ends early refuses the rest.
  write().catch(() => undefined)
  return gather(stream.readable)
}

const DRIVERS: Record<string, (lexer: Lexer, chunks: Chunks, options: RunOptions) => Result[] | Promise<Result[]>> = {
  tokenize: (lexer, chunks, options) => [...lexer.tokenize(chunks, options)],
  tokenizeAsync: (lexer, chunks, options) => gather(lexer.tokenizeAsync(later(chunks), options)),
  readableStream: (lexer, chunks, options) => gather(lexer.tokenizeAsync(streamOf(chunks), options)),
  tokenizeBatches: async (lexer, chunks, options) =>
    (await gather(lexer.tokenizeBatches(later(chunks), options))).flat(),
  transformStream: (lexer, chunks, options) => written(lexer.transformStream(options), chunks),
}

const streamings = fc.record({
  text: mixedTexts,
  options: runOptions,
  encoding: fc.option(encodings, { freq: 2 }),
  sizes: cuts,
  // All drive the same scanner, and `tokenize` is by far the quickest.
  driver: fc.oneof({ arbitrary: fc.constant('tokenize'), weight: 3 }, fc.constantFrom(...Object.keys(DRIVERS))),
})

/** However the input is encoded, cut and driven, the results are those of `tokenize` on the whole. */
export function streamsEqualWholes(mostCases: number, onCase = () => {}, lexers = plans) {
  return fc.asyncProperty(lexers, several(streamings, mostCases), async (plan, cases) => {
    const lexer = lexerOf(plan)
    for (const { text, options, encoding, sizes, driver } of cases) {
      const { input, decoded, label } = encoding ? encode(text, encoding) : { input: text, decoded: text }
      const settings = { ...options, encoding: label }
      const whole = [...lexer.tokenize(decoded ?? input, settings)]
      deepStrictEqual(await DRIVERS[driver]!(lexer, chunksOf(input, sizes), settings), whole)
      if (!encoding) deepStrictEqual([...resultsOf(lexer.scanner(text, options))], whole)
      onCase()
    }
  })
}
