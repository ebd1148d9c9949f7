// Writes a grammar's program: its modes, each with its automaton, and its layout.
import type { Branch } from '../automaton/nfa.js'
import type { Step } from '../automaton/step.js'
import { CHANGE_MODE, EAGER, EMBED, type Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import { Program } from '../compiler/program.js'
import { isTemplate, type Embed, type ModeDefinition } from '../grammar/grammar.js'
import type { ActionList } from './action-list.js'
import { ActionWriter } from './actions.js'
import { call, list, literal, longList, longRecord, record, type Expression, type Fields } from './code.js'
import type { Context } from './context.js'
import type { Recognizer } from './determinize.js'
import type { Move } from './graph.js'
import { charTestOf } from './ranges.js'
import { recoveryOf } from './terminators.js'

/** How a lexer is used: by itself, or as a guest, which may be between its host's tokens. */
export interface Use {
  readonly isGuest: boolean
  readonly hasTerminator: boolean
}

export class ProgramWriter {
  private readonly program: Program
  private readonly writer: ActionWriter
  /** Whether any of its frames may have a terminator. */
  private readonly isBounded: boolean
  private readonly modes = new Map<Mode, Expression>()

  constructor(
    private readonly context: Context,
    private readonly actions: ActionList,
    private readonly use: Use,
    guestOf: (embed: Embed) => Expression,
  ) {
    this.program = Program.of(context.grammar)
    this.isBounded = use.hasTerminator || context.grammar.rules.some(isTemplate)
    this.writer = new ActionWriter(context, this.program, actions, this.isBounded, guestOf)
  }

  write(): Expression {
    const { context, program, writer, use } = this
    const { code, grammar } = context
    const [modes, pushed] = [true, false].map((isRoot) =>
      list(grammar.modes.map((definition, index) => this.modeOf(program.modeAt(index, isRoot), definition, index))),
    )
    const eof = !use.isGuest && program.eof && writer.named(program.eof)
    if (eof) code.need('eof')
    const fields = {
      modes,
      pushed: pushed !== modes && grammar.rules.some(({ push }) => push) && pushed,
      bom: !use.isGuest && this.actions.written({ skip: 'true', updates: writer.updatesOf(program.bom) }),
      eof,
      initial: context.callback(grammar.initial),
      lineBreak: program.indent && writer.named(program.indent.lineBreak),
      layoutOf: this.layoutOf(),
    }
    return code.constant('program', longRecord(fields))
  }

  private modeOf(mode: Mode, { unclosed }: ModeDefinition, index: number): Expression {
    const known = this.modes.get(mode)
    if (known) return known
    const { context, writer } = this
    const { code, automata, grammar } = context
    const some = (actions: readonly Action[]): Expression | false =>
      actions.length > 0 && list(actions.map((action) => writer.named(action, mode)))
    const recover = recoveryOf(mode.recovery, context)
    // Where unmatched text ends, a match is tried. Recovery, or a change of rules, may then pass it by.
    const mayGiveBack = recover !== undefined || mode.fallbacks.some(({ effects }) => effects & (CHANGE_MODE | EMBED))
    const terminators = mode.terminators && (recover || mode.endsAt) && charTestOf(mode.terminators, code)
    const spaces = (this.isBounded ? mode.spaces : []).map(({ variant, rule }) =>
      list([charTestOf(variant.spaces!, code), context.callback(rule.when) ?? []].flat()),
    )
    const fields = {
      name: literal(mode.name),
      start: automata.add(this.recognizerOf(mode), mayGiveBack),
      index: grammar.rules.some(isTemplate) && literal(index),
      mayEnd: mode.mayEnd && 'true',
      endsAt: mode.endsAt && terminators,
      unclosed:
        unclosed && record({ '...': literal({ ...unclosed, data: undefined }), data: context.callback(unclosed.data) }),
      fallbacks: some(mode.fallbacks),
      spaces: this.isBounded && list(spaces),
      lineEnds: this.program.hasLineEnds && (some(mode.lineEnds) || '[]'),
      margin: mode.margin && writer.named(mode.margin),
      stops: mode.recovery.type === 'stop' && 'true',
      recover,
      terminators: recover && terminators,
    }
    if (fields.endsAt) code.need('endsAt')
    if (fields.fallbacks) code.need('fallbacks')
    if (fields.stops) code.need('stops')
    if (fields.recover) code.need('recovery')
    this.modes.set(mode, code.constant('mode', longRecord(fields)))
    return this.modes.get(mode)!
  }

  private recognizerOf(mode: Mode): Recognizer {
    const { context, writer, actions, program } = this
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
      guardOf: (guard) => call('allows', context.callback(program.actions.all[guard]!.rule.when), 'subject', 'index'),
      noting,
      ending: mode.endsAt && branches.at(-1),
    }
  }

  private layoutOf(): Expression | undefined {
    const { context, writer, program } = this
    const { code, grammar } = context
    let layout = program.hasLineEnds ? call('lineEnds', 'run') : undefined
    if (layout) code.need('layout', 'previous')
    if (program.indent) {
      const { options, brackets, newline, indent, dedent, lineBreak } = program.indent
      const named = Object.entries({ newline, indent, dedent, lineBreak }).map(([name, action]) => [
        name,
        writer.named(action),
      ])
      const rules = {
        options: literal({ brackets: options.brackets, tabWidth: options.tabWidth, width: options.width }),
        brackets: `new Map(${literal(Array.from(brackets, ([text, bracket]) => [text, { ...bracket }]))})`,
        ...Object.fromEntries(named),
      }
      layout = call('indentation', 'run', code.constant('indentation', longRecord(rules)))
      code.need('indentation')
    }
    const inserters = grammar.insertions.map(({ initial, step }, index) => {
      const kinds = Array.from(program.inserters[index]!.actions.values(), (action) =>
        list([literal(action.kind), writer.named(action)]),
      )
      return record({
        initial: context.callback(initial),
        step: context.callback(step),
        actions: `new Map(${list(kinds)})`,
      })
    })
    if (inserters.length > 0) {
      layout = call('insertions', 'run', code.constant('inserters', longList(inserters)), layout)
      code.need('insertions')
    }
    return layout && `(run) => ${layout}`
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
