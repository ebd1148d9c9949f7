// The package's lexers, and the hand-written tokenizers for the same languages.
import { lexerFor } from './packaged.js'
import { countResults, listing, scanning, sink, type Contender } from './same-rules.js'

export const HAND_WRITTEN = {
  async language(language) {
    const lexer = await lexerFor(language)
    return (text) => countResults(lexer.tokenize(text))
  },

  'language, scanner': async (language) => scanning(await lexerFor(language)),

  'language, tokenList': async (language) => listing(await lexerFor(language)),

  async 'JSON on a cursor'() {
    const { lexJson } = await import('../cursors/json.js')
    return (text) => countResults(lexJson(text))
  },

  /** It decodes strings and knows lines, but makes no token objects, and leaves numbers as text. */
  async 'jsonc-parser'() {
    const { createScanner } = await import('jsonc-parser')
    const END = 17
    return (text) => {
      let count = 0
      for (const scanner = createScanner(text, true); Number(scanner.scan()) !== END; count++) {
        sink.last = scanner.getTokenValue()
      }
      return count
    }
  },

  /** It also decodes strings and numbers, and validates regular expressions. A template is several tokens. */
  async acorn() {
    const { tokenizer } = await import('acorn')
    return (text) => {
      let count = 0
      for (const token of tokenizer(text, { ecmaVersion: 'latest', locations: true })) {
        count++
        sink.last = token
      }
      return count
    }
  },

  /** It gives no positions, and yields white space and comments too. */
  async 'js-tokens'() {
    const { default: jsTokens } = await import('js-tokens')
    const trivia = new Set(['WhiteSpace', 'LineTerminatorSequence', 'MultiLineComment', 'SingleLineComment'])
    return (text) => {
      let count = 0
      for (const token of jsTokens(text)) {
        if (!trivia.has(token.type)) count++
        sink.last = token
      }
      return count
    }
  },

  /** It also decodes names and numbers, but gives no lines or columns. */
  async 'css-tokenizer'() {
    const { tokenizer } = await import('@csstools/css-tokenizer')
    return (css) => {
      let count = 0
      for (const tokens = tokenizer({ css }); !tokens.endOfFile(); count++) sink.last = tokens.nextToken()
      return count
    }
  },
} satisfies Record<string, Contender>
