// The HTML lexer against parse5's tokenizer with locations. Both read a script or a style as plain text. Their counts
// differ: parse5 gives one token for a whole tag, and one for each word and space of a text.
import hljs from 'highlight.js'
import { fromGo, fromPackage } from './inputs.js'
import { countResults, sink, type Count } from './same-rules.js'

export const PAGES: Record<string, () => string> = {
  'trace_viewer_full.html': fromGo('cmd/trace/static/trace_viewer_full.html'),
  "lunr's index.html": fromPackage('lunr/index.html'),
  // Almost all tags, as a listing in a manual is.
  'acorn.js, highlighted': () => hljs.highlight(fromPackage('acorn/dist/acorn.js')(), { language: 'js' }).value,
}

export const HTML_SIDES = {
  async lexloom() {
    const { endTagOf, markup, thenText } = await import('../../dist/modules/languages/html-rules.js')
    const lexer = markup
      .mode('script', () => thenText(endTagOf('script')))
      .mode('style', () => thenText(endTagOf('style')))
      .build()
    return (text) => countResults(lexer.tokenize(text))
  },

  async parse5() {
    const { Tokenizer, TokenizerMode } = await import('parse5')
    const { PLAINTEXT, RAWTEXT, RCDATA, SCRIPT_DATA } = TokenizerMode
    const states = new Map([
      ...['style', 'xmp', 'iframe', 'noembed', 'noframes'].map((name) => [name, RAWTEXT] as const),
      ...Object.entries({ title: RCDATA, textarea: RCDATA, script: SCRIPT_DATA, plaintext: PLAINTEXT }),
    ])
    return (text) => {
      let count = 0
      const take = (token: unknown) => {
        count++
        sink.last = token
      }
      const tokenizer = new Tokenizer(
        { sourceCodeLocationInfo: true },
        {
          onStartTag(token) {
            take(token)
            tokenizer.state = states.get(token.tagName) ?? tokenizer.state
          },
          onEndTag: take,
          onComment: take,
          onDoctype: take,
          onCharacter: take,
          onNullCharacter: take,
          onWhitespaceCharacter: take,
          onEof() {},
          // With `null`, and not `undefined`, it spares itself the search for control characters.
          onParseError: null,
        },
      )
      tokenizer.write(text, true)
      return count
    }
  },
} satisfies Record<string, () => Promise<Count>>
