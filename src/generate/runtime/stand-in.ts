import { afterCall, GIVEN, type Recorder } from './recorder.js'

/** Takes the place of the library's `lexer`, in a definition that is run only for its callbacks. */
export const lexer = (): Recorder => standIn([])

function standIn(before: readonly unknown[]): Recorder {
  const methodOf =
    (method: string) =>
    (...args: unknown[]): Recorder => {
      const [, given] = afterCall(
        before,
        method,
        args,
        ([, describe]) => method === 'mode' && Object(describe)(lexer()),
      )
      return method === 'build' ? { [GIVEN]: given } : standIn(given)
    }
  return new Proxy(
    { [GIVEN]: before },
    { get: (_, key) => (key === GIVEN ? before : key === 'then' ? undefined : methodOf(String(key))) },
  )
}
