import { impliedKindsOf, kindsOf, type Grammar } from './grammar.js'

/** Each kind that a grammar yields, or else each that it skips, once. Its guests' are among them. */
export function kindsIn(grammar: Grammar, skipped: boolean): string[] {
  const { rules, indent } = grammar
  const own = rules.filter(({ skip }) => skip === skipped).flatMap(kindsOf)
  const implied = skipped ? (indent ? ['whitespace'] : []) : impliedKindsOf(grammar).flatMap(([, kinds]) => kinds)
  const ofGuests = rules.flatMap(({ embed }) =>
    embed ? kindsIn({ ...embed.guest, eof: undefined }, skipped).map((kind) => embed.prefix + kind) : [],
  )
  return [...new Set([...own, ...implied, ...ofGuests])]
}
