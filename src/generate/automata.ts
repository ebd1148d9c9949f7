// Collects the automata that a lexer needs, and makes them one table.
import { Dfa } from '../automaton/dfa.js'
import type { Pattern } from '../grammar/pattern.js'
import { ASCII_CODES } from '../model/text.js'
import { readsInVain } from './backing-up.js'
import { BeyondAscii } from './beyond-ascii.js'
import { call, longList, type Code, type Expression } from './code.js'
import { determinize, type Recognizer } from './determinize.js'
import { minimize } from './minimize.js'
import { withoutHalfStates, type Partners } from './pairs.js'
import { statesOf } from './row-text.js'
import { Rows, type Row } from './rows.js'
import { FIRST_CLASS } from './runtime/table.js'

/** Stands for the number of an automaton's first state, until that is known. No literal holds a raw NUL. */
const PLACEHOLDER = /\0(\d+)\0/g

/** A graph's columns are the end of the text, the ASCII codes, and then the samples of other units. */
const FIRST_SAMPLE = 1 + ASCII_CODES.length

/** Gives the items of the list of accepts. */
export type AcceptWriter = (accepts: readonly Expression[]) => Expression[]

export class Automata {
  private readonly recognizers: Recognizer[] = []
  /** The indexes of those whose matches may be given back. */
  private readonly repeated: number[] = []
  private readonly byKey = new Map<string, Expression>()

  constructor(private readonly code: Code) {}

  /** The number of its first state. */
  add(recognizer: Recognizer, mayGiveBack = recognizer.probes): Expression {
    const index = this.recognizers.push(recognizer) - 1
    if (mayGiveBack) this.repeated.push(index)
    return `\0${index}\0`
  }

  /** An `Automaton` whose name starts with `sort`. Those with one key are made once, as modes share rules. */
  named(sort: string, key: string, make: () => Recognizer): Expression {
    const known = this.byKey.get(sort + key)
    if (known) return known
    const name = this.code.constant(sort, `(subject, index) => match(subject, index, ${this.add(make())})`)
    this.byKey.set(sort + key, name)
    return name
  }

  /** Matches each pattern as its `RegExp` would, and accepts with its value. */
  ofPatterns(
    sort: string,
    rule: string,
    entries: readonly (readonly [Pattern, Expression])[],
    probes = false,
  ): Expression {
    return this.named(sort, JSON.stringify([entries, probes]), () => ({
      dfa: Dfa.of(entries.map(([pattern]) => pattern)),
      ruleOf: () => rule,
      acceptOf: ([label]) => entries[label!]![1],
      probes,
    }))
  }

  /** Gives the statements that make `match`, and a function that fills in the states that `add` has promised. */
  build(writeAccepts: AcceptWriter): [statements: string[], fillIn: (source: string) => string] {
    const { code, recognizers } = this
    const beyond = new BeyondAscii(recognizers.map(({ dfa }) => dfa.alphabet))
    const columns = [...ASCII_CODES.map((unit) => ({ char: String.fromCharCode(unit), index: 0 })), ...beyond.samples]
    const [whole, firsts] = determinize(recognizers, columns)
    const [graph, numbers] = minimize(withoutHalfStates(whole, firsts, partnersIn(beyond)), firsts)
    const starts = firsts.map((state) => numbers[state]!)
    const probes = this.repeated.map((index) => starts[index]!)
    if (readsInVain(graph, probes)) code.need('memo')
    const rows = new Rows(graph, starts)

    const [table, columnOf] = tableOf(rows.rows, beyond.samples.length)
    const width = table[0]?.length ?? FIRST_CLASS + 1
    const classifier = width > FIRST_CLASS + 1 && beyond.classifier(columnOf, code)
    if (classifier) code.need('classes')
    if (classifier && /\bchar\b/.test(classifier)) code.need('pairs')
    if (rows.branches.length > 0) code.need('branches')

    const order = [...new Set(rows.rows.flatMap(({ accept }) => accept ?? []))]
    const acceptNumbers = new Map<Expression | undefined, number>(order.map((accept, index) => [accept, index + 1]))
    const states = statesOf(
      table,
      rows.rows.map(({ accept }) => acceptNumbers.get(accept) ?? 0),
    )
    const classAt = classifier && call('columnsBy', `(unit, char) => ${classifier}`)
    const parts = {
      accepts: longList(['undefined', ...writeAccepts(order)]),
      states: longList(states),
      table: call(
        'tableOf',
        String(width),
        'states',
        'accepts',
        classAt,
        rows.branches.length > 0 && longList(rows.branches),
      ),
      match: call('matcherOf', 'table'),
      scan: call('scannerOf', 'table'),
    }
    return [
      Object.entries(parts).map(([name, value]) => `const ${name} = ${value}`),
      (source) => source.replace(PLACEHOLDER, (_, index) => String(rows.numberOf(starts[index]!))),
    ]
  }
}

const partnersIn = ({ partners }: BeyondAscii): Partners =>
  new Map(
    Array.from(partners, ([lead, trails]) => [
      FIRST_SAMPLE + lead,
      new Set(Array.from(trails, (trail) => FIRST_SAMPLE + trail)),
    ]),
  )

/** The targets of each row by the runtime's columns, and the column of each sample. Samples that every row treats alike share one. */
function tableOf(rows: readonly Row[], samples: number): [table: number[][], columnOf: number[]] {
  const classes = new Map<string, [column: number, sample: number]>()
  const columnOf = Array.from({ length: samples }, (_, sample) => {
    const key = rows.map(({ targets }) => targets[FIRST_SAMPLE + sample]).join()
    if (!classes.has(key)) classes.set(key, [FIRST_CLASS + classes.size, sample])
    return classes.get(key)![0]
  })
  const table = rows.map(({ targets: [atEnd, ...targets] }) => [
    ...targets.slice(0, ASCII_CODES.length),
    // The accept's column is written last, so any target will do.
    atEnd!,
    atEnd!,
    ...Array.from(classes.values(), ([, sample]) => targets[ASCII_CODES.length + sample]!),
  ])
  return [table, columnOf]
}
