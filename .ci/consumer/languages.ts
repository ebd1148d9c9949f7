// The languages keep their token types, in an ES module and in CommonJS.
import { collect, type TokenOf } from 'lexloom'
import { toHtml } from 'lexloom/highlight'
import css from 'lexloom/languages/css'
import go from 'lexloom/languages/go'
import javascript from 'lexloom/languages/javascript'
import json, { styles } from 'lexloom/languages/json'
import python, { encodingOf } from 'lexloom/languages/python'
import toml from 'lexloom/languages/toml'
import xml from 'lexloom/languages/xml'

type ValueOf<T, Kind> = T extends { kind: Kind; value: infer Value } ? Value : never
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

export const types: true[] = [
  true satisfies Same<ValueOf<TokenOf<typeof json>, 'number'>, number>,
  true satisfies Same<ValueOf<TokenOf<typeof toml>, 'integer'>, bigint>,
  true satisfies Same<ValueOf<TokenOf<typeof toml>, 'date-time'>['date'], string | undefined>,
  true satisfies Same<ValueOf<TokenOf<typeof css>, 'dimension-token'>['unit'], string>,
  true satisfies Same<ValueOf<TokenOf<typeof javascript>, 'TemplateHead'>, string>,
  true satisfies Same<ValueOf<TokenOf<typeof python>, 'TSTRING_MIDDLE'>, string>,
  true satisfies Same<ValueOf<TokenOf<typeof python>, 'NUMBER'>, number | bigint>,
  true satisfies Same<ValueOf<TokenOf<typeof go>, 'INT'>, bigint>,
  true satisfies Same<ValueOf<TokenOf<typeof xml>, 'characterReference'>, number>,
]

const kinds = collect(python.tokenize('f"a"', { encoding: encodingOf(new Uint8Array()) })).tokens.map(
  ({ kind }) => kind,
)
console.log(kinds[1], toHtml(json, 'null', { styles }))
