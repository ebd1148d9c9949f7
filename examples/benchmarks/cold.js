// Builds a lexer of 100 rules and takes its first token. Plain JavaScript, so that no loader is in the measurement.
import { keywords, lexloomOf, operators, patterns } from './cold-rules.js'

const TEXT = 'key10word += name'

const BUILDERS = {
  lexloom: ({ lexer }) => lexloomOf(lexer).tokenize(TEXT).next().value.right.text,
  generated: ({ tokenize }) => tokenize(TEXT).next().value.right.text,
  chevrotain({ createToken, Lexer }) {
    const name = createToken({ name: 'name', pattern: /[A-Za-z_]\w*/ })
    const lexer = new Lexer([
      createToken({ name: 'space', pattern: /\s+/, group: Lexer.SKIPPED }),
      ...keywords.map((pattern) => createToken({ name: pattern, pattern, longer_alt: name })),
      ...[...operators, ...patterns].map((pattern, i) => createToken({ name: `p${i}`, pattern })),
      name,
    ])
    return lexer.tokenize(TEXT).tokens[0].image
  },
  moo({ default: moo }) {
    const lexer = moo.compile({
      space: { match: /\s+/, lineBreaks: true },
      ...Object.fromEntries([...operators, ...patterns].map((match, i) => [`p${i}`, match])),
      name: { match: /[A-Za-z_]\w*/, type: moo.keywords(Object.fromEntries(keywords.map((word) => [word, word]))) },
    })
    return lexer.reset(TEXT).next().text
  },
}

const [name, from, specifier = name] = process.argv.slice(2)
const started = performance.now()
const library = await import(specifier)
const loaded = performance.now()
const { length } = BUILDERS[name](library)
console.log(
  JSON.stringify({ seconds: (performance.now() - (from === 'import' ? started : loaded)) / 1000, count: length }),
)
