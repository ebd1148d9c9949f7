import { left } from '../../model/either.js'
import { invalidNumber } from '../../model/faults.js'
import { reasonFor, type Diagnosis } from '../../values/malformed-number.js'
import type { Verdict } from '../../values/verdict.js'
import { subjectOf, type Automaton } from './automaton.js'

/** The check of a number that has something glued to it. `soundStart` accepts with whether it has found only a prefix. */
export const gluedNumber =
  (soundStart: Automaton<boolean>, diagnosis: Diagnosis) =>
  (text: string): Verdict => {
    const subject = subjectOf(text)
    const isBare = soundStart(subject, 0) === true
    return left(invalidNumber(text, reasonFor(text, subject.end, isBare, diagnosis)))
  }
