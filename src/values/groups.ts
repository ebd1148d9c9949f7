// The value of a pattern with `groups`.
import { detach } from '../model/text.js'

/** The text of each capture, by number from 1 and by name. */
export type Groups = Record<string, string | undefined>

/** Offsets, by slot: capture `n` has `2n` and `2n + 1`. One whose end is missing took no part. */
export type Slots = readonly (number | undefined)[]

/** How a thread came about: from which of the old threads, and over which tags. A tag sets the slot `arg`, or clears it. */
export interface Path {
  readonly from: number
  readonly tags: readonly { readonly arg: number; readonly negate?: boolean }[]
}

/** The slots of a thread after a step at `offset`. */
export function along({ from, tags }: Path, threads: readonly Slots[], offset: number): Slots {
  if (tags.length === 0) return threads[from]!
  const slots = threads[from]!.slice()
  for (const { arg, negate } of tags) slots[arg] = negate ? undefined : offset
  return slots
}

/** `keys` has the name of each capture, if it has one. */
export function groupsAt(
  slots: Slots,
  keys: readonly (string | undefined)[],
  source: { excerpt(from: number, to: number): string },
): Groups {
  const texts = keys.map((_, index) => {
    const end = slots[2 * index + 3]
    return end === undefined ? end : source.excerpt(slots[2 * index + 2]!, end)
  })
  // Several alternatives may use one name.
  const named = new Map<string, string | undefined>()
  for (const [index, key] of keys.entries()) if (key) named.set(key, texts[index] ?? named.get(key))
  return groupsOf(texts, [...named])
}

export const groupsIn = (match: RegExpExecArray): Groups => groupsOf(match.slice(1), Object.entries(match.groups ?? {}))

const groupsOf = (
  texts: readonly (string | undefined)[],
  named: readonly (readonly [string, string | undefined])[],
): Groups =>
  Object.fromEntries(
    [...texts.map((text, index) => [index + 1, text] as const), ...named].map(([key, text]) => [
      key,
      text && detach(text),
    ]),
  )
