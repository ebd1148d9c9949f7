// Every kind of cursor on every kind of source, each beside a plain array that says what it should hold.
// An item is always known by one character, so that one model serves text, items and tokens.
import fc from 'fast-check'
import { cursor, cursorOver, lexer } from 'lexloom'
import { chunksOf, cuts } from '../support/sources.js'

export const ALPHABET = ['a', 'b', ',', '\n', '\r', 'é', '😀']
export const char = fc.constantFrom(...ALPHABET)
export const count = fc.oneof({ arbitrary: fc.nat(4), weight: 4 }, fc.constantFrom(300, 5000, Infinity))
export const charSet = fc.subarray(ALPHABET)

export const keyOf = (item) => item?.text ?? item
export const keysOf = (run) => (typeof run === 'string' ? run : run.map(keyOf).join(''))
export const among = (chars) => (item) => chars.includes(keyOf(item))

/** Some runs are long enough for a one-shot source to drop what lies behind them. */
const length = fc.oneof({ arbitrary: fc.constant(1), weight: 30 }, fc.constantFrom(3, 70, 600, 4500))
const chars = fc
  .array(fc.tuple(char, length), { maxLength: 24, size: 'max' })
  .map((runs) => runs.flatMap(([one, times]) => Array(times).fill(one)))

const utf8 = (text) => new TextEncoder().encode(text)

/** From a text and sizes of chunks to a source. */
export const SOURCES = {
  'a string': (text) => text,
  bytes: utf8,
  'an array of chunks': (text, sizes) => [...chunksOf(text, sizes)],
  'one-shot chunks': chunksOf,
  'one-shot bytes': (text, sizes) => chunksOf(utf8(text), sizes),
  'one-shot UTF-16': (text, sizes) => chunksOf(Buffer.from(text, 'utf16le'), sizes),
}
export const optionsFor = (source) => (source.endsWith('UTF-16') ? { encoding: 'utf-16le' } : {})

const singles = lexer().whitespace(' ').singleChar(ALPHABET.join('')).build()
/** Before each `b` stands a lexical error, and after each comma skipped text. */
const noisy = (chars) => chars.join('').replaceAll('b', '?b').replaceAll(',', ', ')

const BASES = {
  'items in an array': { keepsAll: true, open: (chars) => cursorOver(chars) },
  'items from an iterator': { open: (chars) => cursorOver(chars.values()) },
  'tokens read by hand': {
    open: (chars, sizes) =>
      cursor(chunksOf(chars.join(''), sizes)).tokens((text) => {
        const read = text.captureSpan(() => text.next())
        return { kind: read.text, ...read }
      }),
  },
}
for (const [name, source] of Object.entries(SOURCES)) {
  BASES[`text from ${name}`] = {
    isText: true,
    keepsAll: name === 'a string' || name === 'bytes',
    open: (chars, sizes, bom) => cursor(source(bom + chars.join(''), sizes), optionsFor(name)),
  }
}
for (const name of ['a string', 'one-shot bytes']) {
  BASES[`tokens from ${name}`] = {
    open: (chars, sizes, bom) => singles.cursor(SOURCES[name](bom + noisy(chars), sizes)),
  }
}

export class Model {
  /** The index of the next item, and those between which the cursor may read. */
  at = 0
  first = 0
  end

  constructor(chars, base, origin) {
    const places = base.isText ? placesInText(chars, origin) : [...chars, ''].map((_, offset) => ({ offset }))
    Object.assign(this, { chars, ...base, places, end: chars.length })
  }

  text(from, to) {
    return this.chars.slice(from, Math.max(from, to)).join('')
  }

  item(index) {
    return index < this.end ? this.chars[index] : undefined
  }

  endOfRun(test) {
    let index = this.at
    while (index < this.end && test(this.chars[index])) index++
    return index
  }

  /** Consumes up to an index, and returns what that was. */
  takeTo(index) {
    return this.text(this.at, (this.at = Math.min(index, this.end)))
  }

  /** Compare with `placeOf`. */
  place(index = this.at) {
    return this.places[index]
  }

  span(from, to) {
    const [{ offset: start, line, column }, last] = [this.place(from), this.place(to)]
    return { start, end: last.offset, line, column, endLine: last.line, endColumn: last.column }
  }
}

function placesInText(chars, origin) {
  const places = [{ offset: origin, line: 1, column: 1 }]
  for (const [i, one] of chars.entries()) {
    const { offset, line, column } = places[i]
    const breaks = one === '\n' || (one === '\r' && chars[i + 1] !== '\n')
    places.push({ offset: offset + one.length, line: line + Number(breaks), column: breaks ? 1 : column + one.length })
  }
  return places
}

export const placeOf = (real) => real.position ?? { offset: real.offset }

const narrowing = fc.record({
  skip: fc.nat(2),
  by: fc.constantFrom('count', 'predicate', 'mark', 'context'),
  count: fc.oneof(fc.nat(12), count),
  stop: char,
})

function narrow({ model, real }, { skip, by, count, stop }) {
  real.take(skip)
  model.takeTo(model.at + skip)
  if (by === 'context') return real.withContext({})
  model.first = model.at
  model.end = by === 'predicate' ? model.endOfRun((one) => one !== stop) : Math.min(model.end, model.at + count)
  if (by !== 'mark') return real.view(by === 'count' ? count : (item) => keyOf(item) !== stop)
  const from = real.mark()
  real.take(count)
  model.marked = Math.max(model.marked ?? 0, model.end)
  const to = real.mark()
  real.reset(from)
  const view = real.view(to)
  real.release(from)
  real.release(to)
  return view
}

function setUpOf(base, plan) {
  const setUp = () => {
    const { chars, sizes, bom, views } = plan
    const subject = { model: new Model(chars, base, bom.length), real: base.open(chars, sizes, bom) }
    for (const view of views) subject.real = narrow(subject, view)
    return subject
  }
  return Object.assign(setUp, { toString: () => fc.stringify({ ...plan, chars: plan.chars.join('') }) })
}

const plans = fc.record({
  chars,
  sizes: cuts,
  bom: fc.constantFrom('', '\uFEFF'),
  views: fc.array(narrowing, { maxLength: 2 }),
})

const LONG = {
  chars: Array(1500).fill(ALPHABET).flat(),
  sizes: [300],
  bom: '',
  views: [{ skip: 5, by: 'count', count: Infinity }],
}

/**
 * Each has a name; an arbitrary function that makes a fresh `{ model, real }`, which is plain, a view or a nested view;
 * and one such function whose input is longer than a one-shot source keeps unasked.
 */
export const SUBJECTS = Object.entries(BASES).map(([name, base]) => [
  name,
  plans.map((plan) => setUpOf(base, plan)),
  setUpOf(base, LONG),
])
