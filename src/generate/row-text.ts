// Writes a row as a `State` of the runtime.
import { literal, type Expression } from './code.js'
import { commonest } from './rows.js'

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

/** `table` has the targets of each row, by the runtime's columns. `number` counts from 1. */
export function rowText(table: readonly (readonly number[])[], number: number, accept: number): Expression {
  const targets = table[number - 1]!
  const usual = commonest(targets)!
  const columnsOf = (row: readonly number[], target: number): number[] =>
    row.flatMap((each, column) => (each === target ? column : []))
  const others = [...new Set(targets)]
    .filter((target) => target !== usual)
    .map((target) => ({ target, columns: columnsOf(targets, target) }))
    .sort((a, b) => +(a.target === number + 1) - +(b.target === number + 1) || b.columns.length - a.columns.length)
  const cells = others.flatMap(({ target, columns }, index) => {
    // A keyword's row leads to that of names on all their letters but one. To say so in the same words compresses well.
    const loop = target > 0 ? columnsOf(table[target - 1]!, target) : []
    const later = new Set(others.slice(index).map((each) => each.target))
    const fits = loop.every((column) => later.has(targets[column]!)) && columns.every((column) => loop.includes(column))
    return [spell(fits ? loop : columns), ...(target === number + 1 ? [] : [target])]
  })
  return literal([accept, usual, ...cells])
}
