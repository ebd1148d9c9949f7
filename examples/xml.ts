// XML 1.0, as a parser that does not validate sees it: a document type's internal subset is skipped.
import { lexer } from 'lexloom'
import type { Styles } from 'lexloom/highlight'

const { raw } = String
const regexp = (...parts: Parameters<typeof raw>) => new RegExp(raw(...parts), 'u')

const SPACE = raw`[ \t\r\n]`
const LETTERS =
  raw`:A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f` +
  raw`\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}`
const PART = raw`[\u0300-\u036f\-.\d\xb7\u203f\u2040${LETTERS}]`
const NAME = `[${LETTERS}]${PART}*`
/** Any name but `xml`. A lookahead of one character keeps the pattern off the native engine. */
const TARGET = `(?:(?!x)${NAME}|(?:x(?!m)|xm(?!l)|xml${PART})${PART}*)`

const COMMENT = raw`<!--(?:[^-]|-[^-])*-->`
const INSTRUCTION = raw`<\?${TARGET}(?:${SPACE}(?:[^?]|\?+[^?>])*\?*)?\?>`
const SUBSET = raw`\[(?:[^\]"'<]|"[^"]*"|'[^']*'|${COMMENT}|${INSTRUCTION}|<![A-Z])*\]`

const unquoted = (text: string) => text.slice(1, -1)
const unclosedTag = () => ({ code: 'unclosed-tag', message: "the tag before this has no '>'" })

const xml = lexer()
  .pattern('space', regexp`${SPACE}+`)
  .pattern('text', /[^<& \t\r\n][^<&]*/)
  .pattern('entityReference', regexp`&${NAME};`, { value: unquoted })
  .pattern('characterReference', /&#(?:\d+|x[\da-fA-F]+);/, { value: (text) => Number(`0${text.slice(2, -1)}`) })
  .blockComment('<!--', '-->', { kind: 'comment', skip: false })
  .blockComment('<![CDATA[', ']]>', { kind: 'cdata', skip: false })
  .pattern('instruction', regexp`${INSTRUCTION}`)
  .pattern('declarationOpen', regexp`<\?xml${SPACE}`, { push: 'tag' })
  .literal('<!DOCTYPE', { push: 'doctype' })
  .literal(['<', '</'], { push: 'tag' })
  .mode('tag', (tag) =>
    tag
      .whitespace()
      .pattern('name', regexp`${NAME}`)
      .literal('=')
      .pattern('string', /"[^<"]*"|'[^<']*'/, { value: unquoted })
      .literal(['>', '/>', '?>'], { pop: true })
      // While a tag is being typed, the next one starts inside it.
      .pattern('strayOpen', /</, { warn: unclosedTag })
      .pattern('strayEndOpen', /<\//, { warn: unclosedTag }),
  )
  .mode('doctype', (doctype) =>
    doctype
      .whitespace()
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
