// What a rule could have taken where it failed. Sets are only predicates, so the automaton is asked about samples.
import type { Dfa } from '../automaton/dfa.js'
import { Memos } from '../automaton/memo.js'
import { Search } from '../automaton/search.js'
import { nameChar } from '../model/quote.js'
import { charAt } from '../model/text.js'
import { START, Window } from '../source/window.js'
import type { Trial } from './trials.js'

const ASCII = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) => String.fromCharCode(code))

/** In words; or `undefined` if it is a lookaround that failed, and not the next character. */
export function wantedBy(dfa: Dfa, window: Window, trial: Trial): string | undefined {
  const { reached } = trial
  const paused = new Search(dfa, { window, memos: new Memos() }, trial.start, false, trial.state)
  paused.run(reached, false)
  // It pauses sooner if a lookahead needs the character in question.
  const { offset, state } = paused
  if (!state) return undefined
  const before = window.slice(Math.max(offset - 2, window.first), offset)
  const takes = (char: string): boolean => {
    const changed = Window.of(window.slice(offset, reached) + char, { ...START, offset }, before)
    const search = new Search(dfa, { window: changed, memos: new Memos() }, offset, false, state)
    return !search.run(changed.end, false) || search.end >= reached || search.externals.length > 0
  }
  if (reached < window.end && takes(charAt(window.slice(reached, reached + 2), 0))) return undefined

  const { units, astral } = dfa.alphabet
  const named = charsOf([...units, ...astral].filter((code) => code > 0x7f).sort((a, b) => a - b))
  const others = charsOf(samples()).filter((char) => !named.includes(char))
  const listed = [...ASCII, ...named]
  const [taken, takesOthers] = [listed.filter(takes), others.some(takes)]
  if (takesOthers && taken.length > listed.length / 2) {
    const refused = ranges(listed.filter((char) => !taken.includes(char)))
    const any = others.every(takes) ? 'any character' : 'almost any character'
    return refused.length > 0 ? `${any} but ${oneOf(refused)}` : any
  }
  return oneOf([...ranges(taken), ...(takesOthers ? ['certain characters beyond ASCII'] : [])]) || undefined
}

const charsOf = (codes: readonly number[]): string[] =>
  codes.flatMap((code) => (code < 0xd800 || code > 0xdfff ? String.fromCodePoint(code) : []))

/** The rest of Latin-1, and then ever wider steps. */
function samples(): number[] {
  const codes = [0x2028, 0x1f600]
  for (let code = 0x80; code <= 0x10ffff; code += code < 0x100 ? 1 : code >> 5) codes.push(code)
  return codes
}

/** Names runs of three or more by their ends. */
function ranges(chars: readonly string[]): string[] {
  const runs: string[][] = []
  for (const char of chars) {
    const run = runs.at(-1)
    if (run?.at(-1)!.codePointAt(0) === char.codePointAt(0)! - 1) run.push(char)
    else runs.push([char])
  }
  return runs.flatMap((run) =>
    run.length > 2 ? `${nameChar(run[0]!)} to ${nameChar(run.at(-1)!)}` : run.map(nameChar),
  )
}

const oneOf = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('')
