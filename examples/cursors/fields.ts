// A comma-separated list in which a field may be empty.
import { cursor, type Source } from 'lexloom'

export const fields = (source: Source): string[] => [
  ...cursor(source).sepBy(
    (text) => text.takeUntil(','),
    (text) => text.accept(','),
  ),
]
