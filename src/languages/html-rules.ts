// The tokenizer of the HTML standard (section 13.2.5), for HTML elements. It has modes and no state, so after an edit a
// token list soon finds the lexer as it was.
//
// For speed, flawless text has rules of its own, which do not search it for errors. They stand first, and so win a tie.
import { lexer, type Builder, type Problem, type Tokens } from '../index.js'

const { raw } = String

/** Without the flag `u`, only ASCII letters fold to ASCII letters: `ſcript` is no `script`. */
const caseless = (...parts: Parameters<typeof raw>): RegExp => RegExp(raw(...parts), 'i')
const unicode = (...parts: Parameters<typeof raw>): RegExp => RegExp(raw(...parts), 'u')

const SPACES = '\t\n\f\r '
const SPACE = `[${SPACES}]`
const CONTROLS = raw`\x01-\x08\x0b\x0e-\x1f\x7f-\x9f`
/** The characters that are a parse error wherever they stand. */
const FLAWS = raw`\0${CONTROLS}\p{Cs}\p{NChar}`

const USUAL_NAME = '[a-z][a-z0-9:_-]*'
const TAG_NAME = `[a-zA-Z][^${SPACES}/>]*`
const NAME_END = `(?![^${SPACES}/>=])`
const ATTRIBUTE_NAME = `[^${SPACES}/>][^${SPACES}/>=]*${NAME_END}`
const EQUALS = `${SPACE}*=${SPACE}*`
const QUOTED = `(?:"[^"]*"|'[^']*')`
const UNQUOTED = `[^${SPACES}>"'][^${SPACES}>]*(?![^${SPACES}>])`

// Parse errors

type ParseErrors = Record<string, RegExp>

const problem = (code: string): Problem => ({ code, message: code.replace('eof', 'end of input').replaceAll('-', ' ') })
const always = (code: string) => (): Problem => problem(code)

const IN_ANY_TOKEN: ParseErrors = {
  'unexpected-null-character': /\0/,
  'control-character-in-input-stream': unicode`[${CONTROLS}]`,
  'surrogate-in-input-stream': /\p{Cs}/u,
  'noncharacter-in-input-stream': /\p{NChar}/u,
}

/** Warns of the first of these errors whose pattern is found in a token. */
function firstOf(errors: ParseErrors): (text: string) => Problem | undefined {
  const entries = Object.entries({ ...errors, ...IN_ANY_TOKEN })
  return (text) => {
    const found = entries.find(([, pattern]) => pattern.test(text))
    return found && problem(found[0])
  }
}

const inText = firstOf({})
const inAttributeName = firstOf({
  'unexpected-equals-sign-before-attribute-name': /^=/,
  'unexpected-character-in-attribute-name': /["'<]/,
})
const inUnquotedValue = firstOf({ 'unexpected-character-in-unquoted-attribute-value': /["'<=`]/ })

const inComment = firstOf({
  'unexpected-question-mark-instead-of-tag-name': /^<\?/,
  'invalid-first-character-of-tag-name': /^<\//,
  'cdata-in-html-content': /^<!\[CDATA\[/,
  'incorrectly-opened-comment': /^<!(?!--)/,
  'abrupt-closing-of-empty-comment': /^<!---?>/,
  'eof-in-comment': /^<!--(?![^]*--!?>)/,
  'incorrectly-closed-comment': /!>$/,
  'nested-comment': /.<!--[^>]/s,
})

const CUT_SHORT = `(?:"[^"]*|'[^']*)>`
const NAMED = `^<!doctype${SPACE}+[^${SPACES}>]+${SPACE}+`
const PUBLIC_ID = `${NAMED}public${SPACE}+${QUOTED}`
const BEFORE_SYSTEM_ID = `(?:${NAMED}system|${PUBLIC_ID})${SPACE}*`

const inDoctype = firstOf({
  'missing-whitespace-before-doctype-name': caseless`^<!doctype[^${SPACES}>]`,
  'missing-doctype-name': caseless`^<!doctype${SPACE}*>`,
  'invalid-character-sequence-after-doctype-name': caseless`${NAMED}(?!public|system)[^${SPACES}>]`,
  'missing-whitespace-after-doctype-public-keyword': caseless`${NAMED}public["']`,
  'missing-doctype-public-identifier': caseless`${NAMED}public${SPACE}*>`,
  'missing-quote-before-doctype-public-identifier': caseless`${NAMED}public${SPACE}*[^${SPACES}"']`,
  'abrupt-doctype-public-identifier': caseless`${NAMED}public${SPACE}*${CUT_SHORT}`,
  'missing-whitespace-between-doctype-public-and-system-identifiers': caseless`${PUBLIC_ID}["']`,
  'missing-whitespace-after-doctype-system-keyword': caseless`${NAMED}system["']`,
  'missing-doctype-system-identifier': caseless`${NAMED}system${SPACE}*>`,
  'missing-quote-before-doctype-system-identifier': caseless`${BEFORE_SYSTEM_ID}[^${SPACES}"'>]`,
  'abrupt-doctype-system-identifier': caseless`${BEFORE_SYSTEM_ID}${CUT_SHORT}`,
  'unexpected-character-after-doctype-system-identifier': caseless`${BEFORE_SYSTEM_ID}${QUOTED}${SPACE}*[^${SPACES}>]`,
  'eof-in-doctype': /[^>]$/,
})

// The type of a script

const LANGUAGE = raw`(?:javascript(?:1\.[0-5])?|(?:x-)?(?:ecma|java)script|jscript|livescript)`
const TYPE = `(?:text/${LANGUAGE}|application/(?:x-)?(?:ecma|java)script|module)`

/** From a tag's name to the end of the first attribute name that is `name`. */
function upTo(name: string): string {
  const attribute = `${ATTRIBUTE_NAME}(?:${EQUALS}(?:${QUOTED}|${UNQUOTED})|${SPACE}*(?![${SPACES}=]))`
  return `(?:[${SPACES}/]*(?!${name}${NAME_END})${attribute})*[${SPACES}/]*${name}${NAME_END}`
}

/** After an attribute's name: a value that is not empty, and is not `value` with any `padding`. */
function otherThan(value: string, padding = ''): string {
  const content = `(?:${padding}${value}${padding})?`
  return `${EQUALS}(?!"${content}"|'${content}'|${value}[${SPACES}>])[^${SPACES}>]`
}

/** The attributes of a script that is not JavaScript. Its `language` counts only if it has no `type`. */
const OF_DATA_BLOCK = [
  upTo('type') + otherThan(TYPE, `${SPACE}*`),
  `(?!${upTo('type')})${upTo('language')}${otherThan(LANGUAGE)}`,
].join('|')

// Tags

const NAMES = {
  'tag-name': { pattern: TAG_NAME, warn: inText },
  'attribute-name': { pattern: `(?!["'=])${ATTRIBUTE_NAME}`, warn: inAttributeName },
}

const toLowerCase = (text: string): string => text.toLowerCase()
const asciiLowerCase = (text: string): string => text.replace(/[A-Z]+/g, toLowerCase)

type Move = { readonly push?: string; readonly switchTo?: string }

/** A name that the pattern `next` follows: a usual one in lower case, a usual one in any case, or any other. */
function name<K extends keyof typeof NAMES>(kind: K, next: string, move: Move = {}): Builder<Tokens<K, string>> {
  const { pattern, warn } = NAMES[kind]
  const rules = lexer()
    .pattern(kind, unicode`${USUAL_NAME}(?=${next})`, move)
    .pattern(kind, caseless`${USUAL_NAME}(?=${next})`, { value: toLowerCase, ...move })
    .pattern(kind, unicode`${pattern}(?=${next})`, { value: asciiLowerCase, warn, ...move })
  return rules
}

const unquoted = (text: string): string => text.slice(1, text.endsWith(text[0]!) ? -1 : undefined)

const IN_TAG = { unclosed: { ...problem('eof-in-tag'), severity: 'warning' } } as const

export const CLOSERS = ['>', '/>'] as const
export const endTagOf = (element: string): RegExp => caseless`</${element}[${SPACES}/>]`

/** These hold text up to their end tag. */
const RAW_TEXT = ['title', 'textarea', 'xmp', 'iframe', 'noembed', 'noframes']

/** An element that holds no markup has a mode of its name for the rest of its start tag. */
const tagOpen = [...RAW_TEXT, 'plaintext', 'script', 'style']
  .reduce(
    (rules, element) => rules.pattern('tag-name', caseless`${element}`, { value: toLowerCase, switchTo: element }),
    lexer().pattern('tag-name', caseless`script(?=${OF_DATA_BLOCK})`, { value: toLowerCase, switchTo: 'data-block' }),
  )
  .use(name('tag-name', '>'))
  .use(name('tag-name', '', { switchTo: 'attributes' }))
  .literal('>', { pop: true })

const spaces = lexer().whitespace(SPACES)

const SOLIDUS = { skip: true, warn: always('unexpected-solidus-in-tag') } as const

const separators = spaces.pattern('ignored', /\/$/, { skip: true }).pattern('ignored', /\//, SOLIDUS)

// A change of mode is slow, so `name="value"` has none: here `=` is always the sign, and a quote always
// opens a value. Where one of these starts a name instead, as in `<a =b>`, the token before enters `attribute-name`.
const attributes = lexer()
  .pattern('whitespace', unicode`${SPACE}+(?=["'=])`, { skip: true, push: 'attribute-name' })
  .pattern('ignored', /\/(?=["'=])/, { ...SOLIDUS, push: 'attribute-name' })
  .use(separators)
  .use(name('attribute-name', `${SPACE}+=`, { push: 'after-attribute-name' }))
  .use(name('attribute-name', ''))
  .pattern('=', /=(?=["'])/)
  .pattern('=', unicode`=(?=${SPACE}*>)`, { warn: always('missing-attribute-value') })
  .pattern('=', /=/, { push: 'before-attribute-value' })
  .pattern('attribute-value', unicode`${QUOTED}(?=[^${SPACES}/>])`, {
    value: unquoted,
    warn: always('missing-whitespace-between-attributes'),
    push: 'attribute-name',
  })
  .pattern('attribute-value', unicode`"[^"${FLAWS}]*"|'[^'${FLAWS}]*'`, { value: unquoted })
  .pattern('attribute-value', /"[^"]*"?|'[^']*'?/, { value: unquoted, warn: inText })

const ANY_NAME = { value: asciiLowerCase, warn: inAttributeName }

const attributeName = lexer()
  .pattern('attribute-name', unicode`${ATTRIBUTE_NAME}(?=${SPACE}+=)`, {
    ...ANY_NAME,
    switchTo: 'after-attribute-name',
  })
  .pattern('attribute-name', unicode`${ATTRIBUTE_NAME}`, { ...ANY_NAME, pop: true })

const afterAttributeName = lexer().whitespace(SPACES, { pop: true })

const beforeAttributeValue = lexer()
  .pattern('whitespace', unicode`${SPACE}+(?=["'])`, { skip: true, pop: true })
  .use(spaces)
  .pattern('attribute-value', unicode`[^${SPACES}>"'<=\x60${FLAWS}]+`, { pop: true })
  .pattern('attribute-value', unicode`${UNQUOTED}`, { warn: inUnquotedValue, pop: true })

const endTagOpen = separators
  .use(name('tag-name', `[${SPACES}/]+[^${SPACES}/>]`, { switchTo: 'end-tag-attributes' }))
  .use(name('tag-name', ''))
  .literal('>', { pop: true })
  .literal('/>', { warn: always('end-tag-with-trailing-solidus'), pop: true })

const endTagAttributes = attributes.literal(CLOSERS, { warn: always('end-tag-with-attributes'), pop: true })

// The document

const data = lexer()
  .pattern('text', unicode`[^<${FLAWS}]+`)
  .pattern('text', unicode`[${FLAWS}]`, { warn: inText })
  .pattern('<', /<(?=[a-z])/i, { push: 'tag-open' })
  .pattern('</', /<\/(?=[a-z])/i, { push: 'end-tag-open' })
  .pattern('doctype', /<!doctype[^>]*>?/i, { warn: inDoctype })
  .pattern('comment', /<!--(?:-?>|[^]*?(?:--!?>|$))|<(?:[!?]|\/[^a-z>])[^>]*>?/i, { warn: inComment })
  .pattern('ignored', /<\/>/, { skip: true, warn: always('missing-end-tag-name') })
  .pattern('text', /<\/?$/, { warn: always('eof-before-tag-name') })
  .pattern('text', /</, { warn: always('invalid-first-character-of-tag-name') })

const rawText = lexer()
  .pattern('text', unicode`[^${FLAWS}]+`)
  .pattern('text', /[^]+/, { warn: inText })
  .build()

/** The end of a start tag, and the text that follows up to `until`. */
export const thenText = (until: RegExp): Builder<Tokens<'>' | '/>' | 'text', string>> =>
  lexer().literal(CLOSERS, { pop: true, embed: { lexer: rawText, until } })

/** The whole lexer, but for the `CLOSERS` of the modes `script` and `style`. */
export const markup = RAW_TEXT.reduce(
  (rules, element) => rules.mode(element, () => attributes.use(thenText(endTagOf(element))), IN_TAG),
  data.mode('plaintext', () => attributes.use(thenText(/$/)), IN_TAG),
)
  .mode('data-block', () => attributes.use(thenText(endTagOf('script'))), IN_TAG)
  .mode('script', () => attributes, IN_TAG)
  .mode('style', () => attributes, IN_TAG)
  .mode('tag-open', () => tagOpen, IN_TAG)
  .mode('attributes', () => attributes.literal(CLOSERS, { pop: true }), IN_TAG)
  .mode('attribute-name', () => attributeName, IN_TAG)
  .mode('after-attribute-name', () => afterAttributeName, IN_TAG)
  .mode('before-attribute-value', () => beforeAttributeValue, IN_TAG)
  .mode('end-tag-open', () => endTagOpen, IN_TAG)
  .mode('end-tag-attributes', () => endTagAttributes, IN_TAG)
