/* global document */
// What check.js runs in the browser.
import { html } from '@codemirror/lang-html'
import { markdown } from '@codemirror/lang-markdown'
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import { diagnosticCount, forEachDiagnostic } from '@codemirror/lint'
import { EditorSelection } from '@codemirror/state'
import { classHighlighter, tags } from '@lezer/highlight'
import { basicSetup, EditorView } from 'codemirror'
import { toCodeMirror } from 'lexloom/codemirror'
import { toHtml } from 'lexloom/highlight'
import * as heredoc from '../../examples/heredoc.ts'
import * as javascript from 'lexloom/languages/javascript'
import * as python from 'lexloom/languages/python'

const EXAMPLES = { heredoc, javascript, python }

const THEMES = {
  default: [],
  // It gives every tag a class, where others leave some plain.
  classes: syntaxHighlighting(classHighlighter),
  dark: [
    EditorView.theme({ '&': { background: '#161922', color: '#e2e5ee' } }, { dark: true }),
    syntaxHighlighting(
      HighlightStyle.define([
        { tag: tags.keyword, color: '#d5a3f5' },
        { tag: tags.string, color: '#8bd6a2' },
        { tag: [tags.number, tags.atom, tags.regexp], color: '#f2b778' },
        { tag: tags.comment, color: '#959db2' },
        { tag: tags.invalid, color: '#ff8f8f' },
      ]),
    ),
  ],
}

/** Each embeds a language. */
const HOSTS = {
  markdown: (language) => markdown({ defaultCodeLanguage: language }),
  html: ({ parser }) => html({ nestedLanguages: [{ tag: 'code', parser }] }),
}

const views = new Map()

const boxOf = (id) =>
  document.getElementById(id) ?? document.body.appendChild(Object.assign(document.createElement('div'), { id }))

globalThis.harness = {
  open(id, example, doc, theme = 'classes', host) {
    const { default: lexer, styles } = EXAMPLES[example]
    const support = toCodeMirror(lexer, { styles })
    const extensions = [basicSetup, host ? HOSTS[host](support.language) : support, THEMES[theme]]
    views.get(id)?.destroy()
    views.set(id, new EditorView({ doc, extensions, parent: boxOf(id) }))
  },

  /** In a shadow root, so that a page can show several themes. Returns the text that the browser made of it. */
  html(id, example, text, css) {
    const { default: lexer, styles } = EXAMPLES[example]
    const root = boxOf(id).attachShadow({ mode: 'open' })
    const code = `<code class="hljs">${toHtml(lexer, text, { styles })}</code>`
    root.innerHTML = `<style>${css} pre { margin: 0 } .hljs { font: 13px/1.4 monospace }</style><pre>${code}</pre>`
    return root.querySelector('code').textContent
  },

  text: (id) => views.get(id).state.doc.toString(),

  /** Puts a cursor at each of these fractions of the document. */
  select(id, ...fractions) {
    const view = views.get(id)
    const cursors = fractions.map((fraction) => EditorSelection.cursor(Math.floor(fraction * view.state.doc.length)))
    view.dispatch({ selection: EditorSelection.create(cursors), scrollIntoView: true })
    view.focus()
  },

  insert(id, from, insert) {
    views.get(id).dispatch({ changes: { from, insert } })
  },

  paste(id, text) {
    const clipboardData = new globalThis.DataTransfer()
    clipboardData.setData('text/plain', text)
    views.get(id).contentDOM.dispatchEvent(new globalThis.ClipboardEvent('paste', { clipboardData, bubbles: true }))
  },

  /** Each line on the screen, as its runs of one colour. Other marks, such as underlines, cut a run into several nodes. */
  colours(id) {
    return Array.from(views.get(id).contentDOM.querySelectorAll('.cm-line'), (line) => {
      const walker = document.createTreeWalker(line, globalThis.NodeFilter.SHOW_TEXT)
      let [shown, last] = ['', '']
      while (walker.nextNode()) {
        const { data, parentElement } = walker.currentNode
        const name = parentElement.closest('[class*=tok-]')?.className.replace('tok-', '') ?? ''
        shown += name === last ? data : `«${(last = name)}»${data}`
      }
      return shown
    })
  },

  diagnosticCount: (id) => diagnosticCount(views.get(id).state),

  diagnostics(id) {
    const all = []
    forEachDiagnostic(views.get(id).state, ({ message }, from, to) => all.push(`${from}-${to} ${message}`))
    return all
  },
}
