// Figures, as the rows of Markdown tables.
export const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`)
export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`
export const milliseconds = (seconds: number): string => (1000 * seconds).toFixed(seconds < 0.1 ? 1 : 0)
export const mean = (ratios: number[]): number => ratios.reduce((a, b) => a * b) ** (1 / ratios.length)

export function table(title: string, ...columns: string[]): void {
  console.log(`\n${title}\n`)
  row(...columns)
  row(...columns.map((_, i) => (i === 0 ? '---' : '---:')))
}
