/** The index of the next unit of some set, or -1. */
export type Finder = (text: string, from: number) => number

/** `indexOf` and a native class are several times as fast as any loop. */
export function finderOf(units: readonly number[], andBeyondAscii = false): Finder {
  if (new Set(units).size === 1 && !andBeyondAscii) {
    const char = String.fromCharCode(units[0]!)
    return (text, from) => text.indexOf(char, from)
  }
  const listed = units.map((unit) => `\\u${unit.toString(16).padStart(4, '0')}`).join('')
  return finderOfMatch(RegExp(`[${listed}${andBeyondAscii ? '\\x80-\\uffff' : ''}]`, 'g'))
}

/** For a global RegExp that matches one unit. */
export function finderOfMatch(regexp: RegExp): Finder {
  return (text, from) => {
    regexp.lastIndex = from
    return regexp.test(text) ? regexp.lastIndex - 1 : -1
  }
}
