// Ties the editors, the runners and the table together.
import { setDiagnostics } from '@codemirror/lint'
import { EditorView } from '@codemirror/view'
import { byId, counted, element } from './dom.js'
import {
  definitionEditor,
  inputEditor,
  onTokenClick,
  parseDefinition,
  placeOf,
  replaceText,
  reveal,
  showRun,
} from './editors.js'
import type { Preset } from './presets.js'
import type { Fault, Notice, Range, Run } from './protocol.js'
import { NO_RUN } from './results.js'
import { Runner } from './runner.js'
import { Table } from './table.js'

/** The build puts them here. */
declare const PRESETS: readonly [Preset, ...Preset[]]

const PAUSE_MS = 200
/** An input up to this long is lexed at every key. A longer one, or a changed definition, waits for a pause. */
const SHORT_INPUT = 100_000

const presets = byId<HTMLSelectElement>('presets')
const trivia = byId<HTMLInputElement>('trivia')
const lexing = new Runner('lex', 5)
const checking = new Runner('check', 30)
const explaining = new Runner('explain', 30)
let isChecked = false
/** The definition, unless it has changed since it last ran. */
let running: ReturnType<typeof parseDefinition> | undefined
let pause: ReturnType<typeof setTimeout> | undefined

const definition = definitionEditor(
  EditorView.updateListener.of(({ docChanged }) => {
    if (!docChanged) return
    checking.stop()
    explaining.stop()
    isChecked = false
    running = undefined
    schedule()
  }),
)
const input = inputEditor([
  EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
    if (docChanged) schedule()
    else if (selectionSet) table.follow(state.selection.main.head)
  }),
  onTokenClick((offset) => {
    table.follow(offset)
    explain(offset)
  }),
])
const table = new Table((range) => {
  reveal(input, range)
  explain(range.from)
})

function explain(offset: number): void {
  const { doc } = input.state
  // Until a run has caught up with the editors, the table's offsets are those of another text.
  if (!running || document.body.hasAttribute('aria-busy')) return
  explaining.start({ definition: running, input: doc.toString(), offset }, (outcome) => {
    if (input.state.doc !== doc) return
    const lines = 'faults' in outcome ? outcome.faults.map(({ message }) => message) : outcome.answer.split('\n  ')
    byId('explanation').replaceChildren(...lines.map((line) => element('li', {}, line)))
    table.refit()
  })
}

function schedule(): void {
  clearTimeout(pause)
  document.body.setAttribute('aria-busy', 'true')
  byId('explanation').replaceChildren(element('li', { class: 'hint' }, 'Click a token to see why it is what it is.'))
  if (running && input.state.doc.length <= SHORT_INPUT) return lex()
  lexing.stop()
  pause = setTimeout(lex, PAUSE_MS)
}

function lex(): void {
  const parsed = (running ??= parseDefinition(definition.state.doc))
  lexing.start({ definition: parsed, input: input.state.doc.toString(), trivia: trivia.checked }, (outcome) => {
    document.body.removeAttribute('aria-busy')
    if ('faults' in outcome) {
      checking.stop()
      isChecked = false
      const placed = (fault: Fault): Fault =>
        fault.code === 'SyntaxError' ? { ...fault, line: fault.line ?? parsed.brokenLine } : fault
      showFaults(outcome.faults.map(placed), 'error', 'Cannot run')
      return showResults(NO_RUN, 'No tokens')
    }
    const { label, noticeCount } = outcome.answer
    const tokens = counted(label.length - noticeCount, 'token')
    showResults(outcome.answer, noticeCount > 0 ? `${tokens}, ${counted(noticeCount, 'notification')}` : tokens)
    if (isChecked) return
    isChecked = true
    showFaults([], 'warning', 'Checking…')
    checking.start({ definition: parsed }, (checked) => {
      const found = 'faults' in checked ? checked.faults : checked.answer
      showFaults(found, 'warning', `check(): ${found.length > 0 ? counted(found.length, 'finding') : 'no findings'}`)
    })
  })
}

function showResults(run: Run, summary: string): void {
  const { doc, selection } = input.state
  const unlisted = run.noticeCount - run.notices.length
  input.dispatch(setDiagnostics(input.state, run.notices), { effects: showRun.of(run) })
  table.show(run, doc, selection.main.head)
  byId('summary').textContent = summary
  byId('notifications').replaceChildren(
    ...run.notices.map((notice) => problem(input, notice, notice)),
    ...(unlisted > 0 ? [element('li', {}, `The table has ${counted(unlisted, 'more notification')}.`)] : []),
  )
}

function showFaults(faults: readonly Fault[], severity: Notice['severity'], verdict: string): void {
  const { doc } = definition.state
  const placed = faults.map(({ code, message, line }) => {
    const range: Range | undefined = line && line <= doc.lines ? doc.line(line) : undefined
    return { severity, code, message, range }
  })
  const marks = placed.flatMap(({ message, range }) =>
    range ? [{ severity, message, from: range.from, to: range.to }] : [],
  )
  definition.dispatch(setDiagnostics(definition.state, marks))
  byId('verdict').textContent = verdict
  byId('problems').replaceChildren(...placed.map((fault) => problem(definition, fault, fault.range)))
}

/** One that has a place is a button that goes there. */
function problem(view: EditorView, { severity, code, message }: Omit<Notice, keyof Range>, range?: Range): HTMLElement {
  const parts = [element('span', { class: `token ${severity}`, title: severity }, code), ' ', message]
  if (!range) return element('li', {}, ...parts)
  const place = element('span', { class: 'place' }, placeOf(view.state.doc, range.from))
  const button = element('button', { type: 'button' }, place, ' ', ...parts)
  button.addEventListener('click', () => {
    reveal(view, range)
    view.focus()
  })
  return element('li', {}, button)
}

function openPreset(): void {
  const preset = PRESETS.find(({ name }) => `#${name}` === location.hash) ?? PRESETS[0]
  presets.value = preset.name
  replaceText(definition, preset.definition)
  replaceText(input, preset.input)
}

function adoptSiteTheme(): void {
  try {
    document.documentElement.dataset.theme = localStorage.getItem('tsd-theme') ?? 'os'
  } catch {
    // Storage is forbidden, so the system's theme stands.
  }
}

presets.append(...PRESETS.map(({ name, title }) => new Option(title, name)))
presets.addEventListener('change', () => (location.hash = presets.value))
trivia.addEventListener('change', schedule)
addEventListener('hashchange', openPreset)
adoptSiteTheme()
openPreset()
