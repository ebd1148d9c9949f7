// Evaluates arithmetic by precedence climbing, on a token cursor.
//
//   npx tsx examples/demos/calculator.ts 'let r = 2; 3.14 * r ^ 2'
import * as E from 'fp-ts/lib/Either.js'
import { formatNotification, type Notification } from 'lexloom'
import calculator from '../calculator.js'

const OPERATORS = {
  '+': { binds: 1, right: 2, apply: (a: number, b: number) => a + b },
  '-': { binds: 1, right: 2, apply: (a: number, b: number) => a - b },
  '*': { binds: 2, right: 3, apply: (a: number, b: number) => a * b },
  '/': { binds: 2, right: 3, apply: (a: number, b: number) => a / b },
  '^': { binds: 3, right: 3, apply: (a: number, b: number) => a ** b },
}

const source = process.argv[2] ?? 'let side = 0x10; (side + 1_000) * 2 ^ -1 # half of it'
const tokens = calculator.cursor(source)
const variables = new Map<string, number>()

/** A lexical error comes first, as it is the likely cause of a syntax error. */
function fail(notification: Notification): never {
  console.error(formatNotification(tokens.notifications[0] ?? notification, { source }))
  process.exit(1)
}

const must = <T>(result: E.Either<Notification, T>): T => (E.isLeft(result) ? fail(result.left) : result.right)

function operand(): number {
  if (tokens.accept('-')) return -expression(OPERATORS['^'].binds)
  if (tokens.accept('(')) {
    const value = expression()
    must(tokens.expect(')'))
    return value
  }
  const name = tokens.acceptOneOf(['name'])
  if (!name) return must(tokens.expect('number', 'a number, a name or a bracket')).value
  const { text, span } = name
  const message = `'${text}' has no value`
  return variables.get(text) ?? fail({ severity: 'error', code: 'unknown-name', message, text, span, details: [] })
}

function expression(least = 1): number {
  const allowed = (['+', '-', '*', '/', '^'] as const).filter((kind) => OPERATORS[kind].binds >= least)
  let value = operand()
  for (let token; (token = tokens.acceptOneOf(allowed));) {
    const { apply, right } = OPERATORS[token.kind]
    value = apply(value, expression(right))
  }
  return value
}

while (tokens.accept('let')) {
  const { text } = must(tokens.expect('name'))
  must(tokens.expect('='))
  variables.set(text, expression())
  must(tokens.expect(';'))
}
const result = expression()
must(tokens.expect('eof', 'an operator'))
if (tokens.notifications[0]) fail(tokens.notifications[0])
console.log(result)
