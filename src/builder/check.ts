// Looks for rules that can never win, by walking each mode's automaton with sample characters.
import type { Edge } from '../automaton/dfa.js'
import { explore } from '../automaton/explore.js'
import { atoms } from '../grammar/measure.js'
import type { Branch } from '../automaton/nfa.js'
import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import type { Program } from '../compiler/program.js'
import { quote, ruleName } from '../model/quote.js'

/**
 * Something that `check()` found.
 *
 * @category Running a lexer
 */
export interface Finding {
  /** A rule that can never win, or a pattern that runs on the native engine. */
  readonly code: 'unreachable-rule' | 'native-pattern'
  /** The rule, the reason, and what to do. */
  readonly message: string
}

export function check(program: Program): Finding[] {
  const natives = program.grammar.rules.flatMap((rule): Finding[] => {
    if (rule.type !== 'pattern' || !rule.regexp.obstacle) return []
    const cost = 'so it runs on the native RegExp engine, which may backtrack and may hold back a stream'
    return [{ code: 'native-pattern', message: `pattern ${quote(rule.name)} has ${rule.regexp.obstacle}, ${cost}` }]
  })
  const modes = program.grammar.modes.map((_, index) => program.modeAt(index, index === 0))
  return [...modes.flatMap((mode) => (unreachable(mode, false).length > 0 ? unreachable(mode, true) : [])), ...natives]
}

/** Each fixed text is judged by itself; the other variants of a rule, together. */
export const subjectOf = ({ variant, rule }: Action): object => (variant.fixed === undefined ? rule : variant)

export const nameOf = ({ variant, rule }: Action): string =>
  variant.fixed === undefined ? ruleName(rule.name) : `${quote(variant.fixed)} of ${rule.name}`

/** Tells apart the rules of a mode that have one name, by their order. */
function nameIn({ rules }: Mode, action: Action): string {
  const namesakes = rules.filter(({ name }) => name === action.rule.name)
  const place = `number ${namesakes.indexOf(action.rule) + 1} of ${namesakes.length} with that name`
  return namesakes.length > 1 ? `${nameOf(action)} (${place})` : nameOf(action)
}

/** By what settles a tie against a rule. */
const REMEDIES = {
  order: 'put it first, narrow the other, or drop it',
  fixed: 'fixed text wins a tie in any order, so drop one of the two, or guard the fixed text with `when`',
  layout: '.indent() takes that in any order, so drop this rule, or give it `when` and `skip`',
}

interface Loss {
  readonly taker: Action
  readonly input: string
  readonly cause: keyof typeof REMEDIES
}

function causeOf(loser: Action, taker: Action, { indent }: Mode): Loss['cause'] {
  if (indent?.matched.includes(taker)) return 'layout'
  return taker.variant.fixed !== undefined && loser.variant.fixed === undefined ? 'fixed' : 'order'
}

function subjectsOfBranches({ actions, dfa }: Mode): Map<Branch<unknown>, object[]> {
  const byLabel = new Map<unknown, object>(actions.map((action) => [action.variant, subjectOf(action)]))
  const subjectsOf = ({ pattern }: Branch<unknown>): object[] =>
    atoms(pattern).flatMap((atom) => ('label' in atom && byLabel.get(atom.label)) || [])
  return new Map(dfa.branches.map((branch) => [branch, subjectsOf(branch)]))
}

/** A few characters nearly always show that every rule can win. Only if they do not is it worth being `thorough`. */
function unreachable(mode: Mode, thorough: boolean): Finding[] {
  const { actions } = mode
  const judged = new Map(
    actions
      .filter((action) => mode.syntaxes[mode.rules.indexOf(action.rule)]?.branches.length)
      .map((action) => [subjectOf(action), action]),
  )
  /** Those that have not been seen to win. */
  const suspects = new Set(judged.keys())
  /** Those that win only where a built-in rule finds a fault, such as a number that is out of range. */
  const heirs = new Set<object>()
  /** For each, an input that it loses: where there is one, an input that another order would give it. */
  const losses = new Map<object, Loss>()
  const visit = ({ accepts, externals }: Edge, input: string): void => {
    for (const action of externals.flatMap(({ arg }) => actions[arg] ?? [])) suspects.delete(subjectOf(action))
    let taker: Action | undefined
    for (const action of accepts.map((label) => actions[label]!).filter(({ variant }) => !variant.malformed)) {
      const subject = subjectOf(action)
      if (!taker || mode.givesWay(taker, action)) suspects.delete(subject)
      else if (taker.fallible) heirs.add(subject)
      else if (losses.get(subject)?.cause !== 'order') {
        const cause = causeOf(action, taker, mode)
        if (cause === 'order' || !losses.has(subject)) losses.set(subject, { taker, input, cause })
      }
      // A rule that a callback can turn down leaves the next one a chance.
      const { when, parse, refine } = action
      if (!when && !parse && !refine) taker ??= action
    }
  }
  const subjects = subjectsOfBranches(mode)
  const wanted = (branch: Branch<unknown>): boolean => subjects.get(branch)!.some((subject) => suspects.has(subject))
  if (!explore(mode.dfa, thorough, wanted, visit)) return []

  return [...suspects].flatMap((subject): Finding[] => {
    const action = judged.get(subject)!
    const loss = losses.get(subject)
    if (heirs.has(subject) && !loss) return []
    const never = heirs.has(subject) ? 'can win only where another rule finds a fault' : 'can never win'
    const why = loss
      ? `for example, ${nameIn(mode, loss.taker)} takes ${quote(loss.input)}; ${REMEDIES[loss.cause]}`
      : 'it matches nothing'
    const message = `rule ${nameIn(mode, action)} in mode ${quote(mode.name)} ${never}: ${why}`
    return [{ code: 'unreachable-rule', message }]
  })
}
