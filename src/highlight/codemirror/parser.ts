// Keeps a token list in step with a document, in steps that are each short enough to run between two frames.
import { language, ParseContext } from '@codemirror/language'
import { Parser, type Input, type PartialParse, type Tree, type TreeFragment } from '@lezer/common'
import type { Lexer } from '../../builder/lexer.js'
import { listOf, type List } from '../../list/list.js'
import { EVERYTHING, type Styler } from '../styles.js'
import { ForestBuilder, type Forest } from './forest.js'
import { JoinedRanges, type Kept, type Range } from './joined-ranges.js'
import type { NodeTypes } from './node-types.js'

/** A key lexes about one chunk of the list again, so they are smaller than usual. */
const CHUNK_SIZE = 64
/** How many chunks after a change the lexer has, to become as it was. An opened comment or bracket may keep it from that. */
const PATIENCE = 5
/** How much new text a step lexes. */
const SLICE = 2 ** 14
/** It lexes so far past what is wanted, since the last results may change when more is lexed. */
const MARGIN = 2 ** 10
/** Changes that are nearer than this are made as one, since between them the text may not lex as it will afterwards. */
const NEAR = 2 ** 11

/** The start of a document, or all of it, lexed as if nothing followed. */
export interface Lexed {
  readonly list: List
  readonly forest: Forest
}

/** What a tree was made from. */
export interface Parsed extends Lexed {
  readonly ranges: JoinedRanges
}

export class TokenParser extends Parser {
  readonly lexed = new WeakMap<Tree, Parsed>()
  readonly builder: ForestBuilder

  constructor(
    readonly lexer: Lexer,
    styler: Styler,
    types: NodeTypes,
  ) {
    super()
    this.builder = new ForestBuilder(styler, types)
  }

  createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly Range[]): PartialParse {
    return new Parse(this, input, fragments, new JoinedRanges(ranges))
  }
}

/** `parsedPos` and `stoppedAt` are positions in the document. All else counts in the text of the joined ranges. */
class Parse implements PartialParse {
  stoppedAt: number | null = null
  private lexed: Lexed
  /** Up to here `lexed` has the new text. What follows is of the old one, or nothing. */
  private agreed = 0
  /** What is still to be reached of the old text, last first; and how far the edits so far have moved it. */
  private kept: Kept[] = []
  private moved = 0
  private isEdited = false

  constructor(
    private readonly parser: TokenParser,
    private readonly input: Input,
    fragments: readonly TreeFragment[],
    private readonly ranges: JoinedRanges,
  ) {
    const old = fragments.find(({ tree }) => parser.lexed.has(tree))?.tree
    if (old) {
      const parsed = parser.lexed.get(old)!
      const own = fragments.filter(({ tree }) => tree === old)
      this.lexed = parsed
      this.kept = ranges
        .keptFrom(parsed.ranges, parsed.list.units, own)
        .filter(({ from, to }, i, all) => to - from >= NEAR || from === 0 || i === all.length - 1)
        .reverse()
    } else {
      const list = listOf(parser.lexer, '', EVERYTHING, CHUNK_SIZE)
      this.lexed = { list, forest: parser.builder.update([], list) }
    }
  }

  get parsedPos(): number {
    return this.ranges.endOf(this.settled)
  }

  /** The results before this offset stay as they are, whatever follows `agreed`. */
  private get settled(): number {
    const { agreed } = this
    return agreed === this.ranges.length ? agreed : this.lexed.list.settledBefore(agreed)
  }

  stopAt(pos: number): void {
    if (this.stoppedAt !== null && this.stoppedAt < pos) throw new RangeError('a parse cannot be stopped later')
    this.stoppedAt = pos
  }

  advance(): Tree | null {
    const { kept, stoppedAt, parsedPos, agreed, ranges } = this
    const { length } = ranges
    const mayStop = stoppedAt !== null && parsedPos >= stoppedAt
    // The last change is made even so: stopping short of it would cost as much, and lose all that follows.
    if (kept.length > 0 && (!mayStop || kept.length === 1)) {
      this.reach(kept.pop()!)
      return null
    }
    if (mayStop || agreed === length) return this.finish()

    const wanted = stoppedAt ?? this.viewportEnd() ?? Infinity
    if (parsedPos >= wanted) return this.finish()
    // What is unsettled is lexed again, so at least as much is added: then a token of any length takes linear time.
    const step = Math.max(Math.min(SLICE, ranges.offsetOf(wanted) + MARGIN - agreed), agreed - this.settled)
    this.extend(Math.min(agreed + step, length))
    return null
  }

  /**
   * At a key, an editor that names no end would wait for all the time that it allows. So a long parse ends at the viewport,
   * and the editor, which sees that the tree is short, asks for the rest when idle.
   *
   * Inside another language it goes on, because the editor sees only the host's tree, which is whole. `skipUntilInView`
   * would tell it, but writes to a list that earlier states share.
   */
  private viewportEnd(): number | undefined {
    const editor = this.isEdited && this.ranges.length - this.agreed > SLICE ? ParseContext.get() : null
    return editor?.state.facet(language)?.parser === this.parser ? editor.viewport.to : undefined
  }

  /** Makes the change that lies before a kept range. If that is much work, the rest is dropped, to be lexed in slices. */
  private reach({ from, to, shift }: Kept): void {
    const { agreed } = this
    const { list } = this.lexed
    const end = from + shift + this.moved
    if (from > agreed || end > agreed) {
      this.isEdited = true
      if (from - agreed > SLICE) return void (this.kept = [])
      this.adopt(
        list.editWithin(PATIENCE, { from: agreed, to: end, insert: this.ranges.read(this.input, agreed, from) }),
      )
      this.moved += from - end
      if (this.lexed.list.units < list.units + from - end) this.kept = []
    }
    this.agreed = Math.min(to, this.lexed.list.units)
  }

  /** Replaces all that is not agreed with the new text up to an offset. */
  private extend(to: number): void {
    const { list } = this.lexed
    this.adopt(list.edit({ from: this.agreed, to: list.units, insert: this.ranges.read(this.input, this.agreed, to) }))
    this.agreed = to
  }

  private adopt(list: List): void {
    this.lexed = { list, forest: this.parser.builder.update(this.lexed.forest, list) }
  }

  /** The tree has only what is settled: a comment that is cut short, say, would show as an error. */
  private finish(): Tree {
    const { parser, ranges, settled } = this
    if (this.lexed.list.units > this.agreed) this.extend(this.agreed)
    const tree = parser.builder.top(this.lexed.forest, settled, ranges)
    parser.lexed.set(tree, { ...this.lexed, ranges })
    return tree
  }
}
