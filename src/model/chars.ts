import { Cache, perRegExp } from './cache.js'

/**
 * A set of characters: a string that lists them, a `RegExp` for one of them, or a pure predicate. It always sees whole
 * code points.
 *
 * @category Defining a lexer
 */
export type Chars = string | RegExp | ((char: string) => boolean)

export type CharTest = (char: string) => boolean

const lists = new Cache<CharTest>()

export function charTest(chars: Chars): CharTest {
  if (typeof chars === 'function') return chars
  if (typeof chars !== 'string') return regexpTest(chars)
  return lists.get(chars) ?? lists.add(chars, listTest(chars))
}

function listTest(list: string): CharTest {
  const members = new Set(list)
  return withAsciiTable((char) => members.has(char))
}

const regexpTest = perRegExp((regexp) => withAsciiTable(classTest(regexp)))

/** For a RegExp of one character. */
export function classTest({ source, flags }: Pick<RegExp, 'source' | 'flags'>): CharTest {
  const kept = flags.replace(/[^isuv]/g, '')
  const whole = new RegExp(`^(?:${source})$`, kept)
  let astral = /[uv]/.test(kept) ? whole : undefined
  return (char) => (char.length === 1 ? whole : (astral ??= astralForm(whole, source))).test(char)
}

/** Without the `u` flag, `[^a]` sees an astral character as two halves. */
function astralForm(whole: RegExp, source: string): RegExp {
  try {
    return new RegExp(whole, whole.flags + 'u')
  } catch {
    // Not valid with that flag, so the set must hold both halves.
    return new RegExp(`^(?:${source})+$`, whole.flags)
  }
}

const UNKNOWN = 0
const IN = 1
const OUT = 2

function withAsciiTable(test: CharTest): CharTest {
  const table = new Uint8Array(128)
  return (char) => {
    const code = char.charCodeAt(0)
    if (code >= 128) return test(char)
    if (table[code] === UNKNOWN) table[code] = test(char) ? IN : OUT
    return table[code] === IN
  }
}
