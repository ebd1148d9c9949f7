/**
 * XML 1.0, as a parser that does not validate sees it: a document type's internal subset is skipped.
 *
 * @module lexloom/languages/xml
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Styles } from '../highlight/index.js'
import { lexer, type Problem } from '../index.js'
import { left, right } from '../model/either.js'

const { raw } = String
const regexp = (...parts: Parameters<typeof raw>): RegExp => new RegExp(raw(...parts), 'u')

/** What is no `Char`: no part of a document may hold these, nor refer to them. */
const ILLEGAL = raw`\0-\x08\x0b\x0c\x0e-\x1f\p{Surrogate}\ufffe\uffff`
const forbid = regexp`[${ILLEGAL}]`

const SPACE = raw`[ \t\r\n]`
const LETTERS =
  raw`:A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f` +
  raw`\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}`
const PART = raw`[\u0300-\u036f\-.\d\xb7\u203f\u2040${LETTERS}]`
const NAME = `[${LETTERS}]${PART}*`
/** Any name but `xml`, in any case. A lookahead of one character keeps the pattern off the native engine. */
const TARGET = `(?:(?![xX])${NAME}|[xX](?:(?![mM])|[mM](?![lL])|[mM][lL]${PART})${PART}*)`

const COMMENT = raw`<!--(?:[^-]|-[^-])*-->`
const INSTRUCTION = raw`<\?${TARGET}(?:${SPACE}(?:[^?${ILLEGAL}]|\?+[^?>${ILLEGAL}])*\?*)?\?>`
const SUBSET = raw`\[(?:[^\]"'<]|"[^"]*"|'[^']*'|${COMMENT}|${INSTRUCTION}|<![A-Z])*\]`

const CHARACTER_REFERENCE = raw`&#(?:\d+|x[\da-fA-F]+);`
const TEXT = raw`(?:[^<&\]${ILLEGAL}]|\](?!\]>))`
const attributeValue = (quote: string): string =>
  `${quote}(?:[^<&${quote}${ILLEGAL}]|&${NAME};|${CHARACTER_REFERENCE})*${quote}`

function codePoint(reference: string): Either<Problem, number> {
  const code = Number(`0${reference.slice(2, -1)}`)
  return code <= 0x10ffff && !forbid.test(String.fromCodePoint(code))
    ? right(code)
    : left({ code: 'invalid-reference', message: 'reference is to no character that XML allows' })
}

const comment = (text: string): Either<Problem, string> =>
  text.indexOf('--', 4) === text.length - 3
    ? right(text)
    : left({ code: 'invalid-comment', message: "comment may not hold '--'" })

const refuse = (code: string, message: string) => (): Either<Problem, never> => left({ code, message })
const unquoted = (text: string): string => text.slice(1, -1)
const unclosedTag = (): Problem => ({ code: 'unclosed-tag', message: "the tag before this has no '>'" })

const xml = lexer()
  .pattern('space', regexp`${SPACE}+`)
  .pattern('text', regexp`(?!${SPACE})${TEXT}+`)
  .pattern('text', /\]\]>/, { parse: refuse('invalid-text', "text may not hold ']]>'; write ']]&gt;'") })
  .pattern('entityReference', regexp`&${NAME};`, { value: unquoted })
  .pattern('characterReference', regexp`${CHARACTER_REFERENCE}`, { parse: codePoint })
  .blockComment('<!--', '-->', { kind: 'comment', skip: false, forbid, parse: comment })
  .blockComment('<![CDATA[', ']]>', { kind: 'cdata', skip: false, forbid })
  .pattern('instruction', regexp`${INSTRUCTION}`)
  .pattern('declarationOpen', regexp`<\?xml${SPACE}`, { push: 'tag' })
  .literal('<!DOCTYPE', { push: 'doctype' })
  .literal(['<', '</'], { push: 'tag' })
  .mode('tag', (tag) =>
    tag
      .whitespace(' \t\r\n')
      .pattern('name', regexp`${NAME}`)
      .literal('=')
      .pattern('string', regexp`${attributeValue('"')}|${attributeValue("'")}`, { value: unquoted })
      .pattern('string', /"[^<"]*"|'[^<']*'/, {
        parse: refuse(
          'invalid-attribute',
          "value holds an '&' that starts no reference, or a character that XML forbids",
        ),
      })
      .literal(['>', '/>', '?>'], { pop: true })
      // While a tag is being typed, the next one starts inside it.
      .pattern('strayOpen', /</, { warn: unclosedTag })
      .pattern('strayEndOpen', /<\//, { warn: unclosedTag }),
  )
  .mode('doctype', (doctype) =>
    doctype
      .whitespace(' \t\r\n')
      .pattern('name', regexp`${NAME}`)
      .pattern('string', /"[^"]*"|'[^']*'/, { value: unquoted })
      .pattern('subset', regexp`${SUBSET}`, { skip: true })
      .literal('>', { pop: true }),
  )
  .build()

export default xml

export const styles: Styles<typeof xml> = {
  name: 'tag',
  string: 'string',
  cdata: 'string',
  entityReference: 'escape',
  characterReference: 'escape',
  instruction: 'meta',
  declarationOpen: 'meta',
  '<!DOCTYPE': 'meta',
  subset: 'meta',
}
