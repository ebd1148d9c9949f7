import { toChevrotain } from 'lexloom/chevrotain'
import { arbitrarySource, arbitraryText } from 'lexloom/fast-check'
import { language } from './language.js'

export const { tokenTypes, tokenize } = toChevrotain(language)
export const plus = tokenTypes['+']
// @ts-expect-error White space is skipped, so it has no token type.
export const skipped = tokenTypes.whitespace

export const arbitraries = [arbitrarySource(language), arbitraryText(language, 'number')]
// @ts-expect-error There is no such kind.
export const mistyped = () => arbitraryText(language, 'numbr')
