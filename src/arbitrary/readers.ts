// A hand-written reader has no pattern. But it tells its cursor what it wants, so a text can grow by what it asks for.
import { TextCursor } from '../cursor/text-cursor.js'
import { LentTape } from '../cursor/text-tape.js'
import { ANY_UNIT, type CharSet } from '../grammar/char-set.js'
import { translate } from '../grammar/regexp/translate.js'
import { charTest, type Chars } from '../model/chars.js'
import { Window } from '../source/window.js'
import { Drawing } from './drawing.js'

const MOST_PIECES = 16

/** The methods whose argument says what may come next. Those that loop want it where they stop, too. */
const TESTS = ['isAt', 'accept', 'expect', 'match', 'acceptAll', 'acceptOneOf'] as const
const LOOPS = ['takeWhile', 'skipWhile', 'takeUntil', 'skipUntil'] as const

type Wish = (drawing: Drawing) => unknown

/** A text that `accepts` reads to its end, if one is found. It starts with one of `first`, unless the reader asks. */
export function guess(outer: Drawing, first: CharSet, accepts: (cursor: TextCursor) => boolean): string | undefined {
  const { dice } = outer
  const drawing = new Drawing(dice, outer.plainness)
  let found: string | undefined
  for (let pieces = 0; pieces < MOST_PIECES; pieces++) {
    const { text } = drawing
    const wishes: Wish[] = []
    const cursor = listening(text, wishes)
    if (succeeds(accepts, cursor) && cursor.offset > 0) {
      found = text.slice(0, cursor.offset)
      if (!cursor.atEnd() || !drawing.continues) break
    }
    // A reader that compares characters itself often looks for one that it has seen.
    if (wishes.length > 0 && dice.chance(0.85)) dice.pick(wishes)(drawing)
    else if (text !== '' && dice.chance(0.3)) drawing.write(dice.pick([...text]))
    else drawing.character(text === '' ? first : ANY_UNIT)
  }
  return found
}

/** The scanner calls a reader only where its first character and its guard are right, so elsewhere it may throw. */
function succeeds(accepts: (cursor: TextCursor) => boolean, cursor: TextCursor): boolean {
  try {
    return accepts(cursor)
  } catch {
    return false
  }
}

/** A cursor on the text that notes what is asked of it at the text's end. */
function listening(text: string, wishes: Wish[]): TextCursor {
  const window = Window.of(text)
  const cursor = new TextCursor(new LentTape(window, window.first))
  for (const name of [...TESTS, ...LOOPS]) {
    const method = cursor[name] as (this: TextCursor, ...args: unknown[]) => unknown
    function listener(this: TextCursor, ...args: unknown[]): unknown {
      const wasAtEnd = this.offset >= text.length
      const result = method.apply(this, args)
      if (wasAtEnd || (this.offset >= text.length && LOOPS.some((loop) => loop === name)))
        wishes.push(...wishesOf(name, args[0]))
      return result
    }
    Object.assign(cursor, { [name]: listener })
  }
  return cursor
}

function wishesOf(method: string, wanted: unknown): Wish[] {
  if (Array.isArray(wanted)) {
    const each = wanted.flatMap((item) => wishesOf('accept', item))
    return method === 'acceptAll' ? [(drawing) => each.forEach((wish) => wish(drawing))] : each
  }
  if (wanted instanceof RegExp) return [(drawing) => drawing.draw(translate(wanted, true).regex.pattern)]
  if (typeof wanted === 'string' && !method.endsWith('While')) return [(drawing) => drawing.write(wanted)]
  if (typeof wanted !== 'string' && typeof wanted !== 'function') return []
  return [(drawing) => sample(drawing, wanted as Chars)]
}

/** A predicate may be a new function at every call, so it is tried on random characters, and never scanned. */
function sample(drawing: Drawing, chars: Chars): void {
  const has = charTest(chars)
  const listed = typeof chars === 'string' ? [...chars] : []
  for (let tries = 0; tries < 500; tries++) {
    const char = listed.length > 0 ? drawing.dice.pick(listed) : new Drawing(drawing.dice, 0).character(ANY_UNIT).text
    if (has(char)) return void drawing.write(char)
  }
}
