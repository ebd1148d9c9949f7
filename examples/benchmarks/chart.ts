// Draws speeds as bars, each input's scaled to its fastest contender.
const COLOURS = ['#79b8ff', '#1f6feb', '#0a3069', '#d29922', '#a371f7', '#d2b6fc', '#8b949e']
const [LEFT, BAR, GAP, LONGEST] = [140, 11, 14, 480]

export function chart(names: readonly string[], speeds: ReadonlyMap<string, readonly number[]>): string {
  const label = (x: number, y: number, text: string, more = ''): string =>
    `<text x="${x}" y="${y}"${more}>${text}</text>`
  const bar = (x: number, y: number, width: number, i: number): string =>
    `<rect x="${x}" y="${y}" width="${width}" height="${BAR - 1}" fill="${COLOURS[i]}"/>`
  const legend = names.map((name, i) => {
    const x = LEFT + names.slice(0, i).reduce((sum, { length }) => sum + 6 * length + 30, 0)
    return bar(x, 10, BAR, i) + label(x + 16, 19, name)
  })
  const pitch = names.length * BAR + GAP
  const groups = [...speeds].flatMap(([input, values], row) => [
    label(LEFT - 8, 36 + row * pitch + pitch / 2 - 3, input, ' text-anchor="end"'),
    ...values.map((value, i) => {
      const [y, width] = [36 + row * pitch + i * BAR, Math.round((LONGEST * value) / Math.max(...values))]
      return bar(LEFT, y, width, i) + label(LEFT + width + 4, y + 9, `${value.toFixed(0)} MB/s`, ' font-size="10"')
    }),
  ])
  const [width, height] = [LEFT + LONGEST + 70, 36 + speeds.size * pitch]
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#24292f">`,
    `<rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
    ...legend,
    ...groups,
    '</svg>\n',
  ].join('\n')
}
