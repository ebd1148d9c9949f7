// A list of escapes, compiled: what each stands for, and what the automaton must know to step over one.
import { BOUNDARY } from '../../automaton/alphabet.js'
import { Dfa, type State } from '../../automaton/dfa.js'
import { atoms, firstChars, isOneCharacter, mayStartWith } from '../../automaton/measure.js'
import { Memos, SPACING } from '../../automaton/memo.js'
import { LINE_BREAK, accept, sequence, type Pattern } from '../../automaton/pattern.js'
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
  /** The one character that the pattern matches, for an entry of a record. */
  readonly key?: string
}

const ASCII = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) => code)

const isLong = ({ pattern }: Entry): boolean => pattern !== LINE_BREAK && !isOneCharacter(pattern)

export class EscapeSet {
  private compiled: Dfa | undefined
  private readonly memos = new WeakMap<object, Memos>()

  /** `misses` are tried where no entry matches. They put words to a malformed escape. */
  constructor(
    readonly entries: readonly Entry[],
    private readonly misses?: EscapeSet,
  ) {}

  private get dfa(): Dfa {
    const { entries } = this
    return (this.compiled ??= new Dfa(
      entries.map(({ pattern }, index) => ({ pattern: sequence(pattern, accept(index)), ordered: true })),
      [...entries.keys()],
    ))
  }

  /** Consumes the longest match, and of those the first. With none, it consumes nothing. */
  read(cursor: TextCursor, memos?: Memos): Meaning | undefined {
    const { entries } = this
    const { tape, offset } = cursor
    const { accepts, end } = longest(cursor, this.dfa, offset, memos)
    if (end < 0) return this.misses?.read(cursor)
    // Without the `u` flag, a pattern may take half of a character.
    tape.offset = splitsPair(tape.window.text, end - tape.window.base) ? end + 1 : end
    const { meaning } = entries[accepts[0]!]!
    return typeof meaning === 'function' ? meaning(tape.slice(offset, tape.offset)) : meaning
  }

  /**
   * The text and the end of the escape at `start`, if that is sound, short and needs no lookahead. Nearly all are, and a
   * cursor to `read` one with would cost several times as much.
   */
  quickly(text: string, start: number): { text: string; end: number } | undefined {
    const { dfa } = this
    let entry: Entry | undefined
    let end = start
    for (let state: State | undefined = dfa.start, at = start; state; at++) {
      const edge = dfa.edge(state, at < text.length ? dfa.alphabet.classAt(text, at) : BOUNDARY)
      if (edge.question || at > start + SPACING) return undefined
      state = edge.next
      if (edge.accepts.length === 0) continue
      entry = this.entries[edge.accepts[0]!]
      end = at
    }
    if (!entry || splitsPair(text, end)) return undefined
    const meaning = typeof entry.meaning === 'function' ? entry.meaning(text.slice(start, end)) : entry.meaning
    return typeof meaning === 'string' ? { text: meaning, end } : undefined
  }

  /** Shared by all the literals of one input, as an escape that nearly matches may run past each of them. */
  memosIn(cursor: TextCursor): Memos {
    const { tape, extent } = cursor
    const input = extent === tape ? tape.window : extent
    if (!this.memos.has(input)) this.memos.set(input, new Memos())
    return this.memos.get(input)!
  }

  /** The characters that are a whole escape whatever follows them, and their texts. */
  simple(): Map<string, string> {
    const texts = new Map<string, string>()
    const patterns = this.entries.filter(({ key }) => key === undefined)
    const earlier = new Set<Entry>()
    for (const entry of this.entries) {
      const { key, meaning } = entry
      earlier.add(entry)
      if (key === undefined || texts.has(key) || typeof meaning !== 'string') continue
      const mayWin = (rival: Entry): boolean =>
        mayStartWith(rival.pattern, key) && (earlier.has(rival) || isLong(rival))
      if (!patterns.some(mayWin)) texts.set(key, meaning)
    }
    return texts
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
