// An ES module takes what a CommonJS file made. Classes with private members must be the same types in both.
import { readNumber, type Lexer, type TextCursor, type TokenOf } from 'lexloom'
import { toNearley } from 'lexloom/nearley'
import { language, text } from './commonjs/language.js'

export const cursor: TextCursor = text
export const number = readNumber(text)
export const lexer: Lexer<TokenOf<typeof language>> = language
export const adapter = toNearley(language)
