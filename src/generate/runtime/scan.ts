// The loop in which a generated lexer spends its time.
import { EAGER } from '../../compiler/action.js'
import { TOKEN_LENGTH } from '../../scanner/options.js'
import { SPACING } from './automaton.js'
import { remember, tokenOf } from './output.js'
import type { Action, Run, Scan } from './program.js'
import { dispatch, settle } from './scanner.js'
import { ACCEPT, END, type Table } from './table.js'

/**
 * Nearly every match ends where the table stops, so this takes no note of the accepts on the way, and leaves the others to
 * `match`. `npm run bench -- generated-rules` measures it.
 */
export function scannerOf([cells, width, accepts, columnAt, branches]: Table): Scan {
  // A bundler makes a module's constants variables, which V8 would load at every use.
  const [acceptColumn, longest] = [ACCEPT, TOKEN_LENGTH]
  return (run) => {
    const { text } = run
    const { length } = text
    const first = run.mode.start * width
    for (let start = run.offset, index = start; ; start = index) {
      // The row 0 accepts nothing, and so leaves the match to `match`: as where that has a memo of the text.
      let row = index < length ? cells[first + columnAt(text, index)]! : 0
      memo: if (run.memo.reach - start > SPACING) row = 0
      if (row > 0) index++
      branches: if (row < 0) row = first
      while (row > 0) {
        let next = 0
        for (; index < length; index++, row = next) {
          const code = text.charCodeAt(index)
          if ((next = cells[row + (code < 128 ? code : columnAt(text, index))]!) <= 0) break
        }
        branches: {
          if (index === length) next = cells[row + END]!
          if (next < 0) run.offset = start
          if (next < 0 && (next = branches![-1 - next / width]!(run as never, index) * width) > 0) {
            row = next
            continue
          }
        }
        break
      }
      const action = accepts[cells[row + acceptColumn]!] as Action | undefined
      if (action === undefined || index - start > longest) {
        run.offset = start
        externals: run.externals = undefined
        return void settle(run, run.match(run, start, run.mode.start))
      }
      effects: if (action.effects !== 0 || !isQuiet(run)) {
        run.offset = start
        run.end = run.stop = index
        return void (action.effects & EAGER || run.externals !== undefined
          ? settle(run, action)
          : dispatch(run, action, index))
      }
      if (action.skip === false || run.trivia === true) {
        const token = tokenOf(run, action, start, (run.offset = index))
        previous: if (action.skip === false) remember(run, token)
        actions: run.action = action
        return { _tag: 'Right', right: token }
      }
    }
  }
}

/** Whether a match that has no effect needs nothing more. */
function isQuiet(run: Run): boolean {
  externals: if (run.externals !== undefined) return false
  indentation: if (run.layout?.isIdle === false) return false
  insertions: if (run.layout?.review !== undefined) return false
  return true
}
