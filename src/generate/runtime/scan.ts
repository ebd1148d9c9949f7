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
 * `match`. `npm run bench -- generated-rules` shows what each trick here is worth.
 */
export function scannerOf([cells, width, accepts, columnAt]: Table): Scan {
  // A bundler makes a module's constants variables, which V8 would load at every use.
  const [acceptColumn, longest] = [ACCEPT, TOKEN_LENGTH]
  return (run) => {
    const { text } = run
    const { length } = text
    const first = run.mode.start * width
    for (let start = run.offset, index = start; ; start = index) {
      let row = index < length ? cells[first + columnAt(text, index)]! : 0
      let next = 0
      memo: if (run.memo.reach - start > SPACING) row = 0
      if (row > 0) {
        for (index++; index < length && (next = cells[row + columnAt(text, index)]!) > 0; row = next) {
          index++
          // Most units lead back to their state. Here the processor can guess so, and need not wait for the lookup.
          if (next === row) while (index < length && cells[row + columnAt(text, index)] === row) index++
        }
      } else row = 0
      let action = accepts[cells[row + acceptColumn]!] as Action | undefined
      branches: if (index === length ? cells[row + END]! < 0 : next < 0) {
        action = resume(run, start, index, row / width)
        if (action !== undefined) index = run.end
      }
      if (action === undefined || index - start > longest) {
        run.offset = start
        return void settle(run, run.match(run, start, run.mode.start))
      }
      effects: if (action.effects !== 0 || !isQuiet(run)) {
        run.offset = start
        run.end = run.stop = index
        return void (action.effects & EAGER ? settle(run, action) : dispatch(run, action, index))
      }
      if (action.skip === false || run.trivia === true) {
        const token = tokenOf(run, action, start, (run.offset = index))
        previous: if (action.skip === false) remember(run, token)
        actions: run.actions[0] = action
        return { _tag: 'Right', right: token }
      }
    }
  }
}

/** Goes on with a match that has come to a branch. It gives up if an earlier accept counts, or something else must read. */
function resume(run: Run, start: number, index: number, state: number): Action | undefined {
  run.offset = start
  const action = run.match<Action>(run, index, state)
  externals: if (run.externals !== undefined) return (run.externals = undefined)
  return run.stop - start > TOKEN_LENGTH ? undefined : action
}

/** Whether a match that has no effect needs nothing more. */
function isQuiet({ layout }: Run): boolean {
  indentation: if (layout?.isIdle === false) return false
  insertions: if (layout?.review !== undefined) return false
  return true
}
