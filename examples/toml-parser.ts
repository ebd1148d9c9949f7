// A TOML 1.0.0 parser on the token cursor: recursive descent, with one method for each rule of the grammar.
import * as E from 'fp-ts/lib/Either.js'
import { lexer, type Notification, type OfKind, type Source, type TokenCursor, type TokenOf } from 'lexloom'
import toml from 'lexloom/languages/toml'

export type DateTime = OfKind<TokenOf<typeof toml>, 'date-time'>['value']
export type Value = string | bigint | number | boolean | DateTime | Value[] | Table
export interface Table {
  [key: string]: Value
}

type Parsed<T> = E.Either<Notification, T>
type Key = OfKind<TokenOf<typeof toml>, 'bare-key' | 'string'>

/** How a key names a table: as `a` does in `[a.b]`, in `[a]`, in `[[a]]`, or in `a.b = 1`. */
type Naming = 'implicit' | 'header' | 'array' | 'dotted'

/** A table is defined only once. For each way to name one, these are the ways in which it may have been named before. */
const MAY_FOLLOW: Record<Naming, readonly Naming[]> = {
  implicit: ['implicit', 'header', 'array', 'dotted'],
  header: ['implicit'],
  array: ['array'],
  dotted: ['implicit', 'dotted'],
}

/** The lexer has a mode open for each array and inline table, so its limit keeps the recursion within the call stack. */
const DEPTH = 1000

/** A cursor keeps every error that it passes, and only the first is wanted. */
const untilError = lexer().use(toml).recoverWith({ stop: true }).build()

/** The table that a TOML document spells, or the first thing that is wrong with it. */
export default function parseToml(source: Source): Parsed<Table> {
  // TOML is always UTF-8. A byte-order mark for UTF-16 would overrule a label, but not a decoder.
  const encoding = new TextDecoder('utf-8', { ignoreBOM: true })
  const tokens = untilError.cursor(source, { encoding, limits: { depth: DEPTH } })
  try {
    const result = new Parser(tokens).document()
    // The cursor has read no further than the parser, so a lexical error is the earlier one.
    const [lexical] = tokens.notifications
    return lexical ? E.left(lexical) : result
  } finally {
    tokens.close()
  }
}

class Parser {
  private readonly root: Table = {}
  /** The tables, and arrays of tables, that keys have named. What was written as a value is not here, and is final. */
  private readonly namings = new Map<Value, Naming>()

  constructor(private readonly tokens: TokenCursor<TokenOf<typeof toml>>) {}

  /** Lines, each of them blank, a header or a pair. */
  document(): Parsed<Table> {
    const { tokens } = this
    let table = this.root
    while (!tokens.atEnd()) {
      if (tokens.accept('newline')) continue
      const bracket = tokens.acceptOneOf(['[', '[['])
      const line = bracket ? this.header(bracket.kind) : this.pair(table)
      if (E.isLeft(line)) return line
      if (!tokens.accept('newline') && !tokens.atEnd()) return tokens.expected('the end of the line')
      table = line.right
    }
    return E.right(this.root)
  }

  /** `[key]` or `[[key]]`, after its opener. Gives the table that the next pairs go into. */
  private header(opener: '[' | '[['): Parsed<Table> {
    const path = this.path(this.root, 'implicit')
    if (E.isLeft(path)) return path
    const closer = this.tokens.expect(opener === '[' ? ']' : ']]')
    if (E.isLeft(closer)) return closer
    return this.enter(...path.right, opener === '[' ? 'header' : 'array')
  }

  /** `key = value`. Gives the table back, with the pair in it. */
  private pair(table: Table): Parsed<Table> {
    const path = this.path(table, 'dotted')
    if (E.isLeft(path)) return path
    const [parent, key] = path.right
    if (!this.tokens.accept('=')) return this.tokens.expected("'='")
    if (Object.hasOwn(parent, key.value)) return redefined(key)
    const value = this.value()
    if (E.isLeft(value)) return value
    define(parent, key.value, value.right)
    return E.right(table)
  }

  /** `a.b.c`. Gives the table `a.b`, and the key `c`. */
  private path(table: Table, naming: Naming): Parsed<[Table, Key]> {
    for (;;) {
      const key = this.tokens.acceptOneOf(['bare-key', 'string'])
      if (!key) return this.tokens.expected('a key')
      if (!this.tokens.accept('.')) return E.right([table, key])
      const inner = this.enter(table, key, naming)
      if (E.isLeft(inner)) return inner
      table = inner.right
    }
  }

  private value(): Parsed<Value> {
    const { tokens } = this
    if (tokens.accept('[')) return this.array()
    if (tokens.accept('{')) return this.inlineTable()
    const scalar = tokens.acceptOneOf(['string', 'integer', 'float', 'boolean', 'date-time'])
    return scalar ? E.right(scalar.value) : tokens.expected('a value')
  }

  /** `[value, …]`, after its opener. A comma may follow the last value. */
  private array(): Parsed<Value[]> {
    const { tokens } = this
    const items: Value[] = []
    do {
      if (tokens.accept(']')) return E.right(items)
      const item = this.value()
      if (E.isLeft(item)) return item
      items.push(item.right)
    } while (tokens.accept(','))
    return tokens.accept(']') ? E.right(items) : tokens.expected("',' or ']'")
  }

  /** `{ pair, … }`, after its opener. No comma may follow the last pair. */
  private inlineTable(): Parsed<Table> {
    const { tokens } = this
    const table: Table = {}
    if (tokens.accept('}')) return E.right(table)
    do {
      const pair = this.pair(table)
      if (E.isLeft(pair)) return pair
    } while (tokens.accept(','))
    return tokens.accept('}') ? E.right(table) : tokens.expected("',' or '}'")
  }

  /** The table that a key names, which is made if it is new. An array of tables stands for its last. */
  private enter(parent: Table, key: Key, naming: Naming): Parsed<Table> {
    const isNew = !Object.hasOwn(parent, key.value)
    if (isNew) define(parent, key.value, naming === 'array' ? [] : {})
    // It is one of these two if it passes the test below.
    const named = parent[key.value] as Table | Table[]
    const before = this.namings.get(named)
    if (!isNew && !(before && MAY_FOLLOW[naming].includes(before))) return redefined(key)
    if (isNew || before === 'implicit') this.namings.set(named, naming)

    if (!Array.isArray(named)) return E.right(named)
    if (naming === 'array') named.push({})
    return E.right(named.at(-1)!)
  }
}

/** Unlike an assignment, this makes `__proto__` an ordinary key. */
function define(table: Table, key: string, value: Value): void {
  Object.defineProperty(table, key, { value, enumerable: true, writable: true, configurable: true })
}

function redefined({ text, span }: Key): Parsed<never> {
  const message = 'key is already defined'
  return E.left({ severity: 'error', code: 'duplicate-key', message, text, span, details: [] })
}
