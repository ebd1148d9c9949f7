// Lexers and inputs on which longest match is easily quadratic.
import fc from 'fast-check'

const fill = (text, n) => text.repeat(n / text.length)
const coinFlips = (n) => fc.sample(fc.constantFrom('a', 'b'), { seed: 1, numRuns: n }).join('')
const codePoints = (n) => Array.from({ length: n }, (_, i) => String.fromCodePoint((i * 7919) % 0x110000)).join('')
const stairs = (n) => Array.from({ length: Math.sqrt(2 * n) }, (_, level) => `${' '.repeat(level)}a\n`).join('')

/** For each: a name, the rules, the input of about `n` units, and what the first result is. */
export function worstCases(lexer) {
  const words = lexer().whitespace().identifier()
  const signs = lexer().whitespace().singleChar('/*"ab')
  const nested = lexer().whitespace().blockComment('/*', '*/', { nested: true })
  const toTheEnd = lexer().pattern('far', /a[^b]*b/)
  const fenced = lexer().string({ quotes: [[/=+\[/, (open) => `${open.slice(0, -1)}]`]], escapes: 'none' })
  const nearMisses = (n) => `${fill('=', n / 4)}[${fill('=', n)}`
  const named = (inside, ...more) =>
    lexer().string({ escapes: [{ N: '' }, [RegExp(`N\\{${inside}*\\}`), ''], ...more] })
  const namedCharacter = words.character({ escapes: [[/N\{[^}]*\}/, 'a']] })
  const lined = words.singleChar('(', { push: 'main' }).mode('main', (rules) => rules, { endsAt: '\n' })
  const hosting = (guest, until, betweenTokens = false) =>
    lexer()
      .pattern('open', /=*\{/, { embed: { lexer: guest.build(), until, betweenTokens } })
      .singleChar('}\n')
  const closedBy = (close) => lexer().string({ quotes: [['"', close]], escapes: 'none' })
  const fence = (open) => `${open.slice(0, -1)}}`
  const equals = words.singleChar('=')

  return [
    ['unclosed comments', signs.pattern('comment', /\/\*[^]*?\*\//), (n) => fill('/* ', n), '/'],
    ['a+b on a run of a', lexer().pattern('p', /a+b/), (n) => fill('a', n), '!unexpected-character'],
    ['a+b beside a', signs.pattern('p', /a+b/), (n) => fill('a', n), 'a'],
    ['attempts that fail out of step', signs.pattern('p', /(?:aaa)+b|(?:a{7})+c/), (n) => fill('a', n), 'a'],
    ['nested quantifiers, unclosed', signs.pattern('p', /"(?:[^"]+)*"/), (n) => `"${fill('a', n)}`, '"'],
    ['one long string', lexer().string(), (n) => `"${fill('x', n)}"`, 'string'],
    ['one long string of escapes', lexer().string(), (n) => `"${fill('x\\n', n)}"`, 'string'],
    ['one long string of bad escapes', lexer().string(), (n) => `"${fill('\\q', n)}"`, '!invalid-escape'],
    ['a closer after a near miss', fenced, (n) => `${fill('=', n)}[${fill('=', n - 1)}]${fill('=', n)}]`, 'string'],
    ['a closer that nearly matches, again and again', fenced, nearMisses, '!unterminated-string'],
    ['an opener that nearly matches', fenced.singleChar('='), (n) => fill('=', n), '='],
    ['an escape that nearly matches', named('[^}"]'), (n) => `"${fill('\\N{', n)}"`, 'string'],
    ['an escape that nearly matches, past each closer', named('[^}]'), (n) => fill('"\\N{"', n), 'string'],
    ['two such escapes', named('[^}]', [/N[^)]*\)/, '']), (n) => fill('"\\N{"', n), 'string'],
    ['one long string of numeric escapes', lexer().string(), (n) => `"${fill('\\x41', n)}"`, 'string'],
    ['numeric escapes, and then a bad one', lexer().string(), (n) => `"${fill('\\x41', n)}\\q"`, '!invalid-escape'],
    ['one long escape', lexer().string({ escapes: [[/\d+/, { radix: 8 }]] }), (n) => `"\\${fill('0', n)}"`, 'string'],
    ['forbidden characters', lexer().lineComment('#', { forbid: '#' }), (n) => fill('#', n), '!invalid-character'],
    ['a run of greedy closers', lexer().string({ quotes: ['"""'], greedyCloser: true }), (n) => fill('"', n), 'string'],
    ['characters whose escape nearly matches', namedCharacter, (n) => fill("'\\N{' ", n), '!invalid-escape'],
    ['one long number', lexer().number({ bigint: true }), (n) => fill('1', n), 'number'],
    [
      'one long hexadecimal float',
      lexer().number({ shape: /0x[\da-f.]+p\d/ }),
      (n) => `0x.${fill('f', n)}p0`,
      'number',
    ],
    ['a shape that nearly matches', signs.number({ shape: /\d(?:[\d ]*\.)?/ }), (n) => fill('1 ', n), 'number'],
    [
      'an error with a shape that nearly matches',
      signs.number({ shape: /\d(?:[^.]*\.)?/ }),
      (n) => fill('1a ', n),
      '!invalid-number',
    ],
    [
      'what may be adjacent, nearly',
      words.number({ allowAdjacent: /a[^z]*z/ }),
      (n) => fill('1aa ', n),
      '!invalid-number',
    ],
    ['one long line', words, (n) => fill('ab ', n), 'identifier'],
    ['nothing but line breaks', words, (n) => `${fill('\r\r\n\n', n)}a`, 'identifier'],
    ['deep modes', lexer().singleChar('(', { push: 'main' }), (n) => fill('(', n), '('],
    ['deep comments', nested, (n) => fill('/* ', n), '!unterminated-comment'],
    ['one long nested comment', nested, (n) => `/*${fill('x', n)}`, '!unterminated-comment'],
    ['deep brackets', words.singleChar('(').indent(), (n) => fill('(\n', n), '('],
    ['deep blocks', words.indent(), stairs, 'identifier'],
    ['one long margin', words.indent(), (n) => `${fill(' ', n)}a\n\tb`, 'indent'],
    ['bad margins on blank lines', words.indent({ width: 2 }), (n) => `${fill(' \n', n)} a`, '!uneven-indentation'],
    ['a DFA too large to build', lexer().pattern('p', /[ab]*a[ab]{24}/), coinFlips, 'p'],
    ['code points of every plane', lexer().identifier({ unicode: true }), codePoints, '!unexpected-character'],
    ['nothing but errors', words.number(), (n) => fill('? 1x ', n), '!unexpected-character'],
    ['one long error', words, (n) => fill('?', n), '!unexpected-character'],
    ['a fallback among near misses', toTheEnd.fallback('text'), (n) => fill('a ', n), 'text'],
    [
      'a long recovery',
      words.indent().recoverWith({ until: '*/' }),
      (n) => `?${fill('a*', n)}`,
      '!unexpected-character',
    ],
    [
      'recovery up to a near miss',
      words.recoverWith({ until: /a*b/ }),
      (n) => `?${fill('a', 4 * n)}`,
      '!unexpected-character',
    ],
    [
      'recovery up to a long match',
      words.recoverWith({ until: / [^]*z/ }),
      (n) => `${fill('? ', n)}z`,
      '!unexpected-character',
    ],
    [
      'recovery over a long near miss',
      words.recoverWith({ until: /a[^]*z| / }),
      (n) => fill('?a ', n),
      '!unexpected-character',
    ],
    ['recovery over openers', nested.recoverWith(/\S/), (n) => fill('?/* ', n), '!unexpected-character'],
    [
      'recovery over the start of a long match',
      toTheEnd.whitespace().recoverWith(/\S/),
      (n) => `${fill('?a ', n)}b`,
      '!unexpected-character',
    ],
    [
      'a fallback that leaves the mode of a long match',
      toTheEnd.fallback('text', { push: 'other' }).mode('other', (rules) => rules.singleChar('a', { pop: true })),
      (n) => `${fill('?a', n)}b`,
      'text',
    ],
    ['a long lookahead at every token', signs.pattern('p', /a(?=a*b)/), (n) => `${fill('a', n)}b`, 'a'],
    ['a long lookahead that fails', signs.pattern('p', /aa(?=a*b)/), (n) => fill('a', n), 'a'],
    ['a lookahead in a loop', lexer().pattern('p', /(?:(?!-->)[^])+/), (n) => fill('--x', n), 'p'],
    ['a long negative lookahead', signs.pattern('p', /a(?!a*b)/), (n) => fill('a', n), 'a'],
    ['a long lookahead after each prefix', signs.pattern('p', /a+(?=[a ]*b)/), (n) => fill('aa ', n), 'a'],
    ['a long lookahead after a lazy loop', signs.pattern('p', /a+?(?=a*b)/), (n) => fill('a', n), 'a'],
    ['a lookahead over white space', words.pattern('p', /\w+(?=\s*\()/), (n) => `a${fill(' ', n)}b`, 'identifier'],
    ['a long lookahead in a loop', lexer().pattern('p', /(?:(?=a*b)a)+/), (n) => `${fill('a', n)}b`, 'p'],
    ['a long lookahead in another', signs.pattern('p', /aa(?=(?:(?!a*c)a)*b)/), (n) => `${fill('a', n)}b`, 'p'],
    [
      'a long lookahead amid a fallback',
      lexer()
        .pattern('p', /a(?=a*b)/)
        .fallback('t'),
      (n) => fill('a', n),
      't',
    ],
    ['a lookahead in an unclosed loop', signs.pattern('p', /\/\*(?:(?!\*\/)[^])*\*\//), (n) => fill('/* ', n), '/'],
    [
      'chunks that end in what is given back',
      words.pattern('key', /\w+\s*:/),
      (n) => fill('some more words\n', n),
      'identifier',
    ],
    ['groups', lexer().pattern('p', /(a|ab)*(b*)c/, { groups: true }), (n) => `${fill('ab', n)}c`, 'p'],
    ['blank lines after a line end', words.lineEnd(), (n) => `a${fill(' ', n)}${fill('\n', n)}`, 'identifier'],
    [
      'one long comment before a line end',
      nested.identifier().lineEnd(),
      (n) => `a/*${fill('x\n', n)}*/`,
      'identifier',
    ],
    ['a line end that is refused', words.lineEnd({ when: () => false }), (n) => `a${fill(' \n', n)}`, 'identifier'],
    ['deep modes that end with their line', lined, (n) => `${fill('(', n)}\n`, '('],
    ['errors up to the end of a mode', lined.recoverWith({ until: ';' }), (n) => fill('(?a\n', n), '('],
    ['one long error in a mode that ends', lined, (n) => `(${fill('?', n)}\n`, '('],
    [
      'groups in nested loops',
      lexer().pattern('p', /(?:(a*)(a*))+b/, { groups: true }),
      (n) => `${fill('a', n)}b`,
      'p',
    ],
    [
      'groups before a long lookahead',
      signs.pattern('p', /(aa)(?=a*b)/, { groups: true }),
      (n) => `${fill('a', n)}b`,
      'p',
    ],
    ['groups that nearly go on', signs.pattern('p', /(aa)(a*c)?/, { groups: true }), (n) => fill('a', n), 'p'],
    ['a pattern for a closer that nearly matches', closedBy(/a+b/), (n) => `"${fill('a', n)}`, '!unterminated-string'],
    ['and past each line', closedBy(/a[^b]*b/).whitespace(), (n) => fill('"a\n', n), '!unterminated-string'],
    ['an until that nearly matches', hosting(words, /a+b/), (n) => `{${fill('a', n)}`, 'open'],
    ['a long until that nearly matches', hosting(equals, fence), (n) => `${fill('=', n / 4)}{${fill('=', n)}`, 'open'],
    ['an until that nearly matches past each guest', hosting(words, /a[^b]*b|\}/), (n) => fill('{a}', n), 'open'],
    ['the same between tokens', hosting(words, /a[^b]*b|\}/, true), (n) => fill('{a}', n), 'open'],
    ['a long until between tokens', hosting(equals, fence, true), (n) => `${fill('=', n / 4)}{${fill('=', n)}`, 'open'],
    ['guests that look far ahead', hosting(toTheEnd, '}', true), (n) => fill('{a}', n), 'open'],
    [
      'white space that runs past each until',
      hosting(lexer().whitespace('{\n '), '\n', true),
      (n) => fill('{ \n', n),
      'open',
    ],
    ['one long token of a guest', hosting(words, '}'), (n) => `{${fill('a', n)}}`, 'open'],
    [
      'one long error before an until',
      hosting(words.recoverWith({ until: ';' }), '}}', true),
      (n) => `{?${fill('a}', n)}`,
      'open',
    ],
    ['deep templates', words.template(), (n) => fill('`${', n), 'template-start'],
    ['one long template', words.template({ shorthand: /\$[$a]*b/ }), (n) => `\`${fill('$a\\n', n)}`, 'template-start'],
    [
      'a shorthand that nearly matches',
      words.template({ shorthand: /\$[^b]*b/ }),
      (n) => fill('`$a`', n),
      'template-start',
    ],
    ['a long token read by hand', lexer().string({ escapes: () => '' }), (n) => `"${fill('x', 4 * n)}"`, 'string'],
  ]
}
