// nearley words a syntax error with `JSON.stringify(token.value)`, which throws at a `bigint` or a cycle. It does so
// before it calls the lexer, so a value must be ready for that from the start.

/** A token's value, and how to leave it as it was once nearley has passed the token. */
export interface Printable {
  readonly value: unknown
  readonly release?: () => void
}

/** A `bigint` becomes decimal text. An object that JSON refuses stands for the token's text until it is released. */
export function printable(value: unknown, text: string): Printable {
  if (typeof value === 'bigint') return { value: String(value) }
  if (typeof value !== 'object' || value === null || isJson(value)) return { value }
  // A value inside a tree has a key, and is left to the replacer of whoever prints that tree.
  const toJSON = (key: string): unknown => (key === '' ? text : value)
  const own = Object.getOwnPropertyDescriptor(value, 'toJSON')
  if (!Reflect.defineProperty(value, 'toJSON', { value: toJSON, configurable: true })) return viewOf(value, toJSON)
  const release = (): void => {
    if (own) Reflect.defineProperty(value, 'toJSON', own)
    else Reflect.deleteProperty(value, 'toJSON')
  }
  return { value, release }
}

function isJson(value: object): boolean {
  try {
    JSON.stringify(value)
    return true
  } catch {
    return false
  }
}

/** For a frozen object. Its inherited methods are bound, as they may use private fields. */
function viewOf(frozen: object, toJSON: (key: string) => unknown): Printable {
  let released = false
  const get = (target: object, key: string | symbol): unknown => {
    const member: unknown = Reflect.get(target, key)
    if (Object.hasOwn(target, key) || key === 'constructor') return member
    if (key === 'toJSON' && !released) return toJSON
    return typeof member === 'function' ? member.bind(target) : member
  }
  return { value: new Proxy(frozen, { get }), release: () => void (released = true) }
}
