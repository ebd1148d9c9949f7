// The structure of a RegExp. It leaves out all that the native engine can be asked instead: a RegExp object is valid
// already, and what a class or an escape matches is for that engine to say. A full parser would add half to a bundle.
import { DefinitionError } from '../../model/definition-error.js'
import { quote } from '../../model/quote.js'

/** Every pass over a pattern is recursive, and this many levels fit the stack. */
const DEEPEST = 500

export function checkDepth(depth: number, source: string): void {
  if (depth <= DEEPEST) return
  const message = `the pattern's groups are nested more than ${DEEPEST} deep; flatten it, or nest with a mode`
  throw new DefinitionError([{ code: 'invalid-option', rule: quote(source), message }])
}

export type Alternatives = readonly (readonly Term[])[]

export interface Group {
  readonly type: 'group'
  readonly alternatives: Alternatives
  /** Those that hold inside it, which `(?i-s:…)` changes. */
  readonly flags: string
  /** Its number, if it captures. */
  readonly capture?: number | undefined
}

export interface Lookaround {
  readonly type: 'lookaround'
  readonly alternatives: Alternatives
  readonly behind: boolean
  readonly negate: boolean
}

export interface Quantifier {
  readonly type: 'quantifier'
  readonly term: Term
  readonly min: number
  readonly max: number
  readonly greedy: boolean
  /** The numbers of the captures inside it: from the first, up to the second. */
  readonly captures: readonly [number, number]
}

export type Term =
  | Group
  | Lookaround
  | Quantifier
  | { readonly type: 'character'; readonly code: number }
  | { readonly type: 'class'; readonly source: string }
  | { readonly type: 'anchor'; readonly source: string }
  | { readonly type: 'backreference'; readonly groups: () => Group[] }

const OPENER = /\((?:\?(?:(<?)([=!])|<([^>]*)>|([ims-]*):))?/y
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y
const ANCHOR = /[$^]|\\[bB]/y
const BACKREFERENCE = /\\(?:([1-9]\d*)|k<([^>]*)>)/y
const ESCAPED_MARK = /\\[^\da-zA-Z\x80-\uffff]/y
/** Without the `u` flag, a malformed escape is just its letter, and `\c` before no letter is a backslash. */
const ESCAPE = /\.|\\(?:c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])/y
const UNICODE_ESCAPE = /\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u[dD][c-fC-F]..)/y

/** Gives the tree, and the name of each capture as it is written. */
export function parse({
  source,
  flags,
}: Pick<RegExp, 'source' | 'flags'>): [tree: Group, names: (string | undefined)[]] {
  const unicode = /[uv]/.test(flags)
  const captures: { readonly name: string | undefined; group?: Group }[] = []
  let index = 0
  let depth = 0
  let active = flags.replace(/[^imsuv]/g, '')
  let empty: RegExpExecArray | undefined

  function eat(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = index
    const match = sticky.exec(source)
    if (match) index = sticky.lastIndex
    return match
  }

  /** Consumes the closing parenthesis too. */
  function alternatives(): Alternatives {
    checkDepth(depth++, source)
    const all: Term[][] = [[]]
    while (index < source.length && source[index] !== ')') {
      if (eat(/\|/y)) all.push([])
      else all.at(-1)!.push(quantified(captures.length + 1, atom()))
    }
    index++
    depth--
    return all
  }

  function quantified(firstCapture: number, term: Term): Term {
    const [found, mark, least, comma, most, lazy] = eat(QUANTIFIER) ?? []
    if (!found) return term
    const min = mark ? Number(mark === '+') : Number(least)
    const max = mark === '?' ? 1 : mark || (comma && !most) ? Infinity : Number(most || least)
    return { type: 'quantifier', term, min, max, greedy: !lazy, captures: [firstCapture, captures.length + 1] }
  }

  function atom(): Term {
    const start = index
    const opener = eat(OPENER)
    if (opener) return group(opener)
    if (eat(ANCHOR)) return { type: 'anchor', source: source.slice(start, index) }
    const reference = backreference()
    if (reference) return reference
    if (eat(ESCAPED_MARK)) return { type: 'character', code: source.charCodeAt(start + 1) }
    if (brackets() || (unicode && eat(UNICODE_ESCAPE)) || eat(ESCAPE)) {
      return { type: 'class', source: source.slice(start, index) }
    }
    const code = unicode ? source.codePointAt(index)! : source.charCodeAt(index)
    index += code > 0xffff ? 2 : 1
    return { type: 'character', code }
  }

  function group([, behind, polarity, name, modifiers]: RegExpExecArray): Term {
    if (polarity)
      return { type: 'lookaround', alternatives: alternatives(), behind: !!behind, negate: polarity === '!' }
    const capture: (typeof captures)[number] = { name }
    const number = modifiers === undefined ? captures.push(capture) : undefined
    const outer = active
    if (modifiers) active = modified(active, modifiers)
    capture.group = { type: 'group', flags: active, capture: number, alternatives: alternatives() }
    active = outer
    return capture.group
  }

  function backreference(): Term | undefined {
    const start = index
    const [found, number, name] = eat(BACKREFERENCE) ?? []
    if (!found) return undefined
    // It is one only if there is such a group, perhaps further on. A match of nothing has a slot for each.
    empty ??= new RegExp(`|${source}`, flags).exec('')!
    if (number ? Number(number) >= empty.length : !empty.groups) {
      index = start
      return undefined
    }
    const groups = (): Group[] => {
      const meant = captures.filter((capture, i) => (number ? i + 1 === Number(number) : capture.name === name))
      // A name can be spelled in several ways, with escapes. Then any group may be meant.
      return (meant.length > 0 ? meant : captures).map((capture) => capture.group!)
    }
    return { type: 'backreference', groups }
  }

  /** Only with the `v` flag do classes nest. */
  function brackets(): boolean {
    if (source[index] !== '[') return false
    let depth = 0
    do {
      const char = source[index++]
      if (char === '\\') index++
      else if (char === ']') depth--
      else if (char === '[' && (depth === 0 || flags.includes('v'))) depth++
    } while (depth > 0)
    return true
  }

  return [{ type: 'group', flags: active, alternatives: alternatives() }, captures.map(({ name }) => name)]
}

function modified(flags: string, modifiers: string): string {
  const [added = '', removed = ''] = modifiers.split('-')
  return [...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join('')
}
