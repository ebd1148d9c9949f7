// From what a builder was told, in order, to a checked definition.
import { ROOT, type Definition, type ModeDefinition } from '../compiler/definition.js'
import { charTest, type Chars } from '../model/chars.js'
import { DefinitionError, type DefinitionProblem } from '../model/definition-error.js'
import type { IndentOptions } from '../rules/indent.js'
import type { Update } from '../rules/shared/options.js'
import type { Strategy } from '../rules/recovery.js'
import type { Rule } from '../rules/shared/rule.js'
import { conflictsIn } from './conflicts.js'

/** One call on a builder. */
export interface Declaration {
  readonly problems: readonly DefinitionProblem[]
  readonly rule?: Rule
  readonly recovery?: Strategy
  readonly mode?: {
    readonly name: string
    readonly mayEnd: boolean
    readonly endsAt: Chars | undefined
    readonly declarations: readonly Declaration[]
  }
  readonly indent?: IndentOptions
  readonly eof?: string
  readonly state?: { readonly initial: unknown; readonly update: Update<unknown> | undefined }
}

/** Throws a `DefinitionError` with every problem. Where something is declared twice, the later one counts. */
export function define(declarations: readonly Declaration[]): Definition {
  // Sets, so that a builder that is used twice over counts once.
  const all = new Set<Declaration>()
  const byMode = new Map<string, Set<Declaration>>()
  const gather = (name: string, inside: readonly Declaration[]): void => {
    const own = byMode.get(name) ?? new Set()
    byMode.set(name, own)
    for (const declaration of inside) {
      all.add(declaration)
      own.add(declaration)
      if (declaration.mode) gather(declaration.mode.name, declaration.mode.declarations)
    }
  }
  gather(ROOT, declarations)

  const pick = <K extends keyof Declaration>(key: K, from = all): NonNullable<Declaration[K]>[] =>
    [...from].map((declaration) => declaration[key]).filter((part) => part !== undefined && part !== null)
  const modes = new Map<string, ModeDefinition>()
  for (const [name, own] of byMode) {
    const parts = pick('mode').filter((mode) => mode.name === name)
    const mayEnd = parts.some((mode) => mode.mayEnd)
    const endsAt = parts
      .flatMap((mode) => mode.endsAt ?? [])
      .map(charTest)
      .at(-1)
    modes.set(name, { name, mayEnd, endsAt, rules: pick('rule', own), recovery: pick('recovery', own).at(-1) })
  }

  const states = pick('state')
  const definition = {
    modes,
    indent: pick('indent').at(-1),
    eof: pick('eof').at(-1),
    initial: states.at(-1)?.initial,
    updates: states.flatMap(({ update }) => update ?? []),
  }
  const problems = [...pick('problems').flat(), ...conflictsIn(definition)]
  if (problems.length > 0) throw new DefinitionError(problems)
  return definition
}
