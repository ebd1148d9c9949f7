import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../model/either.js'
import { faultOf, type Fault } from '../model/notification.js'
import { quote } from '../model/quote.js'

/** A match's value, or else its fault. */
export type Verdict<Value = unknown> = Either<Fault, Value>

/** How a rule finds its own value. With neither, the value is the text. */
export interface OwnValue {
  /** It cannot fail, so it is put off until the value is wanted. */
  readonly decode?: ((text: string) => unknown) | undefined
  readonly check?: ((text: string) => Verdict) | undefined
}

/** A rule's own decoding, and the options that replace or refine the value. */
export interface Valuation extends OwnValue {
  readonly kind: string
  readonly value: ((text: string) => unknown) | undefined
  readonly parse: ((text: string) => Either<unknown, unknown>) | undefined
  readonly refine: ((value: unknown) => Either<unknown, unknown>) | undefined
}

/** The value of a text before `map`, or its fault. `read` is what a reader has already made of it. */
export function judge({ kind, check, decode, value, parse, refine }: Valuation, text: string, read?: Verdict): Verdict {
  const own = read ?? check?.(text)
  if (own?._tag === 'Left') return own
  const parsed = parse
    ? verdictOf(parse(text), kind, 'parse', 'value')
    : value
      ? right(value(text))
      : (own ?? right(decode ? decode(text) : text))
  return refine && parsed._tag === 'Right' ? verdictOf(refine(parsed.right), kind, 'refine', 'map') : parsed
}

function verdictOf(result: Either<unknown, unknown>, kind: string, option: string, plain: string): Verdict {
  if (result?._tag === 'Right') return result
  if (result?._tag === 'Left') return left(faultOf(result.left))
  throw new TypeError(`\`${option}\` of ${quote(kind)} must return an Either; to give just a value, use \`${plain}\``)
}
