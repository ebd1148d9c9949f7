// The one decoder of strings, character literals and comments. It finds a token's end, its value and all its faults.
import { left, right } from '../model/either.js'
import { notOneCharacter, unknownEscape, unterminated } from '../model/faults.js'
import { finderOf, type Finder } from '../model/finder.js'
import { asPart, MOST_DETAILS, withParts, type Fault, type Part } from '../model/notification.js'
import { ASCII_CODES, isLineBreak, isOneChar } from '../model/text.js'
import type { CloserSearch } from './closer-search.js'
import type { Escape } from './escape.js'
import { Pieces } from './pieces.js'
import type { Verdict } from './verdict.js'

/** The text to decode. On a stream, a call that needs more of it throws, and the decoder is called again later. */
export interface Text {
  /** The character at an offset, or `''` at the end. */
  at(offset: number): string
  /** The first offset from this one on at which `find` finds something, or the end of the text that is at hand. */
  skip(offset: number, find: Finder): number
  slice(from: number, to: number): string
  /** The escape that is not `simple`, whose backslash ends at this offset. */
  escapeAt(offset: number): Escape | undefined
  /** Only where its text does not tell: the end of the closer at an offset, or -1. */
  readonly endOfCloser?: ((offset: number) => number) | undefined
}

/** What ends a token: a text, or a pattern. Both are empty for a token that ends with its line. */
export interface Closer {
  /** Empty for a pattern. */
  readonly text: string
  readonly name: string
}

/** Only the first faults of a token are kept, so the others are never worded. */
type Wording = () => Fault

/** The options of its rule that bear on a token's inside. */
export interface Options {
  /** A comment's value is its text. */
  readonly type: 'string' | 'character' | 'comment'
  readonly multiline: boolean
  readonly doubled?: boolean | undefined
  readonly lineBreaksAs?: string | undefined
  readonly trimFirstBreak?: boolean | undefined
  readonly greedyCloser?: boolean | undefined
}

/** How the inside of a token is read, given the first character of its closer. */
export interface Quoting {
  readonly rule: Options
  /** Empty where there are no escapes. */
  readonly backslash: string
  /** The escapes of one character, and what each stands for. */
  readonly simple: ReadonlyMap<string, string>
  /** What is wrong with a character, if it may not stand there unescaped. */
  readonly forbids: ((char: string) => Wording | undefined) | undefined
  /** The openers that each need a closer of their own, shortest first. */
  readonly nests: readonly string[]
}

/** Finds each character that may stand for something other than itself, or with which one of `delimiters` starts. */
export function specialsFinder(quoting: Quoting, delimiters: readonly string[], andBeyondAscii: boolean): Finder {
  const { backslash, nests, forbids } = quoting
  const named = ['\r', '\n', backslash, ...delimiters, ...nests].flatMap((text) => (text ? text.charCodeAt(0) : []))
  const forbidden = ASCII_CODES.filter((code) => forbids?.(String.fromCharCode(code)))
  return finderOf([...named, ...forbidden], andBeyondAscii || Boolean(forbids))
}

/** How many more of its first character a closer takes. Only a run of one character still matches when it is moved. */
export function slack({ greedyCloser }: Options, close: string): number {
  if (!greedyCloser) return 0
  const [first = ''] = close
  const count = close.length / first.length
  return close === first.repeat(count) ? count - 1 : 0
}

/** Where the opener ends in a token that has it at `from`. A pattern gives -1 in any other token. */
export type OpenerEnd = (token: string, from: number) => number

/** Gives the length of a whole token's opener, with its prefix. */
export const openerLength =
  (openerEnd: OpenerEnd, prefix: string, close: string) =>
  (token: string): number => {
    const end = openerEnd(token, prefix.length)
    const stop = token.length - close.length
    // A pattern's match does not count where it ends inside the closer of a shorter one.
    const shorter = end > stop && token.endsWith(close) ? openerEnd(token.slice(0, stop), prefix.length) : -1
    return shorter >= 0 && shorter <= stop ? shorter : end
  }

/** The verdict on a character literal, from that on its text as a string. */
export function asCharacter(verdict: Verdict<string>): Verdict<string> {
  if (verdict._tag === 'Left' || isOneChar(verdict.right)) return verdict
  return left(notOneCharacter(verdict.right === '' ? 'no' : 'more than one'))
}

export function startsWith(text: Text, offset: number, wanted: string): boolean {
  for (let index = 0; index < wanted.length; index++) if (text.at(offset + index)[0] !== wanted[index]) return false
  return true
}

/** Decodes one token. Each step reads all that it needs before it changes anything, so it can go on after a throw. */
export class DelimitedDecoder {
  /** How far it has read. */
  offset: number
  /** The text before this offset is in the value. */
  private copied: number
  protected depth = 1
  private readonly value = new Pieces()
  private readonly faults: Part[] = []
  private omitted = 0

  /** The token starts at `start`, and its opener ends at `inside`. */
  constructor(
    protected readonly quoting: Quoting,
    private readonly findSpecial: Finder,
    private readonly closer: Closer,
    private readonly start: number,
    private readonly inside: number,
    /** For a closer that may be too long to compare afresh at each offset. */
    private readonly search?: CloserSearch,
  ) {
    this.offset = this.copied = inside
  }

  decode(text: Text): Verdict<string> {
    const { quoting, faults } = this
    while (this.depth > 0 && this.step(text, (this.offset = text.skip(this.offset, this.findSpecial))));
    const fault = this.isUnclosed ? unterminated(quoting.rule.type, this.closer.name) : faults[0]
    if (fault) return left(withParts(fault, faults, this.omitted))
    if (quoting.rule.type === 'comment') return right(text.slice(this.start, this.offset))
    if (this.copied < this.offset) this.replace(text, this.offset, this.offset, '')
    return right(this.value.text())
  }

  protected get isUnclosed(): boolean {
    return this.depth > 0 && this.closer.name !== ''
  }

  /** Passes a closer, an opener, an escape or a character. Returns `false` if the token is cut off here. */
  protected step(text: Text, at: number): boolean {
    const { backslash, nests } = this.quoting
    const char = text.at(at)
    const end = char[0] === this.closer.text[0] || text.endOfCloser ? this.endOfCloser(text, at) : -1
    const closes = end >= 0
    if (!closes && this.cutsOff(char)) return false
    const nested = closes || nests.length === 0 ? undefined : nests.find((open) => startsWith(text, at, open))
    if (closes) this.passCloser(text, at, end, char)
    else if (nested) [this.depth, this.offset] = [this.depth + 1, at + nested.length]
    else if (char === backslash) this.passEscape(text, at, at + char.length)
    else this.passCharacter(text, at, char)
    return true
  }

  protected endOfCloser(text: Text, at: number): number {
    const close = this.closer.text
    return (
      text.endOfCloser?.(at) ??
      (close && (this.search?.isAt(text, at) ?? startsWith(text, at, close)) ? at + close.length : -1)
    )
  }

  /** Takes the closer that lies from `start` up to `end`. */
  protected close(start: number, end: number, text: Text): void {
    this.replace(text, start, end, '')
    this.depth--
  }

  private cutsOff(char: string): boolean {
    return char === '' || (!this.quoting.rule.multiline && isLineBreak(char))
  }

  private passCloser(text: Text, at: number, end: number, delimiter: string): void {
    const { quoting } = this
    const close = this.closer.text
    const length = end - at
    if (quoting.rule.doubled && startsWith(text, end, close)) return this.replace(text, at, end + length, close)
    for (let more = slack(quoting.rule, close); more > 0 && text.at(end) === delimiter; more--) end += delimiter.length
    this.close(end - length, end, text)
  }

  private passCharacter(text: Text, at: number, char: string): void {
    const { forbids, rule } = this.quoting
    const { lineBreaksAs, trimFirstBreak } = rule
    // A CRLF counts as its LF. But if the LF starts the closer, the CR is not forbidden, and is no line break of the value.
    const isPair = char === '\r' && text.at(at + 1) === '\n'
    const precedesCloser = isPair && this.endOfCloser(text, at + 1) >= 0
    const end = at + (isPair && !precedesCloser ? 2 : char.length)
    const fault = precedesCloser ? undefined : forbids?.(isPair ? '\n' : char)
    const meant = (trimFirstBreak && at === this.inside) || (precedesCloser && lineBreaksAs) ? '' : lineBreaksAs
    if (fault) this.refuse(at, end, fault)
    else if (isLineBreak(char) && meant !== undefined) this.replace(text, at, end, meant)
    else this.offset = end
  }

  /** The backslash lies from `at` up to `after`. */
  private passEscape(text: Text, at: number, after: number): void {
    const { simple, backslash } = this.quoting
    const char = text.at(after)
    const known = simple.get(char)
    if (known !== undefined) return this.replace(text, at, after + char.length, known)
    const { meaning, end = after } = (char !== '' && text.escapeAt(after)) || {}
    if (typeof meaning === 'string') return this.replace(text, at, end, meaning)
    if (meaning && end > after) return this.refuse(at, end, () => meaning)
    // A backslash with nothing after it adds nothing to the news that the token is not closed.
    if (this.cutsOff(char) && this.endOfCloser(text, after) < 0) return void (this.offset = after)
    const unknown = this.cutsOff(char) ? '' : char
    this.refuse(at, after + unknown.length, () => meaning ?? unknownEscape(backslash + unknown))
  }

  /** In the value, `meant` stands for what lies from `at` up to `end`. */
  protected replace(text: Text, at: number, end: number, meant: string): void {
    if (this.faults.length === 0 && this.quoting.rule.type !== 'comment')
      this.value.add(text.slice(this.copied, at) + meant)
    this.offset = this.copied = end
  }

  private refuse(at: number, end: number, fault: Wording): void {
    if (this.faults.length === MOST_DETAILS) this.omitted++
    else this.faults.push(asPart(fault(), at - this.start, end - this.start))
    this.offset = end
  }
}
