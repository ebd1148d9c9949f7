import { describe, expect, it } from 'vitest'
import { collect } from '../index.js'
import xml from './xml.js'

const lex = (source) =>
  [...xml.tokenize(source)].map(({ left, right }) => (left ? `!${left.code}` : right.kind)).join(' ')

describe('the XML lexer', () => {
  it.each([
    ['<?xml version="1.0"?>', 'declarationOpen name = string ?>'],
    ['<?xml-model a?><?x?><?Xm ??>', 'instruction instruction instruction'],
    ['<a b="&c;&#x20;\'"/>', '< name name = string />'],
    [' a ]] ]>😀 &b;', 'space text entityReference'],
    ['<!----><!-- - --><![CDATA[<]]]>', 'comment comment cdata'],
    ['<\u1680 \u1680="">', '< name name = string >'],
    ['<a\xa0>', '< name !unexpected-character >'],
    ['a]]]>b', 'text !invalid-text text'],
    ['a\0b', 'text !unexpected-character text'],
    ['<!-- -- --><!-- --->', '!invalid-comment !invalid-comment'],
    ['<!--\x01--><![CDATA[\uffff]]>', '!invalid-character !invalid-character'],
    ['&#0;&#xD800;&#x110000;', '!invalid-reference !invalid-reference !invalid-reference'],
    ['<a b="&" c="\f">', '< name name = !invalid-attribute name = !invalid-attribute >'],
  ])('lexes %j', (source, expected) => {
    expect(lex(source)).toBe(expected)
    expect(lex(source.split(''))).toBe(expected)
  })

  it('keeps the target `xml` for the declaration, in any case', () => {
    expect(collect(xml.tokenize('<?XmL a?>')).ok).toBe(false)
  })

  it('gives references and strings their values', () => {
    const { tokens } = collect(xml.tokenize('&#033;&#x10FFFF;&a;<a b="&c;"'))
    expect(tokens.map(({ value }) => value)).toEqual([33, 0x10ffff, 'a', '<', 'a', 'b', '=', '&c;'])
  })

  it('has no rule that is unreachable or native', () => {
    expect(xml.check()).toEqual([])
  })
})
