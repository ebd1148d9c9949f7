// The slow and obvious lexer that the engine is compared against: at every place it tries every native sticky RegExp.
// It shares no code with the library, and leaves out values.

import { bracketsAfter, blocksAfter, layoutForms, marginOf, type Blocks, type Indent } from './reference-indent.js'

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
  /** It is one of `.indent`'s own. */
  readonly layout?: 'break' | 'continuation'
}

export interface Context {
  readonly previous: { readonly kind: string; readonly text: string } | undefined
  readonly state: number
}

interface GuardContext extends Context {
  readonly startsLine: boolean
  readonly column: number
}

type ContextAt = (offset: number) => GuardContext

interface Verdict {
  readonly left?: { readonly code: string }
  readonly right?: unknown
}

export interface Options {
  readonly skip?: boolean
  readonly push?: string
  readonly pop?: boolean
  readonly switchTo?: string
  readonly when?: (context: GuardContext) => boolean
  readonly update?: (state: number, token: { readonly text: string }) => number
  readonly parse?: (text: string) => Verdict
  /** Only beside `parse`, which gives it its value. */
  readonly refine?: (value: unknown) => Verdict
  readonly map?: (value: unknown) => unknown
  readonly warn?: (text: string) => { readonly code: string } | undefined
}

export interface Mode {
  /** `isTrivia` is for white space and comments, skipped or not. */
  readonly rules: readonly { readonly forms: readonly Form[]; readonly options: Options; readonly isTrivia?: boolean }[]
  readonly fallback: Options | undefined
  /** What an error in doubt is extended over; or the run stops at its first error. */
  readonly recovery: RegExp | 'stop' | undefined
  readonly mayEnd: boolean
  readonly lineEnd: Pick<Options, 'when'> | undefined
  /** The characters at which it ends, unless it is the root. */
  readonly endsAt: string | undefined
  readonly unclosed: { readonly code: string; readonly severity?: string } | undefined
}

export interface Grammar {
  readonly modes: Readonly<Record<string, Mode>>
  readonly eof: boolean
  readonly update: Options['update']
  readonly indent: Indent | undefined
}

export interface Run {
  readonly trivia?: boolean
  readonly startMode?: string
  readonly origin?: { readonly offset?: number; readonly column?: number }
}

/** A token's kind, or `!` and a notification's code; then its offsets. */
export type Outline = [name: string, start: number, end: number]

interface Match extends Omit<Form, 'regexp'> {
  readonly end: number
  readonly options: Options
  readonly isTrivia?: boolean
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

function bestMatch(mode: Mode, text: string, start: number, contextAt: ContextAt): Match | undefined {
  const matches = mode.rules
    .filter(({ options }) => options.when?.(contextAt(start)) ?? true)
    .flatMap(({ forms, options, isTrivia }) => forms.map((form) => ({ ...form, options, isTrivia })))
    .map((form) => ({ ...form, end: endOfMatch(form.regexp, text, start) }))
    .map((form) => (form.isSpace ? { ...form, end: upToModeEnd(mode, text, start, form.end) } : form))
    .filter(({ end }) => end > start)
  const opened = ({ opener = '' }: Match) =>
    typeof opener === 'string' ? opener.length : endOfMatch(opener, text, start) - start
  const longestOpener = Math.max(...matches.map(opened))
  const isMalformed = (match: Match) => Number(parsed(match, text.slice(start, match.end)).error !== undefined)
  const tier = ({ fixed, error, wellShaped, layout }: Match) => (layout ? -1 : fixed ? 0 : error && !wellShaped ? 2 : 1)
  const ranked = matches
    .filter((match) => match.opener === undefined || opened(match) === longestOpener)
    .sort((a, b) => b.end - a.end || isMalformed(a) - isMalformed(b) || tier(a) - tier(b))
  const continues = (match: Match) =>
    match.end === ranked[0]!.end && match.options.skip && match.options.when && !isMalformed(match)
  const best = (ranked[0]?.layout === 'break' && ranked.find(continues)) || ranked[0]
  return best && parsed(best, text.slice(start, best.end))
}

function stretchAt(mode: Mode, text: string, start: number, contextAt: ContextAt): Match {
  const match = bestMatch(mode, text, start, contextAt)
  if (match) return match
  // Unless it is skipped, the unmatched text will stand on the line of what follows it.
  const ahead = (offset: number) => ({ ...contextAt(offset), ...(!mode.fallback?.skip && { startsLine: false }) })
  const matches = (offset: number) => bestMatch(mode, text, offset, ahead) !== undefined
  const end = upToModeEnd(mode, text, start, endOfUnmatched(text, start, matches))
  const { fallback } = mode
  if (fallback && (fallback.when?.(contextAt(start)) ?? true)) {
    return parsed({ kind: 'text', end, options: fallback }, text.slice(start, end))
  }
  return { kind: '', end, options: {}, error: 'unexpected-character', inDoubt: true }
}

/** All that a run knows. Its parts are replaced and never changed, so a shallow copy can lex on by itself. */
interface Place {
  offset: number
  stack: string[]
  context: Context
  /** Where the last token or error with text ends, unless there is none or it is a `newline`. */
  textEnd: number | undefined
  line: 'start' | 'blank' | 'open'
  margin: string
  blocks: Blocks
  brackets: string[]
  results: Outline[]
  stopped: boolean
}

export function referenceLex({ modes, eof, update, indent }: Grammar, source: string, run: Run): Outline[] {
  const { trivia, startMode = 'main', origin } = run
  const mark = source.startsWith('\uFEFF') ? 1 : 0
  const text = source.slice(mark)
  const base = (origin?.offset ?? 0) + mark
  let at: Place = {
    offset: 0,
    stack: [startMode],
    context: { previous: undefined, state: 0 },
    textEnd: undefined,
    line: indent ? 'start' : 'open',
    margin: '',
    blocks: [''],
    brackets: [],
    results: [],
    stopped: false,
  }
  const isLaidOut = () => indent !== undefined && at.stack.length === 1
  const recovery = () => mode().recovery ?? modes.main!.recovery
  const emit = (name: string, start: number, end: number) => at.results.push([name, base + start, base + end])

  const places = placesOf(source).slice(mark)

  function contextAt(offset: number): GuardContext {
    const [line, column] = places[offset]!
    const startsLine = at.textEnd === undefined || line > places[at.textEnd]![0]
    return { ...at.context, startsLine, column: column + (line === 1 ? (origin?.column ?? 1) - 1 : 0) }
  }

  function mode(): Mode {
    const own = modes[at.stack.at(-1)!]!
    if (!isLaidOut()) return at.stack.length > 1 ? own : { ...own, endsAt: undefined }
    const rules = [{ forms: layoutForms(indent!), options: { skip: true }, isTrivia: true }, ...own.rules]
    // White space and errors stop at a line break, as they would at the end of a mode.
    return { ...own, rules, endsAt: '\r\n' }
  }

  function fail(code: string, start: number, end: number) {
    emit(`!${code}`, start, end)
    at.stopped = recovery() === 'stop'
    if (start < end) at.textEnd = end
  }

  function accept(kind: string, start: number, end: number, options: Options = {}) {
    const token = { kind, text: source.slice(mark + start, mark + end) }
    const warning = options.warn?.(token.text)
    if (warning) emit(`!${warning.code}`, start, end)
    if (trivia || !options.skip) emit(kind, start, end)
    const state = [options.update, update].reduce((state, each) => each?.(state, token) ?? state, at.context.state)
    if (!options.skip && start < end) at.textEnd = end
    at.context = { previous: options.skip ? at.context.previous : token, state }
  }

  function endLine(offset: number) {
    const { lineEnd } = mode()
    const isOpen = at.context.previous && at.context.previous.kind !== 'newline'
    if (lineEnd && isOpen && (lineEnd.when?.(contextAt(offset)) ?? true)) accept('newline', offset, offset)
  }

  /** Gives the problem of the outermost of some modes that has one. Returns whether that is an error. */
  function reportUnclosed(names: string[]): boolean {
    const { code, severity = 'error' } = names.map((name) => modes[name]!.unclosed).find(Boolean) ?? {}
    if (code) (severity === 'error' ? fail : emit)(severity === 'error' ? code : `!${code}`, at.offset, at.offset)
    return code !== undefined && severity === 'error'
  }

  /** Returns whether any mode ends here. */
  function endModes(): boolean {
    const { offset, stack } = at
    while (at.stack.length > 1 && upToModeEnd(mode(), text, offset, offset + 1) === offset)
      at.stack = at.stack.slice(0, -1)
    reportUnclosed(stack.slice(at.stack.length))
    return at.stack !== stack
  }

  const nextMatch = () => stretchAt(mode(), text, at.offset, contextAt)

  const isBlank = ({ options, isTrivia }: Match) => options.skip || isTrivia

  function take(match: Match) {
    const { kind, options } = match
    const { offset: start, stack } = at
    const error = match.error ?? (options.pop && stack.length === 1 ? 'mode-underflow' : undefined)
    const how = recovery()
    let { end } = match
    if (match.error && match.inDoubt && how instanceof RegExp) {
      end = endOfMatch(how, text.slice(0, upToModeEnd(mode(), text, end, text.length)), end)
    }
    if (options.skip && !match.error && /[\r\n]/.test(text.slice(start, end))) endLine(start)
    const breaks = match.layout === 'break' && at.brackets.length === 0
    if (error) fail(error, start, end)
    else if (breaks && at.line === 'open') accept('newline', start, end)
    else accept(kind, start, end, options)
    if (breaks && at.line === 'open') at.textEnd = undefined
    if (breaks) at.line = 'start'
    if (isLaidOut() && !match.isTrivia && kind !== '') {
      const mayOpen = !error && !options.skip && !options.push
      at.brackets = bracketsAfter(at.brackets, match.fixed ? kind : text.slice(start, end), mayOpen, indent!)
    }
    at.offset = end
    if (options.push) at.stack = [...stack, options.push]
    if (options.pop && stack.length > 1) at.stack = stack.slice(0, -1)
    if (options.switchTo) at.stack = [...stack.slice(0, -1), options.switchTo]
  }

  /** Whether the line has a token, if its margin is taken as `margin`. */
  function holdsToken(margin: Match): boolean {
    const saved = at
    at = { ...at, results: [] }
    take(margin)
    let holds = false
    while (!holds && !at.stopped && at.line === 'blank' && at.offset < text.length) {
      if (endModes()) continue
      const match = nextMatch()
      holds = !isBlank(match)
      if (!holds) take(match)
    }
    at = saved
    return holds
  }

  function readMargin() {
    const leading = /^[ \t\f]*/.exec(text.slice(at.offset))![0]
    const { margin, error } = marginOf(leading, at.blocks, indent!)
    const skip = mode().rules.find(({ forms }) => forms[0]!.isSpace)?.options.skip ?? true
    const match = { kind: 'whitespace', end: at.offset + leading.length, options: { skip }, isTrivia: true }
    Object.assign(at, { line: 'blank', margin })
    if (leading !== '') take(error && holdsToken(match) ? { ...match, error } : match)
  }

  /** Returns whether it gave a token. */
  function enterBlocks(blocks: Blocks): boolean {
    const change = blocks.length - at.blocks.length
    for (let i = 0; i < Math.abs(change); i++) accept(change > 0 ? 'indent' : 'dedent', at.offset, at.offset)
    at.blocks = blocks
    return change !== 0
  }

  if (mark > 0) accept('bom', -1, 0, { skip: true })
  while (at.offset < text.length && !at.stopped) {
    if (at.line === 'start') {
      readMargin()
      continue
    }
    if (endModes()) continue
    const match = nextMatch()
    if (at.line === 'blank' && !isBlank(match)) {
      at.line = 'open'
      // Guards see the new tokens, so the match is made again.
      if (enterBlocks(blocksAfter(at.blocks, at.margin, indent!))) continue
    }
    take(match)
  }
  if (at.stopped) return at.results
  const open = at.stack.slice(1)
  while (at.stack.length > 1 && mode().endsAt) at.stack.pop()
  const mustClose = (name: string) => !modes[name]!.mayEnd && !modes[name]!.endsAt && !modes[name]!.unclosed
  if (!reportUnclosed(open) && open.some(mustClose)) fail('unclosed-mode', text.length, text.length)
  if (at.stopped) return at.results
  endLine(text.length)
  if (indent && at.line === 'open') accept('newline', text.length, text.length)
  enterBlocks([''])
  if (eof) emit('eof', text.length, text.length)
  return at.results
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
