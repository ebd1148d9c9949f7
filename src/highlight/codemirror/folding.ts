import { foldService, type LanguageSupport } from '@codemirror/language'
import type { TokenParser } from './parser.js'
import { Structure } from './structure.js'

/** A line folds the inside of the last bracket that it leaves open, or else the indented block that follows it. */
export function folding(parser: TokenParser): LanguageSupport['support'] {
  return foldService.of((state, lineStart, lineEnd) => {
    const structure = Structure.at(parser, state, lineEnd)
    if (!structure) return null

    const opener = structure.openerAround(lineEnd)
    const closer = opener && opener.to > lineStart ? structure.closerAround(lineEnd) : undefined
    if (opener && closer) return { from: opener.to, to: closer.from }

    const blockEnd = structure.blockEndAfter(lineEnd)
    return blockEnd === undefined ? null : { from: lineEnd, to: state.doc.lineAt(blockEnd).to }
  })
}
