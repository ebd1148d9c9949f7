import type { CharTest } from '../model/chars.js'
import type { IndentOptions } from '../rules/indent.js'
import type { Strategy } from '../rules/recovery.js'
import type { Update } from '../rules/shared/options.js'
import type { Rule } from '../rules/shared/rule.js'

export const ROOT = 'main'

export interface ModeDefinition {
  readonly name: string
  readonly rules: readonly Rule[]
  readonly recovery: Strategy | undefined
  readonly mayEnd: boolean
  readonly endsAt: CharTest | undefined
}

/** A lexer as plain data, already checked. */
export interface Definition {
  readonly modes: ReadonlyMap<string, ModeDefinition>
  readonly indent: IndentOptions | undefined
  readonly eof: string | undefined
  readonly initial: unknown
  readonly updates: readonly Update<unknown>[]
}
