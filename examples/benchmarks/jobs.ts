// What a worker process can measure.
import { GRAMMARS, type Language } from './grammars.js'
import { exampleFor, HAND_WRITTEN } from './hand-written.js'
import { expressions, FILES, INPUTS } from './inputs.js'
import type { Measurement } from './processes.js'
import { SAME_RULES, sink, type Contender } from './same-rules.js'

export type ContenderName = keyof typeof SAME_RULES | keyof typeof HAND_WRITTEN

const CONTENDERS: Record<ContenderName, Contender> = { ...SAME_RULES, ...HAND_WRITTEN }
const CHUNK = 2 ** 16

function once(pass: () => number): Measurement {
  const start = performance.now()
  const count = pass()
  return { seconds: (performance.now() - start) / 1000, count }
}

/** The mean pass after a warm-up: collecting garbage is part of the cost, and a median would leave it out. */
function steady(pass: () => number): Measurement {
  const passes = (seconds: number): Measurement => {
    const all: Measurement[] = []
    let total = 0
    for (; all.length < 2 || total < seconds; total += all.at(-1)!.seconds) all.push(once(pass))
    return { seconds: total / all.length, count: all[0]!.count }
  }
  passes(0.3)
  return passes(0.4)
}

/** Bytes in chunks, over and over, noting the heap's size on the way. */
function* repeated(text: string, megabytes: number, peak: { heap: number }): Generator<Uint8Array> {
  const bytes = new TextEncoder().encode(text)
  for (let total = 0; total < megabytes * 1e6; total += bytes.length) {
    for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK)
    peak.heap = Math.max(peak.heap, process.memoryUsage().heapUsed / 1e6)
  }
}

export const JOBS = {
  async file(name: ContenderName, input: string): Promise<Measurement> {
    const { language, read } = INPUTS[input]!
    const [count, text] = [await CONTENDERS[name](language), read()]
    return steady(() => count(text))
  },

  /** A lexer for every language, all alive and all used, so that the shared code sees them all. */
  async together(name: ContenderName): Promise<Measurement> {
    const counts = new Map<string, (text: string) => number>()
    for (const language of Object.keys(GRAMMARS)) counts.set(language, await CONTENDERS[name](language as Language))
    const inputs = Object.entries(INPUTS).filter(([input]) => input !== 'caniuse data.json')
    const texts = inputs.map(([, { language, read }]) => [counts.get(language)!, read()] as const)
    return steady(() => texts.reduce((sum, [count, text]) => sum + count(text), 0))
  },

  async short(name: ContenderName): Promise<Measurement> {
    const [count, texts] = [await CONTENDERS[name]('javascript'), expressions(100_000)]
    return steady(() => texts.reduce((sum, text) => sum + count(text), 0))
  },

  /** The JSON example on so many megabytes, as one string or as bytes, keeping one token in a hundred thousand. */
  async stream(form: 'string' | 'bytes', megabytes: number): Promise<Measurement> {
    const lexer = await exampleFor('json')
    const text = FILES['mime-db db.json'].read()
    const peak = { heap: 0 }
    const copies = Math.ceil((megabytes * 1e6) / text.length)
    const source = form === 'bytes' ? repeated(text, megabytes, peak) : Array(copies).fill(text).join('')
    const kept: unknown[] = []
    const measured = once(() => {
      let count = 0
      for (const result of lexer.tokenize(source)) {
        if (++count % 100_000 === 0) kept.push(result)
        sink.last = result
      }
      return count
    })
    return { ...measured, ...peak }
  },

  /** `many` over the lines of a chunked source. */
  async many(megabytes: number): Promise<Measurement> {
    const { cursor } = await import('lexloom')
    const peak = { heap: 0 }
    const text = cursor(repeated(FILES['mime-db db.json'].read(), megabytes, peak))
    const measured = once(() => {
      let count = 0
      for (sink.last of text.many((line) => line.takeUntil('\n') + (line.lineEnding() ?? ''))) count++
      return count
    })
    return { ...measured, ...peak }
  },

  async worst(name: string, size: number, chunk: number): Promise<Measurement> {
    const { WORST_CASES } = await import('./worst-cases.js')
    const { lexer, input } = WORST_CASES[name]!
    const text = input(size)
    const chunks = Array.from({ length: chunk && text.length / chunk + 1 }, (_, i) =>
      text.slice(i * chunk, (i + 1) * chunk),
    )
    return once(() => {
      let count = 0
      for (sink.last of lexer.tokenize(chunk ? chunks : text, { trivia: true, limits: { depth: Infinity } })) count++
      return count
    })
  },
}
