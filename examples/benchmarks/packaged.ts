import type { Lexer } from 'lexloom'
import type { Styles } from 'lexloom/highlight'

/** One of the package's languages. It is imported only when asked for, so that a process holds just what it measures. */
export const packaged = (language: string): Promise<{ default: Lexer; styles: Styles }> =>
  import(`lexloom/languages/${language}`)

export const lexerFor = async (language: string): Promise<Lexer> => (await packaged(language)).default
