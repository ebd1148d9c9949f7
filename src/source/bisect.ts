/** The index of the last item that starts at or before `offset`, or 0 if there is none. Items are in order. */
export function lastAtOrBefore(items: readonly { readonly start: number }[], offset: number): number {
  let low = 0
  let high = items.length - 1
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if (items[middle]!.start <= offset) low = middle
    else high = middle - 1
  }
  return low
}
