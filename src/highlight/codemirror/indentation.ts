import { indentService, type IndentContext, type LanguageSupport } from '@codemirror/language'
import type { Text } from '@codemirror/state'
import type { TokenParser } from './parser.js'
import { Structure } from './structure.js'

/** Indents by brackets, and by blocks if the lexer has `.indent`. */
export function indentation(parser: TokenParser, hasBlocks: boolean): LanguageSupport['support'] {
  return indentService.of((context, position) => {
    const structure = Structure.at(parser, context.state, position)
    return structure && columnAt(position, structure, context, hasBlocks)
  })
}

/** For a line that starts at a position. With `null` an old line stays as it is, and a new one follows the last. */
function columnAt(position: number, structure: Structure, context: IndentContext, hasBlocks: boolean): number | null {
  const isNewLine = context.simulatedBreak === position
  if (structure.isInToken(position) || (!isNewLine && !structure.hasFreeMargin(position))) return null

  const { doc } = context.state
  const marginAt = (at: number): number => context.lineIndent(firstLineAt(at, structure, doc), -1)
  const opener = structure.openerAround(position)
  const previous = structure.codeBefore(position)
  if (opener) {
    const closer = structure.closerAround(position)
    // One forgotten closer must not move all the lines after it.
    if (!closer && !isNewLine) return null
    const margin = context.textAfterPos(position).search(/\S/)
    if (margin >= 0 && closer?.from === position + margin) return marginAt(opener.from)
    const isFirstLine = !previous || firstLineAt(previous.to, structure, doc) <= opener.from
    if (isFirstLine) return marginAt(opener.from) + context.unit
    if (!isNewLine) return marginAt(previous.to)
  }

  // Outside brackets only its writer knows where a line belongs. After a line with no code, too, their margin stays.
  if (!isNewLine || !previous || previous.to <= doc.lineAt(position).from) return null
  const blockStart = structure.blockStartAfter(position)
  if (blockStart !== undefined) return marginAt(blockStart)
  return marginAt(previous.to) + (hasBlocks && !opener && previous.text === ':' ? context.unit : 0)
}

/** The start of the line at a position, or of an earlier one that it continues, in a string or in brackets now closed. */
function firstLineAt(position: number, structure: Structure, doc: Text): number {
  const outermost = structure.openerAround(position)?.from ?? -1
  for (let at = position; ;) {
    const { from } = doc.lineAt(at)
    const continued = structure.literalAround(from) ?? structure.openerAround(from)
    if (!continued || continued.from <= outermost) return from
    at = continued.from
  }
}
