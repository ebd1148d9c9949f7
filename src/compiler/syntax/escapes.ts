// A list of escapes, compiled: which one stands at a place, and what the automaton must know to step over one.
import { Dfa } from '../../automaton/dfa.js'
import { Table } from '../../automaton/table.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import { longestAgain } from '../../cursor/text-search.js'
import { callbackOf, type Callback, type Callbacks } from '../../grammar/callbacks.js'
import type { EscapeDefinition, EscapesDefinition, NumericEscape } from '../../grammar/grammar.js'
import { atoms, isOneCharacter, mayStartWith } from '../../grammar/measure.js'
import { namedEscapes, type NamedEscape } from '../../grammar/named-escapes.js'
import { LINE_BREAK, text, type Pattern } from '../../grammar/pattern.js'
import { Cache } from '../../model/cache.js'
import { splitsPair } from '../../model/text.js'
import { numeric, ownMeaning, ownReader, type Escape, type Meaning } from '../../values/escape.js'

/** A meaning as a grammar holds it. */
export type Declared = Meaning | NumericEscape | Callback

export interface Entry<M = Meaning | ((text: string) => Meaning)> {
  /** Matches what follows the backslash. */
  readonly pattern: Pattern
  readonly meaning: M
  /** The one character that the pattern matches, if the meaning is a text. */
  readonly char?: string
}

const isLong = ({ pattern }: Entry): boolean => pattern !== LINE_BREAK && !isOneCharacter(pattern)

export class EscapeSet {
  /** The characters that are a whole and sound escape whatever follows them, and what each stands for. */
  readonly simple = new Map<string, string>()
  private compiled: Table | undefined

  constructor(
    readonly entries: readonly Entry[],
    /** Is asked where no entry matches: a user's own reader, or one that puts words to a malformed escape. */
    private readonly otherwise?: (cursor: TextCursor) => Meaning | undefined,
  ) {
    const patterns = entries.filter(({ char }) => char === undefined)
    for (const [index, { char, meaning }] of entries.entries()) {
      if (char === undefined || this.simple.has(char)) continue
      const mayWin = (rival: Entry): boolean =>
        mayStartWith(rival.pattern, char) && (entries.indexOf(rival) < index || isLong(rival))
      if (!patterns.some(mayWin)) this.simple.set(char, String(meaning))
    }
  }

  private get table(): Table {
    return (this.compiled ??= new Table(Dfa.of(this.entries.map(({ pattern }) => pattern))))
  }

  /** Consumes the longest match, and of those the first. With none, it consumes nothing. */
  read(cursor: TextCursor): Meaning | undefined {
    if (this.entries.length === 0) return this.otherwise?.(cursor)
    const { tape, offset } = cursor
    const { accepts, end } = longestAgain(cursor, this.table.dfa, offset)
    if (end < 0) return this.otherwise?.(cursor)
    // Without the `u` flag, a pattern may take half of a character.
    tape.offset = splitsPair(tape.window.text, end - tape.window.base) ? end + 1 : end
    return this.meaningOf(accepts[0]!, tape.slice(offset, tape.offset))
  }

  /** The escape at an index of a string, if the table can tell. It nearly always can, at a fraction of the cost of `read`. */
  readShort(text: string, start: number): Escape | undefined {
    const match = this.entries.length > 0 ? this.table.matchShort(text, start) : undefined
    if (match === undefined || splitsPair(text, match.end)) return undefined
    return { meaning: this.meaningOf(match.label, text.slice(start, match.end)), end: match.end }
  }

  /** The patterns of more than one character that may take one of `chars`. */
  taking(chars: readonly string[]): Pattern[] {
    return this.entries
      .filter(isLong)
      .map(({ pattern }) => pattern)
      .filter((pattern) => atoms(pattern).some((atom) => chars.some((char) => mayStartWith(atom, char))))
  }

  private meaningOf(label: number, text: string): Meaning {
    const { meaning } = this.entries[label]!
    return typeof meaning === 'function' ? meaning(text) : meaning
  }
}

/** Named sets hold nothing of a user's, so all lexers share their automata. */
const shared = new Cache<EscapeSet>()

/** The entries of a list, in their order, before a closer that starts with `delimiter`: a named set lets that be escaped too. */
export const entriesOf = (listed: readonly (EscapeDefinition | NamedEscape)[], delimiter = ''): Entry<Declared>[] =>
  listed.flatMap((entry): Entry<Declared> | Entry<Declared>[] => {
    if (typeof entry === 'string') {
      const closer = delimiter ? [{ char: delimiter, meaning: delimiter }] : []
      return entriesOf([...namedEscapes(entry).sound, ...closer])
    }
    if (!('char' in entry))
      return { pattern: 'regexp' in entry ? entry.regexp.pattern : entry.pattern, meaning: entry.meaning }
    const { char, meaning } = entry
    // The key `\n` stands for any line break.
    return char === '\r'
      ? []
      : char === '\n'
        ? { pattern: LINE_BREAK, meaning }
        : { pattern: text(char), meaning, char }
  })

export function escapeSetOf(escapes: EscapesDefinition, delimiter: string, callbacks: Callbacks): EscapeSet {
  const { prefix, entries, reader } = escapes
  if (reader) return new EscapeSet([], ownReader(callbackOf(callbacks, reader)))

  function linked(meaning: Declared): Entry['meaning'] {
    if (typeof meaning === 'string' || 'code' in meaning) return meaning
    if ('radix' in meaning) return numeric(meaning.radix, meaning.max, meaning.scalar)
    return ownMeaning(callbackOf(callbacks, meaning), prefix)
  }
  const setOf = (listed: readonly (EscapeDefinition | NamedEscape)[], otherwise?: EscapeSet): EscapeSet =>
    new EscapeSet(
      entriesOf(listed, delimiter).map((entry) => ({ ...entry, meaning: linked(entry.meaning) })),
      (cursor) => otherwise?.read(cursor),
    )

  const names = entries.filter((entry) => typeof entry === 'string')
  const compile = (): EscapeSet => setOf(entries, setOf(names.flatMap((name) => namedEscapes(name).malformed)))
  const key = `${names} ${delimiter}`
  return names.length < entries.length ? compile() : (shared.get(key) ?? shared.add(key, compile()))
}
