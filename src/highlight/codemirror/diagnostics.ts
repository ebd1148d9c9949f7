import { ensureSyntaxTree, language, syntaxTree, type LanguageSupport } from '@codemirror/language'
import { linter, type Diagnostic } from '@codemirror/lint'
import type { Notification } from '../../model/notification.js'
import { notificationsIn } from './forest.js'
import type { Lexed, TokenParser } from './parser.js'

const SLICE_MS = 20
/** More than this would stall the editor, so then it gets only those near the viewport. */
const MOST_DIAGNOSTICS = 10_000

const hasTooMany = (lexed: Lexed | undefined): boolean => !!lexed && notificationsIn(lexed.forest) > MOST_DIAGNOSTICS

/** Underlines notifications. CodeMirror parses little past its viewport, so this first lexes the rest, in slices. */
export function lexicalErrors(parser: TokenParser): LanguageSupport['support'] {
  return linter(
    async (view) => {
      const { doc } = view.state
      // It may be embedded in another language, or the editor may move on meanwhile, and then drops the answer.
      while (view.state.doc === doc && view.state.facet(language)?.parser === parser) {
        const tree = ensureSyntaxTree(view.state, doc.length, SLICE_MS)
        if (tree) {
          const lexed = parser.lexed.get(tree)!
          return diagnosticsOf(hasTooMany(lexed) ? near(view.viewport, lexed) : lexed.list.notifications)
        }
        await new Promise((resume) => setTimeout(resume))
      }
      return []
    },
    {
      needsRefresh: ({ viewportChanged, state }) => viewportChanged && hasTooMany(parser.lexed.get(syntaxTree(state))),
    },
  )
}

function near({ from, to }: { from: number; to: number }, { list }: Lexed): Notification[] {
  const found: Notification[] = []
  for (const result of list.results(list.indexAt(from), Math.min(list.indexAt(to) + 1, list.length))) {
    if (result._tag === 'Left' && found.push(result.left) === MOST_DIAGNOSTICS) break
  }
  return found
}

function diagnosticsOf(notifications: readonly Notification[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  for (const { span, severity, message, code } of notifications) {
    // CodeMirror drops an empty one at the end of another, so it shares that one's range.
    const last = diagnostics.at(-1)
    const from = span.start === span.end && last?.to === span.end ? last.from : span.start
    diagnostics.push({ from, to: span.end, severity, message, source: code })
  }
  return diagnostics
}
