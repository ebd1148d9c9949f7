// Uses the built site in Chromium, from disk and over HTTP.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname } from 'node:path'
import { after, test } from 'node:test'
import type { Page } from 'playwright-core'
import { launchChromium } from '../../.config/chromium.js'

const SITE = new URL('../site/', import.meta.url)
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
}

const browser = await launchChromium()

const server = createServer(async ({ url = '/' }, response) => {
  const { pathname } = new URL(url, 'http://localhost')
  const body = await readFile(new URL(`.${pathname}`, SITE)).catch(() => undefined)
  response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(pathname)] ?? 'text/plain' }).end(body)
})
await once(server.listen(0, '127.0.0.1'), 'listening')
const SERVED = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`

after(async () => {
  await browser.close()
  server.close()
})

/** Also fails if the page throws, logs an error, or asks for anything outside the site. */
function check(name: string, use: (page: Page) => Promise<void>, root = SITE.href): void {
  test(name, async () => {
    const page = await browser.newPage()
    const complaints: string[] = []
    page.on('pageerror', ({ message }) => complaints.push(message))
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()))
    page.on('request', (request) => {
      if (![root, 'blob:', 'data:'].some((start) => request.url().startsWith(start))) complaints.push(request.url())
    })
    try {
      await page.goto(`${root}playground/index.html`)
      await settled(page)
      await use(page)
      assert.deepEqual(complaints, [])
    } finally {
      await page.close()
    }
  })
}

const settled = (page: Page) => page.locator('body:not([aria-busy])').waitFor()
const checked = (page: Page) => page.locator('#verdict', { hasNotText: 'Checking' }).innerText()
const texts = (page: Page, selector: string) => page.locator(selector).allTextContents()
const column = (page: Page, n: number) => texts(page, `#rows td:nth-child(${n})`)
const current = (page: Page) => texts(page, '#rows [aria-selected] td')

/** Pastes, since typing is slow and closes brackets. */
async function enter(page: Page, label: 'Definition' | 'Input', text: string): Promise<void> {
  const editor = page.getByRole('textbox', { name: label })
  await editor.press('ControlOrMeta+a')
  await editor.evaluate((target, pasted) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', pasted)
    target.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  }, text)
  await settled(page)
}

const define = (page: Page, rules: string) =>
  enter(page, 'Definition', `import { lexer } from 'lexloom'\nexport default lexer()${rules}`)

for (const root of [SITE.href, SERVED]) {
  const over = new URL(root).protocol
  const lexes = async (page: Page): Promise<void> => {
    await enter(page, 'Input', 'let x\n0xFF 1a')
    assert.deepEqual(await column(page, 1), ['let', 'name', 'number', 'invalid-number', 'eof'])
    assert.deepEqual((await column(page, 2)).slice(0, 3), ['"let"', '"x"', '255'])
    assert.deepEqual(await column(page, 3), ['1:1–1:4', '1:5–1:6', '2:1–2:5', '2:6–2:8', '2:8–2:8'])
    assert.deepEqual(await texts(page, '#input .token:not(.tick)'), ['let', 'x', '0xFF', '1a'])
    assert.deepEqual(await texts(page, '#input .cm-lintRange-error'), ['1a'])
    assert.equal(await page.innerText('#summary'), '4 tokens, 1 notification')
  }
  check(`lists, colours and underlines, over ${over}`, lexes, root)

  const links = async (page: Page): Promise<void> => {
    for (const [link, title] of [
      ['Manual', 'Getting started'],
      ['API', 'lexloom'],
    ] as const) {
      await page.getByRole('link', { name: link }).click()
      await page.waitForLoadState()
      assert.equal(await page.title(), `${title} | lexloom`)
      await page.locator('#tsd-toolbar-links').getByText('Playground').click()
      await page.locator('#rows tr').first().waitFor()
    }
  }
  check(`the site and the playground link to each other, over ${over}`, links, root)
}

check('colours by the styles of the definition, at every key', async (page) => {
  const styles = "export const styles = { word: ({ text }) => (text === 'List' ? 'type' : undefined) }"
  await define(page, `.whitespace().number().pattern('word', /[A-Za-z]+/).build()\n${styles}`)
  await enter(page, 'Input', '1 Lis')
  // With timers stopped, nothing can be waiting for a pause.
  await page.clock.install()
  await page.clock.pauseAt(Date.now() + 60_000)
  await page.keyboard.type('t of')
  await settled(page)
  await page.clock.resume()
  assert.deepEqual(await texts(page, '#input .number, #input .type'), ['1', 'List'])
  assert.deepEqual(await texts(page, '#input .plain'), ['of'])
  assert.deepEqual(await texts(page, '#rows .type'), ['word'])
})

check('every preset runs, and only the first shows mistakes', async (page) => {
  const [, ...others] = await texts(page, '#presets option')
  assert(others.length > 0)
  for (const label of others) {
    const before = await page.innerText('#input')
    await page.selectOption('#presets', { label })
    await page.waitForFunction((old) => document.getElementById('input')!.innerText !== old, before)
    await settled(page)
    assert.match(await page.innerText('#summary'), /^\d+ tokens$/, label)
    assert.equal(await checked(page), 'check(): no findings', label)
  }
})

check('shows skipped tokens when asked', async (page) => {
  await enter(page, 'Input', '1 # one')
  await page.getByLabel('Skipped ones too').check()
  await settled(page)
  assert.deepEqual(await column(page, 1), ['number', 'whitespace', 'comment', 'eof'])
})

check('explains the token that is clicked, in the input or in the table, until the text changes', async (page) => {
  const explained = async (heading: string) => {
    await page.locator('#explanation li', { hasText: heading }).waitFor()
    return texts(page, '#explanation li')
  }
  await define(page, ".identifier('name').pattern('colour', /red/).pattern('tag', /<b>!/).literal('=').build()")
  await enter(page, 'Input', 'red=<b>')
  const red = page.locator('#input .token').first()
  await red.click({ position: { x: (await red.boundingBox())!.width - 3, y: 5 } })
  assert.deepEqual(await explained('1:1'), [
    "1:1: 'red' is a token of kind 'name', in mode 'main'",
    "rule 1, 'name', matches 'red', and wins",
    "rule 2, 'colour', matches 'red', but it is declared later",
  ])
  assert.equal((await current(page))[0], 'name')
  await page.locator('#rows tr').nth(2).click()
  assert.match((await explained('1:5')).at(-1)!, /^rule 3, 'tag', reads '<b>', and then wants '!'/)
  assert.equal(await page.locator('b').count(), 0)
  await page.keyboard.press('ArrowUp')
  await explained("1:4: '='")
  await enter(page, 'Input', 'x')
  assert.deepEqual(await texts(page, '#explanation li'), ['Click a token to see why it is what it is.'])
})

check('says what is wrong with a definition', async (page) => {
  for (const [rules, expected] of [
    [".pattern('a', /a*/).build()", /^empty-match a: \/a\*\/ can match the empty string/],
    [".identifier().pattern('nil', /nil/).build()", /^unreachable-rule rule 'nil'/],
    ['.number()', /^Error the default export is a builder/],
    ['\n.nubmer()', /^3:1 TypeError .*nubmer is not a function/],
    ['\n\n.number(;', /^4:1 SyntaxError/],
    [".pattern('any', /./, {\nvalue() { throw new RangeError('mine') } }).build()", /^3:1 RangeError mine/],
    [
      ".number().build()\nexport const styles = { number: 'red' }",
      /^TypeError for the kind 'number', 'red' is no style/,
    ],
    ["\nimport 'left-pad'", /^Error cannot import 'left-pad'/],
    ["\nimport { lexr } from 'lexloom'", /^SyntaxError .*'lexloom' does not provide an export named 'lexr'/],
  ] as const) {
    await define(page, rules)
    await checked(page)
    assert.match((await texts(page, '#problems li')).join('\n'), expected)
  }
})

check('stops a definition that hangs, and runs the next', async (page) => {
  await define(page, '.build()\nfor (;;);')
  assert.deepEqual(await texts(page, '#problems li'), ['stopped the definition made no progress for 5 seconds'])
  await define(page, ".fallback('all').build()")
  assert.deepEqual(await column(page, 1), ['all'])
})

check('shows markup as text', async (page) => {
  const markup = '<b>bold</b>'
  const warn = `warn: (text) => ({ code: text, message: text })`
  await define(page, `.fallback('${markup}', { ${warn} }).build()`)
  await enter(page, 'Input', markup)
  assert.deepEqual(await column(page, 1), [markup, markup])
  assert.deepEqual(await column(page, 2), [markup, `"${markup}"`])
  assert.deepEqual(await texts(page, '#notifications li'), [`1:1 ${markup} ${markup}`])
  assert.equal(await page.locator('b').count(), 0)
})

check('works from the keyboard', async (page) => {
  await enter(page, 'Input', 'a ? 22')
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  assert.equal(await page.evaluate(() => String(getSelection())), '?')
  assert.equal((await current(page))[0], 'unexpected-character')
  for (const key of ['Tab', 'Tab', 'Tab', 'ArrowDown']) await page.keyboard.press(key)
  assert.deepEqual(await current(page), ['number', '22', '1:5–1:7'])
})

check('draws only a part of a big input, and reaches all of it', async (page) => {
  await enter(page, 'Input', 'let total = 12 * (rate + 1); ?\n'.repeat(50_000))
  assert.equal(await page.innerText('#summary'), '550,001 tokens, 50,000 notifications')
  assert((await page.locator('*').count()) < 5000)
  await page.locator('#grid').press('Home')
  await page.getByLabel('Next page').click()
  assert.equal(await page.innerText('#range'), '201–400 of 600,001')
  await page.locator('#grid').press('End')
  assert.deepEqual(await current(page), ['eof', '""', '50001:1–50001:1'])
  await page.locator('#input .tick').waitFor()
})

check('fits a phone', async (page) => {
  await page.setViewportSize({ width: 360, height: 740 })
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360)
})
