import type { Fault } from '../model/notification.js'
import type { Decoded } from './decoding.js'
import type { Window } from './window.js'

/** What was wrong with the bytes of a text. The text alone does not show it, as a U+FFFD may be a real one. */
export interface Flaws {
  /** The text, in the parts that its decoding gave. */
  readonly parts: readonly Decoded[]
  /** Why the decoding ended early, if it did. */
  readonly failure: Fault | undefined
}

/** Makes a run over the whole text, not yet started, give what a run over the bytes would. */
export function markFlaws(window: Window, { parts, failure }: Flaws): void {
  let { offset } = window.origin
  for (const { text, damaged, fault } of parts) {
    window.damage.add(offset, damaged, fault)
    offset += text.length
  }
  window.failure = failure
  window.done = !failure
}
