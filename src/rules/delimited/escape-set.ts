// A list of escapes, compiled: what each stands for, and what the automaton must know to step over one.
import { Dfa } from '../../automaton/dfa.js'
import { atoms, firstChars, isOneCharacter, mayStartWith } from '../../automaton/measure.js'
import { Memos } from '../../automaton/memo.js'
import { LINE_BREAK, type Pattern } from '../../automaton/pattern.js'
import { Table } from '../../automaton/table.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import { longest } from '../../cursor/text-search.js'
import type { Fault } from '../../model/notification.js'
import { splitsPair } from '../../model/text.js'

/** The text that an escape stands for, or what is wrong with it. */
export type Meaning = string | Fault

export interface Entry {
  /** Matches what follows the backslash. */
  readonly pattern: Pattern
  readonly meaning: Meaning | ((text: string) => Meaning)
  /** The one character that the pattern matches, for an entry of a record. Its meaning is a text. */
  readonly key?: string
}

const ASCII = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) => code)

const isLong = ({ pattern }: Entry): boolean => pattern !== LINE_BREAK && !isOneCharacter(pattern)

export class EscapeSet {
  private compiled: Table | undefined
  private readonly memos = new WeakMap<object, Memos>()

  /** `misses` are tried where no entry matches. They put words to a malformed escape. */
  constructor(
    readonly entries: readonly Entry[],
    private readonly misses?: EscapeSet,
  ) {}

  private get table(): Table {
    return (this.compiled ??= new Table(Dfa.of(this.entries.map(({ pattern }) => pattern))))
  }

  /** Consumes the longest match, and of those the first. With none, it consumes nothing. */
  read(cursor: TextCursor, memos?: Memos): Meaning | undefined {
    const { entries } = this
    const { tape, offset } = cursor
    const { accepts, end } = longest(cursor, this.table.dfa, offset, memos)
    if (end < 0) return this.misses?.read(cursor)
    // Without the `u` flag, a pattern may take half of a character.
    tape.offset = splitsPair(tape.window.text, end - tape.window.base) ? end + 1 : end
    const { meaning } = entries[accepts[0]!]!
    return typeof meaning === 'function' ? meaning(tape.slice(offset, tape.offset)) : meaning
  }

  /**
   * The text and the end of the escape at `start`, if that is sound and the table can tell. Nearly all are, and a
   * cursor to `read` one with would cost several times as much.
   */
  quickly(text: string, start: number): { text: string; end: number } | undefined {
    const match = this.table.matchShort(text, start)
    if (match === undefined || splitsPair(text, match.end)) return undefined
    const { meaning } = this.entries[match.label]!
    const meant = typeof meaning === 'function' ? meaning(text.slice(start, match.end)) : meaning
    return typeof meant === 'string' ? { text: meant, end: match.end } : undefined
  }

  /** Shared by all the literals of one input, as an escape that nearly matches may run past each of them. */
  memosIn(cursor: TextCursor): Memos {
    const { tape, extent } = cursor
    const input = extent === tape ? tape.window : extent
    if (!this.memos.has(input)) this.memos.set(input, new Memos())
    return this.memos.get(input)!
  }

  /** The characters that are a whole and sound escape, whatever follows them. */
  simple(): Set<string> {
    const chars = new Set<string>()
    const patterns = this.entries.filter(({ key }) => key === undefined)
    const earlier = new Set<Entry>()
    for (const entry of this.entries) {
      const { key } = entry
      earlier.add(entry)
      if (key === undefined) continue
      const mayWin = (rival: Entry): boolean =>
        mayStartWith(rival.pattern, key) && (earlier.has(rival) || isLong(rival))
      if (!patterns.some(mayWin)) chars.add(key)
    }
    return chars
  }

  /** The patterns of more than one character that may take one of `chars`. */
  taking(chars: readonly string[]): Pattern[] {
    return this.entries
      .filter(isLong)
      .map(({ pattern }) => pattern)
      .filter((pattern) => atoms(pattern).some((atom) => chars.some((char) => mayStartWith(atom, char))))
  }
}

/** Whether two of the patterns start alike: with an ASCII character, or one that either of them names. */
export function overlap(patterns: readonly Pattern[]): boolean {
  const named = patterns.flatMap(firstChars).flatMap((first) => (first.type === 'unit' ? first.code : []))
  const isShared = (code: number): boolean =>
    patterns.filter((pattern) => mayStartWith(pattern, String.fromCharCode(code))).length > 1
  return patterns.length > 1 && [...ASCII, ...named].some(isShared)
}
