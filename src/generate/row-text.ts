// Writes rows as the runtime's `State`s.
import { literal, type Expression } from './code.js'

const HYPHEN = 0x2d

/** Columns, which are in order, as in `a-z_`. What starts with a hyphen comes first, where it cannot make a range. */
function spell(columns: readonly number[]): string {
  const ranges: [first: number, last: number][] = []
  for (const column of columns) {
    if (ranges.at(-1)?.[1] === column - 1) ranges.at(-1)![1] = column
    else ranges.push([column, column])
  }
  return ranges
    .sort(([a], [b]) => +(b === HYPHEN) - +(a === HYPHEN))
    .map(([first, last]) =>
      String.fromCharCode(
        ...(first === last ? [first] : last === first + 1 && last !== HYPHEN ? [first, last] : [first, HYPHEN, last]),
      ),
    )
    .join('')
}

const columnsOf = (row: readonly number[], target: number): number[] =>
  row.flatMap((each, column) => (each === target ? column : []))

/** The distinct cells of a row, those with the most columns first. Targets are written in this order. */
export function byFrequency(row: readonly number[]): number[] {
  const counts = new Map<number, number>()
  for (const target of row) counts.set(target, (counts.get(target) ?? 0) + 1)
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!)
}

/** `table` has the targets of each row, by the runtime's columns, and `accepts` the number of its accept. */
export function statesOf(table: readonly (readonly number[])[], accepts: readonly number[]): Expression[] {
  const loops = table.map((row, index) => columnsOf(row, index + 1))
  let highest = 0
  let lastAccept = 0
  return table.map((row, index) => {
    const [usual = 0, ...others] = byFrequency(row)
    highest = Math.max(highest, usual, index + 1)
    const cells = others.flatMap((target, place) => {
      // A keyword's row leads to that of names on all their letters but one. To say so in the same words compresses well.
      const [own, loop] = [columnsOf(row, target), loops[target - 1] ?? []]
      const fits =
        own.every((column) => loop.includes(column)) && loop.every((column) => others.includes(row[column]!, place))
      const columns = spell(fits ? loop : own)
      if (target !== highest + 1) return [columns, target]
      highest++
      return [columns]
    })
    const isNew = accepts[index] === lastAccept + 1
    if (isNew) lastAccept++
    return `/* ${index + 1} */ ${literal([isNew ? -1 : accepts[index], usual, ...cells])}`
  })
}
