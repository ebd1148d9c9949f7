// nearley asks its lexer for a position only after a feed that gave a token. So the lexer sees the same calls whether
// or not the parser was restored since a feed of white space, and only the parser itself can keep the two apart.

interface Parser {
  lexer?: unknown
  lexerState?: unknown
}

interface CallSite {
  getThis?(): unknown
}

/**
 * The nearley parser whose `feed` is calling `method` of `lexer`. V8 tells this, unless a bundler has made nearley's
 * code strict; elsewhere the result is `undefined`.
 */
export function callingParser(lexer: object, method: () => unknown): Parser | undefined {
  const { prepareStackTrace } = Error
  const trace: { stack?: readonly CallSite[] } = {}
  try {
    Reflect.set(Error, 'prepareStackTrace', (_: unknown, sites: unknown) => sites)
    Error.captureStackTrace?.(trace, method)
    const caller: Parser = Object(trace.stack?.[0]?.getThis?.())
    return caller.lexer === lexer && 'lexerState' in caller ? caller : undefined
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace)
  }
}
