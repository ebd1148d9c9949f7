// The generator's entry. The command bundles it with a definition, so that both have one copy of the library.
import { definitionOf } from '../rules/declaration.js'
import { declarationsOf } from './declarations.js'
import { TooLarge } from './determinize.js'
import { moduleOf, type Module } from './module.js'
import { GIVEN, type Recorder } from './runtime/recorder.js'
import { isAsBuilt } from './runtime/recording.js'

export interface Generated extends Module {
  readonly declarations: string
  /** The length of the list `callbacks`, if the source needs that in scope. */
  readonly callbacks: number | undefined
}

/** For a lexer that a recording builder has made. Gives its module, or why there is none. */
export function generate(lexer: unknown, specifier: string): Generated | string {
  const grammar = definitionOf(lexer)?.grammar
  const { [GIVEN]: given }: Partial<Recorder> = Object(lexer)
  if (!grammar || !given) return 'its lexer does not come straight from `.build()` of an imported lexloom'
  if (!isAsBuilt(lexer)) return 'its lexer has a `tokenize` of its own; export the lexer as `.build()` returns it'
  let hasCallbacks = false
  const callback = (value: unknown): string => {
    if (value === undefined) return 'undefined'
    hasCallbacks = true
    return `callbacks[${given.findIndex((each) => Object.is(each, value))}]`
  }
  try {
    const module = moduleOf(grammar, callback)
    return {
      ...module,
      declarations: declarationsOf(grammar, specifier),
      callbacks: hasCallbacks ? given.length : undefined,
    }
  } catch (error) {
    if (error instanceof TooLarge) return error.message
    throw error
  }
}
