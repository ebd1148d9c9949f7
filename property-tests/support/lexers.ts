// Random lexers, as plain data that a failure can print, and random input for them.
import fc from 'fast-check'
import { lexer, type Lexer } from 'lexloom'
import { count, INDENTS, INSERTS, LINE_ENDS, MODE_ENDS, OPTIONS, pattern, RECOVERIES } from './catalogue.js'
import { EMBEDS, RULES, TEMPLATES, UNCLOSED, type Entry } from './catalogue.js'
import type { Grammar, Mode, Options } from './reference-grammar.js'
import { regexps, SUBJECT_CHARS } from './regexps.js'

/** Every name is a key in the catalogue. */
interface ModePlan {
  readonly rules: readonly (readonly [rule: string | RegExp, options: readonly string[]])[]
  readonly fallback: readonly string[] | undefined
  readonly recovery: string | undefined
  /** Left out of a lexer with indentation, which refuses it. */
  readonly lineEnd: string | undefined
  readonly endsAt: string | undefined
  readonly unclosed: string | undefined
}

export interface Plan {
  readonly main: ModePlan
  readonly inner: ModePlan
  readonly mayEnd: boolean
  readonly eof: boolean
  readonly counts: boolean
  readonly indent: string | undefined
  readonly inserts: readonly string[]
  /** What its rules embed, if they have an option from `EMBEDS`. */
  readonly guest?: Plan
}

const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 })
const keyOf = (record: object) => fc.constantFrom(...Object.keys(record))

const changesMode = (name: string) => /^(push|pop|switch)/.test(name)
const optionNames = fc.oneof(
  fc.constant([]),
  fc.uniqueArray(keyOf(OPTIONS), { maxLength: 2, selector: (name) => changesMode(name) || name }),
)

function plansOf(
  names: string[],
  indent: fc.Arbitrary<string | undefined>,
  inserts = fc.constant([]),
): fc.Arbitrary<Plan> {
  const rule = fc.oneof({ arbitrary: fc.constantFrom(...names), weight: 9 }, regexps({ native: false }))
  const mode = fc.record({
    rules: fc.uniqueArray(fc.tuple(rule, optionNames), {
      minLength: 1,
      maxLength: 12,
      size: 'max',
      selector: ([key]) => key,
    }),
    fallback: maybe(optionNames),
    recovery: maybe(keyOf(RECOVERIES)),
    lineEnd: maybe(keyOf(LINE_ENDS)),
    endsAt: maybe(fc.constantFrom(...MODE_ENDS)),
    unclosed: maybe(keyOf(UNCLOSED)),
  })
  return fc.record({
    main: mode,
    inner: mode,
    mayEnd: fc.boolean(),
    eof: fc.boolean(),
    counts: fc.boolean(),
    indent,
    inserts,
  })
}

const someInserts = fc.array(keyOf(INSERTS), { minLength: 1, maxLength: 3 })

export const plans = plansOf(
  Object.keys(RULES),
  maybe(keyOf(INDENTS)),
  fc.oneof(fc.constant([]), fc.constant([]), someInserts),
)
export const insertingPlans = plansOf(Object.keys(RULES), maybe(keyOf(INDENTS)), someInserts)
export const indentedPlans = plansOf(Object.keys(RULES), keyOf(INDENTS))

/** Those that the reference lexer can follow. */
export const referencePlans = plansOf(
  Object.keys(RULES).filter((name) => RULES[name]!.forms),
  maybe(keyOf(INDENTS)),
)

/** Those with indentation, whose rules are mostly brackets and what stands around them. */
export const bracketPlans = plansOf(
  ['openers', 'closers', 'anyCase', 'identifier', 'whitespace', 'hashComment', 'blockComment', 'mention'],
  keyOf(INDENTS),
).map((plan) => ({ ...plan, main: withoutRandomPatterns(plan.main), inner: withoutRandomPatterns(plan.inner) }))

/** Adds templates to some lexers, and gives some of their rules a guest, which may have one too. */
function composed(lexers: fc.Arbitrary<Plan>, depth = 2): fc.Arbitrary<Plan> {
  const additions = fc.record({
    templates: fc.subarray(Object.keys(TEMPLATES)),
    embeds: fc.array(maybe(keyOf(EMBEDS)), { minLength: 4, maxLength: 4 }),
  })
  const added = (mode: ModePlan, { templates, embeds }): ModePlan => ({
    ...mode,
    rules: [
      ...withoutRandomPatterns(mode).rules.map(([rule, names], index) => [
        rule,
        [...names, embeds[index] ?? []].flat(),
      ]),
      ...templates.map((name) => [name, []]),
    ],
  })
  return fc
    .tuple(lexers, additions, additions, depth > 0 ? composed(lexers, depth - 1) : fc.constant(undefined))
    .map(([plan, main, inner, guest]) => ({
      ...plan,
      main: added(plan.main, main),
      inner: added(plan.inner, inner),
      guest,
    }))
}

/** Leaves out most of a plan. A generated lexer drops the code of the features that it lacks, so each must work alone. */
function thinned(lexers: fc.Arbitrary<Plan>): fc.Arbitrary<Plan> {
  return fc
    .tuple(lexers, fc.noShrink(fc.noBias(fc.array(fc.nat(7), { minLength: 97, maxLength: 97 }))))
    .map(([whole, dice]) => {
      let rolls = 0
      const keeps = () => dice[rolls++ % dice.length] === 0
      const perhaps = (part) => (keeps() ? part : undefined)
      const thinMode = ({ rules, ...rest }: ModePlan) => ({
        ...Object.fromEntries(Object.entries(rest).map(([key, part]) => [key, perhaps(part)])),
        rules: rules
          .filter((_, index) => index === 0 || keeps())
          .map(([rule, names]) => [rule, names.filter(() => keeps() || keeps())]),
      })
      const thin = ({ main, inner, guest, inserts, ...rest }: Plan) => ({
        ...Object.fromEntries(Object.entries(rest).map(([key, part]) => [key, perhaps(part)])),
        main: thinMode(main),
        inner: thinMode(inner),
        inserts: inserts.filter(keeps),
        guest: guest && thin(guest),
      })
      return thin(whole)
    })
}

export const thinPlans = thinned(fc.oneof(plans, plans, composed(plans, 1)))
export const composedPlans = composed(plans)
export const composedReferencePlans = composed(referencePlans)

export function withoutRandomPatterns(mode: ModePlan): ModePlan {
  return { ...mode, rules: mode.rules.filter(([rule]) => typeof rule === 'string') }
}

/** `guest` is `{ lexer }` for the builder, and `{ grammar }` for the reference. */
const optionsOf = (names: readonly string[], guest?: object): Options =>
  Object.assign({}, ...names.map((name) => OPTIONS[name] ?? (guest && { embed: { ...EMBEDS[name], ...guest } })))
const entryOf = (rule: string | RegExp, index: number): Entry =>
  typeof rule === 'string' ? (RULES[rule] ?? TEMPLATES[rule]!) : pattern(`pattern${index}`, rule)

export function lexerOf({ main, inner, mayEnd, eof, counts, indent, inserts, guest }: Plan, start = lexer): Lexer {
  const embedded = guest && { lexer: lexerOf(guest, start) }
  const declare = (builder, { rules, fallback, recovery, lineEnd }: ModePlan) => {
    for (const [index, [rule, names]] of rules.entries())
      builder = entryOf(rule, index).add(builder, optionsOf(names, embedded))
    if (fallback) builder = builder.fallback('text', optionsOf(fallback))
    if (lineEnd && !indent) builder = builder.lineEnd(LINE_ENDS[lineEnd])
    return recovery ? builder.recoverWith(RECOVERIES[recovery]![0]) : builder
  }
  const optionsOfMode = ({ endsAt, unclosed }: ModePlan) => ({
    endsAt,
    ...(unclosed && { unclosed: UNCLOSED[unclosed] }),
  })
  let builder = start()
    .state(0, counts ? count : undefined)
    .mode('main', (inside) => declare(inside, main), optionsOfMode(main))
    .mode('inner', (inside) => declare(inside, inner), { mayEnd, ...optionsOfMode(inner) })
  if (indent) builder = builder.indent(INDENTS[indent])
  for (const name of inserts) builder = builder.insert(...INSERTS[name])
  return (eof ? builder.eof() : builder).build()
}

export function grammarOf({ main, inner, mayEnd, eof, counts, indent, guest }: Plan): Grammar {
  const embedded = guest && { grammar: grammarOf(guest) }
  const modeOf = ({ rules, fallback, recovery, lineEnd, endsAt, unclosed }: ModePlan, mayEnd: boolean): Mode => ({
    rules: rules.map(([rule, names], index) => {
      const { forms, skip } = entryOf(rule, index)
      return { forms: forms!, options: { skip, ...optionsOf(names, embedded) }, isTrivia: skip }
    }),
    fallback: fallback && optionsOf(fallback),
    recovery: recovery ? RECOVERIES[recovery]![1] : undefined,
    mayEnd,
    lineEnd: lineEnd && !indent ? LINE_ENDS[lineEnd] : undefined,
    endsAt,
    unclosed: UNCLOSED[unclosed!],
  })
  return {
    modes: { main: modeOf(main, false), inner: modeOf(inner, mayEnd) },
    eof,
    update: counts ? count : undefined,
    indent: INDENTS[indent!],
  }
}

const FRAGMENTS = [
  ...SUBJECT_CHARS,
  ...['ab', 'if', '0x', '1.5', '1e', '_', '.', '(', ')', '[', ']', '<<', '=', '==', '@', '?', '#', '\uFEFF', '\uFFFD'],
  ...['"', '"', '"""', "'", "'", '\\', '\\n', '\\\n', '/', '/*', '/**', '*/', '(*', '*)', '#"', '"#'],
  ...[' ', ' ', '\r\n', '\n', '\n ', '\n  ', '\n    ', '\r\n  ', '\n\t', '\n\f '],
]

const fragment = fc.oneof(
  { arbitrary: fc.constantFrom(...FRAGMENTS), weight: 20 },
  fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
)

export const texts = fc.string({ unit: fragment, maxLength: 24, size: 'max' })

export const bracketedTexts = fc.string({
  unit: fc.constantFrom(
    ...'([<)]a@#',
    'ba',
    'BA',
    'é',
    'É',
    'if',
    'ab',
    '/*',
    '*/',
    '\\\n',
    '\n',
    '\n',
    '\n ',
    '\n  ',
    '\n\t',
  ),
  maxLength: 24,
  size: 'max',
})

/** Long enough that a window drops text, and that failed matches are remembered. */
export const longTexts = fc
  .array(fc.tuple(fc.string({ unit: fragment, minLength: 1, maxLength: 4 }), fc.constantFrom(1, 1, 40, 300)), {
    minLength: 2,
    maxLength: 6,
  })
  .map((runs) => runs.map(([text, times]) => text.repeat(times)).join(''))

export const mixedTexts = fc.oneof({ arbitrary: texts, weight: 30 }, longTexts)

const limits = fc.record(
  { tokenLength: fc.constantFrom(1, 2, 3, 5, 9, 70, 400), depth: fc.nat(3) },
  { requiredKeys: [] },
)
export const origins = fc.record(
  { offset: fc.constantFrom(0, 1, 1000, 2 ** 32), line: fc.constantFrom(1, 7), column: fc.constantFrom(1, 2, 30) },
  { requiredKeys: [] },
)
export const runOptions = fc.record({
  trivia: fc.boolean(),
  limits: maybe(limits),
  startMode: maybe(fc.constantFrom('main', 'inner')),
  origin: maybe(origins),
})

/** Many cases for one lexer, which also finds its caches warm. */
export const several = <T>(arbitrary: fc.Arbitrary<T>, maxLength = 30) =>
  fc.array(arbitrary, { minLength: 1, maxLength, size: 'max' })
