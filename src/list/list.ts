import type { Right } from 'fp-ts/lib/Either.js'
import { programOf, type Lexer, type Yielded } from '../builder/lexer.js'
import type { Notification } from '../model/notification.js'
import type { Result, Token } from '../model/token.js'
import { settingsOf, type RunOptions } from '../scanner/options.js'
import { typeName } from '../source/source.js'
import { changedBy } from './changed.js'
import { edit } from './edit.js'
import { ColumnCursor } from './column-cursor.js'
import { Store } from './store.js'
import type { Changed, Edit, TokenList } from './token-list.js'
import { locate } from './tree.js'
import { viewerFinder, type Viewer } from './viewer.js'

/** An edit costs about one chunk, and a chunk about a kilobyte besides its columns. */
const CHUNK_SIZE = 512

export class List extends ColumnCursor implements TokenList {
  private readonly viewer: () => Viewer

  constructor(
    readonly lexer: Lexer,
    store: Store,
    /** The text of a fresh list. Its chunks are slices of that, so it costs nothing to keep. */
    private readonly source: string | undefined,
    /** Worked out when it is first read, which also lets go of the old store. */
    private change: Changed | (() => Changed),
    private readonly viewers: Viewer[] = [],
  ) {
    super(store)
    this.viewer = viewerFinder(store, viewers)
  }

  get trivia(): boolean {
    return this.store.setup.settings.trivia
  }

  get text(): string {
    return this.source ?? this.viewer().text
  }

  /** The length of `text`, without joining it. */
  get units(): number {
    return this.store.tree.units
  }

  /** A part of `text`, by offsets, without joining the rest. */
  slice(from: number, to: number): string {
    return this.store.slice(from, to).join('')
  }

  get changed(): Changed {
    return Object.freeze(typeof this.change === 'function' ? (this.change = this.change()) : this.change)
  }

  get notifications(): readonly Notification[] {
    return this.viewer().notifications
  }

  kind(index: number): string | undefined {
    return this.action(index)?.kind
  }

  at(index: number): Result | undefined {
    const whole = Math.trunc(index) || 0
    const place = whole < 0 ? whole + this.length : whole
    return place >= 0 && place < this.length ? this.viewer().result(place) : undefined
  }

  /** A result that has an action. */
  token(index: number): Token {
    return (this.viewer().result(index) as Right<Token>).right
  }

  textOf(index: number): string {
    return this.viewer().textOf(index)
  }

  indexAt(offset: number): number {
    const { tree, start } = this.store
    if (typeof offset !== 'number' || Number.isNaN(offset)) throw new RangeError(`${String(offset)} is no offset`)
    const { chunk, results, units } = locate(tree, 'units', offset - start)
    return results + chunk.indexAt(offset - start - units)
  }

  /** No result that starts before this has looked at the text from `offset` on. */
  settledBefore(offset: number): number {
    const { tree, start } = this.store
    return start + locate(tree, 'reach', offset - start).units
  }

  results(from: number, to = this.length): Generator<Result, void, undefined> {
    assertRange(from, to, 0, this.length, 'the list')
    return resultsOf(this.viewer, from, to)
  }

  [Symbol.iterator](): Iterator<Result> {
    return this.results(0)
  }

  edit(change: Edit): List {
    return this.editWithin(Infinity, change)
  }

  /** For an editor, which cannot wait: lexes at most `most` chunks past the change, and drops the rest if that is too few. */
  editWithin(most: number, { from, to = from, insert = '' }: Edit): List {
    const { lexer, store, viewers } = this
    assertRange(from, to, store.start, store.end, 'the text')
    if (typeof insert !== 'string') throw new TypeError(`\`insert\` must be a string, not ${typeName(insert)}`)
    if (from === to && insert === '') {
      return new List(lexer, store, this.source, { index: this.indexAt(from), removed: 0, added: 0 }, viewers)
    }
    const replacement = { from, to, insert }
    const edited = edit(store, replacement, most)
    return new List(
      lexer,
      edited.store,
      undefined,
      changedBy.bind(undefined, replacement, store, edited, viewers),
      viewers,
    )
  }
}

function* resultsOf(viewer: () => Viewer, from: number, to: number): Generator<Result, void, undefined> {
  for (let index = from; index < to; index++) yield viewer().result(index)
}

function assertRange(from: number, to: number, start: number, end: number, what: string): void {
  if (Number.isInteger(from) && Number.isInteger(to) && start <= from && from <= to && to <= end) return
  throw new RangeError(`${String(from)} to ${String(to)} is no range of ${what}, which runs from ${start} to ${end}`)
}

/**
 * Lexes all of a string at once, into compact columns. A parser can index it, and an editor can keep it.
 *
 * @example
 * ```ts
 * import { lexer, tokenList } from 'lexloom'
 *
 * const list = tokenList(lexer().whitespace().identifier().number().build(), 'let x 1')
 * console.log(list.length, list.kind(2), list.start(2)) // 3 number 6
 * console.log(list.edit({ from: 5, to: 6 }).length) // 2
 * ```
 * @category Token lists
 */
export function tokenList<T extends Token, Skipped extends Token, Trivia extends boolean = false>(
  lexer: Lexer<T, Skipped>,
  text: string,
  options?: RunOptions<Trivia>,
): TokenList<Yielded<T, Skipped, Trivia>>
export function tokenList(lexer: Lexer, text: string, options?: RunOptions): TokenList {
  return listOf(lexer, text, options, CHUNK_SIZE)
}

export function listOf(lexer: Lexer, text: string, options: RunOptions | undefined, chunkSize: number): List {
  const program = programOf(lexer, 'tokenList')
  if (typeof text !== 'string') throw new TypeError(`tokenList takes a string, not ${typeName(text)}; use tokenize`)
  const store = Store.of({ program, settings: settingsOf(options ?? {}), chunkSize }, text)
  return new List(lexer, store, text, { index: 0, removed: 0, added: store.tree.results })
}

/** A list with its internals, such as what it was made with. `taker` is for the message. */
export function sourceOf(list: TokenList, taker: string): List {
  if (list instanceof List) return list
  throw new TypeError(`${taker} takes a token list, as \`tokenList\` returns it`)
}
