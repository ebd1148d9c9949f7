import type { IndentOptions } from '../rules/indent.js'
import type { Update } from '../rules/shared/options.js'
import type { Strategy } from '../rules/recovery.js'
import type { Rule } from '../rules/shared/rule.js'
import { MARGIN } from '../source/window.js'
import { Layout } from './layout.js'
import { Mode } from './mode.js'

export const ROOT = 'main'

export interface ModeDefinition {
  readonly name: string
  readonly rules: readonly Rule[]
  readonly recovery: Strategy | undefined
  readonly mayEnd: boolean
}

/** A lexer as plain data, already checked. */
export interface Definition {
  readonly modes: ReadonlyMap<string, ModeDefinition>
  readonly indent: IndentOptions | undefined
  readonly eof: string | undefined
  readonly initial: unknown
  readonly updates: readonly Update<unknown>[]
}

/** What all the runs of one lexer share. It holds no position. */
export class Program {
  readonly layout: Layout | undefined
  readonly rules: readonly Rule[]
  /** Whether any callback can see the previous token. */
  readonly remembers: boolean
  /** How far before a token a pattern may look. */
  readonly margin: number
  readonly root: Mode
  private readonly compiled = { outermost: new Map<string, Mode>(), pushed: new Map<string, Mode>() }

  constructor(readonly definition: Definition) {
    this.rules = [...definition.modes.values()].flatMap(({ rules }) => rules)
    const variants = this.rules.flatMap((rule) => rule.variants)
    this.layout = definition.indent && new Layout(definition.indent)
    this.remembers =
      definition.updates.length > 0 ||
      this.rules.some(({ settings }) => settings.when ?? settings.update) ||
      variants.some(({ reader }) => reader)
    this.margin = variants.reduce((most, { native }) => Math.max(most, native?.lookbehind ?? 0), MARGIN)
    this.root = this.mode(ROOT, false)
  }

  /** Compiled on first use. Indentation owns line breaks only outside pushed modes, so a mode may be compiled twice. */
  mode(name: string, pushed: boolean): Mode {
    const { definition } = this
    const layout = pushed ? undefined : this.layout
    const compiled = layout ? this.compiled.outermost : this.compiled.pushed
    let mode = compiled.get(name)
    if (!mode) {
      const own = definition.modes.get(name)
      if (!own) throw new Error(`there is no mode '${name}'; the modes are ${[...definition.modes.keys()].join(', ')}`)
      const recovery = own.recovery ?? definition.modes.get(ROOT)?.recovery
      mode = new Mode({ ...own, recovery }, layout, definition.updates.length > 0)
      compiled.set(name, mode)
    }
    return mode
  }
}
