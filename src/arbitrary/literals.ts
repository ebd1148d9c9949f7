// Strings, characters and comments. The automaton knows only where they end, so their insides are drawn from their rule.
import { openerOf } from '../compiler/syntax/delimited.js'
import { escapeSetOf, type EscapeSet } from '../compiler/syntax/escapes.js'
import type { Inside } from '../compiler/syntax/inside.js'
import { ANY_UNIT, charList, difference, IN_LINE, type CharSet } from '../grammar/char-set.js'
import type { Delimiters } from '../grammar/grammar.js'
import { STANDARD_ESCAPES } from '../grammar/named-escapes.js'
import { LINE_BREAK } from '../grammar/pattern.js'
import type { Terminator } from '../compiler/terminator.js'
import { charAt } from '../model/text.js'
import { slack } from '../values/delimited.js'
import { Drawing } from './drawing.js'
import { guess } from './readers.js'

const ESCAPE_TRIES = 12

const ordinarySets = new WeakMap<Inside, CharSet>()

function ordinaryIn(inside: Inside): CharSet {
  if (!ordinarySets.has(inside))
    ordinarySets.set(inside, difference(IN_LINE, charList(inside.backslash), inside.forbidden))
  return ordinarySets.get(inside)!
}

/** Of a template, it draws only the opening quote. */
export function drawLiteral(drawing: Drawing, inside: Inside, prefix: string, delimiters: Delimiters): void {
  const open = drawing.write(prefix).draw(openerOf(delimiters)).text.slice(prefix.length)
  if (inside.rule.template) return
  const closer = inside.closerFor(delimiters, open)
  const { text, pattern } = closer
  drawInside(drawing, inside, text)
  // A pattern may want to start a line.
  if (pattern && inside.rule.multiline && drawing.dice.chance(0.5)) drawing.write('\n')
  const extra = text && drawing.continues ? drawing.dice.below(slack(inside.rule, text) + 1) : 0
  drawTerminator(drawing.write(charAt(text, 0).repeat(extra)), closer)
}

export const drawTerminator = (drawing: Drawing, { text, pattern }: Terminator): Drawing =>
  pattern ? drawing.draw(pattern) : drawing.write(text)

/** `closer` is empty where it is a pattern. */
export function drawInside(drawing: Drawing, inside: Inside, closer: string): void {
  const { dice } = drawing
  const { backslash, nests, rule } = inside
  const nest = (): void => {
    drawInside(drawing.write(dice.pick(nests)), inside, closer)
    drawing.write(closer)
  }
  const pieces: [weight: number, draw: () => unknown][] = [
    [6, () => drawing.character(ordinaryIn(inside))],
    [
      backslash && drawing.plainness < 1 ? 4 : 0,
      () => drawing.write(backslash + escape(drawing, inside.escapesBefore(closer)!, !!rule.escapes!.reader)),
    ],
    [rule.multiline ? 1 : 0, () => drawing.draw(LINE_BREAK)],
    [rule.doubled ? 1 : 0, () => drawing.write(closer + closer)],
    [nests.length > 0 ? 1 : 0, nest],
    // Nearly the closer.
    [closer.length > 1 ? 1 : 0, () => drawing.write([...closer].slice(0, dice.below(closer.length - 1) + 1).join(''))],
  ]
  const piece = (): unknown => dice.weighted(pieces, ([weight]) => weight)![1]()
  if (rule.type === 'character') piece()
  else for (drawing.plainness < 1 && dice.chance(0.9) && piece(); drawing.continues;) piece()
}

/** What follows the backslash. */
function escape(outer: Drawing, escapes: EscapeSet, isOwnReader = false): string {
  const { dice } = outer
  if (isOwnReader) {
    const own = dice.chance(0.6) && guess(outer, ANY_UNIT, (cursor) => typeof escapes.read(cursor) === 'string')
    // Most readers fall back on `readEscape`, which does not use the methods of a cursor.
    return own || escape(outer, escapeSetOf(STANDARD_ESCAPES, '"', []))
  }
  if (escapes.entries.length === 0) return ''
  const { pattern, meaning } = dice.weighted(escapes.entries, ({ char }) => (char === undefined ? 3 : 1))!
  let text = ''
  // Few runs of eight digits are a code point, so each try has more zeros.
  for (let tries = 0; tries < ESCAPE_TRIES; tries++) {
    text = new Drawing(dice, tries / ESCAPE_TRIES).draw(pattern).text
    if (typeof (typeof meaning === 'function' ? meaning(text) : meaning) === 'string') break
  }
  return text
}
