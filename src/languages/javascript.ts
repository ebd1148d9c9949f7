/**
 * ECMAScript, with the specification's tokens and its names for them. A keyword is an IdentifierName.
 *
 * @module lexloom/languages/javascript
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Styles } from '../highlight/index.js'
import { lexer, type Context, type Problem, type Token, type Update } from '../index.js'
import { left } from '../model/either.js'

// Whether `/` divides or starts a regular expression depends on the grammar. The first half of this file follows just
// enough of it, looking only at the tokens that can change the answer: all others stay on the scanner's fast path.

/** What the grammar takes next. A `condition` follows `if` and its like; `async` is that word as an operand. */
type Place = 'statement' | 'operand' | 'operator' | 'condition' | 'async'

/** An open bracket, a `?` before its `:`, or a function or class before its body. A class's body is an `object`. */
interface Frame {
  readonly kind: 'block' | 'object' | 'group' | 'condition' | 'template' | '?' | 'function' | 'class'
  readonly outer: Frame | undefined
  /** The place after its end. */
  readonly after: Place
  /** Which of `AWAIT` and `YIELD` are operators in it, and which will be in the next function's body. */
  readonly operators: number
  readonly announced: number
}

/** It holds texts and not tokens, so that after an edit it is soon the same as it was before. */
interface State {
  readonly frame: Frame
  /** The text of the last token that took a step, and the place after it. */
  readonly last: string
  readonly place: Place
  /** The text of a token that a line break is known to follow, until the next step. */
  readonly endsLine: string
  readonly isModule: boolean
}

const AWAIT = 1
const YIELD = 2
/** Announces the body of an async arrow function. Without braces its end is not seen, so it lasts as the frame does. */
const ARROW = 4
const TOP: Frame = { kind: 'block', outer: undefined, after: 'statement', operators: 0, announced: 0 }
const START: State = { frame: TOP, last: '', place: 'statement', endsLine: '', isModule: false }

function placeAfter({ frame, last, place }: State, token: Token | undefined): Place {
  if (!token || token.text === last) return place
  if (token.kind !== 'Punctuator' || token.text === ']') return 'operator'
  return token.text === ';' && frame.kind !== 'condition' ? 'statement' : 'operand'
}

const startsLine = (state: State, token: Token, previous: Token | undefined): boolean =>
  !previous || previous.text === state.endsLine || token.span.endLine > previous.span.endLine

/** A line break ends a statement, or a class's field, after the first of these and before the second. */
const endsAtBreak = (text: string | undefined): boolean => text === 'return' || text === 'yield' || text === 'async'
const startsAtBreak = (text: string): boolean => text === '++' || text === '--' || text === '*'

function placeOf(state: State, token: Token, previous: Token | undefined): Place {
  const ends = startsLine(state, token, previous) && (endsAtBreak(previous?.text) || startsAtBreak(token.text))
  return ends ? 'statement' : placeAfter(state, previous)
}

const expectsOperand = (place: Place): boolean => place === 'statement' || place === 'operand'
const isHead = ({ kind }: Frame): boolean => kind === 'function' || kind === 'class'
const operatorsIn = ({ operators, announced }: Frame): number => operators | (announced & ARROW ? AWAIT : 0)
const announce = (frame: Frame, word: number): Frame => announcing(frame, frame.announced | word)

/** Spelled out, as a spread is several times as slow. */
function announcing({ kind, outer, after, operators }: Frame, announced: number): Frame {
  return { kind, outer, after, operators, announced }
}

function open(outer: Frame, kind: Frame['kind'], after: Place, operators = operatorsIn(outer)): Frame {
  return { kind, outer, after, operators, announced: 0 }
}

/** From a token's place, and the text before it: the place after the token, and the frame if that changes. */
type Step = (frame: Frame, place: Place, before: string, state: State) => readonly [Place, Frame?]

function stepped(state: State, token: Token, place: Place, frame = state.frame): State {
  return { frame, last: token.text, place, endsLine: '', isModule: state.isModule }
}

const follow =
  (step: Step): Update<State> =>
  (state, token, previous) => {
    const before = previous?.text ?? ''
    // A keyword is an ordinary name where it names a property.
    if ((before === '.' || before === '?.') && token.kind === 'IdentifierName') return stepped(state, token, 'operator')
    const [place, frame] = step(state.frame, placeOf(state, token, previous), before, state)
    return stepped(state, token, place, frame)
  }

/** A method may be named `if` or `class`. */
const openParenthesis: Step = (frame, place, before) => {
  if (place === 'condition' && frame.kind === 'block') return ['operand', open(frame, 'condition', 'statement')]
  const isMethod = frame.kind === 'class' && before === 'class'
  return ['operand', open(isMethod ? { ...frame, kind: 'function' } : frame, 'group', 'operator')]
}

const openBrace: Step = (frame, place, before) => {
  if (place === 'operand' && before !== '=>') return ['operand', open(frame, 'object', 'operator')]
  if (frame.kind === 'class') return ['statement', { ...frame, kind: 'object' }]
  if (frame.kind === 'function') return ['statement', open(frame.outer!, 'block', frame.after, frame.announced)]
  const isBody = before === '=>' || (before === ')' && frame.kind === 'object')
  if (isBody) return ['statement', open(announcing(frame, 0), 'block', 'statement', frame.announced)]
  return ['statement', open(frame, 'block', 'statement')]
}

const close = (frame: Frame): ReturnType<Step> => {
  while (isHead(frame) || frame.kind === '?') frame = frame.outer!
  return [frame.after, frame.outer ?? frame]
}

/** It also closes any `(` that was left open inside it, so that a slip changes little of what follows. */
const closeBrace: Step = (frame) => {
  while (frame.kind !== 'block' && frame.kind !== 'object' && frame.kind !== 'template') frame = frame.outer!
  return close(frame)
}

const colon: Step = (frame) => {
  if (frame.kind === '?' || isHead(frame)) return ['operand', frame.outer!]
  return [frame.kind === 'object' ? 'operand' : 'statement']
}

const isExpression = (place: Place, before: string): boolean =>
  place === 'async' || (place === 'operand' && before !== 'default')

const head =
  (kind: 'function' | 'class'): Step =>
  (frame, place, before) => {
    const opened = open(announcing(frame, 0), kind, isExpression(place, before) ? 'operator' : 'statement')
    const isAsync = before === 'async' && place !== 'statement'
    return ['statement', announce(opened, before === '*' ? frame.announced : isAsync ? AWAIT : 0)]
  }

const prefixIn = (frame: Frame, word: number): Place => (operatorsIn(frame) & word ? 'operand' : 'operator')

/** By the texts of the tokens that take the step. */
const STEPS: Record<string, Step> = {
  '(': openParenthesis,
  '{': openBrace,
  ')': close,
  '}': closeBrace,
  '?': (frame) => ['operand', open(frame, '?', 'operand')],
  ':': colon,
  '=>': (frame) => ['operand', frame.announced & AWAIT ? announce(frame, ARROW) : frame],
  '++ --': (_, place) => [expectsOperand(place) ? 'operand' : 'operator'],
  '*': (frame, place, before) => [
    'operand',
    place !== 'operator' || before === 'async' || before === 'static' ? announce(frame, YIELD) : frame,
  ],
  'if for while with switch catch': () => ['condition'],
  'do else break continue debugger': () => ['statement'],
  'case default delete extends in instanceof new return throw typeof void': () => ['operand'],
  'from let': () => ['operator'],
  function: head('function'),
  class: head('class'),
  async: (frame, place, before) => [isExpression(place, before) ? 'async' : 'operator', announce(frame, AWAIT)],
  await: (frame, place, _, { isModule }) => [
    place === 'condition' ? place : isModule ? 'operand' : prefixIn(frame, AWAIT),
  ],
  yield: (frame) => [prefixIn(frame, YIELD)],
  of: (frame, place, before) => [
    frame.kind === 'condition' && place !== 'operand' && !/^(?:var|let|const)$/.test(before) ? 'operand' : 'operator',
  ],
}

const noteModule: Update<State> = (state, _, previous) =>
  state.frame.outer || placeAfter(state, previous) === 'operand' ? state : { ...state, isModule: true }

const BEFORE_LAST_WORD = new Set(['break', 'continue', 'var', 'let', 'import', 'from'])

/** Nothing can divide the last word of `break label`, `var name` or `from 'module'`. */
const noteLastWord: Update<State> = (state, token, previous) => {
  const isLast = BEFORE_LAST_WORD.has(previous?.text ?? '')
  return stepped(state, token, isLast && !startsLine(state, token, previous) ? 'statement' : 'operator')
}

const noteLineBreak: Update<State> = (state, token, previous) =>
  previous && (startsLine(state, token, previous) || /[\u2028\u2029]/.test(token.text))
    ? { ...state, endsLine: previous.text }
    : state

const noteBreakAfterStep: Update<State> = (state, token, previous) =>
  previous?.text === state.last ? noteLineBreak(state, token, previous) : state

const isNewLine = ({ state, previous }: Context<State>): boolean => !previous || previous.text === state.endsLine
const allowsRegExp = ({ state, previous }: Context<State>): boolean => expectsOperand(placeAfter(state, previous))
const inTemplate = ({ state }: Context<State>): boolean => state.frame.kind === 'template'

// The lexical grammar.

const { raw } = String
const regexp = (...parts: Parameters<typeof raw>): RegExp => new RegExp(raw(...parts), 'u')

const HEX = raw`[\da-fA-F]`
const UNICODE = raw`u(?:${HEX}{4}|\{0*(?:10${HEX}{4}|${HEX}{1,5})\})`
const NAME_PART = raw`(?:[\p{ID_Continue}$\u200c\u200d]|\\${UNICODE})`
const NAME = raw`(?:[\p{ID_Start}$_]|\\${UNICODE})${NAME_PART}*`

const digits = (digit: string): string => `${digit}(?:_?${digit})*`
const DIGITS = digits(raw`\d`)
const INTEGER = raw`(?:0|(?!0)${DIGITS})`
const BASED = `0[xX]${digits(HEX)}|0[oO]${digits('[0-7]')}|0[bB]${digits('[01]')}`
const DECIMAL = raw`(?:(?:0\d*[89]\d*|${INTEGER})(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:[eE][-+]?${DIGITS})?`
const NUMBER = raw`(?:(?:${BASED})n?|${INTEGER}n|0[0-7]+(?!\d)|${DECIMAL})`

// A tagged template may hold any escape, so only a parser can refuse one.
const TEMPLATE = raw`(?:[^\x60\\$]|\\[^]|\$(?!\{))*`
const REGEXP = raw`/(?![*/])(?:(?![/\[\\]).|\\.|\[(?:(?![\]\\]).|\\.)*\])*`

const COMMENT = raw`/\*(?:[^*]|\*(?!/))*\*/`
const SEPARATOR = raw`[\u2028\u2029]`
const BEFORE_SLASH = raw`(?=[\r\n](?:\s|//.*(?!.)|${COMMENT})*/[^/*])`
const BEFORE_PREFIX = raw`(?=(?:(?=.)\s|${COMMENT})*(?:\+\+|--|\*(?![*=])))`

const PUNCTUATORS = `
  [ ] . ... ; , = == === ! != !== < <= > >= ~ + - / % ** << >> >>> & | ^ && || ??
  += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??=`

type FixedKind = 'IdentifierName' | 'Punctuator'

/** From a list of texts to their kinds. */
function fixed(texts: string): Record<string, FixedKind> {
  const kindOf = (text: string): FixedKind => (/\w/.test(text) ? 'IdentifierName' : 'Punctuator')
  return Object.fromEntries(texts.match(/\S+/g)!.map((text) => [text, kindOf(text)]))
}

const error = (code: string, message: string): { parse: () => Either<Problem, never> } => ({
  parse: () => left({ code, message }),
})
const unclosedTemplate = error('unterminated-string', 'template is not closed')

const tokens = lexer()
  .state(START)
  // Spans do not count U+2028 as a line break, and the guard of `-->` sees no span. So the state notes such breaks, but
  // only next to a step: that keeps a later token with the same text from being taken for the one that was meant.
  .pattern('whitespace', regexp`\s+(?=--)|${SEPARATOR}${BEFORE_PREFIX}`, { skip: true, update: noteLineBreak })
  .pattern('whitespace', regexp`${SEPARATOR}`, { skip: true, update: noteBreakAfterStep })
  .pattern('comment', regexp`${COMMENT}(?=--)`, { skip: true, update: noteLineBreak })
  .whitespace(/[^\S\u2028\u2029]/)
  .blockComment('/*', '*/')
  .pattern('comment', /(?:\/\/|^#!).*/, { skip: true })
  .pattern('comment', /<!--.*/, { skip: true, when: ({ state }) => !state.isModule })
  .pattern('comment', /-->.*/, { skip: true, when: isNewLine, update: (state) => ({ ...state, endsLine: '' }) })
  .pattern('IdentifierName', /export|import(?!\()/, { update: noteModule })
  .pattern('IdentifierName', regexp`${NAME}${BEFORE_SLASH}`, { update: noteLastWord })
  .pattern('IdentifierName', regexp`${NAME}`)
  .pattern('PrivateIdentifier', regexp`#${NAME}`)
  .literal(fixed(PUNCTUATORS))
  .pattern('Punctuator', /\?\.(?!\d)/)
  .pattern('NumericLiteral', regexp`${NUMBER}`)
  .string('StringLiteral', { escapes: ['standard', [/[^xu]/, '']], value: String, update: noteLastWord })
  .pattern('RegularExpressionLiteral', regexp`${REGEXP}/${NAME_PART}*`, {
    when: allowsRegExp,
    update: follow(() => ['operator']),
  })
  .pattern('NoSubstitutionTemplate', regexp`\x60${TEMPLATE}\x60`)
  .pattern('TemplateHead', regexp`\x60${TEMPLATE}\$\{`, {
    push: 'template',
    update: follow((frame) => ['operand', open(frame, 'template', 'operator')]),
  })

  // Each of these wins only where no well-formed token is as long.
  .pattern('NumericLiteral', regexp`${NUMBER}${NAME_PART}+`, error('invalid-number', 'number is malformed'))
  .pattern('NoSubstitutionTemplate', regexp`\x60${TEMPLATE}`, unclosedTemplate)
  .pattern('RegularExpressionLiteral', regexp`${REGEXP}`, {
    when: allowsRegExp,
    ...error('unterminated-regexp', 'regular expression is not closed'),
  })

const code = Object.entries(STEPS).reduce(
  (rules, [texts, step]) => rules.literal(fixed(texts), { update: follow(step) }),
  tokens,
)

/** A mode of its own spares each `}` outside templates the guard. */
const substitution = code
  .pattern('TemplateMiddle', regexp`\}${TEMPLATE}\$\{`, { when: inTemplate, update: follow(() => ['operand']) })
  .pattern('TemplateTail', regexp`\}${TEMPLATE}\x60`, { when: inTemplate, pop: true, update: follow(close) })
  .pattern('TemplateTail', regexp`\}${TEMPLATE}`, { when: inTemplate, ...unclosedTemplate })

const javascript = code.mode('template', () => substitution, { mayEnd: true }).build()

export default javascript

const KEYWORDS = new Set(
  `async await break case catch class const continue debugger default delete do else export extends finally for function
  if import in instanceof let new of return static super switch this throw try typeof var void while with yield`.split(
    /\s+/,
  ),
)
const CONSTANTS = new Set(['true', 'false', 'null', 'undefined', 'NaN', 'Infinity'])

export const styles: Styles<typeof javascript> = {
  IdentifierName: ({ text }) => (KEYWORDS.has(text) ? 'keyword' : CONSTANTS.has(text) ? 'constant' : 'variable'),
  PrivateIdentifier: 'property',
  NumericLiteral: 'number',
  StringLiteral: 'string',
  RegularExpressionLiteral: 'regexp',
  NoSubstitutionTemplate: 'string',
  TemplateHead: 'string',
  TemplateMiddle: 'string',
  TemplateTail: 'string',
  comment: 'comment',
}
