// The published parser of @xml-tools, fed by lexloom in place of its own lexer.
import { parse } from '@xml-tools/parser'
import { collect } from 'lexloom'
import { toChevrotain } from 'lexloom/chevrotain'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import xml from 'lexloom/languages/xml'

const require = createRequire(import.meta.url)
const { tokensDictionary: own } = require('@xml-tools/parser/lib/lexer.js')
const { xmlParser } = require('@xml-tools/parser/lib/parser.js')

const { tokenize } = toChevrotain(xml, {
  tokenTypes: {
    space: own.SEA_WS,
    text: own.TEXT,
    entityReference: own.EntityRef,
    characterReference: own.CharRef,
    comment: own.Comment,
    cdata: own.CData,
    instruction: own.PROCESSING_INSTRUCTION,
    declarationOpen: own.XMLDeclOpen,
    '<!DOCTYPE': own.DocType,
    '<': own.OPEN,
    '</': own.SLASH_OPEN,
    name: own.Name,
    '=': own.EQUALS,
    string: own.STRING,
    '>': own.CLOSE,
    '/>': own.SLASH_CLOSE,
    '?>': own.SPECIAL_CLOSE,
    // The grammar never names these two: it takes them by their categories, `OPEN` and `SLASH_OPEN`.
    strayOpen: own.INVALID_OPEN_INSIDE,
    strayEndOpen: own.INVALID_SLASH_OPEN,
  },
})

/** All of a tree, with every position, and the messages of its syntax errors. */
const printed = (cst, errors) =>
  JSON.stringify([cst, errors.map(({ message }) => message)], (key, value) =>
    key === 'payload' ? undefined : key === 'tokenType' ? value.name : value,
  )

function expectSameTree(source) {
  const { cst, parseErrors } = parse(source)
  const expected = printed(cst, parseErrors)
  xmlParser.input = tokenize(source).tokens
  expect(printed(xmlParser.document(), xmlParser.errors)).toBe(expected)
  return parseErrors.length
}

const installed = new URL('../../node_modules/playwright-core/lib/', import.meta.url)
const drawings = readdirSync(installed, { recursive: true }).filter((name) => name.endsWith('.svg'))
const files = [
  ...['icon.svg', 'speed.svg'].map((name) => new URL(`../../docs/${name}`, import.meta.url)),
  ...drawings.map((name) => new URL(name, installed)),
]

test('real files give the same trees', () => {
  expect(files.length).toBeGreaterThan(4)
  for (const file of files) expect(expectSameTree(readFileSync(file, 'utf8'))).toBe(0)
})

test.each(['\n', '\r\n'])('every construct gives the same tree, with lines that end in %j', (eol) => {
  const source = `<?xml version="1.0"?>
<!DOCTYPE note PUBLIC "-//A//B" 'note.dtd'>
<?style href="a.css"?>
<!-- two
lines -->
<a:note to='b' id = "1">
  Fish &amp; chips &#33;<![CDATA[ <raw> ]] ]]><br/>
</a:note >
`
  expect(expectSameTree(source.replaceAll('\n', eol))).toBe(0)
})

test.each(['<a>\n<\n<b>c</b></a>', '<a><b x="1"</a>', '<a><b>c</\n</a>'])(
  'the parser recovers from %j in the same way, by categories',
  (source) => {
    expect(tokenize(source).notifications[0].code).toBe('unclosed-tag')
    expect(expectSameTree(source)).toBeGreaterThan(0)
  },
)

test("what the parser's own lexer cannot read is read", () => {
  const source = '<!DOCTYPE é [<!ENTITY x "]>"><!-- ] -->]><é>&#x1F600;</é>'
  const { tokens, ok } = collect(xml.tokenize(source))
  const values = ['<!DOCTYPE', 'é', '>', '<', 'é', '>', 0x1f600, '</', 'é', '>']
  expect([ok, tokens.map(({ value }) => value)]).toEqual([true, values])
  expect(xml.check()).toEqual([])
})
