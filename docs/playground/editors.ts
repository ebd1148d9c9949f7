import { javascript, javascriptLanguage } from '@codemirror/lang-javascript'
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import { StateEffect, StateField, type Extension, type Range as Placed, type Text } from '@codemirror/state'
import { Decoration, EditorView, lineNumbers, ViewPlugin, WidgetType } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { basicSetup, minimalSetup } from 'codemirror'
import { byId, element } from './dom.js'
import type { Definition, Range, Run } from './protocol.js'
import { entryOf, firstReaching, NO_RUN, paintOf, type Entry } from './results.js'

const SYNTAX = HighlightStyle.define([
  { tag: tags.keyword, class: 'syntax-keyword' },
  { tag: [tags.string, tags.special(tags.string)], class: 'syntax-string' },
  { tag: [tags.number, tags.bool, tags.null, tags.regexp, tags.escape], class: 'syntax-literal' },
  { tag: [tags.function(tags.propertyName), tags.function(tags.variableName)], class: 'syntax-call' },
  { tag: tags.comment, class: 'syntax-comment' },
])

function editor(id: string, label: string, extensions: Extension): EditorView {
  const attributes = EditorView.contentAttributes.of({ 'aria-label': label })
  return new EditorView({ parent: byId(id), extensions: [attributes, EditorView.lineWrapping, extensions] })
}

export const definitionEditor = (listener: Extension): EditorView =>
  editor('definition', 'Definition', [basicSetup, javascript(), syntaxHighlighting(SYNTAX), listener])

export const inputEditor = (listener: Extension): EditorView =>
  editor('input', 'Input', [minimalSetup, lineNumbers(), shownRun, painter, listener])

/** The cursor goes to the nearest gap, which may be the one after the token that was clicked. */
export const onTokenClick = (listener: (offset: number) => void): Extension =>
  EditorView.domEventHandlers({
    click({ target }, view) {
      const token = (target as Element).closest('.token:not(.tick)')
      const end = token ? view.posAtDOM(token, token.childNodes.length) : Infinity
      listener(Math.min(view.state.selection.main.head, end - 1))
    },
  })

export function replaceText(view: EditorView, insert: string): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert },
    selection: { anchor: 0 },
    scrollIntoView: true,
  })
}

export function reveal(view: EditorView, { from, to }: Range): void {
  const within = (offset: number): number => Math.min(offset, view.state.doc.length)
  view.dispatch({ selection: { anchor: within(to), head: within(from) }, scrollIntoView: true })
}

export function placeOf(doc: Text, offset: number): string {
  const { number, from } = doc.lineAt(offset)
  return `${number}:${offset - from + 1}`
}

/** Also finds where its syntax first goes wrong, which browsers do not say of a module. */
export function parseDefinition(doc: Text): Definition & { readonly brokenLine: number | undefined } {
  const code = doc.toString()
  const imports: Range[] = []
  let brokenLine: number | undefined
  javascriptLanguage.parser.parse(code).iterate({
    enter({ type, node, from, to }) {
      if (type.isError) brokenLine ??= doc.lineAt(from).number
      if (type.name === 'String' && node.parent?.name === 'ImportDeclaration') imports.push({ from, to })
    },
  })
  return { code, imports, brokenLine }
}

export const showRun = StateEffect.define<Run>()

const shownRun = StateField.define<Run | undefined>({
  create: () => NO_RUN,
  // After an edit its offsets are wrong.
  update: (run, { effects, docChanged }) =>
    effects.find((effect) => effect.is(showRun))?.value ?? (docChanged ? undefined : run),
})

/** Stands for an empty token, such as an indent. */
class Tick extends WidgetType {
  constructor(private readonly attributes: Record<string, string>) {
    super()
  }

  toDOM(): HTMLElement {
    return element('span', { ...this.attributes, class: `${this.attributes.class} tick` })
  }
}

function decorate(entry: Entry): Placed<Decoration> {
  const attributes = { ...paintOf(entry), title: entry.name }
  if (entry.from === entry.to) return Decoration.widget({ widget: new Tick(attributes) }).range(entry.from)
  return Decoration.mark({ attributes }).range(entry.from, entry.to)
}

/** Colours only what is in view, so its cost does not grow with the input. */
const painter = ViewPlugin.define(
  () => ({
    decorations: Decoration.none,
    update({ view, state, startState, changes, viewportChanged }) {
      const run = state.field(shownRun)
      // Until the next run arrives the old colours move with the text, so that typing does not flicker.
      if (!run) return void (this.decorations = this.decorations.map(changes))
      if (!viewportChanged && run === startState.field(shownRun)) return
      const inView = new Set<number>()
      for (const { from, to } of view.visibleRanges) {
        for (let i = firstReaching(run, from); run.start[i]! <= to; i++) inView.add(i)
      }
      const marks = [...inView]
        .map((index) => entryOf(run, index))
        .filter(({ severity }) => !severity || severity === 'error')
      this.decorations = Decoration.set(marks.map(decorate), true)
    },
  }),
  { decorations: ({ decorations }) => decorations },
)
