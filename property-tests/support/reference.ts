// The slow and obvious lexer that the engine is compared against: at every place it tries every native sticky RegExp.
// It shares no code with the library, and leaves out values.

import type {
  Context,
  Embed,
  Grammar,
  GuardContext,
  Mode,
  Options,
  Outline,
  Run,
  Template,
} from './reference-grammar.js'
import { bracketsAfter, blocksAfter, layoutForms, marginOf, type Blocks } from './reference-indent.js'
import { endOfMatch, isTerminatorAt, stretchAt, upToModeEnd, type Match } from './reference-match.js'

interface Frame {
  readonly name: string
  readonly role: 'root' | 'mode' | 'text' | 'code'
  readonly template?: Template
  /** Whether its terminator stands at an offset, and the openers that are open. */
  readonly isAt?: (offset: number) => boolean
  readonly open?: string
}

/** What a guest is told of its host. */
interface Host {
  readonly places: [line: number, column: number][]
  readonly isAt: Frame['isAt']
}

const PARTNERS = { ')': '(', ']': '[', '}': '{' }

/** All that a run knows. Its parts are replaced and never changed, so a shallow copy can lex on by itself. */
interface Place {
  offset: number
  stack: Frame[]
  context: Context
  /** Where the last token or error with text ends, unless there is none or it is a `newline`. */
  textEnd: number | undefined
  /** Whether either has come. */
  hasText: boolean
  line: 'start' | 'blank' | 'open'
  margin: string
  blocks: Blocks
  brackets: string[]
  results: Outline[]
  stopped: boolean
  /** The index in `results` of the first error. */
  firstError: number
}

export const referenceLex = (grammar: Grammar, source: string, run: Run): Outline[] => lex(grammar, source, run).results

function lex({ modes, eof, update, indent }: Grammar, source: string, run: Run, host?: Host): Place {
  const { trivia, startMode = 'main', origin } = run
  const mark = !host && source.startsWith('\uFEFF') ? 1 : 0
  const text = source.slice(mark)
  const base = (origin?.offset ?? 0) + mark
  let at: Place = {
    offset: 0,
    stack: [{ name: startMode, role: 'root', isAt: host?.isAt }],
    context: { previous: undefined, state: 0 },
    textEnd: undefined,
    hasText: false,
    line: indent ? 'start' : 'open',
    margin: '',
    blocks: [''],
    brackets: [],
    results: [],
    stopped: false,
    firstError: Infinity,
  }
  const top = () => at.stack.at(-1)!
  const inTemplate = () => at.stack.some(({ template }) => template)
  const isLaidOut = () => indent !== undefined && at.stack.length === 1
  const recovery = () => mode().recovery ?? modes.main!.recovery
  const emit = (name: string, start: number, end: number) => at.results.push([name, base + start, base + end])

  const shifted = ([line, column]): [number, number] => [line, column + (line === 1 ? (origin?.column ?? 1) - 1 : 0)]
  const places = host?.places ?? placesOf(source).slice(mark).map(shifted)

  function contextAt(offset: number): GuardContext {
    const [line, column] = places[offset]!
    const startsLine = at.textEnd === undefined || line > places[at.textEnd]![0]
    return { ...at.context, startsLine, column }
  }

  function mode(): Mode {
    const { name, role, isAt, open = '' } = top()
    const isEnd = (offset: number) =>
      offset < text.length && !!isAt?.(offset) && !open.includes(PARTNERS[text[offset]!])
    const own = { ...modes[name]!, isEnd }
    if (role === 'mode') return own
    if (!indent || role === 'text') return { ...own, endsAt: undefined }
    const rules = [{ forms: layoutForms(indent!), options: { skip: true }, isTrivia: true }, ...own.rules]
    // White space and errors stop at a line break, as they would at the end of a mode.
    return { ...own, rules, endsAt: '\r\n' }
  }

  function fail(code: string, start: number, end: number) {
    at.firstError = Math.min(at.firstError, at.results.length)
    emit(`!${code}`, start, end)
    at.stopped = recovery() === 'stop'
    if (start < end) Object.assign(at, { textEnd: end, hasText: true })
  }

  function accept(kind: string, start: number, end: number, options: Options = {}) {
    const token = { kind, text: source.slice(mark + start, mark + end) }
    const warning = options.warn?.(token.text)
    if (warning) emit(`!${warning.code}`, start, end)
    if (trivia || !options.skip) emit(kind, start, end)
    const state = [options.update, update].reduce((state, each) => each?.(state, token) ?? state, at.context.state)
    if (!options.skip && start < end) Object.assign(at, { textEnd: end, hasText: true })
    at.context = { previous: options.skip ? at.context.previous : token, state }
  }

  function endLine(offset: number) {
    const { lineEnd } = mode()
    const isOpen = !inTemplate() && at.context.previous && at.context.previous.kind !== 'newline'
    if (lineEnd && isOpen && (lineEnd.when?.(contextAt(offset)) ?? true)) accept('newline', offset, offset)
  }

  /** Gives the problem of the outermost of some frames that has one. Returns whether it has given an error. */
  function reportUnclosed(frames: Frame[]): boolean {
    const problemOf = ({ name, template }: Frame) =>
      template ? { code: 'unterminated-string' } : modes[name]!.unclosed
    const { code, severity = 'error' } = frames.map(problemOf).find(Boolean) ?? {}
    if (code) (severity === 'error' ? fail : emit)(severity === 'error' ? code : `!${code}`, at.offset, at.offset)
    return code !== undefined && (severity === 'error' || reportUnclosed(frames.filter(({ template }) => template)))
  }

  /** Returns whether any mode ends here. */
  function endModes(): boolean {
    const { offset, stack } = at
    while (top().role === 'mode' && upToModeEnd(mode(), text, offset, offset + 1) === offset)
      at.stack = at.stack.slice(0, -1)
    reportUnclosed(stack.slice(at.stack.length))
    return at.stack !== stack
  }

  const nextMatch = () => stretchAt(mode(), text, at.offset, contextAt)

  const isBlank = ({ options, isTrivia }: Match) => options.skip || isTrivia

  function take(match: Match) {
    const { kind, options } = match
    const { offset: start, stack } = at
    const error = match.error ?? (options.pop && top().role !== 'mode' ? 'mode-underflow' : undefined)
    const how = recovery()
    let { end } = match
    if (match.error && match.inDoubt && how instanceof RegExp) {
      end = endOfMatch(how, text.slice(0, upToModeEnd(mode(), text, end, text.length)), end)
    }
    if (options.skip && !match.error && /[\r\n]/.test(text.slice(start, end))) endLine(start)
    const breaks = match.layout === 'break' && at.brackets.length === 0 && isLaidOut()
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
    const [frame, below, token] = [top(), stack.slice(0, -1), text.slice(start, end)]
    if (match.template) at.stack = [...stack, { name: frame.name, role: 'text', template: match.template }]
    else if (options.push) at.stack = [...stack, { name: options.push, role: 'mode' }]
    else if (options.switchTo) at.stack = [...below, { ...frame, name: options.switchTo }]
    else if (options.pop) at.stack = frame.role === 'mode' ? below : stack
    else if (!error && !options.skip && !match.opener) {
      const open = (frame.open ?? '').replace(PARTNERS[token[0]!], '') + (/[([{]$/.exec(token) ?? '')
      at.stack = [...below, { ...frame, open }]
    }
    if (options.embed && !at.stopped) embed(options.embed, token)
  }

  function embed({ grammar, until, prefix = '', betweenTokens }: Embed, token: string) {
    const start = at.offset
    const terminator = typeof until === 'function' ? until(token) : until
    const isAt = (offset: number) => isTerminatorAt(terminator, text, start + offset)
    let length = 0
    while (start + length < text.length && (betweenTokens || !isAt(length))) length++
    const guest = lex(
      { ...grammar, eof: false },
      text.slice(start, start + length),
      { trivia, origin: { offset: base + start } },
      { places: places.slice(start), isAt: betweenTokens ? isAt : undefined },
    )
    const stops = recovery() === 'stop' && guest.firstError < Infinity
    at.firstError = Math.min(at.firstError, at.results.length + guest.firstError)
    for (const [name, from, to] of guest.results.slice(0, stops ? guest.firstError + 1 : undefined))
      at.results.push([name.startsWith('!') ? name : prefix + name, from, to])
    if (guest.hasText) Object.assign(at, { hasText: true, textEnd: guest.textEnd && start + guest.textEnd })
    Object.assign(at, { offset: start + guest.offset, stopped: stops || guest.stopped })
  }

  /** Reads one token of a template's text, or else ends the template where it is cut off. */
  function readTemplate({ quote, open, close, name, unit, sound, mode = top().name }: Template) {
    const { offset: start, stack } = at
    const delimiterAt = (offset: number) =>
      (
        [
          ['end', text.startsWith(quote, offset) ? offset + quote.length : offset],
          ['open', text.startsWith(open, offset) ? offset + open.length : offset],
          ['name', name ? endOfMatch(name, text, offset) : offset],
        ] as const
      ).find(([, end]) => end > offset)
    let piece = start
    while (!delimiterAt(piece) && endOfMatch(unit, text, piece) > piece) piece = endOfMatch(unit, text, piece)
    const [kind, end] = (piece === start && delimiterAt(start)) || ['text', piece]
    if (end === start || kind === 'end') at.stack = stack.slice(0, -1)
    if (end === start) fail('unterminated-string', start, end)
    else if (kind === 'text' && !sound.test(text.slice(start, end) + (end < text.length ? text[end] : '')))
      fail('invalid-escape', start, end)
    else accept(`t-${kind}`, start, end)
    const isAt = (offset: number) => isTerminatorAt(close, text, offset)
    if (kind === 'open') at.stack = [...stack, { name: mode, role: 'code', template: top().template, isAt }]
    at.offset = end
  }

  /** Reads what a template has here, if anything. */
  function stepInTemplate(): boolean {
    const { role, template } = top()
    if (role === 'text') readTemplate(template!)
    else if (role === 'code' && mode().isEnd!(at.offset)) {
      accept('t-close', at.offset, (at.offset += template!.close.length))
      at.stack = at.stack.slice(0, -1)
    } else return false
    return true
  }

  const goesOn = () => at.offset < text.length && !at.stopped && !(top().role === 'root' && mode().isEnd!(at.offset))

  /** Whether the line has a token, if its margin is taken as `margin`. */
  function holdsToken(margin: Match): boolean {
    const saved = at
    at = { ...at, results: [] }
    take(margin)
    let holds = false
    while (!holds && at.line === 'blank' && goesOn()) {
      if (endModes()) continue
      const match = nextMatch()
      holds = !isBlank(match)
      if (!holds) take(match)
    }
    at = saved
    return holds
  }

  function readMargin() {
    const leading = /^[ \t\f]*/.exec(text.slice(at.offset, upToModeEnd(mode(), text, at.offset, text.length)))![0]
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
  while (goesOn()) {
    if (stepInTemplate()) continue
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
  if (at.stopped) return at
  const { offset: end } = at
  const open = at.stack.slice(1)
  while (inTemplate() || (top().role === 'mode' && mode().endsAt)) at.stack = at.stack.slice(0, -1)
  const mustClose = ({ name }: Frame) => !modes[name]!.mayEnd && !modes[name]!.endsAt && !modes[name]!.unclosed
  if (!reportUnclosed(open) && open.some(mustClose)) fail('unclosed-mode', end, end)
  if (at.stopped) return at
  endLine(end)
  if (indent && at.line === 'open') {
    accept('newline', end, end)
    at.textEnd = undefined
  }
  enterBlocks([''])
  if (eof) emit('eof', end, end)
  return at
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
