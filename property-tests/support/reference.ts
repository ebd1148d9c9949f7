// The slow and obvious lexer that the engine is compared against: at every place it tries every native sticky RegExp.
// It shares no code with the library, and leaves out indentation and values.

/** One way in which a rule can match. */
export interface Form {
  readonly kind: string
  readonly regexp: RegExp
  readonly fixed?: boolean
  /** For comments and strings. */
  readonly opener?: string | RegExp
  /** The code of the error that it is, if it is malformed. */
  readonly error?: string
  /** Whether recovery extends that error. */
  readonly inDoubt?: boolean
  /** Among errors of one length, those that are shaped like a token come first. */
  readonly wellShaped?: boolean
  /** It is a run that stops where its mode ends. */
  readonly isSpace?: boolean
}

export interface Context {
  readonly previous: { readonly kind: string; readonly text: string } | undefined
  readonly state: number
}

interface Verdict {
  readonly left?: { readonly code: string }
  readonly right?: unknown
}

export interface Options {
  readonly skip?: boolean
  readonly push?: string
  readonly pop?: boolean
  readonly switchTo?: string
  readonly when?: (context: Context) => boolean
  readonly update?: (state: number, token: { readonly text: string }) => number
  readonly parse?: (text: string) => Verdict
  /** Only beside `parse`, which gives it its value. */
  readonly refine?: (value: unknown) => Verdict
  readonly map?: (value: unknown) => unknown
  readonly warn?: (text: string) => { readonly code: string } | undefined
}

export interface Mode {
  readonly rules: readonly { readonly forms: readonly Form[]; readonly options: Options }[]
  readonly fallback: Options | undefined
  /** What an error in doubt is extended over; or the run stops at its first error. */
  readonly recovery: RegExp | 'stop' | undefined
  readonly mayEnd: boolean
  readonly lineEnd: Pick<Options, 'when'> | undefined
  /** The characters at which it ends, unless it is the root. */
  readonly endsAt: string | undefined
}

export interface Grammar {
  readonly modes: Readonly<Record<string, Mode>>
  readonly eof: boolean
  readonly update: Options['update']
}

export interface Run {
  readonly trivia?: boolean
  readonly startMode?: string
  readonly origin?: { readonly offset?: number }
}

/** A token's kind, or `!` and a notification's code; then its offsets. */
export type Outline = [name: string, start: number, end: number]

interface Match extends Omit<Form, 'regexp'> {
  readonly end: number
  readonly options: Options
}

const stickies = new WeakMap<RegExp, RegExp>()

const widthAt = (text: string, offset: number) => (text.codePointAt(offset)! > 0xffff ? 2 : 1)

/** Where the match at `offset` ends; `offset` if there is none. */
export function endOfMatch(regexp: RegExp, text: string, offset: number): number {
  // Asked to start inside a surrogate pair, V8 starts before it, which is no match at this place.
  if (widthAt(text, offset - 1) === 2 && /[uv]/.test(regexp.flags)) return offset
  const sticky = stickies.get(regexp) ?? new RegExp(regexp, regexp.flags.replace('y', '') + 'y')
  stickies.set(regexp, sticky)
  sticky.lastIndex = offset
  return sticky.test(text) ? sticky.lastIndex : offset
}

/** The first character after the one at `offset` where something matches, or the end. */
export function endOfUnmatched(text: string, offset: number, matches: (offset: number) => boolean): number {
  do offset += widthAt(text, offset)
  while (offset < text.length && !matches(offset))
  return offset
}

/** The first place from `start` where the mode ends, or else `end`. */
function upToModeEnd({ endsAt = '' }: Mode, text: string, start: number, end: number): number {
  while (start < end && ![...endsAt].some((char) => text.startsWith(char, start))) start++
  return start
}

function parsed(match: Match, text: string): Match {
  const { parse, refine } = match.options
  const verdict = parse?.(text)
  return { ...match, error: match.error ?? (verdict?.left ?? refine?.(verdict!.right).left)?.code }
}

function bestMatch(mode: Mode, text: string, start: number, context: Context): Match | undefined {
  const matches = mode.rules
    .filter(({ options }) => options.when?.(context) ?? true)
    .flatMap(({ forms, options }) => forms.map((form) => ({ ...form, options })))
    .map((form) => ({ ...form, end: endOfMatch(form.regexp, text, start) }))
    .map((form) => (form.isSpace ? { ...form, end: upToModeEnd(mode, text, start, form.end) } : form))
    .filter(({ end }) => end > start)
  const opened = ({ opener = '' }: Match) =>
    typeof opener === 'string' ? opener.length : endOfMatch(opener, text, start) - start
  const longestOpener = Math.max(...matches.map(opened))
  const isMalformed = (match: Match) => Number(parsed(match, text.slice(start, match.end)).error !== undefined)
  const tier = ({ fixed, error, wellShaped }: Match) => (fixed ? 0 : error && !wellShaped ? 2 : 1)
  const [best] = matches
    .filter((match) => match.opener === undefined || opened(match) === longestOpener)
    .sort((a, b) => b.end - a.end || isMalformed(a) - isMalformed(b) || tier(a) - tier(b))
  return best && parsed(best, text.slice(start, best.end))
}

function stretchAt(mode: Mode, text: string, start: number, context: Context): Match {
  const match = bestMatch(mode, text, start, context)
  if (match) return match
  const matches = (offset: number) => bestMatch(mode, text, offset, context) !== undefined
  const end = upToModeEnd(mode, text, start, endOfUnmatched(text, start, matches))
  const { fallback } = mode
  if (fallback && (fallback.when?.(context) ?? true)) {
    return parsed({ kind: 'text', end, options: fallback }, text.slice(start, end))
  }
  return { kind: '', end, options: {}, error: 'unexpected-character', inDoubt: true }
}

export function referenceLex({ modes, eof, update }: Grammar, source: string, run: Run): Outline[] {
  const { trivia, startMode = 'main', origin } = run
  const mark = source.startsWith('\uFEFF') ? 1 : 0
  const text = source.slice(mark)
  const base = (origin?.offset ?? 0) + mark
  const results: Outline[] = []
  const stack = [startMode]
  let context: Context = { previous: undefined, state: 0 }
  const mode = (): Mode => (stack.length > 1 ? modes[stack.at(-1)!]! : { ...modes[stack[0]!]!, endsAt: undefined })
  const recovery = () => mode().recovery ?? modes.main!.recovery
  const emit = (name: string, start: number, end: number) => results.push([name, base + start, base + end])

  function accept(kind: string, start: number, end: number, options: Options) {
    const token = { kind, text: source.slice(mark + start, mark + end) }
    const warning = options.warn?.(token.text)
    if (warning) emit(`!${warning.code}`, start, end)
    if (trivia || !options.skip) emit(kind, start, end)
    const state = [options.update, update].reduce((state, each) => each?.(state, token) ?? state, context.state)
    context = { previous: options.skip ? context.previous : token, state }
  }

  function endLine(offset: number) {
    const { lineEnd } = mode()
    const isOpen = context.previous && context.previous.kind !== 'newline'
    if (lineEnd && isOpen && (lineEnd.when?.(context) ?? true)) accept('newline', offset, offset, {})
  }

  if (mark > 0) accept('bom', -1, 0, { skip: true })
  for (let start = 0, end; start < text.length; start = end) {
    while (upToModeEnd(mode(), text, start, start + 1) === start) stack.pop()
    const match = stretchAt(mode(), text, start, context)
    const { kind, options } = match
    const error = match.error ?? (options.pop && stack.length === 1 ? 'mode-underflow' : undefined)
    const how = recovery()
    end = match.end
    if (match.error && match.inDoubt && how instanceof RegExp) {
      end = endOfMatch(how, text.slice(0, upToModeEnd(mode(), text, end, text.length)), end)
    }
    if (options.skip && !match.error && /[\r\n]/.test(text.slice(start, end))) endLine(start)
    if (error) emit(`!${error}`, start, end)
    else accept(kind, start, end, options)
    if (error && how === 'stop') return results
    if (options.push) stack.push(options.push)
    if (options.pop && stack.length > 1) stack.pop()
    if (options.switchTo) stack[stack.length - 1] = options.switchTo
  }
  while (mode().endsAt) stack.pop()
  if (stack.slice(1).some((name) => !modes[name]!.mayEnd && !modes[name]!.endsAt)) {
    emit('!unclosed-mode', text.length, text.length)
    if (recovery() === 'stop') return results
  }
  endLine(text.length)
  if (eof) emit('eof', text.length, text.length)
  return results
}

/** The line and column of every offset, the end included. A byte-order mark takes no column. */
export function placesOf(source: string): [line: number, column: number][] {
  const places: [number, number][] = [[1, 1]]
  for (let offset = 0; offset < source.length; offset++) {
    const [line, column] = places[offset]!
    const breaks = source[offset] === '\n' || (source[offset] === '\r' && source[offset + 1] !== '\n')
    places.push(breaks ? [line + 1, 1] : [line, offset === 0 && source[0] === '\uFEFF' ? 1 : column + 1])
  }
  return places
}
