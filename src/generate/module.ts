// From a grammar to the source of its lexer, before the runtime is bundled in.
import type { Embed, Grammar } from '../grammar/grammar.js'
import { withGuests } from '../grammar/grammar.js'
import { ActionList } from './action-list.js'
import { Automata } from './automata.js'
import { call, Code, type Expression } from './code.js'
import { Context } from './context.js'
import { FEATURES } from './features.js'
import { ProgramWriter } from './programs.js'

export interface Module {
  /** It needs `runtime` in scope, and declares `tokenize`. */
  readonly source: string
  /** The labels of the runtime's statements that it does without. */
  readonly unused: readonly string[]
}

/** `callback` writes a user's function, or a value such as an initial state. It may throw a `TooLarge`. */
export function moduleOf(grammar: Grammar, callback: (value: unknown) => Expression): Module {
  const code = new Code(callback)
  const automata = new Automata(code)
  const actions = new ActionList(code)
  const grammars = withGuests(grammar)
  const embeds = grammars.flatMap(({ rules }) => rules.flatMap(({ embed }) => embed ?? []))
  const programs = new Map<Grammar, Expression>()

  function programOf(own: Grammar): Expression {
    const known = programs.get(own)
    if (known) return known
    const use = {
      isGuest: own !== grammar,
      hasTerminator: embeds.some(({ guest, betweenTokens }) => guest === own && betweenTokens),
    }
    const context = new Context(code, automata, own, grammars.indexOf(own))
    const written = new ProgramWriter(context, actions, use, ({ guest }: Embed) => programOf(guest)).write()
    programs.set(own, written)
    return written
  }

  const program = programOf(grammar)
  const [matcher, fillIn] = automata.build(actions.writeAccepts)
  const tokenize = `function tokenize(text, options) { return ${call('resultsOf', 'match', 'scan', program, 'text', 'options')} }`
  return {
    source: fillIn([actions.declaration, ...code.declarations, ...matcher, tokenize].join('\n')),
    unused: Object.keys(FEATURES).filter((feature) => ![...code.features].some((used) => used === feature)),
  }
}
