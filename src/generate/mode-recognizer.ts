// What the matches of a mode's automaton mean: its accepts, its guards, and where it hands over.
import type { Branch } from '../automaton/nfa.js'
import type { Step } from '../automaton/step.js'
import { EAGER, type Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import type { ActionList } from './action-list.js'
import type { ActionWriter } from './actions.js'
import { call, list, literal, type Expression, type Fields } from './code.js'
import type { Context } from './context.js'
import type { Recognizer } from './determinize.js'
import type { Move } from './graph.js'

export function recognizerOf(mode: Mode, context: Context, writer: ActionWriter, actions: ActionList): Recognizer {
  const { code, grammar } = context
  const { branches } = mode.dfa
  const own = mode.syntaxes.flatMap((syntax, index) =>
    syntax.branches.map((_, place) => [mode.rules[index]!, place] as const),
  )
  const originOf = (branch: Branch<unknown>): (typeof own)[number] | undefined =>
    own[branches.indexOf(branch) - (mode.indent?.branches.length ?? 0)]
  const externals = mode.actions.filter(({ variant }) => variant.reader ?? variant.native)
  const hasBodies = externals.some(({ rule }) => 'quotes' in rule)
  if (externals.length > 0) code.need('externals')

  const asRival = (action: Action, rank: number): Fields => ({
    rule: action.eager && literal(grammar.rules.indexOf(action.rule)),
    rank:
      externals.length > 0 &&
      action.variant.fixed === undefined &&
      !mode.indent?.matched.includes(action) &&
      literal(rank),
  })
  const fields = mode.actions.map((action) => writer.fieldsOf(action, mode))
  const rival = (label: number): Expression => {
    const action = mode.actions[label]!
    return action === mode.indent?.lineBreak
      ? writer.named(action)
      : actions.named({ ...fields[label], ...asRival(action, label) })
  }
  const accepts = new Map<string, Expression>()
  const acceptOf = (labels: readonly number[]): Expression => {
    const rivals = contenders(labels, mode)
    const [first = 0] = rivals
    if (rivals.length > 1) code.need('rivals')
    if (rivals.length > 1) return actions.written({ effects: literal(EAGER), rivals: list(rivals.map(rival)) })
    if (mode.actions[first] === mode.indent?.lineBreak) return rival(first)
    return actions.written({ ...fields[first], ...(externals.length > 0 && asRival(mode.actions[first]!, first)) })
  }
  const noting = ({ opened, externals: nodes }: Step, move: Move): Move =>
    [
      ...(opened && hasBodies ? [call('opened', 'subject')] : []),
      ...nodes.map(({ arg, inBody }) => call('handOver', 'subject', 'index', rival(arg), inBody && 'true')),
    ].reduceRight<Move>((then, test) => ({ test, notes: true, ifTrue: then, ifFalse: then }), move)
  return {
    dfa: mode.dfa,
    ruleOf: (branch) => originOf(branch)![0].name,
    nameOf(branch) {
      const [rule, place] = originOf(branch) ?? []
      // Ranks are those of one mode, and so are the characters that end white space.
      if (!rule || externals.length > 0 || (rule.type === 'whitespace' && mode.endsAt)) return undefined
      return `${context.id} ${Boolean(mode.indent)} ${mode.lineEnds.length > 0} ${writer.keyOf(rule, mode)} ${place}`
    },
    acceptOf: (labels) =>
      accepts.get(String(labels)) ?? accepts.set(String(labels), acceptOf(labels)).get(String(labels)),
    guardOf: (guard) =>
      call('allows', context.callback(mode.actions.find(({ id }) => id === guard)!.rule.when), 'subject', 'index'),
    noting,
    ending: mode.endsAt && branches.at(-1),
  }
}

/** Of the labels that are accepted together, those that may win: a rule has one try, and none follows one that cannot fail. */
function contenders(labels: readonly number[], mode: Mode): number[] {
  const actionOf = (label: number): Action => mode.actions[label]!
  const best = actionOf(labels[0]!)
  if (best === mode.indent?.lineBreak)
    return labels.filter((label) => actionOf(label) === best || mode.givesWay(best, actionOf(label)))
  const firsts = labels.filter(
    (label, index) => labels.findIndex((other) => actionOf(other).rule === actionOf(label).rule) === index,
  )
  return firsts.slice(0, firsts.findIndex((label) => !actionOf(label).fallible) + 1 || undefined)
}
