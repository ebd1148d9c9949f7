import type { TemplateKinds } from '../grammar/grammar.js'
import { charAt } from '../model/text.js'
import { declare, type Declaration } from './declaration.js'
import { STRING_SCHEMA, stringOf, type StringOptions } from './string.js'
import { isPair, isRegExp, renaming, TEXT, type Schema } from './validation.js'

/**
 * Options of `.template`. Those that strings have too are of its text only, and `quotes` is by default a backquote.
 *
 * @category Lexers from lexers
 */
export interface TemplateOptions<Kinds = Partial<TemplateKinds>> extends Omit<StringOptions, 'trimFirstBreak'> {
  /** The texts that open and close the code. By default `${` and `}`. */
  readonly interpolation?: readonly [open: string, close: string]
  /** The mode that reads the code. By default the one in which the rule stands. */
  readonly mode?: string
  /** One token within the text, such as `$name`. */
  readonly shorthand?: RegExp
  /** Other names for the kinds of `start`, `text`, `name`, `end`, `open` and `close`. */
  readonly kinds?: Kinds
}

const KINDS: TemplateKinds = {
  start: 'template-start',
  text: 'template-text',
  name: 'template-name',
  end: 'template-end',
  open: 'interpolation-start',
  close: 'interpolation-end',
}

const SCHEMA: Schema<TemplateOptions> = {
  interpolation: [isPair, "a pair of texts, such as ['${', '}']"],
  mode: TEXT,
  shorthand: [isRegExp, 'a RegExp'],
  kinds: renaming(Object.keys(KINDS)),
  ...STRING_SCHEMA,
}

export function templateRule(options?: TemplateOptions): Declaration {
  return declare('template()', (validator) => {
    const own = validator.options(options, SCHEMA)
    const { interpolation: [open, close] = ['${', '}'], mode } = own
    const kinds = { ...KINDS, ...own.kinds }
    const rule = validator.attempt(() => {
      const string = stringOf(kinds.start, { quotes: ['`'], ...own }, validator)
      const shorthand = own.shorthand && validator.part('the shorthand', own.shorthand)
      let { escapes } = string
      const char = charAt(open, 0)
      if (escapes?.entries.includes('standard'))
        escapes = { ...escapes, entries: [...escapes.entries, { char, meaning: char }] }
      const template = { kinds, interpolation: [open, close] as const, mode, shorthand }
      return { name: validator.name, skip: false, ...string, escapes, template }
    })
    return rule ? { rule } : {}
  })
}
