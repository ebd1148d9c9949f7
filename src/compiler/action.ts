import { isFallible, NOTHING, type Ranked, type Variant, type Rule, type Settings } from '../rules/shared/rule.js'

/** How the scanner's hot loop treats a match. The first two need nothing but their offsets. */
export const TOKEN = 0
export const SKIPPED = 1
const SPECIAL = 2

/** An exit with all that the scanner asks of it worked out, in one hidden class. */
export class Action implements Ranked {
  readonly variant: Variant
  readonly rule: Rule
  readonly kind: string
  readonly flow: number
  readonly skip: boolean
  /** Its text, if that is always the same. */
  readonly exact: string | undefined
  readonly decode: ((text: string) => unknown) | undefined
  /** Whether a match may still turn out to be an error. */
  readonly fallible: boolean
  /** Whether a line with nothing else is blank. */
  readonly blank: boolean
  readonly effects: Pick<Settings, 'warn' | 'push' | 'pop' | 'switchTo' | 'update'>

  constructor({ variant, rule }: Ranked, watched = true) {
    const { skip = false, value, warn, push, pop, switchTo, update } = rule.settings
    this.variant = variant
    this.rule = rule
    this.kind = variant.kind
    this.skip = skip
    this.exact = variant.ignoreCase ? undefined : variant.fixed
    const { map } = rule.settings
    const decode = value ?? variant.decode
    this.decode = map && decode ? (text) => map(decode(text)) : (map ?? decode)
    this.effects = { warn, push, pop, switchTo, update }
    this.fallible = isFallible({ variant, rule })
    this.blank = skip || rule.role === 'whitespace' || rule.role === 'comment'
    this.flow = watched || this.fallible || warn || push || pop || switchTo || update ? SPECIAL : skip ? SKIPPED : TOKEN
  }
}

/** For a token that the engine makes by itself. */
export function ownAction(name: string, kind: string, settings: Settings = {}): Action {
  return new Action({ variant: { kind }, rule: { ...NOTHING, name, settings, problems: [] } })
}

export const UNMATCHED = /* @__PURE__ */ ownAction('', '')
export const BOM = /* @__PURE__ */ ownAction('', 'bom', { skip: true })
