// Whole sources. One grows a token at a time, and the scanner says after each whether the tokens before it still stand.
import { isTemplate } from '../grammar/grammar.js'
import { frameBefore } from '../scanner/frame.js'
import { innermost, type Snapshot } from '../scanner/snapshot.js'
import { memberOf } from './characters.js'
import { Dice } from './dice.js'
import { emptyDraft, extended, keeps, lastSound, textOf, type Draft } from './draft.js'
import { Drawing } from './drawing.js'
import { drawTerminator } from './literals.js'
import { productionsIn, productionsInText, type Production } from './productions.js'
import type { Judge, Lexed } from './judge.js'
import { closerOf, lineBreak, outlineAfter } from './outline.js'
import type { Language } from './shrink.js'

/** How many sources are tried before a lexer is given up, and before one draw settles for the one that was found then. */
const SEARCH = 50
const TRIES = 5
/** How many productions are tried at one place, and how many texts of a production that a callback refuses. */
const PRODUCTIONS = 12
const TEXTS = 8
/** A token that changes the mode is the only way to all of that mode's. */
const MODE_WEIGHT = 4
/** How often a source grows again after it was cut back to its sound part. */
const REPAIRS = 8
/** No more modes and brackets than this are open at once, since every run over the source's end reports each open mode. */
const DEEPEST = 64

const isSpace = ({ rule }: Production): boolean => rule.type === 'whitespace'

export class Sources implements Language {
  readonly productions: readonly Production[]
  private readonly spare: string

  constructor(
    readonly judge: Judge,
    private readonly size: number,
  ) {
    const { program, startMode } = judge
    const modes = program.grammar.modes.map((_, index) => program.modeAt(index, index === 0))
    this.productions = modes.flatMap((mode) => productionsIn(program, mode))
    // It throws if there is no such mode.
    program.mode(startMode, true)
    this.spare = this.search(new Dice(0), SEARCH)
    if (this.spare !== '') return
    throw new Error(
      'no source lexes without an error: callbacks refuse all that the rules match, or no mode can be closed',
    )
  }

  read(text: string): Lexed | undefined {
    const lexed = this.judge.lex(text)
    return lexed.isComplete ? lexed : undefined
  }

  draw(dice: Dice): string {
    return this.search(dice, TRIES) || this.spare
  }

  private search(dice: Dice, tries: number): string {
    let source = ''
    while (source === '' && tries-- > 0) source = this.attempt(dice, 1 + dice.below(this.size))
    return source
  }

  private attempt(dice: Dice, count: number): string {
    let draft = emptyDraft(this.judge)
    for (let repairs = 0; repairs <= REPAIRS; repairs++) {
      const drawn = this.finish(dice, repairs < REPAIRS ? this.fill(dice, draft, count) : draft, count)
      draft = lastSound(this.judge, drawn)
      if (draft === drawn) return this.ended(dice, draft)
    }
    return ''
  }

  /** Some sources end with a line break. */
  private ended(dice: Dice, draft: Draft): string {
    const text = textOf(draft)
    const ended = text !== '' && dice.chance(0.3) && this.read(`${text}\n`)
    return ended && keeps(ended, draft) ? ended.text : text
  }

  /** Adds tokens until there are `count`. */
  private fill(dice: Dice, draft: Draft, count: number): Draft {
    // Nothing may follow a token that only the end of the input ends, so a dead end takes the last one back.
    for (let steps = 2 * count; draft.count < count && steps > 0; steps--)
      draft = this.grow(dice, draft, true) ?? draft.last?.before ?? draft
    return draft
  }

  /** Closes what is open, or else goes back to where nothing was. */
  private finish(dice: Dice, draft: Draft, count: number): Draft {
    // A closer may wait for a guard, or belong to a mode that another token must first switch to.
    for (let steps = 2 * count + 8; steps > 0 && isOpen(draft); steps--) {
      const closed = this.close(dice, draft)
      if (!closed && draft.lexed.isComplete && dice.chance(0.5)) break
      draft = closed ?? this.grow(dice, draft, false) ?? draft.last?.before ?? draft
    }
    while (!draft.lexed.isComplete && draft.last) draft = draft.last.before
    return draft
  }

  /** Adds any token; or, unless `mayOpen`, one that leaves no more open than there is. */
  private grow(dice: Dice, draft: Draft, mayOpen: boolean): Draft | undefined {
    const closed = mayOpen && dice.chance(0.2) ? this.close(dice, draft) : undefined
    if (closed) return closed
    const { frame, program } = innermost(draft.lexed.after)
    if (frame.template) {
      const production = dice.pick(productionsInText(frame.template, frame.until!))
      return (mayOpen && this.add(dice, draft, production, '')) || this.close(dice, draft)
    }
    mayOpen &&= frame.depth + draft.outline.brackets.length < DEEPEST
    for (let tries = 0; tries < PRODUCTIONS; tries++) {
      const ending =
        frame.mode.endsAt && dice.chance(mayOpen ? 0.25 : 0.5) ? memberOf(frame.mode.terminators!, dice) : ''
      const reader = ending ? frameBefore(frame, ending) : frame
      const productions = productionsIn(program, reader.mode)
      const production = dice.weighted(productions, (each) => {
        const { pop, switchTo, skip } = each.rule
        const push = each.rule.push ?? each.rule.embed ?? isTemplate(each.rule)
        const isUseless =
          (push && !mayOpen) || (pop && reader.role !== 'mode') || (skip && isSpace(each) && productions.length > 1)
        return isUseless ? 0 : each.weight * (push || switchTo ? MODE_WEIGHT : 1)
      })
      const grown = production && this.add(dice, draft, production, ending)
      if (grown && (mayOpen || grown.outline.brackets.length <= draft.outline.brackets.length)) return grown
    }
    return undefined
  }

  /** Adds a token that closes the innermost frame, or else the innermost bracket. */
  private close(dice: Dice, draft: Draft): Draft | undefined {
    const { frame, program } = innermost(draft.lexed.after)
    if (frame.role !== 'mode' && frame.outer) return this.terminate(dice, draft)
    const closer = closerOf(draft.outline, frame.mode.indent)
    if (closer) return this.append(dice, draft, closer, '', '')
    const productions = frame.outer ? productionsIn(program, frame.mode).filter(({ rule }) => rule.pop) : []
    return productions.length > 0 ? this.add(dice, draft, dice.pick(productions), '') : undefined
  }

  /** Writes what ends a template, its code or a guest. To a host, that may be several tokens, or the start of one. */
  private terminate(dice: Dice, draft: Draft): Draft | undefined {
    const { frame } = innermost(draft.lexed.after)
    let host: Snapshot = draft.lexed.after
    while (host.guest?.snapshot.guest) host = host.guest.snapshot
    const { text, ahead } = drawTerminator(new Drawing(dice), frame.until ?? host.guest!.until)
    const whole = text + ahead
    for (let length = whole.length; length > 0; length--) {
      const closed = this.append(dice, draft, whole.slice(0, length), whole.slice(length), '')
      if (closed) return closed
    }
    const productions = frame.role === 'root' ? productionsIn(host.program, host.frame.mode) : []
    return productions.length > 0 ? this.add(dice, draft, dice.pick(productions), '') : undefined
  }

  private add(dice: Dice, draft: Draft, production: Production, ending: string): Draft | undefined {
    const { parse, refine } = production.rule
    for (let tries = (parse ?? refine) ? TEXTS : 1; tries > 0; tries--) {
      const drawing = new Drawing(dice)
      production.draw(drawing, innermost(draft.lexed.after))
      const grown = drawing.text && this.append(dice, draft, drawing.text, drawing.ahead, ending)
      if (grown) return grown
    }
    return undefined
  }

  /** Puts a token after the first separator that keeps it apart, and before what its lookahead wants. */
  private append(dice: Dice, before: Draft, token: string, ahead: string, ending: string): Draft | undefined {
    for (const separator of this.separators(dice, before, ending)) {
      const draft = extended(this.judge, before, separator, token, ahead)
      const { lexed } = draft
      if (lexed.error?.span.start === draft.last!.start && separator !== '') return undefined
      if (!keeps(lexed, draft)) continue
      const outline = outlineAfter(before.outline, before.lexed.after, separator, token, lexed.after)
      return outline && { ...draft, outline }
    }
    return undefined
  }

  private separators(dice: Dice, { lexed, outline }: Draft, ending: string): Set<string> {
    const { frame, program } = innermost(lexed.after)
    const { mode } = frame
    if (lexed.text === '' || frame.template) return new Set([''])
    if (ending) return new Set([ending, '\n', ''])
    const spaces = productionsIn(program, mode).filter(isSpace)
    const space = new Drawing(dice, dice.chance(0.8) ? 1 : 0.3)
    if (spaces.length > 0) dice.pick(spaces).draw(space, lexed.after)
    const line = lineBreak(dice, outline, mode.indent)
    const first = dice.chance(0.4) ? '' : dice.chance(mode.indent ? 0.5 : 0.2) ? line : space.text
    return new Set([first, space.text, line, ''])
  }
}

/** A mode that may end with the input is closed too, if it has a way; and so is a guest. */
function isOpen({ lexed, outline }: Draft): boolean {
  const { mode, outer } = lexed.after.frame
  const canPop = outer !== undefined && mode.rules.some(({ pop }) => pop)
  return !lexed.isComplete || canPop || lexed.after.guest !== undefined || outline.brackets.length > 0
}
