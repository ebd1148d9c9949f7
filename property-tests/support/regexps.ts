// Random RegExps, and texts over the same few characters, so that matches are common.
import fc from 'fast-check'

const ATOMS = [
  ...['a', 'a', 'a', 'b', 'b', 'A', 'k', 's', ' ', 'é', 'ſ', '\\n', '\\r', '😀', '𐐀', '\\ud83d', '\\ude00'],
  ...['.', '\\w', '\\W', '\\s', '\\S', '\\d', '[ab]', '[\\s\\S]', '[]', '[a-z]', '[😀b]', '[\\ud800-\\udbff]'],
]
/** Not for the `v` flag: there the V8 of Node 20 loses the negation when it repeats one, and is no reference. */
const NEGATED_ATOMS = ['[^]', '[^a]', '[^😀]']
const UNICODE_ATOMS = ['\\p{L}', '\\P{Ll}', '\\u{1F601}', '[\\u{10400}-\\u{1F600}]']
const SET_ATOMS = ['[\\w--b]', '[\\p{L}&&[^a]]']
const QUANTIFIERS = ['*', '+', '?', '{2}', '{0,2}', '{1,3}', '{2,}'].flatMap((greedy) => [greedy, `${greedy}?`])
const LOOKAROUNDS = ['(?=', '(?!', '(?<=', '(?<!']

const joined = (part: fc.Arbitrary<string>, minLength: number, maxLength: number, separator = '') =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator))

const concat = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''))

function sources(unicode: string, native: boolean) {
  const strings = native && unicode === 'v' ? ['[\\q{ab|b}]'] : []
  const atom = fc.constantFrom(
    ...ATOMS,
    ...(unicode ? UNICODE_ATOMS : []),
    ...(unicode === 'v' ? SET_ATOMS : NEGATED_ATOMS),
  )
  const quantifier = fc.constantFrom(...QUANTIFIERS)
  const lookaround = fc.constantFrom(...LOOKAROUNDS)
  // An astral character is two units, and a lookbehind for it is beyond the automaton.
  const one = atom.filter((source) => !/^(?:\\u\{.*|[^\0-\uffff])$/u.test(source))
  const assertion = fc.oneof(fc.constantFrom('^', '$', '\\b', '\\B'), concat(lookaround, joined(one, 1, 2, '|'), ')'))
  const lookahead = (inside: fc.Arbitrary<string>) => concat(fc.constantFrom('(?=', '(?!'), inside, ')')
  /** As in `(?:(?!-->)[^])*`. */
  const tempered = concat('(?:', lookahead(joined(atom, 2, 3)), atom, ')', quantifier)
  const leaves = [atom, atom, concat(atom, quantifier), concat(atom, quantifier), assertion]

  const term = (depth: number): fc.Arbitrary<string> => {
    if (depth === 0) return fc.oneof(...leaves)
    const inside = joined(joined(term(depth - 1), 0, 2), 1, 3, '|')
    const group = concat(fc.constantFrom('(', '(?:'), inside, ')')
    const beyond = fc.oneof(
      concat(fc.constantFrom('(?<=', '(?<!'), inside, ')'),
      fc.constantFrom('\\1', '\\1+', ...strings),
    )
    const groups = [group, concat(group, quantifier), concat(group, quantifier)]
    return fc.oneof(...leaves, ...groups, fc.oneof(lookahead(inside), tempered), ...(native ? [beyond] : []))
  }
  // One atom in each alternative is certain to consume, as a rule must. The group keeps a surrogate from its other half.
  const ending = fc.oneof({ arbitrary: fc.constant(''), weight: 2 }, lookahead(joined(term(1), 1, 3)))
  const alternative = concat(joined(term(2), 0, 2), '(?:', atom, ')', joined(term(2), 0, 2), ending)
  return joined(alternative, 1, 2, '|').map((source) =>
    /\((?!\?)/.test(source) ? source : source.replaceAll('\\1', 'a'),
  )
}

/** With `native`, some have what the automaton cannot express. */
export function regexps({ native }: { native: boolean }): fc.Arbitrary<RegExp> {
  const withFlags = (unicode: string) =>
    fc
      .tuple(sources(unicode, native), fc.subarray([...'dgimsy']))
      .map(([source, flags]) => new RegExp(source, flags.join('') + unicode))
  return fc.oneof(withFlags(''), withFlags('u'), withFlags('v'))
}

export const SUBJECT_CHARS = [...'aaaaabbbAB \n\r1kKsſéÉ\u2028😀😁𐐀𐐨', '\ud83d', '\ude00']

/** Short, since the native engine may take exponential time. */
export const subjects = fc
  .string({ unit: fc.constantFrom(...SUBJECT_CHARS), minLength: 1, maxLength: 7 })
  .map((text) => text.slice(0, 7))
