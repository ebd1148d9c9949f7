// Each language as `lexloom generate` writes it.
import type { Lexer } from 'lexloom'
import { generatedFrom } from '../benchmarks/generated.js'
import { lexerFor } from '../benchmarks/packaged.js'

/** By the library's lexer. */
export const GENERATED = new Map<Lexer, Pick<Lexer, 'tokenize'>>()

for (const name of ['go', 'python', 'javascript', 'css', 'html', 'toml', 'json'])
  GENERATED.set(await lexerFor(name), await generatedFrom(`lexloom/languages/${name}`))
