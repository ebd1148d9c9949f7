// Builds a lexer of 100 rules and takes its first token. Plain JavaScript, so that no loader is in the measurement.
const keywords = Array.from({ length: 50 }, (_, i) => `key${i + 10}word`)
const operators = [...'+-*/%&|^<>'].flatMap((char) => [`${char}=`, `${char}${char}`, char])
const patterns = Array.from({ length: 18 }, (_, i) => RegExp(`@${String.fromCharCode(97 + i)}[0-9]+(?:\\.[a-z]+)?`))
const TEXT = 'key10word += name'

const BUILDERS = {
  lexloom({ lexer }) {
    let builder = lexer().whitespace()
    for (const text of [...keywords, ...operators]) builder = builder.literal(text)
    for (const [i, pattern] of patterns.entries()) builder = builder.pattern(`p${i}`, pattern)
    return builder.identifier().build().tokenize(TEXT).next().value.right.text
  },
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

const [name, from] = process.argv.slice(2)
const started = performance.now()
const library = await import(name)
const loaded = performance.now()
const { length } = BUILDERS[name](library)
console.log(
  JSON.stringify({ seconds: (performance.now() - (from === 'import' ? started : loaded)) / 1000, count: length }),
)
