// The Go and Python lexers, which decode every literal, against moo lexers that find the same tokens and decode none.
import type { Lexer, Rules } from 'moo'
import { fromGo, fromPython, pythonModules } from './inputs.js'
import { lexerFor } from './packaged.js'
import { countResults, sink, type Count } from './same-rules.js'

type Language = 'go' | 'python'

export const SOURCES: Record<string, { readonly language: Language; readonly read: () => string }> = {
  'net/http/server.go': { language: 'go', read: fromGo('net/http/server.go') },
  'go/parser/parser.go': { language: 'go', read: fromGo('go/parser/parser.go') },
  'unicode/tables.go': { language: 'go', read: fromGo('unicode/tables.go') },
  'strconv/quote_test.go': { language: 'go', read: fromGo('strconv/quote_test.go') },
  '*.py, joined': { language: 'python', read: pythonModules },
  'argparse.py': { language: 'python', read: fromPython('argparse.py') },
  '_pydecimal.py': { language: 'python', read: fromPython('_pydecimal.py') },
  'html/entities.py': { language: 'python', read: fromPython('html/entities.py') },
  'encodings/cp437.py': { language: 'python', read: fromPython('encodings/cp437.py') },
}

const words = (text: string): string[] => text.trim().split(/\s+/)
const each = (texts: string[]) => Object.fromEntries(texts.map((text) => [text, text]))

/** These are laxer than the languages, which can only make them faster. */
const NAME = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/
const FLOAT = /(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]?[\d_]+)?|\d[\d_]*[eE][-+]?[\d_]+/.source
const INTEGER = /0[xX][\da-fA-F_]+|0[bBoO][\d_]+|\d[\d_]*/.source

const GO_KEYWORDS = words(`break case chan const continue default defer else fallthrough for func go goto if import
  interface map package range return select struct switch type var`)

const goRules = (moo: typeof import('moo')): Rules => ({
  space: /[ \t]+/,
  newline: { match: /[\r\n][ \t\r\n]*/, lineBreaks: true },
  comment: [{ match: /\/\/[^\n]*/ }, { match: /\/\*[^]*?\*\//, lineBreaks: true }],
  IDENT: { match: NAME, type: moo.keywords(each(GO_KEYWORDS)) },
  IMAG: RegExp(`(?:${FLOAT}|${INTEGER})i`),
  FLOAT: RegExp(FLOAT),
  INT: RegExp(INTEGER),
  CHAR: /'(?:[^'\\\n]|\\.)+'/,
  STRING: [{ match: /"(?:[^"\\\n]|\\.)*"/ }, { match: /`[^`]*`/, lineBreaks: true }],
  ...each(
    words(`<<= >>= &^= ... += -= *= /= %= &= |= ^= << >> &^ && || <- ++ -- == != <= >= :=
      + - * / % & | ^ < > = ! ~ ( ) [ ] { } , ; . :`),
  ),
})

const ENDS_STATEMENT = new Set(words('IDENT INT FLOAT IMAG CHAR STRING break continue fallthrough return ++ -- ) ] }'))

/** A line break stands for the semicolon that it inserts. */
function countGo(lexer: Lexer): number {
  let count = 0
  let previous = ''
  for (let token = lexer.next(); token; token = lexer.next()) {
    const { type = '', lineBreaks } = token
    if (type === 'space') continue
    if ((type === 'newline' || type === 'comment') && !(lineBreaks > 0 && ENDS_STATEMENT.has(previous))) continue
    previous = type
    count++
    sink.last = token
  }
  return count
}

const PREFIX = '[bBrRuU]{0,2}'
const QUOTES = ['"""', "'''", '"', "'"]

const pythonCode = (): Rules => ({
  space: [{ match: /[ \t\f]+|#[^\n]*/ }, { match: /\\\r?\n/, lineBreaks: true }],
  NEWLINE: { match: /\r?\n/, lineBreaks: true },
  STRING: QUOTES.map((quote) => ({
    match: RegExp(`${PREFIX}${quote}(?:[^\\\\]|\\\\[^])*?${quote}`),
    lineBreaks: true,
  })),
  START: QUOTES.map((quote) => ({ match: RegExp(`(?:[rR][fFtT]|[fFtT][rR]?)${quote}`), push: quote })),
  NAME,
  NUMBER: RegExp(`(?:${FLOAT}|${INTEGER})[jJ]?`),
  OP: words(`**= //= <<= >>= ... -> <= >= == != ** // << >> += -= *= /= %= @= &= |= ^=
    , ; . = ! ~ < > + - * / % @ & | ^`),
})

/** Each sort of quote has states for an f-string's text, its fields and their format specs. */
function pythonStates(): Record<string, Rules> {
  const colon = [':=', ':']
  const open = [...'([{'].map((match) => ({ match, push: 'brackets' }))
  const close = [...')]}'].map((match) => ({ match, pop: 1 }))
  const states: Record<string, Rules> = {
    main: { ...pythonCode(), colon, open: [...'([{'], close: [...')]}'] },
    brackets: { ...pythonCode(), colon, open, close },
  }
  for (const quote of QUOTES) {
    const char = String.raw`(?!${quote})[^{}\\]|\\N\{[A-Z -]+\}|\\[^{}]?`
    const field = { match: '{', push: `field${quote}` }
    const middle = (pattern: string) => ({ match: RegExp(`(?:${pattern})+`), lineBreaks: true })
    states[quote] = { END: { match: quote, pop: 1 }, MIDDLE: middle(`${char}|\\{\\{|\\}\\}`), open: field }
    states[`field${quote}`] = { ...pythonCode(), colon: { match: ':', next: `spec${quote}` }, open, close }
    states[`spec${quote}`] = { MIDDLE: middle(char), open: field, close }
  }
  return states
}

/** Indents and dedents are counted, but no tokens are made for them. */
function countPython(lexer: Lexer): number {
  const columns = [1]
  let [count, brackets, isBlank] = [0, 0, true]
  for (let token = lexer.next(); token; token = lexer.next()) {
    const { type, col } = token
    if (type === 'space' || (type === 'NEWLINE' && (isBlank || brackets > 0))) continue
    if (isBlank && col > columns.at(-1)!) {
      columns.push(col)
      count += 2
    }
    while (isBlank && col < columns.at(-1)!) columns.pop()
    isBlank = type === 'NEWLINE'
    if (type === 'open') brackets++
    else if (type === 'close') brackets--
    count++
    sink.last = token
  }
  return count
}

export const LANGUAGE_SIDES = {
  async lexloom(language) {
    const lexer = await lexerFor(language)
    return (text) => countResults(lexer.tokenize(text))
  },

  async moo(language) {
    const { default: moo } = await import('moo')
    const [lexer, count] =
      language === 'go' ? [moo.compile(goRules(moo)), countGo] : [moo.states(pythonStates()), countPython]
    return (text) => count(lexer.reset(text))
  },
} satisfies Record<string, (language: Language) => Promise<Count>>
