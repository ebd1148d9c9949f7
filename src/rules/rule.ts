// The options that all rules share.
import { CALLBACK_OPTIONS, isTrivia, type Common, type Lexical } from '../grammar/grammar.js'
import { declare, type Declaration } from './declaration.js'
import { embedOf, type EmbedOptions } from './embed.js'
import type { RuleOptions, ValueOptions } from './options.js'
import { BOOLEAN, FUNCTION, isRecord, isText, TEXT, type Schema, type Validator } from './validation.js'

export type Settings = RuleOptions<unknown, boolean, unknown> & ValueOptions<unknown, unknown, unknown> & EmbedOptions

const SETTINGS: Schema<Settings> = {
  skip: BOOLEAN,
  value: FUNCTION,
  parse: FUNCTION,
  refine: FUNCTION,
  map: FUNCTION,
  warn: FUNCTION,
  push: TEXT,
  pop: BOOLEAN,
  switchTo: TEXT,
  when: FUNCTION,
  update: FUNCTION,
  embed: [isRecord, 'an object'],
}

/** Stands for a rule that is refused, so that the options that it shares are still checked against the others. */
const NOTHING: Lexical = { type: 'fixed', texts: [], ignoreCase: false }

/** Makes a rule from its own options and the shared ones. `describe` gives up by returning nothing. */
export function declareRule<O extends object>(
  name: string,
  given: (O & Settings) | undefined,
  schema: Schema<O>,
  describe: (options: Partial<O & Settings>, validator: Validator) => Lexical | undefined,
): Declaration {
  return declare(isText(name) ? name : 'a rule', (validator) => {
    const options = validator.options(given, (given && { ...schema, ...SETTINGS }) as Schema<O & Settings>)
    if (options.value && options.parse) {
      validator.complain('invalid-option', '`value` and `parse` both set the value; keep one of them')
    }
    const changes = (['push', 'pop', 'switchTo'] as const).filter((option) => options[option])
    if (changes.length > 1) {
      validator.complain('invalid-option', '`push`, `pop` and `switchTo` each change the mode; keep one of them')
    }
    const lexical =
      (validator.expect('the kind', name, TEXT) && validator.attempt(() => describe(options, validator))) || NOTHING
    const common: Common = { name: validator.name, skip: options.skip ?? isTrivia(lexical) }
    for (const option of changes) Object.assign(common, { [option]: options[option] })
    for (const option of CALLBACK_OPTIONS) {
      if (options[option]) Object.assign(common, { [option]: validator.callback(options[option]) })
    }
    if (options.embed) Object.assign(common, { embed: embedOf(options.embed, validator) })
    return { rule: Object.assign(common, lexical) }
  })
}
