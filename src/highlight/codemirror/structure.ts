// What a tree and its token list tell of a document's structure: brackets, and the blocks of `.indent`.
import { syntaxTree } from '@codemirror/language'
import type { EditorState } from '@codemirror/state'
import { NodeProp, type SyntaxNode } from '@lezer/common'
import type { Action } from '../../compiler/action.js'
import { Program } from '../../compiler/program.js'
import type { Range } from './joined-ranges.js'
import { IS_LITERAL } from './node-types.js'
import type { Parsed, TokenParser } from './parser.js'

/** Whether it is one of the tokens that `.indent` adds, in a host or a guest. */
const isLayout = (action: Action | undefined, kind: 'newline' | 'indent' | 'dedent'): boolean =>
  action !== undefined && action.variant === Program.of(action.grammar).indent?.[kind].variant

/** All positions are the document's. */
export class Structure {
  private constructor(
    private readonly top: SyntaxNode,
    private readonly parsed: Parsed,
  ) {}

  /** Gives `undefined` where the text is another language's, or is not lexed yet. */
  static at(parser: TokenParser, state: EditorState, position: number): Structure | undefined {
    let top = syntaxTree(state).resolveInner(position, -1)
    while (!top.type.isTop && top.parent) top = top.parent
    const parsed = top.tree && parser.lexed.get(top.tree)
    return parsed && position <= top.to ? new Structure(top, parsed) : undefined
  }

  /** Whether a token starts before a position and ends after it. */
  isInToken(position: number): boolean {
    const node = this.top.resolve(position)
    return !node.type.isTop && !node.firstChild
  }

  /** That token, if it is a string, a comment or the like. */
  literalAround(position: number): Range | undefined {
    const node = this.top.resolve(position)
    return node.type.prop(IS_LITERAL) ? node : undefined
  }

  /** Whether white space at a line's start is sure to be no part of a value, nor of a host language's own text. */
  hasFreeMargin(lineStart: number): boolean {
    const { list, ranges } = this.parsed
    const offset = this.offsetOf(lineStart)
    if (offset === 0 || ranges.startOf(offset) + this.shift !== lineStart) return false
    const lineBreak = list.action(list.indexAt(offset - 1))
    if (lineBreak === undefined) return false
    const { blank, exact, rule } = lineBreak
    return blank || exact !== undefined || rule.type === 'lineEnd' || isLayout(lineBreak, 'newline')
  }

  /** The innermost bracket that is open at a position. */
  openerAround(position: number): Range | undefined {
    return this.unpairedFrom(position, 'prevSibling')
  }

  /** The bracket that closes {@link openerAround}. */
  closerAround(position: number): Range | undefined {
    return this.unpairedFrom(position, 'nextSibling')
  }

  /** The end and the text of the last token before a position that is neither trivia nor white space. */
  codeBefore(position: number): { readonly to: number; readonly text: string } | undefined {
    const { list } = this.parsed
    const offset = this.offsetOf(position)
    for (let index = Math.min(list.indexAt(offset), list.length - 1); index >= 0; index--) {
      if (this.isCode(index) && list.end(index) <= offset) return { to: this.endOf(index), text: list.textOf(index) }
    }
    return undefined
  }

  /** Where the first token ends of the indented block that follows a line, given by its end. */
  blockStartAfter(lineEnd: number): number | undefined {
    const { list } = this.parsed
    for (let index = this.indentAfter(lineEnd) ?? list.length; index < list.length; index++) {
      if (this.isCode(index)) return this.endOf(index)
    }
    return undefined
  }

  /** Where the last token of that block ends, if the text is lexed so far. */
  blockEndAfter(lineEnd: number): number | undefined {
    const { list, ranges } = this.parsed
    let depth = 0
    for (let index = this.indentAfter(lineEnd) ?? list.length; index < list.length; index++) {
      const action = list.action(index)
      if (isLayout(action, 'indent')) depth++
      else if (isLayout(action, 'dedent') && --depth === 0) {
        // A list that stops short closes its blocks there, as if the text had ended.
        const end = this.endOf(index)
        return list.units === ranges.length || end < this.top.to ? this.codeBefore(end)?.to : undefined
      }
    }
    return undefined
  }

  /** The index of the `indent` that follows a line, with nothing but trivia between. */
  private indentAfter(lineEnd: number): number | undefined {
    const { list } = this.parsed
    let index = list.indexAt(this.offsetOf(lineEnd))
    if (index >= list.length || !isLayout(list.action(index), 'newline')) return undefined
    while (++index < list.length && !this.isCode(index)) if (isLayout(list.action(index), 'indent')) return index
    return undefined
  }

  /** A group's brackets are balanced, so only the siblings of the nodes around the position need a look. */
  private unpairedFrom(position: number, step: 'prevSibling' | 'nextSibling'): Range | undefined {
    const isBack = step === 'prevSibling'
    const [wanted, partner] = isBack ? [NodeProp.closedBy, NodeProp.openedBy] : [NodeProp.openedBy, NodeProp.closedBy]
    let parent = this.top.resolve(position)
    let node = isBack ? parent.childBefore(position) : parent.childAfter(position)
    for (let depth = 0; ; node = parent[step], parent = parent.parent!) {
      for (; node; node = node[step]) {
        if (node.type.prop(partner)) depth++
        else if (node.type.prop(wanted) && depth-- === 0) return node
      }
      if (parent.type.isTop) return undefined
    }
  }

  private isCode(index: number): boolean {
    const { list } = this.parsed
    return list.action(index)?.blank === false && /\S/.test(list.textOf(index))
  }

  // A host language may have moved the tree since it was made.
  private get shift(): number {
    return this.top.from - this.parsed.ranges.origin
  }

  private offsetOf(position: number): number {
    return this.parsed.ranges.offsetOf(position - this.shift)
  }

  private endOf(index: number): number {
    return this.parsed.ranges.endOf(this.parsed.list.end(index)) + this.shift
  }
}
