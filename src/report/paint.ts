const STYLES = { bold: 1, faint: 2, error: 31, warning: 33, info: 34, note: 36 } as const

export type Style = keyof typeof STYLES
export type Paint = (style: Style, text: string) => string

export const painter = (color: boolean): Paint =>
  color ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_, text) => text
