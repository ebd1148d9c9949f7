/** What is worth compiling only once. It forgets all when full, so generated keys cannot fill memory. */
export class Cache<V> {
  private readonly entries = new Map<string, V>()

  constructor(private readonly capacity = 500) {}

  get(key: string): V | undefined {
    return this.entries.get(key)
  }

  add(key: string, value: V): V {
    if (this.entries.size >= this.capacity) this.entries.clear()
    this.entries.set(key, value)
    return value
  }
}

/**
 * Compiles each distinct regular expression once. A literal in a loop is a new object every time, so identity is no
 * key; and `flags` builds a string on every read, so the flags that change a match are compared one by one.
 */
export function perRegExp<V>(compile: (regexp: RegExp) => V, capacity?: number): (regexp: RegExp) => V {
  const caches: Cache<V>[] = []
  return (regexp) => {
    const { ignoreCase, multiline, dotAll, unicode, unicodeSets, source } = regexp as RegExp & { unicodeSets?: boolean }
    const flags = +ignoreCase + 2 * +multiline + 4 * +dotAll + 8 * +unicode + (unicodeSets ? 16 : 0)
    const cache = (caches[flags] ??= new Cache(capacity))
    return cache.get(source) ?? cache.add(source, compile(regexp))
  }
}
