// Gives out short names so that few are needed: the same few, over and over, compress best.

/** The letters that are most common in minified code come first. */
const LETTERS = [...'etrisnoahlcudpfmgxybwvkSECTAIRLOMNPFDBWjzqUVHGKJQXYZ']
const SHORT = [...LETTERS, ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))]

/**
 * A name that is not `taken` for each of the things in `uses`. Those in one list of `together` get different names, and
 * a name in such a list is avoided too. The most used choose first. Those that are `alone` choose last, and share with none.
 */
export function shortNames(uses, { together, alone, taken }) {
  const counts = new Map()
  for (const each of uses) counts.set(each, (counts.get(each) ?? 0) + 1)
  const order = [...counts.keys()].sort((a, b) => alone.has(a) - alone.has(b) || counts.get(b) - counts.get(a))
  const names = new Map()
  for (const each of order) {
    const rivals = alone.has(each)
      ? [...order, ...together.flat()]
      : together.filter((list) => list.includes(each)).flat()
    const used = new Set(rivals.map((rival) => names.get(rival) ?? rival))
    names.set(
      each,
      SHORT.find((name) => !used.has(name) && !taken.has(name)),
    )
  }
  return names
}
