// Writes a grammar's program: its modes, each with its automaton, and its layout.
import { CHANGE_MODE, EMBED, type Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import { Program } from '../compiler/program.js'
import { isTemplate, type Embed, type ModeDefinition } from '../grammar/grammar.js'
import type { ActionList } from './action-list.js'
import { ActionWriter } from './actions.js'
import { call, list, literal, longList, longRecord, record, type Expression } from './code.js'
import type { Context } from './context.js'
import { recognizerOf } from './mode-recognizer.js'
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
      start: automata.add(recognizerOf(mode, context, writer, this.actions), mayGiveBack),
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
