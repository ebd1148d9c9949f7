// The arithmetic of indentation. It reads no input: `Run` asks it at the start of each line, and at each bracket.
import { mayStartWith } from '../automaton/measure.js'
import type { Branch } from '../automaton/nfa.js'
import { LINE_BREAK, accept, sequence, text } from '../automaton/pattern.js'
import { inconsistentDedent, mixedIndentation } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import { charAt } from '../model/text.js'
import { layoutKinds, type IndentOptions } from '../rules/indent.js'
import type { Ranked, Variant, Rule } from '../rules/shared/rule.js'
import { Action, ownAction } from './action.js'

/** The open blocks. Each one's indentation is a prefix of the innermost's, so one string holds them all. */
export interface Blocks {
  readonly indentation: string
  /** Has an `EDGE` at the length of each block's indentation. */
  readonly edges: string
  readonly level: number
}

/** How many brackets of each kind are open. Empty if none is. */
export type Brackets = readonly number[]

const EDGE = '|'
const NAME = 'indent()'

export const NO_BLOCKS: Blocks = { indentation: '', edges: EDGE, level: 0 }
export const NO_BRACKETS: Brackets = []

export class Layout {
  readonly newline: Action
  readonly indent: Action
  readonly dedent: Action
  /** What a line break matches as. Where it ends a logical line, it becomes `newline`. */
  readonly lineBreak = ownAction(NAME, 'whitespace', { skip: true })
  readonly actions: readonly Action[]
  readonly branches: readonly Branch<Variant>[]
  /** By text. Pairs with the same closer share a counter. */
  private readonly brackets = new Map<string, { readonly counter: number; readonly change: number }>()

  constructor(readonly options: IndentOptions) {
    const { brackets = ['()', '[]', '{}'], continuation } = options
    const kinds = layoutKinds(options)
    this.newline = ownAction(NAME, kinds.newline)
    this.indent = ownAction(NAME, kinds.indent)
    this.dedent = ownAction(NAME, kinds.dedent)
    this.actions = continuation ? [this.lineBreak, ownAction(NAME, 'whitespace', { skip: true })] : [this.lineBreak]
    this.branches = this.actions.map(({ variant }, i) => ({
      pattern: sequence(text(i === 0 ? '' : continuation!), LINE_BREAK, accept(variant)),
    }))
    for (const [open = '', close = ''] of brackets) {
      const counter = this.brackets.get(close)?.counter ?? this.brackets.size
      this.brackets.set(close, { counter, change: -1 }).set(open, { counter, change: 1 })
    }
  }

  /** Leading white space goes by the name of the user's own, and is kept if that is. */
  marginFor(whitespace: Rule | undefined): Action {
    if (!whitespace) return ownAction(NAME, 'whitespace', { skip: true })
    const { skip = true, value } = whitespace.settings
    const { variant, rule } = ownAction(NAME, whitespace.variants[0]!.kind, value ? { skip, value } : { skip })
    return new Action({ variant, rule: { ...rule, role: 'whitespace' } })
  }

  mayBeBracket({ variant, rule }: Ranked): boolean {
    if (variant.fixed !== undefined && !variant.ignoreCase) return this.brackets.has(variant.fixed)
    const starts = (char: string): boolean =>
      rule.branches.some(({ opener, pattern }) => mayStartWith(opener ?? pattern, char))
    return [...this.brackets.keys()].some((bracket) => starts(charAt(bracket, 0)))
  }

  afterToken(open: Brackets, token: string): Brackets {
    const bracket = this.brackets.get(token)
    if (!bracket) return open
    const counts = [...open]
    counts[bracket.counter] = Math.max((counts[bracket.counter] ?? 0) + bracket.change, 0)
    return counts.some((count) => count > 0) ? counts : NO_BRACKETS
  }

  faultOf(blocks: Blocks, indentation: string): Fault | undefined {
    if (isMixed(blocks, indentation)) return mixedIndentation
    const isBetween = indentation.length < blocks.indentation.length && blocks.edges[indentation.length] !== EDGE
    return isBetween && !this.options.width ? inconsistentDedent : undefined
  }

  /** The blocks that are open on a line with this indentation. */
  enter(blocks: Blocks, indentation: string): Blocks {
    if (indentation === blocks.indentation || isMixed(blocks, indentation)) return blocks
    const { length } = indentation
    const { width } = this.options
    // Between two edges, the deeper block stays open and takes on the new indentation.
    const closed = blocks.edges.slice(length).split(EDGE).length - 2
    const level = width ? length / width : blocks.level - closed
    return { indentation, edges: blocks.edges.slice(0, length).padEnd(length) + EDGE, level }
  }
}

function isMixed({ indentation: current }: Blocks, indentation: string): boolean {
  return !indentation.startsWith(current) && !current.startsWith(indentation)
}
