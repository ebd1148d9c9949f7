// Prints how many kB a small lexer retains once it has run. It needs `--expose-gc`.
import { lexer, type Lexer } from 'lexloom'
import { retained } from './memory.js'
import { countResults } from './same-rules.js'

function used(): Lexer {
  const rules = lexer().whitespace().lineComment('#').singleChar('+-*/=()').number().string()
  const built = rules.identifier('name', { keywords: ['let', 'if'] }).build()
  countResults(built.tokenize('let total = (0x1F + 2.5e3) * "a\\n" # a note\nif größe ?'))
  return built
}

const warm = Array.from({ length: 20 }, used)
const before = retained()
const lexers = Array.from({ length: 10 * warm.length }, used)
console.log(((retained() - before) / lexers.length / 1000).toFixed(0))
