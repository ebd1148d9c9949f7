import type { Rule } from '../rules/shared/rule.js'
import { Actions, CHECK, type Action } from './action.js'
import { ROOT, type Definition } from './definition.js'
import { Layout } from './layout.js'
import { Mode } from './mode.js'

/** What all the runs of one lexer share. It holds no position. */
export class Program {
  readonly rules: readonly Rule[]
  readonly actions: Actions
  readonly layout: Layout | undefined
  readonly bom: Action
  readonly eof: Action | undefined
  /** Stands for text that no rule matches. */
  readonly unmatched: Action
  /** Whether any callback can see a token or a position. Only the library's own readers can resume. */
  readonly remembers: boolean
  /** How far before a token a native pattern may look. */
  readonly lookbehind: number
  private readonly roots = new Map<string, Mode>()
  private readonly pushed = new Map<string, Mode>()

  constructor(readonly definition: Definition) {
    const { modes, indent, eof, updates } = definition
    this.rules = [...modes.values()].flatMap(({ rules }) => rules)
    const variants = this.rules.flatMap((rule) => rule.variants)
    this.actions = new Actions(updates)
    this.layout = indent && new Layout(indent, this.actions)
    this.bom = this.actions.addOwn('bom', { skip: true }, CHECK)
    this.eof = eof === undefined ? eof : this.actions.addOwn(eof)
    this.unmatched = this.actions.addOwn('')
    this.remembers =
      updates.length > 0 ||
      this.rules.some(({ settings }) => settings.when ?? settings.update) ||
      variants.some(({ reader, resumes }) => reader && !resumes) ||
      [...modes.values()].some(({ recovery }) => recovery?.extender && !recovery.resumes)
    this.lookbehind = variants.reduce((most, { native }) => Math.max(most, native?.lookbehind ?? 0), 0)
  }

  /** Compiled on first use. `.indent` holds only at the root, and `endsAt` only above it, so a mode may be compiled twice. */
  mode(name: string, isRoot: boolean): Mode {
    return (isRoot ? this.roots : this.pushed).get(name) ?? this.compile(name, isRoot)
  }

  private compile(name: string, isRoot: boolean): Mode {
    const { modes } = this.definition
    const own = modes.get(name)
    if (!own) throw new RangeError(`there is no mode '${name}'; the modes are ${[...modes.keys()].join(', ')}`)
    const recovery = own.recovery ?? modes.get(ROOT)?.recovery
    const endsAt = isRoot ? undefined : own.endsAt
    const mode = new Mode({ ...own, recovery, endsAt }, isRoot ? this.layout : undefined, this.actions)
    const differs = this.layout ?? own.endsAt
    if (isRoot || !differs) this.roots.set(name, mode)
    if (!isRoot || !differs) this.pushed.set(name, mode)
    return mode
  }
}
