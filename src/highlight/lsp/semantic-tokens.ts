import { sourceOf } from '../../list/list.js'
import type { TokenList } from '../../list/token-list.js'
import type { Token } from '../../model/token.js'
import { BY_NAME, Styler, type HighlightOptions, type Style } from '../styles.js'
import { indexAt, isBefore, startOf, type Range } from './positions.js'

/**
 * The answer to a request for semantic tokens.
 *
 * @category Language servers
 */
export interface SemanticTokens {
  /** Five numbers a token: its line and its start, each from the last token's; its length, type and modifiers. */
  data: number[]
}

/**
 * The answer to a request for a delta.
 *
 * @category Language servers
 */
export interface SemanticTokensDelta {
  /** What to splice into the earlier `data`. */
  edits: { start: number; deleteCount: number; data: number[] }[]
}

/**
 * Options of {@link toSemanticTokens}.
 *
 * @category Language servers
 */
export interface SemanticTokensOptions<T extends Token = Token> extends HighlightOptions<T> {
  /** Gives only the tokens that overlap this, and reads no others. */
  readonly range?: Range | undefined
}

const TYPES = [
  'keyword',
  'string',
  'number',
  'comment',
  'variable',
  'operator',
  'regexp',
  'function',
  'type',
  'property',
  'macro',
] as const

/**
 * What the numbers of {@link toSemanticTokens} mean, for a server's capabilities. All are the protocol's own names, which
 * every theme knows.
 *
 * @category Language servers
 */
export const legend: { tokenTypes: string[]; tokenModifiers: string[] } = {
  tokenTypes: [...TYPES],
  tokenModifiers: ['readonly'],
}

const READONLY = 1
const NUMBERS_A_TOKEN = 5

/** The protocol has no type for punctuation. */
const TYPE_OF: Record<Style, (typeof TYPES)[number] | undefined> = {
  keyword: 'keyword',
  string: 'string',
  number: 'number',
  comment: 'comment',
  variable: 'variable',
  punctuation: undefined,
  operator: 'operator',
  regexp: 'regexp',
  escape: 'string',
  constant: 'variable',
  function: 'function',
  type: 'type',
  property: 'property',
  tag: 'type',
  attribute: 'property',
  meta: 'macro',
}

/**
 * A list's styled tokens, in the protocol's encoding. A token of several lines is given line by line, as every client
 * accepts that. It throws a `TypeError` for a list that was made without `trivia`, which has no comments.
 *
 * @example
 * ```ts
 * import { lexer, tokenList } from 'lexloom'
 * import { legend, toSemanticTokens } from 'lexloom/lsp'
 *
 * const list = tokenList(lexer().whitespace().number().build(), '\n 42', { trivia: true })
 * const [line, start, length, type = 0] = toSemanticTokens(list).data
 * console.log(line, start, length, legend.tokenTypes[type]) // 1 1 2 number
 * ```
 * @category Language servers
 */
export function toSemanticTokens<T extends Token>(
  list: TokenList<T>,
  options?: NoInfer<SemanticTokensOptions<T>>,
): SemanticTokens
export function toSemanticTokens(given: TokenList, { styles, range }: SemanticTokensOptions = {}): SemanticTokens {
  const list = sourceOf(given, 'toSemanticTokens')
  if (!list.trivia) throw new TypeError('toSemanticTokens needs the comments; make the list with `{ trivia: true }`')
  const styler = new Styler(list.lexer, styles, 'toSemanticTokens', BY_NAME)

  const data: number[] = []
  let last = { line: 0, character: 0 }
  // The last of them may start before the range's end, though it ends after it.
  const [from, to] = range ? [indexAt(list, range.start), indexAt(list, range.end) + 1] : [0, Infinity]
  for (let index = from; index < to && index < list.length; index++) {
    const action = list.action(index)
    if (!action) continue
    let built: Token | undefined
    const token = (): Token => (built ??= list.token(index))
    const style = styler.of(action, token)
    const type = style && TYPE_OF[style]
    if (!type) continue
    const { text, span } = token()
    let start = startOf(span)
    const isOneLine = span.line === span.endLine && !text.endsWith('\r')
    for (const { length } of isOneLine ? [text] : text.split(/\r\n?|\n/)) {
      const { line, character } = start
      if (length > 0 && (!range || overlaps(range, { start, end: { line, character: character + length } }))) {
        const shift = line === last.line ? character - last.character : character
        data.push(line - last.line, shift, length, TYPES.indexOf(type), style === 'constant' ? READONLY : 0)
        last = start
      }
      start = { line: line + 1, character: 0 }
    }
  }
  return { data }
}

const overlaps = (a: Range, b: Range): boolean => isBefore(a.start, b.end) && isBefore(b.start, a.end)

/**
 * What turns the tokens that a client has into the next: one edit of whole tokens, or none if they are the same.
 *
 * @example
 * ```ts
 * import { lexer, tokenList } from 'lexloom'
 * import { toSemanticTokens, toSemanticTokensDelta } from 'lexloom/lsp'
 *
 * const before = tokenList(lexer().whitespace().number().build(), '1\n2\n3', { trivia: true })
 * const after = before.edit({ from: 2, insert: '4' })
 * const { edits } = toSemanticTokensDelta(toSemanticTokens(before), toSemanticTokens(after))
 * console.log(JSON.stringify(edits)) // [{"start":5,"deleteCount":5,"data":[1,0,2,2,0]}]
 * ```
 * @category Language servers
 */
export function toSemanticTokensDelta(previous: SemanticTokens, next: SemanticTokens): SemanticTokensDelta {
  const [old, data] = [previous?.data, next?.data]
  if (!old || !data) throw new TypeError('toSemanticTokensDelta takes two results of toSemanticTokens')
  const shorter = Math.min(old.length, data.length)
  let head = 0
  while (head < shorter && old[head] === data[head]) head++
  head -= head % NUMBERS_A_TOKEN
  let tail = 0
  while (head + tail < shorter && old[old.length - 1 - tail] === data[data.length - 1 - tail]) tail++
  tail -= tail % NUMBERS_A_TOKEN
  const edit = { start: head, deleteCount: old.length - head - tail, data: data.slice(head, data.length - tail) }
  return { edits: edit.deleteCount + edit.data.length > 0 ? [edit] : [] }
}
