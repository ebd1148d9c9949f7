// What ends a literal, a template's code, a guest's text or an error.
import { Terminator } from '../compiler/terminator.js'
import { charClass, difference, linkedSet, ANY_UNIT, type CharSet } from '../grammar/char-set.js'
import type { End, RecoveryDefinition } from '../grammar/grammar.js'
import { isOneCharacter, mayStartWith, nextChars } from '../grammar/measure.js'
import type { Pattern } from '../grammar/pattern.js'
import type { Regex } from '../grammar/regexp/translate.js'
import { stickyFlags } from '../model/sticky.js'
import { ASCII_CODES } from '../model/text.js'
import { MAY_BE_EMPTY } from '../values/terminator.js'
import { call, literal, record, regexp, type Expression } from './code.js'
import type { Context } from './context.js'
import { charTestOf, classOf, FIRST_ASTRAL, joined, type Range } from './ranges.js'

export const sticky = ({ source, flags }: Regex): Expression => regexp(source, stickyFlags(flags))

/** Finds each unit with which a pattern may start, or any beyond ASCII. */
function finderOf(pattern: Pattern): Expression | undefined {
  const first = nextChars(pattern)
  if (!first) return undefined
  const ascii = ASCII_CODES.filter((unit) => mayStartWith(first, String.fromCharCode(unit)))
  const ranges = joined([...ascii.map((unit): Range => [unit, unit + 1]), [0x80, FIRST_ASTRAL]])
  return call('finderOfMatch', `/${classOf(ranges, false)}/g`)
}

/** A literal's closer must know where its match ends. Anything else is only looked for. */
export function terminatorOf(
  end: string | Regex,
  rule: string,
  role: 'closer' | 'until',
  { code, automata }: Context,
): Expression {
  const { text: fixed, name, pattern, start } = new Terminator(end)
  const isUntil = role === 'until'
  const automaton = pattern && automata.ofPatterns(role, rule, [[pattern, 'true']], isUntil)
  if (pattern && !isUntil) code.need('closers')
  const fields = {
    text: literal(fixed),
    name: literal(name),
    endAt: automaton && `(subject, index) => ${call('endOfMatch', automaton, 'subject', 'index')}`,
    brackets: isUntil && literal(start.brackets),
    find: isUntil && (pattern ? finderOf(pattern) : `(text, index) => text.indexOf(${literal(fixed[0])}, index)`),
  }
  return code.constant('terminator', record(fields))
}

/** A function from the text of an opener to its terminator. `least` is as for `terminatorAfter`. */
export function terminatorAfter(end: End, rule: string, least: number, context: Context): Expression {
  if (typeof end === 'string' || !('callback' in end))
    return `() => ${terminatorOf(end, rule, least === MAY_BE_EMPTY ? 'until' : 'closer', context)}`
  context.code.need('closers')
  return context.code.constant(
    'terminatorAfter',
    call('computedTerminator', context.callback(end), literal(rule), literal(least)),
  )
}

/** A mode's `recover`, if it extends its errors. */
export function recoveryOf(recovery: RecoveryDefinition, context: Context): Expression | undefined {
  const { code, automata, grammar } = context
  const untilChar = (set: CharSet): Expression => call('recoveryUntilChar', charTestOf(set, code))
  if (recovery.type === 'run') code.need('externals')
  if (recovery.type === 'run') return call('recoveryBy', context.callback(recovery.run))
  if (recovery.type === 'while') return untilChar(difference(ANY_UNIT, linkedSet(grammar.callbacks, recovery.chars)))
  if (recovery.type !== 'until') return undefined
  const { until } = recovery
  if (typeof until === 'string') return call('recoveryUntilText', literal(until))
  if ('callback' in until) return untilChar(linkedSet(grammar.callbacks, until))
  if (until.obstacle) {
    const end = call('nativeEnd', code.constant('native', sticky(until)), 'subject', 'index')
    return call(
      'recoveryUntilPattern',
      `(subject, index) => { const end = ${end}; return end >= 0 && !${call('splitsPair', 'subject.text', 'end')} }`,
    )
  }
  if (isOneCharacter(until.pattern)) return untilChar(charClass(until, true))
  return call('recoveryUntilPattern', automata.ofPatterns('until', 'recoverWith()', [[until.pattern, 'true']], true))
}
