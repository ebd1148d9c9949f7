// What is wrong only when rules are taken together.
import type { Definition, ModeDefinition } from '../compiler/definition.js'
import type { DefinitionProblem } from '../model/definition-error.js'
import { quote } from '../model/quote.js'
import { layoutKinds } from '../rules/indent.js'
import { rank, type Ranked, type Variant } from '../rules/shared/rule.js'

type Problems = Generator<DefinitionProblem, void, undefined>

export function conflictsIn(definition: Definition): DefinitionProblem[] {
  const { modes } = definition
  const found = [...modes.values()].flatMap((mode) => [...duplicateRules(mode), ...unknownModes(mode, modes)])
  found.push(...duplicateKinds(definition), ...lineEndsBesideIndent(definition))
  // A rule that several modes use is wrong only once.
  return [...new Map(found.map((problem) => [problem.rule + problem.message, problem])).values()]
}

/** Whether the first of two fixed texts, equal but for case, leaves the second nothing to match. */
const covers = (first: Variant, second: Variant): boolean =>
  first.ignoreCase || (first.fixed === second.fixed && (!second.ignoreCase || isCaseless(second.fixed)))

const isCaseless = (text = ''): boolean => text.toLowerCase() === text.toUpperCase()

function* duplicateRules({ name: mode, rules }: ModeDefinition): Problems {
  const seen = new Map<string | undefined, Ranked[]>()
  for (const ranked of rank(rules)) {
    const { variant, rule } = ranked
    if (rule.settings.when || (variant.fixed === undefined && rule.role !== 'fallback')) continue
    const key = variant.fixed?.toLowerCase()
    const alike = seen.get(key) ?? []
    seen.set(key, [...alike, ranked])
    const first = alike.find((earlier) => covers(earlier.variant, variant))
    if (!first) continue
    const what = variant.fixed === undefined ? 'all other text' : quote(variant.fixed)
    const message = `${what} is already matched by ${first.rule.name} in mode ${quote(mode)}; drop one, or guard one with \`when\``
    yield { code: 'duplicate-rule', rule: rule.name, message }
  }
}

/** A listed keyword that is spelled like another rule's kind could not be told from that rule's tokens. */
function* duplicateKinds({ modes, indent, eof }: Definition): Problems {
  const rules = [...modes.values()].flatMap((mode) => mode.rules)
  const owners = new Map<string | undefined, string>([
    ['bom', 'for byte-order marks'],
    [eof, 'eof()'],
  ])
  if (indent) for (const kind of Object.values(layoutKinds(indent))) owners.set(kind, 'indent()')
  for (const { name, variants } of rules)
    for (const { kind, fixed } of variants) if (fixed !== kind) owners.set(kind, name)
  for (const { name, listed = [] } of rules) {
    for (const keyword of listed.filter((each) => owners.has(each))) {
      const remedy = `use the text-to-kind form, { ${quote(keyword)}: ${quote(`${keyword}-keyword`)} }`
      const message = `keyword ${quote(keyword)} has the same kind as rule ${owners.get(keyword)}; ${remedy}`
      yield { code: 'duplicate-kind', rule: name, message }
    }
  }
}

function* unknownModes({ rules }: ModeDefinition, modes: ReadonlyMap<string, ModeDefinition>): Problems {
  for (const { name, settings } of rules) {
    const target = settings.push ?? settings.switchTo
    if (target === undefined || modes.has(target)) continue
    const message = `there is no mode ${quote(target)}; declare it with .mode, or use one of ${[...modes.keys()].join(', ')}`
    yield { code: 'unknown-mode', rule: name, message }
  }
}

function* lineEndsBesideIndent({ modes, indent }: Definition): Problems {
  const message = '.indent() gives a `newline` of its own; keep one of the two'
  for (const { rules } of indent ? modes.values() : []) {
    for (const { name, role } of rules) if (role === 'lineEnd') yield { code: 'invalid-option', rule: name, message }
  }
}
