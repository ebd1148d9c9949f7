// The HTML lexer against parse5's tokenizer: tags, attributes, comments, doctypes, text and parse errors.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import type { Result, Token as LexloomToken } from 'lexloom'
import html from 'lexloom/languages/html'
import { Tokenizer, TokenizerMode, type ParserError, type Token } from 'parse5'
import { programs, words, type Grammar } from './grammar.js'
import { compare, installed, SEED, type Outcome, type Suite } from './suite.js'

/** An attribute's name, value, start and end. */
type Attribute = [string, string, number, number]

type Characters = 'text' | 'js' | 'css'

/** A token of the standard. Neighbouring characters are one. */
interface Item {
  readonly type: 'doctype' | 'comment' | Characters | 'start tag' | 'end tag'
  readonly start: number
  end: number
  /** A tag's name, or the characters. */
  text?: string
  readonly attributes?: Attribute[]
  selfClosing?: boolean
}

/** The lexer leaves these as written. The reference would decode or replace them. */
const withoutReferences = (text: string) => text.replaceAll('&', '§')
const comparable = (text: string) => withoutReferences(text).replace(/\r\n?/g, '\n').replaceAll('\0', '\uFFFD')

function addCharacters(items: Item[], type: Characters, text: string, start: number, end: number): void {
  const last = items.at(-1)
  if (last?.type === type) Object.assign(last, { text: last.text + comparable(text), end })
  else items.push({ type, start, end, text: comparable(text) })
}

/** The standard drops `</>`, but the reference counts it into the place of any characters next to it. */
function trimmed(item: Item, source: string): Item {
  let { start, end } = item
  if (item.type !== 'text') return item
  while (start < end && source.startsWith('</>', start)) start += 3
  while (start < end && source.endsWith('</>', end)) end -= 3
  return { ...item, start, end }
}

// The reference

const JAVASCRIPT = words(`application/ecmascript application/javascript application/x-ecmascript
  application/x-javascript text/ecmascript text/javascript text/javascript1.0 text/javascript1.1 text/javascript1.2
  text/javascript1.3 text/javascript1.4 text/javascript1.5 text/jscript text/livescript text/x-ecmascript
  text/x-javascript module`)

/** As in the standard's steps to "prepare the script element". */
function isJavaScript({ attrs }: Token.TagToken): boolean {
  const [type, language] = ['type', 'language'].map((name) => attrs.find((each) => each.name === name)?.value)
  if (!(type ?? language)) return true
  const given = type?.replace(/^[\t\n\f ]+|[\t\n\f ]+$/g, '') ?? `text/${language}`
  return JAVASCRIPT.includes(given.replace(/[A-Z]/g, (letter) => letter.toLowerCase()))
}

/** The state that tree construction gives the tokenizer after a start tag, which ends at `offset`. */
function stateAfter(name: string, source: string, offset: number): Tokenizer['state'] {
  if (name === 'script') {
    const [content] = source.slice(offset).split(/<\/script[\t\n\f\r />]/i, 1)
    // The stated limit: such a script too ends at its first end tag.
    return /<!--[^]*<script[\t\n\f\r />]/i.test(content!) ? TokenizerMode.RAWTEXT : TokenizerMode.SCRIPT_DATA
  }
  if (['style', 'xmp', 'iframe', 'noembed', 'noframes'].includes(name)) return TokenizerMode.RAWTEXT
  if (['title', 'textarea'].includes(name)) return TokenizerMode.RCDATA
  return name === 'plaintext' ? TokenizerMode.PLAINTEXT : TokenizerMode.DATA
}

const NOT_REPORTED = ['duplicate-attribute', 'eof-in-script-html-comment-like-text']

function reference(source: string): { items: Item[]; errors: ParserError[] } {
  const items: Item[] = []
  const errors: ParserError[] = []
  let characters: Characters = 'text'
  const placeOf = ({ location }: Token.Token) => ({
    start: location!.startOffset,
    // What the end of the input cuts short ends one unit past it.
    end: Math.min(location!.endOffset, source.length),
  })
  const onCharacter = (token: Token.CharacterToken) => {
    const { start, end } = placeOf(token)
    addCharacters(items, characters, token.chars, start, end)
  }
  const addTag = (type: Item['type'], token: Token.TagToken) => {
    const attributes = token.attrs.map(({ name, value }): Attribute => {
      const { startOffset, endOffset } = token.location!.attrs![name]!
      return [name, value, startOffset, endOffset]
    })
    items.push({ type, ...placeOf(token), text: token.tagName, attributes, selfClosing: token.selfClosing })
  }
  const tokenizer: Tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onCharacter,
      onNullCharacter: onCharacter,
      onWhitespaceCharacter: onCharacter,
      onDoctype: (token) => items.push({ type: 'doctype', ...placeOf(token) }),
      onComment: (token) => items.push({ type: 'comment', ...placeOf(token) }),
      onStartTag(token) {
        addTag('start tag', token)
        if (token.tagName === 'style') characters = 'css'
        if (token.tagName === 'script' && isJavaScript(token)) characters = 'js'
        tokenizer.state = stateAfter(token.tagName, source, placeOf(token).end)
      },
      onEndTag(token) {
        addTag('end tag', token)
        characters = 'text'
      },
      onEof() {},
      onParseError: (error) => void (NOT_REPORTED.includes(error.code) || errors.push(error)),
    },
  )
  tokenizer.write(withoutReferences(source), true)
  return { items, errors }
}

// The lexer

const textOf = (result: Result) =>
  result._tag === 'Right' ? result.right.text : result.left.severity === 'error' ? result.left.text : ''

/** Like the standard, this drops a tag that has no end, and an attribute whose name is taken. */
function describe(results: Iterable<Result>): Item[] {
  const items: Item[] = []
  let tag!: Item
  let attribute!: Attribute
  for (const result of results) {
    if (result._tag === 'Left') {
      const { text, span } = result.left
      // Only a guest gives errors.
      if (textOf(result)) addCharacters(items, tag.text === 'style' ? 'css' : 'js', text, span.start, span.end)
      continue
    }
    const { kind, text, value, span } = result.right
    const { start, end } = span
    const [prefix] = kind.split(':')
    if (prefix === 'text' || prefix === 'js' || prefix === 'css') addCharacters(items, prefix, text, start, end)
    else if (kind === 'doctype' || kind === 'comment') items.push({ type: kind, start, end })
    else if (kind === '<' || kind === '</')
      tag = { type: kind === '<' ? 'start tag' : 'end tag', start, end, attributes: [] }
    else if (kind === 'tag-name') tag.text = comparable(value as string)
    else if (kind === 'attribute-name') {
      attribute = [comparable(value as string), '', start, end]
      if (!tag.attributes!.some(([name]) => name === attribute[0])) tag.attributes!.push(attribute)
    } else if (kind === 'attribute-value') [attribute[1], attribute[3]] = [comparable(value as string), end]
    else if (kind === '>' || kind === '/>') items.push({ ...tag, end, selfClosing: kind === '/>' })
  }
  return items
}

/** The reference places these at the character that shows them. The lexer warns of the token before that. */
const SEEN_LATE = words(`invalid-first-character-of-tag-name unexpected-solidus-in-tag missing-attribute-value
  missing-whitespace-between-attributes`)

/** A token in which the reference finds parse errors must have a warning of one of them, and no other token any. */
function warningDifference(results: Result[], errors: ParserError[], items: Item[]): string | undefined {
  // What is wrong in a script or a style is for its own lexer to say.
  const embedded = items.filter(({ type }) => type === 'js' || type === 'css')
  const isInCode = (offset: number) => embedded.some(({ start, end }) => start <= offset && offset <= end)
  const tokens = results.flatMap((result): LexloomToken[] => (result._tag === 'Right' ? [result.right] : []))
  const expected = new Map<number, string[]>()
  for (const { code, startOffset } of errors) {
    if (isInCode(startOffset)) continue
    const offset = startOffset - Number(SEEN_LATE.includes(code))
    const token = tokens.findLast(({ kind, span }) => span.start <= offset && kind !== 'whitespace')!
    const start = code === 'eof-in-tag' ? startOffset : token.span.start
    expected.set(start, [...(expected.get(start) ?? []), code])
  }
  for (const result of results) {
    if (result._tag === 'Right') continue
    const { code, span } = result.left
    if (isInCode(span.start)) continue
    if (!expected.get(span.start)?.includes(code)) return `${code} at ${span.start} is not the reference's`
    expected.delete(span.start)
  }
  for (const [start, missed] of expected) return `no warning at ${start} of ${missed.join(' or ')}`
}

export function compareHtml(name: string, input: string): Outcome {
  const { items, errors } = reference(input)
  const results = [...html.tokenize(input, { trivia: true })]
  const trim = (all: Item[]) => all.map((item) => trimmed(item, input))
  // The white space and comments of a script are trivia, so the run to describe is the one that has them.
  const outcome = compare({ name, lexer: html, input, expected: trim(items), describe: () => trim(describe(results)) })
  const isWhole = results.map(textOf).join('') === input
  const difference = outcome.difference ?? (isWhole ? warningDifference(results, errors, items) : 'text is lost')
  return { ...outcome, difference }
}

// The corpora

const ODD = ['\0', '\r', '\r\n', '\n', '\f', '\t', '\v', '\x01', '\x85', '\xa0', '\ud800', '\ufdd0', '\u{1ffff}', '😀']

/** In Unicode, but not in HTML, `ſ` and the Kelvin sign fold to `s` and `k`, and `İ` and `ı` have `i` and `I` as a case. */
const NAMES = words(`a B p1 x-y É \u212a script SCRIPT ſcript scrİpt scrıpt scripts style sTyle ſtyle title textarea xmp
  iframe noembed noframes noscript plaintext svg`)

const PIECES = [
  ...words(`< < < </ </ > > > /> / / = = " " ' ' \` ! - -- ? <! <!- <!-- <!-- --> --!> <!--> <!---> <? </> <![CDATA[
    <![cdata[ ]]> <!DOCTYPE <!doctyp &amp; & <a <a <a </a <script> </script <title> </title 1`),
  ...[' ', ' ', ' ', ' ', ' ', ' b', ' c=', ' d="e"', ...NAMES, ...ODD],
]

const TAGS: Grammar = {
  program: ['«tag»', '«tag»«content»«end»«program»', '<«raw»«attributes»«closer»«content»</«raw»«after»«program»'],
  tag: ['<a>', '<«name»«attributes»«closer»'],
  end: ['</a>', '</«name»«after»', '</«name»«attributes»«closer»'],
  raw: ['script', 'Script', 'style', 'title'],
  name: NAMES,
  after: ['>', '>', ' >', '/>', 'x>', '«odd»>', ' a=">">', ''],
  closer: ['>', '>', '/>', ' >', ' />', '/ >', '//>'],
  attributes: ['', '«gap»«key»«attributes»', '«gap»«key»«space»=«space»«value»«attributes»'],
  gap: [' ', ' ', '', '/', ' / ', '«odd»'],
  space: ['', '', ' ', '«odd»'],
  key: ['a', 'A', 'b', '=', '=a', 'a"', "'", '<a', 'İ', '\u212a', 'a«odd»', '@click', '1'],
  value: ['b', '"b"', "'b'", '""', '', '">"', `'"'`, 'b/', '=', 'b"', '`', '"«odd»"', 'b«odd»', '"&lt;"', '"'],
  content: [
    'x',
    '',
    '\uFEFF',
    '<b>',
    '<',
    '</',
    '«odd»«content»',
    '<!--«content»',
    '-->«content»',
    '<script>«content»',
    '"',
  ],
  odd: ODD,
}

const SCRIPTS: Grammar = {
  program: ['<script«attributes»«closer»a<b</script>'],
  closer: ['>', ' >', '/>'],
  attributes: ['', '«attribute»«attributes»', '«attribute»«attribute»«attributes»'],
  attribute: [' async', '«gap»«key»«equals»«value»', '«gap»«key»«equals»«value»', '«gap»«key»'],
  gap: [' ', ' ', '\n', '/', ''],
  key: ['type', 'type', 'TYPE', 'language', 'types', 'data-type', '=type', '=', 'src'],
  equals: ['=', '=', ' = ', '\f='],
  value: ['«type»', '"«pad»«type»«pad»"', "'«pad»«type»«pad»'", '"«pad»"', '" type=a "', "'>'", ''],
  pad: ['', '', '', ' ', '\r\n\t\f', '\v', '\xa0'],
  type: ['module', '«javascript»', '«javascript»', '«other»', '«language»'],
  javascript: [...JAVASCRIPT, 'Text/JavaScript', 'MODULE'],
  other: words(`importmap application/json text/javascript;charset=utf-8 text/javascript1.6 text/javaſcript modules
    application/jscript text/x-jscript text/module text/`),
  language: ['javascript', 'JavaScript1.2', 'jscript', 'vbscript'],
}

const DOCTYPES: Grammar = {
  program: ['<!«doctype»«gap»«name»«gap»«keyword»«gap»«id»«gap»«id»«gap»«rest»>x'],
  doctype: ['DOCTYPE', 'doctype'],
  gap: [' ', ' ', ' ', '', '\r\n\f'],
  name: ['html', 'html', '', 'public', '"', '\0'],
  keyword: ['PUBLIC', 'public', 'SYSTEM', '', 'ſystem', 'publi'],
  id: ['"a"', "'a'", `"'"`, '""', '', '', '"a', "'>'", 'a', '"\0"'],
  rest: ['', '', 'a', '"'],
}

const COMMENTS: Grammar = {
  program: ['<!--«body»', '<!«body»'],
  body: ['', '«piece»«body»', '«piece»«piece»«body»', '«piece»«piece»«piece»«body»'],
  piece: ['-', '-', '--', '!', '>', '<', '<!', '<!--', '-->', '--!>', 'a', '\n', '\0'],
}

const generated = (name: string, texts: () => Iterable<string>): Suite => ({
  name: `HTML: ${name}`,
  *outcomes() {
    for (const text of texts()) yield compareHtml(JSON.stringify(text), text)
  },
})

/** So the input ends in every state. */
const prefixes = (texts: string[]) =>
  new Set(texts.flatMap((text) => [...text].map((_, i, all) => all.slice(0, i).join(''))))

const pagesIn = (name: string, folder: string): Suite => ({
  name: `HTML: ${name}`,
  *outcomes() {
    for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      // The decoder drops a byte-order mark, which the reference would take for text.
      if (/\.html?$/i.test(path) && statSync(join(folder, path), { throwIfNoEntry: false })?.isFile())
        yield compareHtml(path, new TextDecoder().decode(readFileSync(join(folder, path))))
    }
  },
})

const randomText = fc.string({ unit: fc.noBias(fc.constantFrom(...PIECES)), minLength: 1, maxLength: 16, size: 'max' })
const GRAMMARS = [TAGS, SCRIPTS, DOCTYPES, COMMENTS]

/** With a folder, the pages anywhere in that are compared too. */
export const htmlSuites = (folder?: string): Suite[] => [
  pagesIn('pages in npm packages', fileURLToPath(installed(''))),
  ...(folder ? [pagesIn('pages in the folder', folder)] : []),
  generated('random text', () => fc.sample(randomText, { seed: SEED, numRuns: 50_000 })),
  generated('tags, scripts, doctypes, comments', () => GRAMMARS.flatMap((grammar) => programs(grammar, 10_000))),
  generated('the same, cut short', () => prefixes(GRAMMARS.flatMap((grammar) => programs(grammar, 400)))),
]
