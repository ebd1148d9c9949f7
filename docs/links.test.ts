import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')
const names = readdirSync(new URL('.', import.meta.url)).filter((name) => name.endsWith('.md'))
const pages = ['README.md', ...names.map((name) => `docs/${name}`)]
const { files } = JSON.parse(read('package.json'))

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')
const headingsOf = (page) => Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) => `${page}#${anchorOf(title)}`)

test('each relative link leads to a page, a heading or a picture that the package carries', () => {
  const targets = new Set([...files, ...pages, ...pages.flatMap(headingsOf)])
  const links = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\(([\w-]+[./][\w./-]+|(?=#))(#[\w-]+)?\)/g), ([, path, anchor = '']) => ({
      page,
      target: (path ? posix.join(posix.dirname(page), path) : page) + anchor,
    })),
  )
  expect(files).toContain('docs/*.md')
  expect(links).toContainEqual({ page: 'README.md', target: 'docs/highlighting.png' })
  expect(links.filter(({ target }) => !targets.has(target))).toEqual([])
})
