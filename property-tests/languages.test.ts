// The languages as they are built: what each entry point exports and loads, and that short names change nothing.
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { toHtml } from 'lexloom/highlight'
import { arbitrarySource } from 'lexloom/fast-check'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { ENTRIES } from '../.config/entries.js'
import { toHtml as sourceToHtml } from '../src/highlight/index.js'
import { runs } from './support/runs.js'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const LANGUAGES = ENTRIES.filter(({ stem }) => stem.startsWith('languages/'))

/** The languages that an import or a `require` of this file loads, whether as entry points or as shared chunks. */
function languagesIn(file: string): string[] {
  const options = { absWorkingDir: ROOT, bundle: true, metafile: true, write: false, ignoreAnnotations: true }
  const { metafile } = buildSync({ ...options, entryPoints: [file] })
  const loaded = Object.keys(metafile!.inputs).map((path) => `languages/${basename(path, '.js')}`)
  return LANGUAGES.flatMap(({ stem }) => (loaded.includes(stem) ? stem : [])).sort()
}

describe.each(['dist', 'dist/cjs', 'dist/modules'])('in %s', (folder) => {
  test('lexloom loads no language', () => expect(languagesIn(`${folder}/index.js`)).toEqual([]))

  test.each(LANGUAGES)('$specifier loads only those that it embeds', ({ stem }) => {
    const stems = stem === 'languages/html' ? ['languages/css', stem, 'languages/javascript'] : [stem]
    expect(languagesIn(`${folder}/${stem}.js`)).toEqual(stems)
  })
})

describe.each(LANGUAGES)('$specifier', ({ specifier, source }) => {
  test('exports only what is promised', async () => {
    const own = specifier.endsWith('python') ? ['encodingOf'] : []
    expect(Object.keys(await import(specifier)).sort()).toEqual(['default', ...own, 'styles'])
  })

  test('lexes and colours as its source does, though it has short names', async () => {
    const [built, written] = [await import(specifier), await import(ROOT + source)]
    expect(Object.keys(built.styles)).toEqual(Object.keys(written.styles))
    const property = fc.property(arbitrarySource(built.default), fc.nat(), (whole, cut) => {
      for (const text of [whole, whole.slice(cut % (whole.length + 1))]) {
        expect([...built.default.tokenize(text)]).toEqual([...written.default.tokenize(text)])
        expect(toHtml(built.default, text, built)).toBe(sourceToHtml(written.default, text, written))
      }
    })
    fc.assert(property, runs(50))
  })
})
