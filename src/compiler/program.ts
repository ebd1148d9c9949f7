import { callbackOf, type Gap, type Insertion } from '../grammar/callbacks.js'
import { isDelimited, isTemplate, withGuests, type Embed, type Grammar, type Rule } from '../grammar/grammar.js'
import { noSuchMode } from '../model/faults.js'
import { Template } from './template.js'
import { Actions, type Action } from './action.js'
import { Mode } from './mode.js'
import { terminatorAfter, type Terminator } from './terminator.js'
import { MAY_BE_EMPTY } from '../values/terminator.js'
import { IndentActions } from './indent.js'

/** One `.insert`. */
export interface Inserter<A = Action> {
  readonly initial: unknown
  readonly step: (state: unknown, gap: Gap) => Insertion | undefined
  /** By kind. */
  readonly actions: ReadonlyMap<unknown, A>
}

/** One rule's `embed`. */
export interface Embedding {
  readonly program: Program
  readonly prefix: string
  readonly betweenTokens: boolean
  /** For the text of the rule's token. */
  readonly untilAfter: (token: string) => Terminator
  /** The host's action for one of the guest's. It is added when it is first met. */
  readonly adopt: (action: Action) => Action
}

const programs = new WeakMap<Grammar, Program>()

const seesContext = (rule: Rule): boolean =>
  Boolean(rule.when ?? rule.update ?? (isDelimited(rule) ? rule.escapes?.reader : rule.type === 'custom'))

const showsTokens = ({ updates, insertions, rules, modes }: Grammar): boolean =>
  updates.length + insertions.length > 0 ||
  rules.some(seesContext) ||
  modes.some(({ recovery }) => recovery?.type === 'run')

/** A grammar, compiled: what all the runs of one lexer share. It holds no position. */
export class Program {
  readonly actions: Actions
  readonly indent: IndentActions | undefined
  readonly inserters: readonly Inserter[]
  readonly templates = new Map<Rule, Template>()
  readonly embeddings = new Map<Rule, Embedding>()
  readonly bom: Action
  readonly eof: Action | undefined
  /** Stands for text that no rule matches. */
  readonly unmatched: Action
  readonly initial: unknown
  readonly hasLineEnds: boolean
  /** Whether any callback can see a token or a position. This and the next hold for its guests too. */
  readonly showsTokens: boolean
  /** How far before a token a native pattern may look. */
  readonly lookbehind: number
  /** Of n modes, the first n are `main` as the root and the others as pushed; the next n are each the other way. */
  private readonly modes: Mode[] = []

  constructor(readonly grammar: Grammar) {
    const { rules, indent, insertions, eof, callbacks } = grammar
    const grammars = withGuests(grammar)
    const actions = (this.actions = new Actions(grammar))
    this.indent = indent && new IndentActions(indent, actions)
    this.inserters = insertions.map(({ kinds, initial, step }) => ({
      initial: callbackOf(callbacks, initial),
      step: callbackOf(callbacks, step),
      actions: new Map(kinds.map((kind) => [kind, actions.addImplied('insert()', { kind })])),
    }))
    this.bom = actions.addImplied('the byte-order mark', { kind: 'bom', contextual: true }, true)
    this.eof = eof === undefined ? eof : actions.addImplied('eof()', { kind: eof })
    this.unmatched = actions.addImplied('no rule', { kind: '' })
    this.initial = callbackOf(callbacks, grammar.initial)
    this.hasLineEnds = rules.some(({ type }) => type === 'lineEnd')
    this.showsTokens = grammars.some(showsTokens)
    this.lookbehind = grammars
      .flatMap((each) => each.rules)
      .reduce((most, rule) => Math.max(most, rule.type === 'pattern' ? rule.regexp.lookbehind : 0), 0)
    for (const rule of rules) {
      if (isTemplate(rule)) this.templates.set(rule, new Template(rule, actions))
      if (rule.embed) this.embeddings.set(rule, this.embeddingOf(rule.embed, rule))
    }
  }

  /** The one that a lexer shares with all its hosts. */
  static of(grammar: Grammar): Program {
    if (!programs.has(grammar)) programs.set(grammar, new Program(grammar))
    return programs.get(grammar)!
  }

  mode(name: string, isRoot: boolean): Mode {
    const { modes } = this.grammar
    for (let index = 0; index < modes.length; index++)
      if (modes[index]!.name === name) return this.modeAt(index, isRoot)
    throw noSuchMode(name, modes)
  }

  /** Modes are compiled on first use, but always in the same order, so that the order of their actions is fixed. */
  modeAt(index: number, isRoot: boolean): Mode {
    const { modes } = this
    const place = isRoot === (index === 0) ? index : index + this.grammar.modes.length
    while (modes.length <= place) modes.push(this.compile(modes.length))
    return modes[place]!
  }

  private embeddingOf({ guest, until, prefix, betweenTokens }: Embed, rule: Rule): Embedding {
    const adopted: Action[] = []
    return {
      program: Program.of(guest),
      prefix,
      betweenTokens,
      untilAfter: terminatorAfter(until, this.grammar.callbacks, rule, MAY_BE_EMPTY),
      adopt: (action) => (adopted[action.id] ??= this.actions.adopt(action, prefix)),
    }
  }

  /** `.indent` holds only at the root, and `endsAt` only above it, so a mode may be compiled for each place. */
  private compile(place: number): Mode {
    const { indent, actions, grammar } = this
    const index = place % grammar.modes.length
    const definition = grammar.modes[index]!
    if (index < place && !indent && !definition.endsAt) return this.modes[index]!
    const isRoot = (index === place) === (index === 0)
    return isRoot
      ? new Mode({ ...definition, endsAt: undefined }, indent, actions)
      : new Mode(definition, undefined, actions)
  }
}
