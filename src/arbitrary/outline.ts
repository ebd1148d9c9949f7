// The lines of a source under `.indent`: how to start the next, and which brackets are open.
import type { IndentActions } from '../compiler/indent.js'
import { layoutIn } from '../layout/layout.js'
import type { Snapshot } from '../scanner/snapshot.js'
import type { Dice } from './dice.js'

export interface Outline {
  /** The indentation of each open block, by level. */
  readonly indentations: readonly string[]
  /** The counters of the open brackets, innermost last. */
  readonly brackets: readonly number[]
}

export const NO_LINES: Outline = { indentations: [''], brackets: [] }

/** A line break, with indentation that stays in the block, opens one, or returns to one; or a continuation. */
export function lineBreak(dice: Dice, { indentations }: Outline, indent: IndentActions | undefined): string {
  const end = dice.chance(0.9) ? '\n' : '\r\n'
  if (!indent) return end
  const { width, continuation } = indent.options
  if (continuation && dice.chance(0.1)) return continuation + end + ' '.repeat(dice.below(4))
  const step = width ? ' '.repeat(width) : dice.pick(['  ', '    ', ' ', '\t'])
  const indentation = dice.pick([indentations.at(-1)!, indentations.at(-1)! + step, dice.pick(indentations)])
  return end.repeat(dice.chance(0.9) ? 1 : 2) + indentation
}

export function closerOf({ brackets }: Outline, indent: IndentActions | undefined): string | undefined {
  return [...(indent?.brackets ?? [])].find(([, { counter, closes }]) => closes && counter === brackets.at(-1))?.[0]
}

/** After a separator and a token, between two snapshots. There is none if the token closes the wrong bracket. */
export function outlineAfter(
  outline: Outline,
  before: Snapshot,
  separator: string,
  token: string,
  after: Snapshot,
): Outline | undefined {
  const { indent } = before.frame.mode
  if (!indent || before.frame.inTemplate || (before.guest && after.guest)) return outline
  const { level } = layoutIn(after).block!
  const indentation = /[\r\n]([ \t]*)$/.exec(separator)?.[1]
  const isDeeper = level >= outline.indentations.length && indentation !== undefined
  const indentations = isDeeper ? [...outline.indentations, indentation] : outline.indentations.slice(0, level + 1)
  const bracket = indent.brackets.get(token)
  const { brackets } = outline
  if (!bracket) return { indentations, brackets }
  if (bracket.opens && !(bracket.closes && brackets.includes(bracket.counter))) {
    // The scanner does not count an opener that is skipped, or that enters a mode.
    const counts = layoutIn(after).brackets!.some(Boolean) && !after.frame.outer
    return { indentations, brackets: counts ? [...brackets, bracket.counter] : brackets }
  }
  return bracket.counter === brackets.at(-1) ? { indentations, brackets: brackets.slice(0, -1) } : undefined
}
