import { lexer as builder } from '../../builder/chain.js'
import type { Builder } from '../../builder/builder.js'
import { afterCall, GIVEN } from './recorder.js'

/** The library's `lexer`, whose builders and lexers also list what the stand-in would. */
export const lexer = (): Builder => recording(builder(), [])

/** Methods of its own hide those of its class. */
function recording<T extends object>(made: T, before: readonly unknown[]): T {
  const methods = Object.getPrototypeOf(builder())
  for (const method of made instanceof methods.constructor ? Object.getOwnPropertyNames(methods) : []) {
    if (method === 'constructor' || method === 'add') continue
    const call = (...args: unknown[]): object => {
      const describe = args[1]
      if (method === 'mode' && typeof describe === 'function')
        args[1] = Object.assign((inside: object) => describe(recording(inside, [])))
      return recording(...afterCall<object>(before, method, args, (passed) => methods[method].apply(made, passed)))
    }
    Object.assign(made, { [method]: call })
  }
  return Object.assign(made, { [GIVEN]: before })
}
