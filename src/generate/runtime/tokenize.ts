import { GeneratorBase } from '../../builder/results.js'
import { noSuchMode } from '../../model/faults.js'
import type { Result } from '../../model/token.js'
import { Halt } from '../../scanner/input.js'
import { originOf, type RunOptions } from '../../scanner/options.js'
import type { Match } from './automaton.js'
import { Lines } from './lines.js'
import { emit } from './output.js'
import type { Program, Run, Scan } from './program.js'
import { interrupt, OVER, runOf, take } from './scanner.js'

type Next = IteratorResult<Result, void>

const BOM = '\uFEFF'

/** A run as a generator. It is written out because V8 inlines such a `next` into the user's loop, and cannot inline a real one. */
class Results extends GeneratorBase {
  constructor(private readonly run: Run) {
    super()
  }

  override next(): Next {
    let value: Result | undefined
    try {
      value = take(this.run)
    } catch (error) {
      externals: if (error instanceof Halt) return { value: interrupt(this.run, error), done: false }
      this.throw(error)
    }
    return { value, done: value === undefined } as Next
  }

  override return(value: void): Next {
    this.run.phase = 'stopped'
    this.run.taken = this.run.count = OVER
    return { value, done: true }
  }

  override throw(error: unknown): Next {
    this.return()
    throw error
  }
}

export function resultsOf(
  match: Match,
  scan: Scan,
  program: Program,
  text: string,
  { trivia, startMode, origin }: RunOptions = {},
): Results {
  if (typeof text !== 'string') throw new TypeError('a generated lexer takes a string')
  const { modes } = program
  const first = text[0] === BOM ? 1 : 0
  const lines = new Lines(text, first, originOf(origin))
  const mode = startMode === undefined ? modes[0] : modes.find(({ name }) => name === startMode)
  if (!mode) throw noSuchMode(startMode!, modes)
  const run = runOf(match, scan, program, mode, text, first, lines, Boolean(trivia))
  // The mark takes an offset, but no column.
  if (first)
    emit(run, program.bom, 0, 1, BOM, {
      kind: 'bom',
      text: BOM,
      value: BOM,
      span: { ...lines.span(1, 1), start: lines.base },
    })
  return new Results(run)
}
