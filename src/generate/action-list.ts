// The actions of a module: how each is spelled, and the list of those that the table accepts with.
import type { AcceptWriter } from './automata.js'
import { call, list, record, type Code, type Expression, type Fields } from './code.js'

export class ActionList {
  /** Each field that some action has, with what the others have there. */
  private readonly usual: Record<string, Expression> = { kind: "''", skip: 'false', effects: '0' }
  private readonly fields = new Map<Expression, Fields>()

  constructor(private readonly code: Code) {}

  /** The statement that must come before any action. */
  get declaration(): string {
    return `const action = ${call('actionsLike', record(this.usual))}`
  }

  written(fields: Fields): Expression {
    for (const [key, value] of Object.entries(fields))
      if (value) this.usual[key] ??= key === 'blank' ? 'false' : 'undefined'
    const expression = `action(${record(fields)})`
    this.fields.set(expression, fields)
    return expression
  }

  named(fields: Fields): Expression {
    return this.code.constant('action', this.written(fields))
  }

  /** Neighbours that are fixed texts, and differ in nothing else, are written together. */
  readonly writeAccepts: AcceptWriter = (accepts) => {
    const groups: { readonly common: Expression | undefined; readonly accepts: Expression[] }[] = []
    for (const accept of accepts) {
      const { kind, exact, ...rest } = this.fields.get(accept) ?? {}
      const common = exact ? record({ kind: kind !== exact && kind, ...rest }) : undefined
      if (common && groups.at(-1)?.common === common) groups.at(-1)!.accepts.push(accept)
      else groups.push({ common, accepts: [accept] })
    }
    return groups.map(({ common, accepts }) => {
      if (!common) return accepts[0]!
      const texts = list(accepts.map((accept) => String(this.fields.get(accept)!.exact)))
      return `...${call('fixedTexts', 'action', texts, common !== record({}) && common)}`
    })
  }
}
