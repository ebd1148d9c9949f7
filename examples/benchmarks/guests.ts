// A language of the package by itself, and as the guest of a host that hands it the whole text.
import type { Lexer } from 'lexloom'
import type { Language } from './grammars.js'
import { lexerFor } from './packaged.js'

export const OPENER = '<guest>'

/** Its `until` is that of HTML's scripts, so each `<` of the text is a near miss. */
export async function hostOf(language: Language): Promise<Lexer> {
  const { lexer } = await import('lexloom')
  const embed = { lexer: await lexerFor(language), until: /<\/guest[\t\n\f\r />]/i, prefix: 'guest:' }
  return lexer().literal(OPENER, { skip: true, embed }).build()
}
