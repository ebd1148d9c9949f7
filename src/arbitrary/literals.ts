// Strings, characters and comments. The automaton knows only where they end, so their insides are drawn from their style.
import { ANY_UNIT, codePoints, LINE_BREAK, type CharSet } from '../automaton/pattern.js'
import { charAt, isLineBreak } from '../model/text.js'
import { closerFor } from '../rules/delimited/delimiters.js'
import type { EscapeSet } from '../rules/delimited/escape-set.js'
import { slack, type Literal, type OwnEscapes, type Style } from '../rules/delimited/style.js'
import { Validator } from '../rules/shared/validation.js'
import { escapingOf } from '../rules/string/escapes.js'
import { Drawing } from './drawing.js'
import { guess } from './readers.js'

const ESCAPE_TRIES = 12

const ordinarySets = new WeakMap<Style, CharSet>()

function ordinaryIn(style: Style): CharSet {
  const { escapes, forbidden } = style
  const isOrdinary = (char: string): boolean => char !== escapes?.prefix && !isLineBreak(char) && !forbidden?.has(char)
  if (!ordinarySets.has(style)) ordinarySets.set(style, codePoints(isOrdinary))
  return ordinarySets.get(style)!
}

/** `rule` is the name to blame for a closer that gives no text. */
export function drawLiteral(drawing: Drawing, { style, prefix, opener, close }: Literal, rule: string): void {
  const closer = closerFor(close, drawing.write(prefix).draw(opener).text.slice(prefix.length), rule)
  drawInside(drawing, style, closer)
  const extra = closer && drawing.continues ? drawing.dice.below(slack(style, closer) + 1) : 0
  drawing.write(charAt(closer, 0).repeat(extra) + closer)
}

function drawInside(drawing: Drawing, style: Style, closer: string): void {
  const { dice } = drawing
  const { what, escapes, multiline, doubled, nests } = style
  const nest = (): void => {
    drawInside(drawing.write(dice.pick(nests!)), style, closer)
    drawing.write(closer)
  }
  const pieces: [weight: number, draw: () => unknown][] = [
    [6, () => drawing.character(ordinaryIn(style))],
    [
      escapes && drawing.plainness < 1 ? 4 : 0,
      () => drawing.write(escapes!.prefix + escape(drawing, escapes!.before(charAt(closer, 0)))),
    ],
    [multiline ? 1 : 0, () => drawing.draw(LINE_BREAK)],
    [doubled ? 1 : 0, () => drawing.write(closer + closer)],
    [nests ? 1 : 0, nest],
    // Nearly the closer.
    [closer.length > 1 ? 1 : 0, () => drawing.write([...closer].slice(0, dice.below(closer.length - 1) + 1).join(''))],
  ]
  const piece = (): unknown => dice.weighted(pieces, ([weight]) => weight)![1]()
  if (what === 'character') piece()
  else for (drawing.plainness < 1 && dice.chance(0.9) && piece(); drawing.continues;) piece()
}

let standard: EscapeSet | undefined

/** What follows the backslash. */
function escape(outer: Drawing, escapes: EscapeSet | OwnEscapes): string {
  const { dice } = outer
  if (typeof escapes === 'function') {
    // Most readers fall back on `readEscape`, which does not use the methods of a cursor.
    standard ??= escapingOf('standard', '\\', new Validator(''))!.before('"') as EscapeSet
    const own = dice.chance(0.6) && guess(outer, ANY_UNIT, (cursor) => typeof escapes(cursor) === 'string')
    return own || escape(outer, standard)
  }
  if (escapes.entries.length === 0) return ''
  const { pattern, meaning } = dice.weighted(escapes.entries, ({ key }) => (key === undefined ? 3 : 1))!
  let text = ''
  // Few runs of eight digits are a code point, so each try has more zeros.
  for (let tries = 0; tries < ESCAPE_TRIES; tries++) {
    text = new Drawing(dice, tries / ESCAPE_TRIES).draw(pattern).text
    if (typeof (typeof meaning === 'function' ? meaning(text) : meaning) === 'string') break
  }
  return text
}
