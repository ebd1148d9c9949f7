// The 100 rules of the start-up benchmark.
export const keywords = Array.from({ length: 50 }, (_, i) => `key${i + 10}word`)
export const operators = [...'+-*/%&|^<>'].flatMap((char) => [`${char}=`, `${char}${char}`, char])
export const patterns = Array.from({ length: 18 }, (_, i) =>
  RegExp(`@${String.fromCharCode(97 + i)}[0-9]+(?:\\.[a-z]+)?`),
)

export function lexloomOf(lexer) {
  let builder = lexer().whitespace()
  for (const text of [...keywords, ...operators]) builder = builder.literal(text)
  for (const [i, pattern] of patterns.entries()) builder = builder.pattern(`p${i}`, pattern)
  return builder.identifier().build()
}
