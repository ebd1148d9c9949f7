// From what a builder was told, in order, to a grammar.
import type { Callback, Callbacks } from '../grammar/callbacks.js'
import { renumbered } from '../grammar/renumber.js'
import { ROOT, type Grammar, type Indent, type InsertDefinition, type ModeDefinition } from '../grammar/grammar.js'
import type { RecoveryDefinition, Rule } from '../grammar/grammar.js'
import type { DefinitionProblem } from '../model/definition-error.js'
import { Validator } from './validation.js'

/** What one call adds to a grammar. */
interface Addition {
  readonly rule?: Rule
  readonly recovery?: RecoveryDefinition
  readonly mode?: Omit<ModeDefinition, 'rules' | 'recovery'>
  readonly indent?: Indent
  readonly insertion?: InsertDefinition
  readonly eof?: string
  readonly state?: { readonly initial: Callback; readonly update: Callback | undefined }
}

/** One call on a builder. Its callbacks are numbered from 0, since it may become part of many grammars. */
export interface Declaration {
  readonly addition: Addition
  readonly callbacks: Callbacks
  readonly problems: readonly DefinitionProblem[]
  /** Of a mode: the calls inside it. */
  readonly inside?: readonly Declaration[]
  /** Of an identifier: the keywords that were only listed, and so are their own kinds. */
  readonly listed?: readonly string[] | undefined
  /** Of `.use`: the calls that it includes. They follow it too, and only `check` reads them here. */
  readonly used?: readonly Declaration[]
}

/** What a lexer was built from. */
export interface Definition {
  readonly grammar: Grammar
  readonly declarations: readonly Declaration[]
}

/** By a lexer's method `scanner`, which a copy of the lexer has too. */
export const definitions = new WeakMap<object, Definition>()

export const definitionOf = (lexer: unknown): Definition | undefined => definitions.get(Object(lexer).scanner)

/** `name` is what its problems blame. */
export function declare(name: string, describe: (validator: Validator) => Addition): Declaration {
  const validator = new Validator(name)
  return { addition: describe(validator), callbacks: validator.callbacks, problems: validator.problems }
}

/**
 * Gives the grammar, and the declarations in it, those inside modes too. A builder that is used twice over counts once.
 * Where something is declared twice, the later one counts.
 */
export function assemble(declarations: readonly Declaration[]): [Grammar, Declaration[]] {
  const callbacks: unknown[] = []
  const additions = new Map<Declaration, Addition>()
  const byMode = new Map<string, Set<Addition>>()
  const gather = (name: string, inside: readonly Declaration[]): void => {
    const own = byMode.get(name) ?? new Set()
    byMode.set(name, own)
    for (const declaration of inside) {
      const { addition, callbacks: added } = declaration
      if (!additions.has(declaration)) {
        additions.set(declaration, added.length > 0 ? renumbered(addition, callbacks.length) : addition)
        callbacks.push(...added)
      }
      own.add(additions.get(declaration)!)
      if (addition.mode) gather(addition.mode.name, declaration.inside!)
    }
  }
  gather(ROOT, declarations)

  const all = [...additions.values()]
  const pick = <K extends keyof Addition>(key: K, from: Iterable<Addition> = all): NonNullable<Addition[K]>[] =>
    Array.from(from, (addition) => addition[key]).filter((part) => part !== undefined && part !== null)
  const rules = pick('rule')
  const indexes = new Map(rules.map((rule, index) => [rule, index]))
  const modes = Array.from(byMode, ([name, own]): ModeDefinition => {
    const parts = pick('mode').filter((mode) => mode.name === name)
    return {
      name,
      rules: pick('rule', own).map((rule) => indexes.get(rule)!),
      recovery: pick('recovery', own).at(-1),
      mayEnd: parts.some((mode) => mode.mayEnd),
      endsAt: parts.findLast((mode) => mode.endsAt)?.endsAt,
      unclosed: parts.findLast((mode) => mode.unclosed)?.unclosed,
    }
  })
  const grammar: Grammar = {
    rules,
    modes,
    indent: pick('indent').at(-1),
    insertions: pick('insertion'),
    eof: pick('eof').at(-1),
    initial: pick('state').at(-1)?.initial,
    updates: pick('state').flatMap(({ update }) => update ?? []),
    callbacks,
  }
  return [grammar, [...additions.keys()]]
}
