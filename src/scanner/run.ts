import { left } from '#fp/Either'
import { isIndentation, measure } from '../rules/indent.js'
import type { Window } from '../source/window.js'
import type { Action } from '../compiler/action.js'
import { Effects } from './effects.js'
import type { Layout } from '../compiler/layout.js'
import { Halt, Lookahead, type Waiting } from './lookahead.js'
import { Matcher } from './matcher.js'
import type { RunSettings } from './options.js'
import { startOf, type Place } from './place.js'
import type { Program } from '../compiler/program.js'

/** One pass over one input, a step at a time. A step can wait for input anywhere, and queues its results. */
export class Run {
  readonly place: Place
  readonly input: Lookahead
  readonly matcher: Matcher
  readonly effects: Effects

  constructor(
    readonly program: Program,
    readonly window: Window,
    { trivia, tokenLength, depth }: RunSettings,
  ) {
    this.place = startOf(program)
    this.input = new Lookahead(window, tokenLength)
    this.matcher = new Matcher(this.input, this.place)
    this.effects = new Effects(program, window, this.place, trivia, depth)
  }

  *step(): Waiting<void> {
    const { place, window, effects } = this
    const { layout } = this.program
    const { margin } = place.frame.mode
    window.keep = place.offset
    try {
      const hasText = yield* this.input.has(place.offset)
      if (place.phase === 'start') effects.begin()
      else if (!hasText) effects.finish()
      else if (layout && margin && place.line === 'margin') yield* this.readMargin(layout, margin)
      else effects.commit(yield* this.matcher.next())
    } catch (error) {
      if (!(error instanceof Halt)) throw error
      // What was read but is not certain goes with a failure, so that nothing is lost.
      effects.halt(error.fault, error.fault === window.failure ? window.end : place.offset)
    }
  }

  private *readMargin(layout: Layout, action: Action): Waiting<void> {
    const { place, window, input } = this
    const start = place.offset
    let end = start
    for (let more = true; more; more = end === window.end && (yield* input.has(end))) {
      const { text, base } = window
      while (end - base < text.length && isIndentation(text.charAt(end - base))) end++
      input.allow(start, end)
    }
    const { indentation, fault: uneven } = measure(window.slice(start, end), layout.options)
    const fault = layout.faultOf(place.blocks, indentation) ?? uneven
    place.line = 'blank'
    place.indentation = indentation
    if (end === start) return
    const counts = fault && (yield* this.hasToken(action, end))
    this.effects.commit({ action, end, verdict: counts ? left(fault) : undefined })
  }

  /** Whether the line holds more than white space and comments. It finds out by lexing on, and then goes back. */
  private *hasToken(margin: Action, end: number): Waiting<boolean> {
    const { place, effects } = this
    const saved = { ...place }
    try {
      effects.commit({ action: margin, end })
      while (place.phase === 'running' && place.line === 'blank' && (yield* this.input.has(place.offset))) {
        const stretch = yield* this.matcher.next()
        if (!stretch.action.blank) return true
        effects.commit(stretch)
      }
    } catch (error) {
      if (!this.input.isLimit(error)) throw error
    } finally {
      Object.assign(place, saved)
    }
    return false
  }
}
