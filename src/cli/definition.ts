import { pathToFileURL } from 'node:url'
import type { Lexer } from '../builder/lexer.js'
import type { Styles } from '../highlight/styles.js'
import { fileOf, whyNotFound } from './locate.js'
import { Refusal } from './refusal.js'
import { whyNotLoaded } from './remedies.js'

const memberOf = (value: unknown, name: string): unknown => Reflect.get(Object(value), name)

// By its shape, since the definition may import another copy of lexloom.
const isLexer = (value: unknown): value is Lexer => typeof memberOf(value, 'tokenizeBatches') === 'function'

/** A module's default export, and its export `styles`, which is checked where it is used. */
export interface Definition {
  readonly lexer: Lexer
  readonly styles: Styles | undefined
}

const refusal = (definition: string, why: string): Refusal => new Refusal(`cannot load ${definition}: ${why}`)

export function pathOf(definition: string): string {
  const path = fileOf(definition)
  if (path === undefined) throw refusal(definition, whyNotFound(definition))
  return path
}

/** Runs a module, given its path or its name as a package's entry. */
export async function loadDefinition(definition: string): Promise<Definition> {
  const path = pathOf(definition)
  const module: unknown = await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw refusal(definition, whyNotLoaded(path, error))
  })
  const styles = (memberOf(module, 'styles') ?? memberOf(memberOf(module, 'default'), 'styles')) as Styles | undefined
  return { lexer: exportedLexer(module, definition), styles }
}

export function exportedLexer(module: unknown, definition: string): Lexer {
  // A module that was compiled to CommonJS has its default export one level down.
  const outer = memberOf(module, 'default')
  const exported = memberOf(outer, 'default') ?? outer
  if (isLexer(exported)) return exported
  if (memberOf(exported, 'build')) throw refusal(definition, 'its default export is a builder; end it with .build()')
  throw refusal(definition, 'its default export is not a lexer; write `export default lexer()….build()`')
}
