import type { TextReader } from '../compiler/syntax/inside.js'
import type { Frame } from './frame.js'
import type { Input } from './input.js'
import { lexemeOf, type Lexeme } from './lexeme.js'

/** Reads in a template's text, where no rule of any mode competes. It keeps its progress while it waits for input. */
export class TemplateReader {
  private pending: readonly [Frame, start: number, TextReader] | undefined = undefined

  constructor(private readonly input: Input) {}

  /** The text at an offset, if there is any, and then the delimiter that ends it, if it is not cut off. */
  read(frame: Frame, start: number): Lexeme[] {
    const { input } = this
    const { actions, inside } = frame.template!
    if (this.pending?.[0] !== frame || this.pending[1] !== start)
      this.pending = [frame, start, inside.textReader(frame.until!)]
    const [[verdict, next], end] = input.read(start, start, this.pending[2], inside.resumes)
    input.allow(start, next?.[1] ?? end)
    input.settle(next?.[1] ?? end)
    this.pending = undefined
    const lexemes = end > start ? [lexemeOf(actions.text, end, verdict)] : []
    if (next) lexemes.push(lexemeOf(actions[next[0]], next[1]))
    return lexemes
  }
}
