// Runs the rules of a mode one at a time: the mode's own automaton and matcher, started from one rule's threads.
import { State } from '../automaton/dfa.js'
import type { Node } from '../automaton/nfa.js'
import { Search } from '../automaton/search.js'
import { subjectOf } from '../builder/check.js'
import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import { splitsPair } from '../model/text.js'
import type { Lexeme } from '../scanner/lexeme.js'
import { conclude, type Matcher } from '../scanner/matcher.js'
import type { RunSettings } from '../scanner/options.js'
import { Scanner } from '../scanner/scanner.js'
import type { Snapshot } from '../scanner/snapshot.js'
import type { Window } from '../source/window.js'

/** A rule, or one of its fixed texts, without its guard. */
export interface Entrant {
  readonly action: Action
  readonly state: State
}

export interface Trial extends Entrant {
  readonly start: number
  readonly lexeme: Lexeme | undefined
  /** The offset of the character with which the automaton could not go on. */
  readonly reached: number
  /** Whether it got as far as a hand-written reader or a native pattern. */
  readonly delegated: boolean
}

const entrants = new WeakMap<Mode, readonly Entrant[]>()

function entrantsOf(mode: Mode): readonly Entrant[] {
  const known = entrants.get(mode)
  if (known) return known
  const groups = new Map<object, [Action, Node[]]>()
  for (const thread of mode.dfa.start.threads) {
    const [label = -1] = labelsOf(thread)
    const action = mode.actions[label]
    if (!action) continue
    const subject = subjectOf(action)
    if (!groups.has(subject)) groups.set(subject, [action, []])
    groups.get(subject)![1].push(thread.op === 'guard' ? thread.next : thread)
  }
  const made = Array.from(groups.values(), ([action, threads]) => ({ action, state: new State(threads, undefined) }))
  entrants.set(mode, made)
  return made
}

/** The labels of the matches that a thread leads to, nearest first. */
function* labelsOf(thread: Node): Generator<number> {
  const reached = new Set([thread])
  for (const node of reached) {
    if (node.op === 'accept' || node.op === 'external') yield node.arg
    else for (const next of node.op === 'split' ? node.options : [node.next]) reached.add(next)
  }
}

/** Tries rules on one input, and shows their callbacks what they would have seen at one snapshot. */
export class Trials {
  constructor(
    readonly window: Window,
    readonly snapshot: Snapshot,
    private readonly settings: RunSettings,
  ) {}

  /** All the rules at once, as the scanner runs them. */
  together(mode: Mode, start: number): Lexeme | undefined {
    return this.run(mode, start, mode.dfa.start)[0]
  }

  /** In the order of their declaration. */
  apart(mode: Mode, start: number): Trial[] {
    const { text, base } = this.window
    return entrantsOf(mode).map((entrant) => {
      const [lexeme, { offset, externals }] = this.run(mode, start, entrant.state)
      const reached = offset > start && splitsPair(text, offset - base) ? offset - 1 : offset
      return { ...entrant, start, lexeme, reached, delegated: externals.length > 0 }
    })
  }

  /** Whether all that a rule could still have matched where it stopped is malformed, as `1.5` is among integers. */
  leadsOnlyToErrors(mode: Mode, { start, state, reached }: Trial): boolean {
    const paused = new Search(mode.dfa, this.matcher(), start, false, state)
    paused.run(reached, false)
    const labels = paused.state?.threads.flatMap((thread) => [...labelsOf(thread)]) ?? []
    return labels.length > 0 && labels.every((label) => mode.actions[label]?.variant.malformed)
  }

  allows(action: Action, offset: number): boolean {
    return hypothetically(() => this.matcher().allows(action, offset)) ?? false
  }

  private run(mode: Mode, start: number, state: State): [Lexeme | undefined, Search] {
    const matcher = this.matcher()
    const search = new Search(mode.dfa, matcher, start, false, state)
    return [hypothetically(() => conclude(matcher, mode, search)), search]
  }

  private matcher(): Matcher {
    const scanner = new Scanner(this.snapshot.program, this.window, this.settings, () => undefined)
    scanner.restore(this.snapshot)
    return scanner.matcher
  }
}

/** A callback may count on its guard, its mode or its having won, and throw without them. Then its rule does not match. */
function hypothetically<T>(attempt: () => T): T | undefined {
  try {
    return attempt()
  } catch {
    return undefined
  }
}
