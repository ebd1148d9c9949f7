import * as E from 'fp-ts/lib/Either.js'
import { describe } from 'vitest'
import { lexes, refuses } from '../testing.js'

const grouped = (regexp, options?) => (l) => l.whitespace().pattern('p', regexp, { groups: true, ...options })

describe('groups', () => {
  for (const [name, regexp, text, groups] of [
    ['by number and by name', /(?<key>\w+)=(\d+)/, 'a=12', { 1: 'a', 2: '12', key: 'a' }],
    ['none', /a+/, 'aa', {}],
    ['one that took no part, and an empty one', /a(?<b>b)?(c*)/, 'a', { 1: undefined, 2: '', b: undefined }],
    ['the first alternative that fits', /(a|ab)(b*)c/, 'abbc', { 1: 'a', 2: 'bb' }],
    ['a lazy one', /(a+?)(a*)/, 'aaa', { 1: 'a', 2: 'aa' }],
    ['each turn of a loop starts afresh', /(?:(a)|(b))+/, 'ab', { 1: undefined, 2: 'b' }],
    ['a turn that matches nothing does not count', /x(a*)*/, 'x', { 1: undefined }],
    ['whole code points', /(.)(.)/u, '😀é', { 1: '😀', 2: 'é' }],
    ['before a lookahead', /(a+)(?!\s*\()/, 'aa', { 1: 'aa' }],
    ['an escaped name', /(?<\u0061>b)/, 'b', { 1: 'b', a: 'b' }],
    ['a name that objects inherit', /(?<__proto__>b)/, 'b', { 1: 'b', ['__proto__']: 'b' }],
    ['of a native pattern', /(?<quote>['"])(.*?)\1/, `"a'b"`, { 1: '"', 2: "a'b", quote: '"' }],
  ]) {
    lexes(name, grouped(regexp), text, [['p', text, groups]])
  }

  lexes('each token has its own', grouped(/(a)?(b)/), 'ab b', [
    ['p', 'ab', { 1: 'a', 2: 'b' }],
    ['p', 'b', { 1: undefined, 2: 'b' }],
  ])
  lexes('they depend on what stands around the token', grouped(/(?<=a)(b)|(b)|a/), 'b ab', [
    ['p', 'b', { 1: undefined, 2: 'b' }],
    'p',
    ['p', 'b', { 1: 'b', 2: undefined }],
  ])
  const refine = ({ 1: from, 2: to }) => (from < to ? E.right([from, to]) : E.left({ code: 'order', message: 'no' }))
  lexes('refine and map get them', grouped(/(\w)-(\w)/, { refine, map: (ends) => ends.join('') }), 'a-z z-a', [
    ['p', 'a-z', 'az'],
    '!order',
  ])
  lexes('without the option, the value is the text', grouped(/(a)b/, { groups: false }), 'ab', [['p', 'ab', 'ab']])

  const taken = ['invalid-option', '`groups` sets the value, as `value` and `parse` do; use `map` or `refine`']
  const inside = ['invalid-option', '`groups` cannot capture inside a lookaround; write (?:…) there']
  refuses('beside value', grouped(/(a)/, { value: String }), taken)
  refuses('beside parse', grouped(/(a)/, { parse: E.right }), taken)
  refuses('in a lookahead', grouped(/a(?=(b+))/), inside)
  refuses('in a lookbehind', grouped(/(?<!(b))a/), inside)
  refuses('on another rule', (l) => l.string({ groups: true }), 'invalid-option')
})
