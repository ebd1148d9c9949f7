// A Chevrotain parser for ../indented.ts. It gives the same trees as indented.ne.
import { EmbeddedActionsParser, type TokenType } from 'chevrotain'
import { formatNotification } from 'lexloom'
import { toChevrotain } from 'lexloom/chevrotain'
import { rules as indented } from '../indented.js'

export type Tree = string | number | Tree[]

// The adapter keeps every error that it passes, and only the first is wanted.
const { tokenTypes: T, tokenize } = toChevrotain(indented.recoverWith({ stop: true }).build())

// Chevrotain tells two uses of one thing in a rule apart by their number: CONSUME, CONSUME2.
class Parser extends EmbeddedActionsParser {
  constructor() {
    super(T)
    this.performSelfAnalysis()
  }

  program = this.RULE('program', (): Tree[] => {
    const statements: Tree[] = []
    this.MANY(() => statements.push(this.SUBRULE(this.statement)))
    return statements
  })

  block = this.RULE('block', (): Tree[] => {
    const statements: Tree[] = []
    this.CONSUME(T[':'])
    this.CONSUME(T.newline)
    this.CONSUME(T.indent)
    this.AT_LEAST_ONE(() => statements.push(this.SUBRULE(this.statement)))
    this.CONSUME(T.dedent)
    return statements
  })

  statement = this.RULE('statement', (): Tree => {
    const rules = [this.definition, this.condition, this.loop, this.exit, this.assignment, this.line]
    return this.OR(rules.map((rule) => ({ ALT: () => this.SUBRULE(rule) })))
  })

  definition = this.RULE('definition', (): Tree => {
    this.CONSUME(T.def)
    const name = this.CONSUME(T.name).image
    return ['def', name, this.list(() => this.CONSUME2(T.name).image), this.SUBRULE(this.block)]
  })

  condition = this.RULE('condition', (): Tree => {
    this.CONSUME(T.if)
    const [test, body] = [this.SUBRULE(this.expression), this.SUBRULE(this.block)]
    const other = this.OPTION(() => {
      this.CONSUME(T.else)
      return this.SUBRULE2(this.block)
    })
    return ['if', test, body, other ?? []]
  })

  loop = this.RULE('loop', (): Tree => {
    this.CONSUME(T.while)
    return ['while', this.SUBRULE(this.expression), this.SUBRULE(this.block)]
  })

  exit = this.RULE('exit', (): Tree => {
    this.CONSUME(T.return)
    return ['return', this.SUBRULE(this.line)]
  })

  assignment = this.RULE('assignment', (): Tree => {
    const name = this.CONSUME(T.name).image
    this.CONSUME(T['='])
    return ['=', name, this.SUBRULE(this.line)]
  })

  line = this.RULE('line', (): Tree => {
    const value = this.SUBRULE(this.expression)
    this.CONSUME(T.newline)
    return value
  })

  expression = this.RULE('expression', (): Tree => this.chain(this.sum, [T['=='], T['<'], T['<='], T['>'], T['>=']]))
  sum = this.RULE('sum', (): Tree => this.chain(this.product, [T['+'], T['-']]))
  product = this.RULE('product', (): Tree => this.chain(this.operand, [T['*'], T['/']]))

  operand = this.RULE('operand', (): Tree =>
    this.OR<Tree>([
      { ALT: () => this.CONSUME(T.number).payload },
      { ALT: () => ['string', this.CONSUME(T.string).payload] },
      { ALT: () => ['call', this.CONSUME(T.name).image, this.list(() => this.SUBRULE(this.expression))] },
      { ALT: () => this.CONSUME2(T.name).image },
      { ALT: () => this.SUBRULE(this.group) },
    ]),
  )

  group = this.RULE('group', (): Tree => {
    this.CONSUME(T['('])
    const inner = this.SUBRULE(this.expression)
    this.CONSUME(T[')'])
    return inner
  })

  private list(item: () => Tree): Tree[] {
    const items: Tree[] = []
    this.CONSUME(T['('])
    this.MANY_SEP({ SEP: T[','], DEF: () => items.push(item()) })
    this.CONSUME(T[')'])
    return items
  }

  private chain(operand: Parser['operand'], operators: TokenType[]): Tree {
    let left = this.SUBRULE(operand)
    this.MANY(() => {
      const { image } = this.OR(operators.map((type) => ({ ALT: () => this.CONSUME(type) })))
      left = [image, left, this.SUBRULE2(operand)]
    })
    return left
  }
}

const parser = new Parser()

/** Throws at the first mistake. */
export function parse(source: string): Tree[] {
  const { tokens, notifications } = tokenize(source)
  if (notifications[0]) throw new Error(formatNotification(notifications[0], { source }))
  parser.input = tokens
  const tree = parser.program()
  const [error] = parser.errors
  if (error) throw new Error(`${error.token.startLine}:${error.token.startColumn}: ${error.message}`)
  return tree
}
