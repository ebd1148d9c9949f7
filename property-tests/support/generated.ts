// The law of generated lexers: they yield what the definition's `tokenize` yields.
import { deepStrictEqual } from 'node:assert'
import { compileFunction } from 'node:vm'
import * as esbuild from 'esbuild'
import fc from 'fast-check'
import type { Lexer } from 'lexloom'
import { arbitrarySource } from 'lexloom/fast-check'
import { bundle } from '../../src/cli/bundler.js'
import { generate } from '../../src/generate/index.js'
import { givenTo } from '../../src/generate/runtime/recorder.js'
import { lexer as recording } from '../../src/generate/runtime/recording.js'
import { lexer as standIn } from '../../src/generate/runtime/stand-in.js'
import { lexerOf, mixedTexts, plans, runOptions, several } from './lexers.js'

/**
 * Generates the lexer that `define` builds from a `lexer` function, as the command does: the callbacks are those that a second
 * run hands to the stand-in. Gives the library's lexer, the generated `tokenize`, and its code.
 */
export async function generated(define: (lexer) => Lexer) {
  const library = define(recording)
  const module = generate(library, '')
  if (typeof module === 'string') throw new Error(module)
  const entry = `import * as runtime from 'lexloom:generate/runtime/index.ts'\n${module.source}\ngive(tokenize)`
  const { text } = await bundle(esbuild, { entry, folder: process.cwd(), builder: 'stand-in', unused: module.unused })
  let tokenize: Lexer['tokenize']
  compileFunction(`'use strict'; ${text}`, ['callbacks', 'give'])(
    module.callbacks && givenTo(define(standIn), module.callbacks),
    (made) => (tokenize = made),
  )
  return { library, tokenize, text }
}

/** Cuts a piece out of a text, or puts one from elsewhere in it. */
export const damaged = (sources: fc.Arbitrary<string>) =>
  fc.tuple(sources, fc.nat(), fc.nat(), fc.nat(4), fc.nat(4)).map(([text, at, from, cut, added]) => {
    ;[at, from] = [at % (text.length + 1), from % (text.length + 1)]
    return text.slice(0, at) + text.slice(from, from + added) + text.slice(at + cut)
  })

/** A random lexer may have no source. */
function damagedSources(lexer: Lexer, seed: number, count: number): string[] {
  try {
    return fc.sample(damaged(arbitrarySource(lexer, { size: 8 })), { seed, numRuns: count })
  } catch (error) {
    if (/^no source lexes/.test(error.message)) return []
    throw error
  }
}

export function generatedEqualLibrary(mostCases: number, onCase = () => {}, lexers = plans) {
  const cases = several(fc.tuple(mixedTexts, runOptions), mostCases)
  return fc.asyncProperty(lexers, cases, fc.noShrink(fc.nat()), async (plan, all, seed) => {
    const { library, tokenize } = await generated((lexer) => lexerOf(plan, lexer)).catch((error) => {
      // A random RegExp may be too much.
      fc.pre(!/^the automaton of rule 'pattern\d+' has more than/.test(error.message))
      throw error
    })
    const drawn = damagedSources(library, seed, Math.ceil(all.length / 4)).map((text, index) => [text, all[index][1]])
    for (const [text, { trivia, startMode, origin }] of [...all, ...drawn]) {
      const options = { trivia, startMode, origin }
      deepStrictEqual(
        { text, results: [...tokenize(text, options)] },
        { text, results: [...library.tokenize(text, options)] },
      )
      onCase()
    }
  })
}
