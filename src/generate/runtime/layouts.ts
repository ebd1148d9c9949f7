// The library's layouts, each on a run that is dressed as the scanner it expects.
import type { Inserter } from '../../compiler/program.js'
import { Indentation, type IndentationHost, type IndentationRules } from '../../layout/indentation.js'
import { Insertions, type InsertionsHost } from '../../layout/insertions.js'
import { LineEnds, type LineEndsHost } from '../../layout/line-ends.js'
import { toUnion } from '../../model/either.js'
import type { Fault } from '../../model/notification.js'
import { holdsLineBreak } from '../../model/text.js'
import { Halt } from '../../scanner/input.js'
import type { Host, Layout } from '../../scanner/layout.js'
import { DEPTH } from '../../scanner/options.js'
import { Slot } from '../../scanner/slot.js'
import { isIndentation, SPACES } from '../../values/margin.js'
import type { Verdict } from '../../values/verdict.js'
import { allows } from './guards.js'
import { add, emit, halt, stopsAt } from './output.js'
import type { Action, Frame, Run } from './program.js'
import { act, step } from './scanner.js'
import { isTerminated } from './terminators.js'

class RunHost implements Host {
  constructor(protected readonly run: Run) {}

  get offset(): number {
    return this.run.offset
  }

  get frame(): Frame {
    return this.run.frame
  }

  act(action: Action, end: number, verdict?: Verdict, notes?: readonly Fault[]): boolean {
    return act(this.run, action, end, verdict, notes)
  }

  emit(action: Action, start: number, end: number, value?: unknown): void {
    emit(this.run, action, start, end, value)
  }
}

/** It is its own window, matcher and output. */
class LineEndsRun extends RunHost implements LineEndsHost {
  readonly window = this
  readonly matcher = this
  readonly output = this

  get previous(): { end: number } {
    const { previous, lines } = this.run
    return { end: previous ? previous.span.end - lines.base : 0 }
  }

  holdsLineBreak(from: number, to: number): boolean {
    return holdsLineBreak(this.run.text, from, to)
  }

  allows({ when }: Action, index: number): boolean {
    return allows(when, this.run, index)
  }
}

export const lineEnds = (run: Run): Layout => new LineEnds(new LineEndsRun(run))

/** It is its own window, input, matcher and output. */
class IndentationRun extends RunHost implements IndentationHost {
  readonly window = this
  readonly input = this
  readonly matcher = this
  readonly output = this
  readonly settings = { depth: DEPTH }

  get isOver(): boolean {
    return this.run.phase !== 'running'
  }

  slice(from: number, to: number): string {
    return this.run.text.slice(from, to)
  }

  indentationAt(start: number): string {
    const { text } = this.run
    let end = start
    while (end < text.length && text.charCodeAt(end) === 0x20) end++
    const spaces = end - start
    while (isIndentation(text.charAt(end))) end++
    return (end - start === spaces ? SPACES[spaces] : undefined) ?? text.slice(start, end)
  }

  isLimit(error: unknown): boolean {
    return error instanceof Halt
  }

  isTerminated(index: number): boolean {
    return isTerminated(this.run, index)
  }

  startLine(): void {
    this.run.last = undefined
  }

  /** Drops the results so far. */
  shift(): boolean {
    this.run.count = 0
    return false
  }

  step(): void {
    step(this.run)
  }

  halt(fault: Fault): void {
    halt(this.run, fault)
  }

  save(): object {
    return [{ ...this.run }, this.run.layout!.save()]
  }

  restore([fields, layout]: [Run, object]): void {
    Object.assign(this.run, fields).layout!.restore(layout)
  }
}

export const indentation = (run: Run, rules: IndentationRules): Layout =>
  new Indentation(new IndentationRun(run), rules)

/** Unlike the others, `.insert` compares offsets with those of spans. So here they count from the origin. */
export function insertions(run: Run, inserters: readonly Inserter<Action>[], inner?: Layout): Layout {
  const { lines, text, program } = run
  const { base } = lines
  const window: InsertionsHost<Action>['window'] = {
    first: base + run.first,
    excerpt: (from, to) => text.slice(from - base, to - base),
    span: (start, end) => lines.span(start - base, end - base),
    lineAt: (offset) => window.span(offset, offset).line,
    report: (fault, start, end) => lines.report(fault, start - base, end - base),
  }
  const slotAt = (index: number): Slot<Action> => {
    const result = run.results[index]!
    const { span } = toUnion(result)
    return new Slot<Action>().set(run.actions[index], span.start, span.end, undefined, result)
  }
  const output: InsertionsHost<Action>['output'] = {
    hasWaiting: false,
    get isFresh() {
      return run.count === 1
    },
    get current() {
      return slotAt(0)
    },
    drain() {
      const slots = Array.from({ length: run.count }, (_, index) => slotAt(index))
      run.count = 0
      return slots
    },
    replace(slots) {
      run.count = 0
      for (const slot of slots) add(run, slot.result(window)!, slot.action)
    },
  }
  const host: InsertionsHost<Action> = {
    program: { inserters, eof: program.eof },
    starved: false,
    window,
    output,
    get offset() {
      return base + run.offset
    },
    get phase() {
      return run.phase
    },
    act: (action: Action, end, verdict, notes) => act(run, action, end, verdict, notes),
    stopsAt: (made) => stopsAt(run, made),
  }
  return new Insertions(host, inner)
}
