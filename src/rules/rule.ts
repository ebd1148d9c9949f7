// The one shape that every way of writing a rule becomes.
import { left, right } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import type { NativePattern } from '../automaton/native.js'
import type { Branch } from '../automaton/nfa.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import type { DefinitionProblem } from '../model/definition-error.js'
import { faultOf, type Fault } from '../model/notification.js'
import { quote } from '../model/quote.js'
import type { CustomContext, RuleOptions } from './options.js'

export type Verdict = Either<Fault, unknown>

/** Reads a stretch from its start. `undefined` means that there is none. */
export type HandReader = (cursor: TextCursor, context: CustomContext<unknown>) => Verdict | undefined

/** One way in which a rule can match: an exit of the automaton. With neither `decode` nor `check`, the value is the text. */
export interface Form {
  readonly kind: string
  /** The text that was declared, for a form of fixed text. */
  readonly fixed?: string
  readonly ignoreCase?: boolean
  /** Cannot fail, so it is put off until the value is wanted. */
  readonly decode?: ((text: string) => unknown) | undefined
  readonly check?: (text: string) => Verdict
  /** Whether `check` always fails. */
  readonly malformed?: boolean
  /** For a handover: makes the reader of one stretch. */
  readonly reader?: () => HandReader
  /** Whether that reader, if it is interrupted, can go on from where its cursor is. Otherwise it starts again. */
  readonly resumes?: boolean
  /** For a handover. */
  readonly native?: NativePattern
  /** Whether the end of its errors is in doubt, so that recovery extends them. */
  readonly recovers?: boolean
}

/** What a rule matches. Forms are in order of preference. */
export interface Syntax {
  readonly forms: readonly Form[]
  readonly branches: readonly Branch<Form>[]
  /** Stands in for `branches` where indentation owns the line breaks. */
  readonly inLine?: readonly Branch<Form>[]
  /** Keywords that were only listed, and so are their own kinds. */
  readonly listed?: readonly string[]
  readonly role?: 'whitespace' | 'comment' | 'fallback'
}

export type Settings = RuleOptions<unknown, boolean, unknown>

export interface Rule extends Syntax {
  /** For messages: its kind, or the call that declared it. */
  readonly name: string
  readonly settings: Settings
  readonly problems: readonly DefinitionProblem[]
}

export const NOTHING: Syntax = { forms: [], branches: [] }

export interface Exit {
  readonly form: Form
  readonly rule: Rule
}

/** The order that settles equal lengths: fixed text, then the earlier rule, and what is always malformed last. */
export function rank(rules: readonly Rule[]): Exit[] {
  const tier = ({ form }: Exit): number => (form.fixed !== undefined ? 0 : form.malformed ? 2 : 1)
  return rules.flatMap((rule) => rule.forms.map((form) => ({ form, rule }))).sort((a, b) => tier(a) - tier(b))
}

/** The value of a stretch, or its fault. `read` is what a hand reader made of it. */
export function judge(form: Form, { settings }: Rule, text: string, read?: Verdict): Verdict {
  const own = read ?? form.check?.(text)
  if (own?._tag === 'Left') return own
  if (settings.value) return right(settings.value(text))
  if (!settings.parse) return own ?? right(form.decode ? form.decode(text) : text)
  const parsed = settings.parse(text)
  if (parsed?._tag === 'Right') return parsed
  if (parsed?._tag === 'Left') return left(faultOf(parsed.left))
  throw new TypeError(`\`parse\` of ${quote(form.kind)} must return an Either; to give just a value, use \`value\``)
}
