// Sets each rule's own match beside the winner's, and says at which step it lost.
import { Dfa } from '../automaton/dfa.js'
import { Memos } from '../automaton/memo.js'
import { accept, sequence } from '../grammar/pattern.js'
import { Search } from '../automaton/search.js'
import { subjectOf } from '../builder/check.js'
import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import { nameChar, quote, visible } from '../model/quote.js'
import { charAt } from '../model/text.js'
import type { Lexeme } from '../scanner/lexeme.js'
import { LATER, refusal, titleOf, type Reason, type Reports } from './reports.js'
import type { Trial, Trials } from './trials.js'
import type { Candidate, NearMiss } from './types.js'
import { wantedBy } from './wanted.js'

const faultIn = ({ verdict }: Lexeme): string | undefined =>
  verdict?._tag === 'Left' ? visible(verdict.left.message) : undefined

/** The rules of one mode, at one offset. */
export class Contest {
  /** Not set where a fallback or an error takes the text, or indentation does. */
  readonly winner: Lexeme | undefined
  private readonly entries: readonly Trial[]

  constructor(
    private readonly trials: Trials,
    private readonly mode: Mode,
    readonly start: number,
    readonly reports: Reports,
    /** Whether this is a line's leading white space, which no rule is asked about. */
    private readonly isIndentation = false,
  ) {
    this.winner = isIndentation ? undefined : trials.together(mode, start)
    this.entries = trials.apart(mode, start)
  }

  /** All that match but the winner, longest first. */
  losers(): Candidate[] {
    const won = this.winner && subjectOf(this.winner.action)
    return this.entries
      .flatMap(({ action, lexeme }) => (lexeme && subjectOf(action) !== won ? lexeme : []))
      .sort((a, b) => b.end - a.end)
      .map((lexeme) => this.reports.candidate(this.mode, lexeme.action, lexeme.end, this.lossOf(lexeme)))
  }

  /** Those that read past `end` in vain, or whose reader declined. */
  misses(end: number): NearMiss[] {
    return this.entries
      .filter(({ lexeme, reached, delegated }) =>
        lexeme ? !delegated && !faultIn(lexeme) && reached > Math.max(lexeme.end, end) : delegated || reached > end,
      )
      .filter(({ action }) => !this.isIndentation && this.trials.allows(action, this.start))
      .filter((trial) => trial.delegated || !this.trials.leadsOnlyToErrors(this.mode, trial))
      .map((trial) => this.missOf(trial))
  }

  private lossOf(loser: Lexeme): Reason {
    const { mode, winner, trials } = this
    const { action, end } = loser
    if (!trials.allows(action, this.start)) return refusal(trials.snapshot.previous)
    if (this.isIndentation) return ['indentation', "but a line's leading white space belongs to indent()"]
    if (!winner || end > winner.end) return this.blocked(action)
    if (end < winner.end) return ['shorter', 'but that is shorter']

    const [fault, winnersFault] = [faultIn(loser), faultIn(winner)]
    const malformed: Reason = ['malformed', `but it is malformed: ${fault}`]
    const { indent, actions, rules } = mode
    if (fault && !winnersFault) return malformed
    if (action === indent?.lineBreak) return ['indentation', 'but gives way to a skipped rule with a guard']
    if (actions.indexOf(action) < actions.indexOf(winner.action) || (winnersFault && !fault))
      return this.blocked(action)
    if (indent?.matched.includes(winner.action)) return ['indentation', 'but line breaks belong to indent()']
    if (winner.action.variant.fixed !== undefined && action.variant.fixed === undefined)
      return ['not-fixed', 'but fixed text beats it']
    // Of two errors, one that a rule is sure of before it looks at the value ranks last.
    return rules.indexOf(action.rule) < rules.indexOf(winner.action.rule) ? malformed : LATER
  }

  /** A match that the four steps would have chosen can only have been stopped by another rule's opener. */
  private blocked(action: Action): Reason {
    const own = this.openerOf(action)
    const [rival, longer] =
      this.entries
        .filter((each) => each.lexeme && this.trials.allows(each.action, this.start))
        .map((each) => [each.action, this.openerOf(each.action)] as const)
        .find(([, opener]) => opener.length > own.length) ?? []
    const cause = rival
      ? `is shorter than ${quote(longer!)}, that of ${titleOf(this.mode, rival)}`
      : 'ends inside the closer of a rule with a shorter one'
    return ['opener', `but its opener ${quote(own)} ${cause}`]
  }

  private openerOf({ rule }: Action): string {
    const { window } = this.trials
    const { rules, syntaxes } = this.mode
    const branches = (syntaxes[rules.indexOf(rule)]?.branches ?? []).flatMap(({ opener }) =>
      opener ? { pattern: sequence(opener, accept(0)), ordered: true } : [],
    )
    const search = new Search(new Dfa(branches, [0]), { window, memos: new Memos() }, this.start)
    search.run(window.end, true)
    return window.slice(this.start, Math.max(search.end, this.start))
  }

  private missOf(trial: Trial): NearMiss {
    const { mode, start, reports } = this
    const { window } = this.trials
    const { action, reached, delegated } = trial
    if (delegated) {
      const failure = action.variant.native
        ? 'runs natively, and does not match'
        : 'is tried, and its function declines'
      return reports.report(mode, action, start, () => failure)
    }
    const wanted = wantedBy(mode.dfa, window, trial)
    const found =
      reached < window.end ? nameChar(charAt(window.slice(reached, reached + 2), 0)) : 'the end of the input'
    const failure = wanted ? `wants ${wanted}; it finds ${found}` : `a lookaround fails before ${found}`
    const report = reports.report(mode, action, reached, (text) => `reads ${text}, and then ${failure}`)
    return wanted ? { ...report, wanted } : report
  }
}
