/**
 * The work that `run` does on text: the units that it reads or searches, those that it copies by joining, and those
 * that it slices; and the properties of objects that it lists. What is written to a `Buffer` counts as read: the hot loop reads it there once, but for a match that is then read from the string.
 */
export function stepsOf(run: () => void) {
  const steps = { read: 0, copied: 0, sliced: 0, listed: 0 }
  const { charCodeAt, charAt, indexOf, lastIndexOf, slice } = String.prototype
  const { ownKeys } = Reflect
  const { join } = Array.prototype
  const { test } = RegExp.prototype
  const { write } = Buffer.prototype
  // Not a test framework's spies, which would record every call.
  Object.assign(String.prototype, {
    charCodeAt(this: string, index: number) {
      steps.read++
      return charCodeAt.call(this, index)
    },
    charAt(this: string, index: number) {
      steps.read++
      return charAt.call(this, index)
    },
    indexOf(this: string, wanted: string, from = 0) {
      const found = indexOf.call(this, wanted, from)
      steps.read += (found < 0 ? this.length : found) - from
      return found
    },
    lastIndexOf(this: string, wanted: string, from = this.length) {
      const found = lastIndexOf.call(this, wanted, from)
      steps.read += from - found
      return found
    },
    slice(this: string, from: number, to: number) {
      const part = slice.call(this, from, to)
      if (part.length < this.length) steps.sliced += part.length
      return part
    },
  })
  Reflect.ownKeys = (target) => {
    const keys = ownKeys(target)
    steps.listed += keys.length
    return keys
  }
  RegExp.prototype.test = function (text) {
    const from = this.lastIndex
    const found = test.call(this, text)
    if (this.global) steps.read += (found ? this.lastIndex : text.length) - from
    return found
  }
  Array.prototype.join = function (separator) {
    const joined = join.call(this, separator)
    if (this.length > 1) steps.copied += joined.length
    return joined
  }
  Buffer.prototype.write = function (text: string, ...rest) {
    steps.read += text.length
    return write.call(this, text, ...rest)
  }
  try {
    run()
  } finally {
    Object.assign(String.prototype, { charCodeAt, charAt, indexOf, lastIndexOf, slice })
    Reflect.ownKeys = ownKeys
    RegExp.prototype.test = test
    Array.prototype.join = join
    Buffer.prototype.write = write
  }
  return steps
}
