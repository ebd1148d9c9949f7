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

/** Runs a module, given its path or its name as a package's entry. */
export async function loadDefinition(definition: string): Promise<Definition> {
  const refusal = (why: string): Refusal => new Refusal(`cannot load ${definition}: ${why}`)
  const path = fileOf(definition)
  if (path === undefined) throw refusal(whyNotFound(definition))
  const module: unknown = await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw refusal(whyNotLoaded(path, error))
  })

  // A module that was compiled to CommonJS has its default export one level down.
  const outer = memberOf(module, 'default')
  const exported = memberOf(outer, 'default') ?? outer
  const styles = (memberOf(module, 'styles') ?? memberOf(outer, 'styles')) as Styles | undefined
  if (isLexer(exported)) return { lexer: exported, styles }
  if (memberOf(exported, 'build')) throw refusal('its default export is a builder; end it with .build()')
  throw refusal('its default export is not a lexer; write `export default lexer()….build()`')
}
