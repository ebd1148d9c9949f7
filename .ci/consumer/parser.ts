import { toChevrotain } from 'lexloom/chevrotain'
import { language } from './language.js'

export const { tokenTypes, tokenize } = toChevrotain(language)
export const plus = tokenTypes['+']
// @ts-expect-error White space is skipped, so it has no token type.
export const skipped = tokenTypes.whitespace
