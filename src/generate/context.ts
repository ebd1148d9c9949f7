import { callbackOf, type Callback } from '../grammar/callbacks.js'
import { linkedSet, type DeclaredSet } from '../grammar/char-set.js'
import type { Grammar } from '../grammar/grammar.js'
import type { Automata } from './automata.js'
import type { Code, Expression } from './code.js'
import { charTestOf } from './ranges.js'

/** What writes a module, and the grammar whose part is being written: the lexer's own, or a guest's. */
export class Context {
  constructor(
    readonly code: Code,
    readonly automata: Automata,
    readonly grammar: Grammar,
    /** The grammar's number in its module. */
    readonly id: number,
  ) {}

  callback(reference: Callback): Expression
  callback(reference: Callback | undefined): Expression | undefined
  callback(reference: Callback | undefined): Expression | undefined {
    return reference && this.code.callback(callbackOf(this.grammar.callbacks, reference))
  }

  charTest(set: DeclaredSet): Expression {
    return charTestOf(linkedSet(this.grammar.callbacks, set), this.code)
  }
}
