// Writing JavaScript. A user's text gets in only through `literal`, and so stays text.
import { FEATURES, type Feature } from './features.js'
import type * as runtime from './runtime/index.js'

/** The source of an expression. */
export type Expression = string

type Data = string | number | bigint | boolean | undefined | readonly Data[] | { readonly [key: string]: Data }

export const list = (items: readonly Expression[]): Expression => `[${items.join(', ')}]`

/** A list that has a line for each item. */
export const longList = (items: readonly Expression[]): Expression => `[\n${items.join(',\n')}\n]`

/** The fields of an object, by their name in the runtime. One that starts with `...` is spread. */
export type Fields = Readonly<Record<string, Expression | undefined | false>>

export function record(fields: Fields, separator = ' '): Expression {
  const written = Object.entries(fields).flatMap(([key, value]) =>
    value ? (key.startsWith('...') ? `...${value}` : `${key}: ${value}`) : [],
  )
  return `{${separator}${written.join(`,${separator}`)}${separator}}`
}

export const longRecord = (fields: Fields): Expression => record(fields, '\n')

export function literal(data: Data): Expression {
  if (Array.isArray(data)) return list(data.map(literal))
  if (typeof data === 'object')
    return record(
      Object.fromEntries(Object.entries(data).map(([key, value]) => [key, value !== undefined && literal(value)])),
    )
  return typeof data === 'string' ? JSON.stringify(data) : typeof data === 'bigint' ? `${data}n` : String(data)
}

/** A user's pattern. It is no literal, as its source may hold any character. */
export const regexp = (source: string, flags: string): Expression => `RegExp(${literal(source)}, ${literal(flags)})`

export const helper = (name: keyof typeof runtime): Expression => `runtime.${name}`

/** Arguments that are left out at the end are not written. */
export function call(name: keyof typeof runtime, ...args: readonly (Expression | undefined | false)[]): Expression {
  const given = args.slice(0, args.findLastIndex(Boolean) + 1)
  return `${helper(name)}(${given.map((arg) => arg || 'undefined').join(', ')})`
}

/** The constants of a module, in the order in which they need each other, and the features of its runtime. */
export class Code {
  readonly features = new Set<Feature>()
  private readonly names = new Map<Expression, string>()
  private readonly counts = new Map<string, number>()

  constructor(
    /** Gives a user's function, or a value such as an initial state. */
    readonly callback: (value: unknown) => Expression,
  ) {}

  need(...features: readonly Feature[]): void {
    for (const feature of features) {
      this.features.add(feature)
      this.need(...FEATURES[feature])
    }
  }

  /** Gives an expression a name that starts with `sort`. Equal expressions have one. */
  constant(sort: string, expression: Expression): Expression {
    let name = this.names.get(expression)
    if (name === undefined) {
      const count = (this.counts.get(sort) ?? 0) + 1
      this.counts.set(sort, count)
      this.names.set(expression, (name = sort + count))
    }
    return name
  }

  get declarations(): string[] {
    return Array.from(this.names, ([expression, name]) => `const ${name} = ${expression}`)
  }
}
