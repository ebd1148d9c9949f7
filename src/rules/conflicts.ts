// What is wrong only when rules are taken together.
import { fixedTextsOf, impliedKindsOf, isTemplate, openKindsOf, rulesOf } from '../grammar/grammar.js'
import type { Grammar, Rule } from '../grammar/grammar.js'
import type { DefinitionProblem } from '../model/definition-error.js'
import { quote } from '../model/quote.js'
import type { Declaration } from './declaration.js'

type Problems = Generator<DefinitionProblem, void, undefined>

export function conflictsIn(grammar: Grammar, declarations: readonly Declaration[]): DefinitionProblem[] {
  const found = grammar.modes.flatMap((mode) => {
    const rules = rulesOf(grammar, mode)
    return [...duplicateRules(mode.name, rules), ...unknownModes(rules, grammar)]
  })
  found.push(...duplicateKinds(grammar, declarations), ...lineEndsBesideIndent(grammar))
  // A rule that several modes use is wrong only once.
  return [...new Map(found.map((problem) => [problem.rule + problem.message, problem])).values()]
}

const ignoresCase = (rule: Rule): boolean => 'ignoreCase' in rule && rule.ignoreCase
const isCaseless = (text: string): boolean => text.toLowerCase() === text.toUpperCase()

function* duplicateRules(mode: string, rules: readonly Rule[]): Problems {
  const duplicate = (what: string, first: Rule, { name }: Rule): DefinitionProblem => {
    const message = `${what} is already matched by ${first.name} in mode ${quote(mode)}; drop one, or guard one with \`when\``
    return { code: 'duplicate-rule', rule: name, message }
  }
  const unguarded = rules.filter(({ when }) => !when)
  const seen = new Map<string, (readonly [string, Rule])[]>()
  for (const rule of unguarded) {
    for (const { text } of fixedTextsOf(rule)) {
      const alike = seen.get(text.toLowerCase()) ?? []
      // Of two texts that are equal but for case, the first may leave the second something to match.
      const first = alike.find(
        ([other, owner]) => ignoresCase(owner) || (other === text && (!ignoresCase(rule) || isCaseless(text))),
      )
      seen.set(text.toLowerCase(), [...alike, [text, rule]])
      if (first) yield duplicate(quote(text), first[1], rule)
    }
  }
  const [fallback, ...others] = unguarded.filter(({ type }) => type === 'fallback')
  for (const rule of others) yield duplicate('all other text', fallback!, rule)
}

/** A listed keyword that is spelled like another rule's kind could not be told from that rule's tokens. */
function* duplicateKinds(grammar: Grammar, declarations: readonly Declaration[]): Problems {
  const owners = new Map([['bom', 'for byte-order marks']])
  // What `.insert` gives is meant to pass for another token: a `;`, or an `end` that was left out.
  for (const [call, kinds] of impliedKindsOf({ ...grammar, insertions: [] }))
    for (const kind of kinds) owners.set(kind, call)
  for (const rule of grammar.rules) {
    for (const { text, kind } of fixedTextsOf(rule)) if (text !== kind) owners.set(kind, rule.name)
    for (const kind of openKindsOf(rule)) owners.set(kind, rule.name)
  }
  for (const { addition, listed = [] } of declarations) {
    for (const keyword of listed.filter((each) => owners.has(each))) {
      const remedy = `use the text-to-kind form, { ${quote(keyword)}: ${quote(`${keyword}-keyword`)} }`
      const message = `keyword ${quote(keyword)} has the same kind as rule ${owners.get(keyword)}; ${remedy}`
      yield { code: 'duplicate-kind', rule: addition.rule!.name, message }
    }
  }
}

function* unknownModes(rules: readonly Rule[], { modes }: Grammar): Problems {
  const names = modes.map(({ name }) => name)
  for (const rule of rules) {
    const target = isTemplate(rule) ? rule.template.mode : (rule.push ?? rule.switchTo)
    if (target === undefined || names.includes(target)) continue
    const message = `there is no mode ${quote(target)}; declare it with .mode, or use one of ${names.join(', ')}`
    yield { code: 'unknown-mode', rule: rule.name, message }
  }
}

function* lineEndsBesideIndent({ rules, indent }: Grammar): Problems {
  const message = '.indent() gives a `newline` of its own; keep one of the two'
  for (const { name, type } of indent ? rules : [])
    if (type === 'lineEnd') yield { code: 'invalid-option', rule: name, message }
}
