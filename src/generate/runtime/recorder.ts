// How a generated module gets at a definition's callbacks. It runs the definition, with a builder that only lists the
// functions and states that it is given. The generator makes the same list beside the real builder, and so knows their places.

export const GIVEN = Symbol.for('lexloom.given')

/** A builder or a lexer. */
export interface Recorder {
  readonly [GIVEN]: readonly unknown[]
}

/** The deepest callback is the meaning in a list of escapes. */
const DEEPEST = 4

/** Adds the functions in an argument, those of any builder or lexer in it, and each problem's `data`. */
function gather(given: unknown[], value: unknown, depth: number): void {
  if (typeof value === 'function') given.push(value)
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return
  if (GIVEN in value) for (const each of (value as Recorder)[GIVEN]) given.push(each)
  else
    for (const key in value) {
      if (key === 'data') given.push(Reflect.get(value, key))
      else gather(given, Reflect.get(value, key), depth + 1)
    }
}

/** What a builder has been given after one more call. `perform` makes the call, and must call a mode's function. */
export function afterCall<R>(
  before: readonly unknown[],
  method: string,
  args: unknown[],
  perform: (args: unknown[]) => R,
): [R, given: unknown[]] {
  const given = [...before]
  const describe = args[1]
  // An initial state may be any value.
  const initial = method === 'state' ? 0 : method === 'insert' ? 1 : -1
  args.forEach((arg, index) => (index === initial ? given.push(arg) : gather(given, arg, 0)))
  if (method === 'mode' && typeof describe === 'function') {
    args[1] = (builder: unknown): unknown => {
      const inside: unknown = describe(builder)
      gather(given, inside, 0)
      return inside
    }
  }
  return [perform(args), given]
}

/** The generator saw `count` of them. A module that was compiled to CommonJS has its default export one level down. */
export function givenTo(lexer: Recorder & { readonly default?: Recorder }, count: number): readonly unknown[] {
  const given = (lexer.default ?? lexer)[GIVEN]
  if (given.length !== count) throw new Error('the definition no longer builds the lexer that was generated')
  return given
}
