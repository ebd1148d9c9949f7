// Texts that lex alone as one token of a kind.
import type { Mode } from '../compiler/mode.js'
import { impliedKindsOf, isTemplate, kindsOf, rulesOf } from '../grammar/grammar.js'
import { kindsIn } from '../grammar/kinds.js'
import { quote, visible } from '../model/quote.js'
import { Dice } from './dice.js'
import { Drawing } from './drawing.js'
import { productionsIn, type Production } from './productions.js'
import type { Judge, Lexed } from './judge.js'
import type { Language } from './shrink.js'

/** How many texts are tried before a kind is given up, and before one draw settles for a text that was found then. */
const SEARCH = 10_000
const TRIES = 500
const SPARES = 8

export class Texts implements Language {
  readonly productions: readonly Production[]
  private readonly spares: string[] = []

  constructor(
    readonly judge: Judge,
    private readonly kind: string,
  ) {
    const mode = judge.program.mode(judge.startMode, true)
    this.productions = productionsIn(judge.program, mode).filter((production) => production.kind === kind)
    if (this.productions.length === 0) throw new RangeError(this.absence(mode))
    const dice = new Dice(0)
    let example = ''
    for (let tries = 0; tries < SEARCH && this.spares.length < SPARES; tries++) {
      const text = this.attempt(dice)
      if (this.read(text)) this.spares.push(text)
      example ||= text
    }
    if (this.spares.length === 0) throw new Error(this.failure(example))
  }

  /** A token that opens a mode leaves it open, and that does not count against it. */
  read(text: string): Lexed | undefined {
    const lexed = this.judge.lex(text)
    const [token] = lexed.tokens
    return token?.action.kind === this.kind && token.start === 0 && token.end === text.length ? lexed : undefined
  }

  draw(dice: Dice): string {
    // Short texts pass a callback more often, and would repeat themselves. So the first try sets a length to reach.
    let least: number | undefined
    for (let tries = 0; tries < TRIES; tries++) {
      const text = this.attempt(dice)
      least ??= text.length
      if ((text.length >= least || tries > TRIES / 2) && this.read(text)) return text
    }
    return dice.pick(this.spares)
  }

  private attempt(dice: Dice): string {
    const drawing = new Drawing(dice)
    const context = { previous: undefined, state: this.judge.program.initial }
    // Keywords may share a kind with names, and would repeat themselves.
    dice.weighted(this.productions, ({ weight, varies }) => (varies ? weight : weight / 20))!.draw(drawing, context)
    return drawing.text
  }

  private absence({ name, lineEnds }: Mode): string {
    const { kind } = this
    const { grammar } = this.judge.program
    const ruled = grammar.rules.flatMap(kindsOf)
    const placed = [
      'bom',
      ...lineEnds.map((action) => action.kind),
      ...impliedKindsOf(grammar).flatMap(([, kinds]) => kinds),
      // All of a template but its opening quote, and all of a guest.
      ...grammar.rules.filter(isTemplate).flatMap((rule) => kindsOf(rule).slice(1)),
      ...[false, true].flatMap((skipped) => kindsIn(grammar, skipped)).filter((each) => !ruled.includes(each)),
    ]
    if (placed.includes(kind))
      return `a token of kind ${quote(kind)} comes from its place in a source, and has no text of its own; use arbitrarySource`
    const homes = grammar.modes.filter(
      (mode) => mode.name !== name && rulesOf(grammar, mode).flatMap(kindsOf).includes(kind),
    )
    const remedy =
      homes.length > 0 ? `; set \`startMode\` to ${homes.map((mode) => quote(mode.name)).join(' or ')}` : ''
    return `no rule of mode ${quote(name)} gives the kind ${quote(kind)}${remedy}`
  }

  private failure(example: string): string {
    const { tokens, error } = this.judge.lex(example)
    const outcome = error
      ? `is an error: ${visible(error.message)}`
      : `lexes as ${tokens.map(({ action }) => quote(action.kind)).join(', ')}`
    const evidence = example ? `for example, ${quote(example)} ${outcome}` : 'its reader took none of them'
    return `none of ${SEARCH} texts lexes alone as ${quote(this.kind)}: a callback, a lookaround or another rule leaves nothing to draw; ${evidence}`
  }
}
