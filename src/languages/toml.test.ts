import { describe, expect, it } from 'vitest'
import { collect } from '../index.js'
import toml from './toml.js'

describe('the TOML lexer', () => {
  it('reads keys and values by different rules', () => {
    const { tokens } = collect(toml.tokenize('[[true]]\n3.14 = [[true, {inf = inf}],\n3.14]'))
    expect(tokens.map(({ kind }) => kind).join(' ')).toBe(
      '[[ bare-key ]] newline bare-key . bare-key = [ [ boolean , { bare-key = float } ] , float ]',
    )
  })

  it('goes on at the next line after an open inline table', () => {
    const { tokens } = collect(toml.tokenize('a = {b = {c\n1 = 1'))
    expect(tokens.slice(-4).map(({ kind }) => kind)).toEqual(['newline', 'bare-key', '=', 'integer'])
  })

  it.each([
    ['1979-05-27 07:32:00.1234567891z', { date: '1979-05-27', time: '07:32:00.1234567891', offset: 'z' }],
    ['1990-12-31t15:59:60-08:00', { date: '1990-12-31', time: '15:59:60', offset: '-08:00' }],
    ['0000-02-29 # a leap year', { date: '0000-02-29', time: undefined, offset: undefined }],
    ['00:00:00', { date: undefined, time: '00:00:00', offset: undefined }],
  ])('gives the parts of %s', (text, value) => {
    expect(collect(toml.tokenize(`a = ${text}`)).tokens[2]).toMatchObject({ kind: 'date-time', value })
  })

  it('has no rule that is unreachable or native', () => {
    expect(toml.check()).toEqual([])
  })
})
