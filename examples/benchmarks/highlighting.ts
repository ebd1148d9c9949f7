// The package's lexers as highlighters, against those that a web page or an editor would otherwise use.
import type { Language } from './grammars.js'
import { FILES, INPUTS } from './inputs.js'
import type { Pass } from './jobs.js'
import { packaged } from './packaged.js'
import { sink } from './same-rules.js'

export const HIGHLIGHTERS = {
  async toHtml(language) {
    const [{ toHtml }, { default: lexer, styles }] = [await import('lexloom/highlight'), await packaged(language)]
    return (text) => toHtml(lexer, text, { styles })
  },

  async Prism(language) {
    const { default: prism } = await import('prismjs')
    const { default: load } = await import('prismjs/components/index.js')
    load(language)
    return (text) => prism.highlight(text, prism.languages[language]!, language)
  },

  async 'highlight.js'(language) {
    const { default: hljs } = await import('highlight.js')
    return (text) => hljs.highlight(text, { language }).value
  },
} satisfies Record<string, (language: Language) => Promise<(text: string) => string>>

/** Counts the spans, once. Measuring the HTML joins its pieces, as any use of it would. */
export async function highlight(name: keyof typeof HIGHLIGHTERS, input: string): Promise<Pass> {
  const { language, read } = INPUTS[input]!
  const [toHtml, text] = [await HIGHLIGHTERS[name](language), read()]
  const spans = toHtml(text).split('<span').length - 1
  return () => ((sink.last = Buffer.byteLength(toHtml(text))), spans)
}

export const EDITOR_LANGUAGES = {
  async toCodeMirror() {
    const { toCodeMirror } = await import('lexloom/codemirror')
    const { default: lexer, styles } = await packaged('javascript')
    return toCodeMirror(lexer, { styles })
  },
  'lang-javascript': async () => (await import('@codemirror/lang-javascript')).javascript(),
}

/** What is typed, key by key. In the second, brackets and quotes come in pairs, as `basicSetup` closes them. */
export const TYPING = {
  'a statement': [...'total = rate * 12 + x;'],
  'brackets and a string': ['f', '()', '[]', '""', 'a'],
  'an open `(`': ['f', '('],
  'an open `[`': ['f', '['],
  'an open `{`': ['f', '{'],
  'an open quote': ['f', '"'],
  'an open template': ['f', '`'],
  'an open comment': ['/', '*'],
}

const PLACES = 10
const VIEWPORT = 3000

/**
 * Types at places all over a file that is parsed to its end. A key is a transaction, and the colours of a viewport; the
 * DOM, which is the same work for any language, is left out. Counts the keys.
 */
export async function type(
  name: keyof typeof EDITOR_LANGUAGES,
  typing: keyof typeof TYPING,
  copies: number,
): Promise<Pass> {
  const { ensureSyntaxTree, syntaxTree } = await import('@codemirror/language')
  const { EditorState } = await import('@codemirror/state')
  const { classHighlighter, highlightTree } = await import('@lezer/highlight')
  const doc = FILES['lodash.js'].read().repeat(copies)
  const unparsed = EditorState.create({ doc, extensions: await EDITOR_LANGUAGES[name]() })
  ensureSyntaxTree(unparsed, doc.length, Infinity)
  const opened = unparsed.update().state
  const places = Array.from({ length: PLACES }, (_, i) => doc.indexOf(' return ', (doc.length * i) / PLACES))

  return () => {
    for (let at of places) {
      let state = opened
      for (const insert of TYPING[typing]) {
        state = state.update({ changes: { from: at++, insert } }).state
        const [from, to] = [Math.max(at - VIEWPORT / 2, 0), at + VIEWPORT / 2]
        // A language that ran out of time before the viewport's end has yet to do that work.
        const tree = syntaxTree(state).length >= to ? syntaxTree(state) : ensureSyntaxTree(state, to, Infinity)!
        highlightTree(tree, classHighlighter, (_from, _to, classes) => (sink.last = classes), from, to)
      }
    }
    return PLACES * TYPING[typing].length
  }
}
