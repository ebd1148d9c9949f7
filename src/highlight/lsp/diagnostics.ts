import { sourceOf } from '../../list/list.js'
import type { TokenList } from '../../list/token-list.js'
import { rangeOf, type Range } from './positions.js'

/**
 * A notification, as the protocol has it.
 *
 * @category Language servers
 */
export interface Diagnostic {
  /** Where it is. */
  range: Range
  /** 1 for an error, 2 for a warning and 3 for an info. */
  severity: 1 | 2 | 3
  /** The notification's code. */
  code: string
  /** The notification's message. */
  message: string
  /** The notification's details, if it has some and `uri` was given. */
  relatedInformation?: { location: { uri: string; range: Range }; message: string }[]
}

/**
 * Options of {@link toDiagnostics}.
 *
 * @category Language servers
 */
export interface DiagnosticsOptions {
  /** The document's URI. The protocol needs it to place details. Leave it out for a client that takes no `relatedInformation`. */
  readonly uri?: string | undefined
}

const SEVERITIES = { error: 1, warning: 2, info: 3 } as const

/**
 * A list's notifications, to publish.
 *
 * @example
 * ```ts
 * import { lexer, tokenList } from 'lexloom'
 * import { toDiagnostics } from 'lexloom/lsp'
 *
 * const [first] = toDiagnostics(tokenList(lexer().whitespace().number().build(), '1\n?'))
 * console.log(first?.code, first?.range.start) // unexpected-character { line: 1, character: 0 }
 * ```
 * @category Language servers
 */
export function toDiagnostics(list: TokenList, { uri }: DiagnosticsOptions = {}): Diagnostic[] {
  const source = sourceOf(list, 'toDiagnostics')
  return source.notifications.map(({ span, severity, code, message, details }) => {
    const diagnostic = { range: rangeOf(source, span), severity: SEVERITIES[severity], code, message }
    if (uri === undefined || details.length === 0) return diagnostic
    const relatedInformation = details.map(({ span, message }) => ({
      location: { uri, range: rangeOf(source, span) },
      message,
    }))
    return { ...diagnostic, relatedInformation }
  })
}
