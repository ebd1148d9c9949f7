import { NOTHING, type Exit, type Form, type Rule, type Settings } from '../rules/rule.js'

/** How the scanner's hot loop treats a match. The first two need nothing but their offsets. */
export const TOKEN = 0
export const SKIPPED = 1
const SPECIAL = 2

/** An exit with all that the scanner asks of it worked out, in one hidden class. */
export class Action implements Exit {
  readonly form: Form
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

  constructor({ form, rule }: Exit, watched = true) {
    const { skip = false, value, parse, warn, push, pop, switchTo, update } = rule.settings
    this.form = form
    this.rule = rule
    this.kind = form.kind
    this.skip = skip
    this.exact = form.ignoreCase ? undefined : form.fixed
    this.decode = value ?? form.decode
    this.effects = { warn, push, pop, switchTo, update }
    this.fallible = Boolean(form.check ?? parse)
    this.blank = skip || rule.role === 'whitespace' || rule.role === 'comment'
    this.flow = watched || this.fallible || warn || push || pop || switchTo || update ? SPECIAL : skip ? SKIPPED : TOKEN
  }
}

/** For a token that the engine makes by itself. */
export function ownAction(name: string, kind: string, settings: Settings = {}): Action {
  return new Action({ form: { kind }, rule: { ...NOTHING, name, settings, problems: [] } })
}

export const UNMATCHED = /* @__PURE__ */ ownAction('', '')
export const BOM = /* @__PURE__ */ ownAction('', 'bom', { skip: true })
