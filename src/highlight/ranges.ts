import { scannerOn } from '../builder/drivers.js'
import type { Lexer } from '../builder/lexer.js'
import type { Token } from '../model/token.js'
import type { Scanner } from '../scanner/scanner.js'
import { markFlaws, type Flaws } from '../source/flaws.js'
import { typeName } from '../source/source.js'
import { BY_NAME, EVERYTHING, isError, Styler, type HighlightOptions, type Look, type Style } from './styles.js'

/**
 * A styled token or an error, by its offsets in UTF-16 units.
 *
 * @category Highlighting
 */
export interface StyledRange {
  readonly start: number
  /** Only an error that has no text, such as `unclosed-mode`, ends where it starts. */
  readonly end: number
  readonly style: Style | 'error'
}

/** Steps through the styled tokens and the errors of a text. It makes no object for a range, and keeps nothing. */
export class RangeCursor<L extends Look> {
  start = 0
  end = 0
  private readonly scanner: Scanner
  private readonly token = (): Token => this.scanner.current.token(this.scanner.window)!

  constructor(
    private readonly styler: Styler<L>,
    private readonly error: L,
    private readonly text: string,
    flaws?: Flaws,
  ) {
    if (typeof text !== 'string') throw new TypeError(`${styler.taker} takes a string, not ${typeName(text)}`)
    this.scanner = scannerOn(styler.program, text, EVERYTHING)
    if (flaws) markFlaws(this.scanner.window, flaws)
  }

  /** The text of the current range. */
  get source(): string {
    return this.scanner.current.action?.exact ?? this.text.slice(this.start, this.end)
  }

  /** Moves to the next range, and gives its look; or `undefined` at the end of the text. */
  next(): L | undefined {
    const { scanner, styler } = this
    while (scanner.advance()) {
      const { action, start, end } = scanner.current
      const look = action ? styler.of(action, this.token) : isError(scanner.result()) ? this.error : undefined
      if (look === undefined || (start === end && action !== undefined)) continue
      this.start = start
      this.end = end
      return look
    }
    return undefined
  }
}

/**
 * The range and style of each styled token and each error, lazily and in order, for a renderer of your own. Ranges do not
 * overlap, and the text between them is plain.
 *
 * @example
 * ```ts
 * import { lexer } from 'lexloom'
 * import { styledRanges } from 'lexloom/highlight'
 *
 * const [number, stray] = styledRanges(lexer().whitespace().number().build(), '42 ?')
 * console.log(number) // { start: 0, end: 2, style: 'number' }
 * console.log(stray) // { start: 3, end: 4, style: 'error' }
 * ```
 * @category Highlighting
 */
export function styledRanges<T extends Token, Skipped extends Token>(
  lexer: Lexer<T, Skipped>,
  text: string,
  options?: NoInfer<HighlightOptions<T | Skipped>>,
): Generator<StyledRange, void, undefined>
export function styledRanges(
  lexer: Lexer,
  text: string,
  options?: HighlightOptions,
): Generator<StyledRange, void, undefined> {
  // The cursor is made here, so that a bad argument throws at the call.
  const styler = new Styler<StyledRange['style']>(lexer, options?.styles, 'styledRanges', BY_NAME)
  return rangesOf(new RangeCursor(styler, 'error', text))
}

function* rangesOf(cursor: RangeCursor<StyledRange['style']>): Generator<StyledRange, void, undefined> {
  for (let style = cursor.next(); style; style = cursor.next()) yield { start: cursor.start, end: cursor.end, style }
}
