import type { Builder } from '../../builder/builder.js'
import { lexer as builder } from '../../builder/chain.js'
import { afterCall, GIVEN } from './recorder.js'

type Methods = Record<string, (...args: unknown[]) => object>

/** The library's `lexer`, whose builders and lexers also list what the stand-in would. */
export const lexer = (): Builder => recording(builder(), [])

const built = new WeakSet<object>()

/** Whether it lexes as it was built, and is no copy whose `tokenize` a user has replaced. */
export const isAsBuilt = (lexer: unknown): boolean => built.has(Object(lexer).tokenize)

/** Gives a builder methods of its own, which hide those of its class. */
function recording<T extends object>(made: T, before: readonly unknown[]): T {
  const methods: Methods = Object.getPrototypeOf(made)
  const call = (method: string, args: unknown[]): object => {
    const describe = args[1]
    if (method === 'mode' && typeof describe === 'function')
      args[1] = (inside: object): unknown => describe(recording(inside, []))
    const [next, given] = afterCall(before, method, args, (passed) => methods[method]!.apply(made, passed))
    if (method !== 'build') return recording(next, given)
    built.add(Object(next).tokenize)
    return Object.assign(next, { [GIVEN]: given })
  }
  // `add` is the class's private helper.
  for (const method of Object.getOwnPropertyNames(methods).filter((name) => name !== 'constructor' && name !== 'add'))
    Object.assign(made, { [method]: (...args: unknown[]) => call(method, args) })
  return Object.assign(made, { [GIVEN]: before })
}
