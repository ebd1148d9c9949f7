import { describe, expect, it } from 'vitest'
import { toHtml } from '../highlight/index.js'
import { collect, tokenList } from '../index.js'
import html, { styles } from './html.js'

const SHORT = { 'tag-name': 'tag', 'attribute-name': 'name', 'attribute-value': 'value' }

function show(result) {
  if (result._tag === 'Left') return `${result.left.severity === 'warning' ? '' : 'ERROR'}!${result.left.code}`
  const { kind, text, value } = result.right
  return kind === text ? text : `${SHORT[kind] ?? kind}‹${value}›`
}

const lex = (source) => [...html.tokenize(source)].map(show).join(' ')
const codesOf = (source) => collect(html.tokenize(source)).notifications.map(({ code }) => code)

function expectTokens(source, expected) {
  expect(lex(source)).toBe(expected)
  expect(lex(source.split(''))).toBe(expected)
  const { tokens } = collect(html.tokenize(source, { trivia: true }))
  expect(tokens.map(({ text }) => text).join('')).toBe(source)
}

describe('the HTML lexer', () => {
  it.each([
    ['<!DOCTYPE html>a &amp; b>', 'doctype‹<!DOCTYPE html>› text‹a &amp; b>›'],
    ['<P>a</P\n>', '< tag‹p› > text‹a› </ tag‹p› >'],
    [
      `<a B="&lt;>" c = '"' d=e/ f/>`,
      '< tag‹a› name‹b› = value‹&lt;>› name‹c› = value‹"› name‹d› = value‹e/› name‹f› />',
    ],
    ['<a\fb=""\rc>', '< tag‹a› name‹b› = value‹› name‹c› >'],
    ['<AÉ\u212a İB>', '< tag‹aÉ\u212a› name‹İb› >'],
    ['<!-- a -- > --->b', 'comment‹<!-- a -- > --->› text‹b›'],
    ['<!----><!--<!-->', 'comment‹<!---->› comment‹<!--<!-->›'],
  ])('lexes %j', expectTokens)

  it.each([
    ['a<1', 'text‹a› !invalid-first-character-of-tag-name text‹<› text‹1›'],
    ['a\0', 'text‹a› !unexpected-null-character text‹\0›'],
    ['</', '!eof-before-tag-name text‹</›'],
    ['</>', '!missing-end-tag-name'],
    ['</ a>', '!invalid-first-character-of-tag-name comment‹</ a>›'],
    ['<?a>b', '!unexpected-question-mark-instead-of-tag-name comment‹<?a>› text‹b›'],
    ['<![CDATA[>]]>', '!cdata-in-html-content comment‹<![CDATA[>› text‹]]>›'],
    ['<!-a', '!incorrectly-opened-comment comment‹<!-a›'],
    ['<!-->a', '!abrupt-closing-of-empty-comment comment‹<!-->› text‹a›'],
    ['<!--->a', '!abrupt-closing-of-empty-comment comment‹<!--->› text‹a›'],
    ['<!--a--!>b', '!incorrectly-closed-comment comment‹<!--a--!>› text‹b›'],
    ['<!--<!--a-->', '!nested-comment comment‹<!--<!--a-->›'],
    ['<!---!>', '!eof-in-comment comment‹<!---!>›'],
    ['<a ==b>', '< tag‹a› !unexpected-equals-sign-before-attribute-name name‹=› = value‹b› >'],
    [
      '<a/"b" =c>',
      '< tag‹a› !unexpected-solidus-in-tag !unexpected-character-in-attribute-name name‹"b"› = value‹c› >',
    ],
    ['<a b"<>', '< tag‹a› !unexpected-character-in-attribute-name name‹b"<› >'],
    ['<a b==">', '< tag‹a› name‹b› = !unexpected-character-in-unquoted-attribute-value value‹="› >'],
    ['<a b= >', '< tag‹a› name‹b› !missing-attribute-value = >'],
    ['<a b="c"d>', '< tag‹a› name‹b› = !missing-whitespace-between-attributes value‹c› name‹d› >'],
    ['<a/b>', '< tag‹a› !unexpected-solidus-in-tag name‹b› >'],
    ['</a b=">">', '</ tag‹a› name‹b› = value‹>› !end-tag-with-attributes >'],
    ['</a/>', '</ tag‹a› !end-tag-with-trailing-solidus />'],
    ['<a/', '< tag‹a› !eof-in-tag'],
    ['<a b="', '< tag‹a› name‹b› = value‹› !eof-in-tag'],
    [`<a b='c">`, '< tag‹a› name‹b› = value‹c">› !eof-in-tag'],
  ])('warns of %j', expectTokens)

  it.each([
    ['<!doctype html PUBLIC "a" \'b\' >', []],
    ['<!doctype html SYSTEM "a">', []],
    ['<!doctypehtml>', ['missing-whitespace-before-doctype-name']],
    ['<!doctype >', ['missing-doctype-name']],
    ['<!doctype html 5>', ['invalid-character-sequence-after-doctype-name']],
    ['<!doctype html PUBLIC "a>', ['abrupt-doctype-public-identifier']],
    ['<!doctype html PUBLIC "a" b>', ['missing-quote-before-doctype-system-identifier']],
    ['<!doctype html SYSTEM "a" b>', ['unexpected-character-after-doctype-system-identifier']],
    ['<!doctype html', ['eof-in-doctype']],
    ['\v\ud800\u{1ffff}😀', ['control-character', 'surrogate', 'noncharacter'].map((c) => `${c}-in-input-stream`)],
  ])('finds the parse errors of %j', (source, codes) => {
    expect(codesOf(source)).toEqual(codes)
  })

  it('words a warning after its code', () => {
    expect(collect(html.tokenize('<a')).notifications[0].message).toBe('end of input in tag')
  })

  it.each(['title', 'textarea', 'xmp', 'iframe', 'noembed', 'noframes'])('reads text in %s', (name) => {
    const [open, close] = [`< tag‹${name}›`, `</ tag‹${name}› >`]
    const content = `<b><!--</b></${name}s>`
    expectTokens(`<${name}>${content}</${name.toUpperCase()} ><b>`, `${open} > text‹${content}› ${close} < tag‹b› >`)
    expectTokens(`<${name}/></${name}>`, `${open} /> ${close}`)
    expectTokens(`<${name}></${name}`, `${open} > text‹</${name}›`)
  })

  it.each([
    ['<plaintext></plaintext>', '< tag‹plaintext› > text‹</plaintext>›'],
    ['<titles><b>', '< tag‹titles› > < tag‹b› >'],
    ['</title><b>', '</ tag‹title› > < tag‹b› >'],
    ['<noscript><b>', '< tag‹noscript› > < tag‹b› >'],
    ['<noframes></noframeſ>', '< tag‹noframes› > text‹</noframeſ>›'],
    [
      '<script type=a><!--<script></script>',
      '< tag‹script› name‹type› = value‹a› > text‹<!--<script>› </ tag‹script› >',
    ],
  ])('tells text from markup in %j', expectTokens)

  it.each([
    [
      '<script>a<b</script>',
      '< tag‹script› > js:IdentifierName‹a› js:Punctuator‹<› js:IdentifierName‹b› </ tag‹script› >',
    ],
    ['<SCRIPT/>1</Script\n>', '< tag‹script› /> js:NumericLiteral‹1› </ tag‹script› >'],
    ['<script>"</scripts>"', '< tag‹script› > js:StringLiteral‹"</scripts>"›'],
    ['<script>//</script>a', '< tag‹script› > </ tag‹script› > text‹a›'],
    ['<style>a</style>b', '< tag‹style› > css:ident-token‹a› </ tag‹style› > text‹b›'],
    ['<style></style>', '< tag‹style› > </ tag‹style› >'],
    ['<ſcript>a', '!invalid-first-character-of-tag-name text‹<› text‹ſcript>a›'],
  ])('embeds in %j', expectTokens)

  it('ends a script inside a string', () => {
    expect(lex('<script>"</script>"')).toMatch(/^< tag‹script› > ERROR!\S+ <\/ tag‹script› > text‹"›$/)
  })

  const kindInScript = (attributes) => collect(html.tokenize(`<script ${attributes}>a`)).tokens.at(-1).kind

  it.each([
    'type',
    'type=',
    'type=""',
    'type=module',
    'TYPE = " Text/JavaScript\n"',
    "type='application/x-ecmascript'",
    'type=module type=a',
    'type type=a',
    'data-type=a b=" type=a"',
    'b= type=a',
    'language=JavaScript1.2',
    'language=vbscript type=""',
  ])('reads JavaScript after <script %s>', (attributes) => {
    expect(kindInScript(attributes)).toBe('js:IdentifierName')
  })

  it.each([
    'type=importmap',
    'type=" "',
    'type="text/javascript; charset=utf-8"',
    'type=text/javaſcript',
    'type=module/',
    'type=a type=module',
    'async b=">"type=a',
    'language=vbscript',
  ])('reads text after <script %s>', (attributes) => {
    expect(kindInScript(attributes)).toBe('text')
  })

  it('has no native pattern and no dead rule', () => {
    expect(html.check()).toEqual([])
  })

  it('gives a token list the results of a fresh run after an edit', () => {
    const row = '<p class="a">b</p><title>c</title><style>d{}</style>\n'
    const edited = tokenList(html, row.repeat(500)).edit({ from: row.length * 250, insert: '<i x=y>' })
    expect(edited.changed).toMatchObject({ removed: 0, added: 6 })
    expect([...edited]).toEqual([...html.tokenize(edited.text)])
  })

  it('has styles', () => {
    const styled = [...toHtml(html, '<!doctype html><a b="c">d<!--e-->', { styles }).matchAll(/hljs-(\w+)/g)]
    expect(styled.map(([, name]) => name).join(' ')).toBe(
      'meta punctuation name attr operator string punctuation comment',
    )
  })

  it("has its guests' styles", () => {
    const page = toHtml(html, '<script>if</script><style>1px</style>', { styles })
    expect(page).toContain('<span class="hljs-keyword">if</span>')
    expect(page).toContain('<span class="hljs-number">1px</span>')
  })
})
