// Keeps a token list in step with a document, in steps that are each short enough to run between two frames.
import { ParseContext } from '@codemirror/language'
import { Parser, type Input, type PartialParse, type Tree, type TreeFragment } from '@lezer/common'
import type { Lexer } from '../../builder/lexer.js'
import { listOf, type List } from '../../list/list.js'
import { EVERYTHING, type Styler } from '../styles.js'
import { ForestBuilder, type Forest } from './forest.js'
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

interface Range {
  readonly from: number
  readonly to: number
}

/** The start of a document, or all of it, lexed as if nothing followed. */
export interface Lexed {
  readonly list: List
  readonly forest: Forest
}

/** A range of the new text that the old one has too, `shift` units further on. */
interface Kept extends Range {
  readonly shift: number
}

export class TokenParser extends Parser {
  /** What each tree was made from. */
  readonly lexed = new WeakMap<Tree, Lexed>()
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
    return new Parse(this, input, fragments, ranges)
  }
}

/** Its own offsets count from the start of its first range, which is 0 unless another language embeds this one. */
class Parse implements PartialParse {
  stoppedAt: number | null = null
  private readonly origin: number
  private readonly length: number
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
    private readonly ranges: readonly Range[],
  ) {
    this.origin = ranges[0]!.from
    this.length = ranges.at(-1)!.to - this.origin
    const old = ranges.length === 1 ? fragments.find(({ tree }) => parser.lexed.has(tree))?.tree : undefined
    if (old) {
      this.lexed = parser.lexed.get(old)!
      this.kept = this.keptOf(fragments.filter(({ tree }) => tree === old)).reverse()
    } else {
      const list = listOf(parser.lexer, '', EVERYTHING, CHUNK_SIZE)
      this.lexed = { list, forest: parser.builder.update([], list) }
    }
  }

  get parsedPos(): number {
    const { agreed, origin, lexed } = this
    return origin + (agreed === this.length ? agreed : lexed.list.settledBefore(agreed))
  }

  stopAt(pos: number): void {
    if (this.stoppedAt !== null && this.stoppedAt < pos) throw new RangeError('a parse cannot be stopped later')
    this.stoppedAt = pos
  }

  advance(): Tree | null {
    const { kept, stoppedAt, parsedPos, agreed, origin, length } = this
    const mayStop = stoppedAt !== null && parsedPos >= stoppedAt
    // The last change is made even so: stopping short of it would cost as much, and lose all that follows.
    if (kept.length > 0 && (!mayStop || kept.length === 1)) {
      this.reach(kept.pop()!)
      return null
    }
    if (mayStop || agreed === length) return this.finish()

    // At a key, an editor that names no end would wait for all the time that it allows. It asks for the rest when idle.
    const editor = stoppedAt === null && this.isEdited && length - agreed > SLICE ? ParseContext.get() : null
    const wanted = stoppedAt ?? editor?.viewport.to ?? Infinity
    // The tree's length says how far it is settled. `skipUntilInView` would write to a list that earlier states share.
    if (editor && parsedPos >= wanted) return this.finish(parsedPos - origin)
    // What is unsettled is lexed again, so at least as much is added: then a token of any length takes linear time.
    const unsettled = origin + agreed - parsedPos
    const step = Math.max(Math.min(SLICE, wanted + MARGIN - origin - agreed), unsettled)
    this.extend(Math.min(agreed + step, length))
    return null
  }

  private keptOf(fragments: readonly TreeFragment[]): Kept[] {
    const kept: Kept[] = []
    let reached = 0
    for (const fragment of fragments) {
      const shift = fragment.offset + this.origin
      const from = Math.max(fragment.from - this.origin, 0, reached - shift)
      const to = Math.min(fragment.to - this.origin, this.length, this.lexed.list.units - shift)
      if (from >= to) continue
      kept.push({ from, to, shift })
      reached = to + shift
    }
    return kept.filter(({ from, to }, i) => to - from >= NEAR || from === 0 || i === kept.length - 1)
  }

  /** Makes the change that lies before a kept range. If that is much work, the rest is dropped, to be lexed in slices. */
  private reach({ from, to, shift }: Kept): void {
    const { agreed } = this
    const { list } = this.lexed
    const end = from + shift + this.moved
    if (from > agreed || end > agreed) {
      this.isEdited = true
      if (from - agreed > SLICE) return void (this.kept = [])
      this.adopt(list.editWithin(PATIENCE, { from: agreed, to: end, insert: this.read(agreed, from) }))
      this.moved += from - end
      if (this.lexed.list.units < list.units + from - end) this.kept = []
    }
    this.agreed = Math.min(to, this.lexed.list.units)
  }

  /** Replaces all that is not agreed with the new text up to an offset. */
  private extend(to: number): void {
    const { list } = this.lexed
    this.adopt(list.edit({ from: this.agreed, to: list.units, insert: this.read(this.agreed, to) }))
    this.agreed = to
  }

  private adopt(list: List): void {
    this.lexed = { list, forest: this.parser.builder.update(this.lexed.forest, list) }
  }

  private finish(length = this.agreed): Tree {
    const { parser } = this
    if (this.lexed.list.units > this.agreed) this.extend(this.agreed)
    const tree = parser.builder.top(this.lexed.forest, length)
    if (this.ranges.length === 1) parser.lexed.set(tree, this.lexed)
    return tree
  }

  /** The new text. What lies between its ranges belongs to another language, and is read as spaces. */
  private read(from: number, to: number): string {
    const [first, last] = [this.origin + from, this.origin + to]
    let text = ''
    for (const range of this.ranges) {
      const [start, end] = [Math.max(range.from, first), Math.min(range.to, last)]
      if (start < end) text = text.padEnd(start - first) + this.input.read(start, end)
    }
    return text.padEnd(to - from)
  }
}
