// Haskell 2010, with the layout algorithm of section 10.3 of its report: implicit `{`, `;` and `}` are empty tokens.
//
// The report also closes a block wherever the next token would be a parse error. That needs a parser, so only its two
// commonest cases are here: `in`, and a closing bracket. `docs/languages.md` has examples of what is left out.
import { lexer, type Gap, type Insertion, type RatedProblem, type Token } from 'lexloom'

/** An implicit block, or an open bracket, whose column is 0. */
interface Context {
  readonly bracket?: string
  readonly column: number
  readonly isLet: boolean
}

interface State {
  readonly stack: readonly Context[]
  /** Whether the last thing to happen was that the block of a `let` closed, so that `in` need not close one. */
  readonly awaitsIn: boolean
}

type Entry = '{' | ';' | '}' | RatedProblem

const OPENS_BLOCK = ['let', 'where', 'do', 'of']
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

const STRAY = { code: 'unmatched-brace', message: "'}' closes no explicit '{'" }
const UNCLOSED = { code: 'unclosed-brace', message: "input ends inside an explicit '{'" }

/** Tab stops are 8 columns apart. */
function columnOf({ span }: Token, indentation: string): number {
  const width = [...indentation].reduce((sum, char) => (char === '\t' ? sum + 8 - (sum % 8) : sum + 1), 0)
  return span.column + width - indentation.length
}

/** Parentheses and square brackets do not suspend the layout, as explicit braces do. */
const blockIn = (stack: readonly Context[]) => stack.findLast(({ bracket = '{' }) => bracket === '{')

function layout(state: State, { previous, next, startsLine, indentation }: Gap): Insertion<'{' | ';' | '}', State> {
  const stack = [...state.stack]
  const insert: Entry[] = []
  let { awaitsIn } = state
  const closeFrom = (index: number) => {
    const closed = stack.splice(index)
    for (const { bracket } of closed) if (!bracket) insert.push('}')
    return closed[0]?.isLet ?? false
  }

  const column = next ? columnOf(next, indentation) : 0
  const isLet = previous?.kind === 'let'
  const opens = next?.kind !== '{' && (previous ? OPENS_BLOCK.includes(previous.kind) : next && next.kind !== 'module')
  if (opens && column > (blockIn(stack)?.column ?? 0)) {
    insert.push('{')
    stack.push({ column, isLet })
  } else if (opens || startsLine) {
    // A block that is not indented more than the enclosing one is empty.
    if (opens) insert.push('{', '}')
    awaitsIn ||= Boolean(opens) && isLet
    for (let block; next && (block = blockIn(stack)) && column < block.column;)
      awaitsIn = closeFrom(stack.lastIndexOf(block))
    if (next && column === blockIn(stack)?.column) insert.push(';')
  }

  const bracket = stack.findLastIndex((context) => context.bracket)
  const pendingLet = stack.findLastIndex((context) => context.isLet)
  if (!next) {
    if (stack.some((context) => context.bracket === '{')) insert.push(UNCLOSED)
    closeFrom(0)
  } else if (next.kind === 'in' && !awaitsIn && pendingLet > bracket) {
    closeFrom(pendingLet)
  } else if (next.kind === '(' || next.kind === '[' || next.kind === '{') {
    stack.push({ bracket: next.kind, column: 0, isLet })
  } else if (next.kind === CLOSERS[stack[bracket]?.bracket ?? '']) {
    return { state: { awaitsIn: closeFrom(bracket), stack }, insert }
  } else if (next.kind === '}') {
    insert.push(STRAY)
  }
  return { state: { awaitsIn: false, stack }, insert }
}

const { raw } = String
const regexp = (...parts: Parameters<typeof raw>) => new RegExp(raw(...parts), 'u')

const SYMBOL = raw`(?:(?![(),;\[\]\x60{}_"'])[\p{S}\p{P}])`
const REST = raw`[\p{Ll}\p{Lu}\p{Lt}\p{Nd}_']*`
const CONID = raw`[\p{Lu}\p{Lt}]${REST}`
const QUALIFIER = raw`(?:${CONID}\.)*`

const RESERVED = `case class data default deriving do else foreign if import in infix infixl infixr instance let module
  newtype of then type where _ .. : :: = \\ | <- -> @ ~ =>`

const CONTROLS =
  `NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS
  GS RS US SP`.split(/\s+/)

const escapes = [
  { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\', '"': '"', "'": "'" },
  [/\d+/, { radix: 10 }],
  [/o[0-7]+/, { radix: 8 }],
  [/x[\da-fA-F]+/, { radix: 16 }],
  [/\^[@-_]/, (text: string) => String.fromCharCode(text.charCodeAt(1) - 64)],
  [
    RegExp(`${CONTROLS.join('|')}|DEL`),
    (name: string) => String.fromCharCode(name === 'DEL' ? 127 : CONTROLS.indexOf(name)),
  ],
] as const

export default lexer()
  .whitespace()
  // Dashes that a symbol follows are an operator, such as `-->`.
  .lineComment(regexp`--+(?!${SYMBOL})`)
  .blockComment('{-', '-}', { nested: true })
  .singleChar('(),;[]`{}')
  .literal(RESERVED.split(/\s+/))
  .pattern('varid', regexp`${QUALIFIER}[\p{Ll}_]${REST}`)
  .pattern('conid', regexp`${QUALIFIER}${CONID}`)
  .pattern('consym', regexp`${QUALIFIER}:${SYMBOL}*`)
  .pattern('varsym', regexp`${QUALIFIER}${SYMBOL}+`)
  .number('integer', {
    floatKind: 'float',
    bigint: true,
    rounding: true,
    bases: { '0x': 16, '0o': 8 },
    separator: false,
    leadingDot: false,
    allowAdjacent: true,
  })
  .character('char', { escapes })
  .string('string', { quotes: ['"'], escapes: [...escapes, { '&': '' }, [/\s+\\/, '']] })
  .insert(['{', ';', '}'], { stack: [], awaitsIn: false } as State, layout)
  .build()
