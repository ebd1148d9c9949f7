// Uses `toCodeMirror` in a real editor, and `toHtml` in a real page. `--picture FILE` saves the manual's picture.
import { build } from 'esbuild'
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { after, test } from 'node:test'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { isDeepStrictEqual, parseArgs } from 'node:util'
import { launchChromium } from '../../.config/chromium.js'

const { picture } = parseArgs({ options: { picture: { type: 'string' } } }).values
const fromPackage = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), 'utf8')

const entryPoints = [fileURLToPath(new URL('page.js', import.meta.url))]
const { outputFiles } = await build({ entryPoints, bundle: true, write: false })
const browser = await launchChromium()
after(() => browser.close())

/** `harness` calls the functions of page.js. It also fails if the page throws, or logs an error. */
function check(name, use) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width: 900, height: 3000 } })
    const complaints = []
    page.on('pageerror', ({ message }) => complaints.push(message))
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()))
    const call = (method, ...args) => page.evaluate(([key, all]) => globalThis.harness[key](...all), [method, args])
    try {
      await page.setContent('<!doctype html><style>.cm-editor { max-height: 1400px; font-size: 13px }</style>')
      await page.addScriptTag({ content: outputFiles[0].text })
      await use(page, call)
      assert.deepEqual(complaints, [])
    } finally {
      await page.close()
    }
  })
}

/** Parsing and linting go on in the background, so two things may take a while to agree. */
async function eventually(actual, expected) {
  for (let tries = 0; tries < 600 && !isDeepStrictEqual(await actual(), await expected()); tries++)
    await setTimeout(100)
  assert.deepEqual(await actual(), await expected())
}

const SAMPLES = {
  python:
    'def mean(values):\n    """The arithmetic\n    mean."""\n    if not values:  # none\n        return None\n    return sum(values) / 0x10\n',
  javascript: 'const half = total / 2 /* two\nlines */\nif (half) /[a-z]+/giu.test(`${half} of\n${`all ${total}`}`)\n',
  heredoc: 'print <<END\nDear ${user.title + " ${user.name}"},\nyou owe ${price * 1.2}.\nEND\nprint 1 # done\n',
}
const KEYS = ['"', '`', '/', '*', '(', '}', '$', '{', '#', '?', 'x', '1', 'Enter', 'Backspace', 'Delete']
const PASTES = ['"""', '/*', '*/', '`${', '\nEND\n', '<<END\n', '\n    ', '😀']

for (const [example, sample] of Object.entries(SAMPLES)) {
  check(`typing, pasting and undoing colour as a fresh editor does: ${example}`, async (page, call) => {
    let seed = 1
    const below = (bound) => (seed = (seed * 48_271) % 0x7fffffff) % bound
    const pick = (items) => items[below(items.length)]
    const actions = [
      () => page.keyboard.press(pick(KEYS)),
      () => page.keyboard.press(pick(KEYS)),
      () => call('paste', 'edited', pick([...PASTES, sample])),
      () => page.keyboard.press('ControlOrMeta+z'),
    ]
    const agree = (what) =>
      eventually(
        () => call(what, 'edited'),
        () => call(what, 'fresh'),
      )

    await call('open', 'edited', example, sample.repeat(2))
    const before = await call('colours', 'edited')
    assert.match(before.join('\n'), /^«string»/m)
    for (let round = 0; round < 15; round++) {
      // Several cursors make several changes in one transaction.
      await call('select', 'edited', ...Array.from({ length: 1 + below(2) }, () => below(100) / 100))
      for (let step = 0; step < 3; step++) await pick(actions)()
      await call('open', 'fresh', example, await call('text', 'edited'))
      await agree('colours')
    }
    await call('select', 'edited', 0)
    await call('paste', 'edited', '\\ ?\n')
    await call('open', 'fresh', example, await call('text', 'edited'))
    await eventually(
      async () => (await call('diagnosticCount', 'fresh')) > 0,
      () => true,
    )
    await agree('diagnostics')
    for (let step = 0; step < 50; step++) await page.keyboard.press('ControlOrMeta+z')
    await eventually(
      () => call('colours', 'edited'),
      () => before,
    )
  })
}

check('matches brackets, toggles comments, and underlines an error with its message', async (page, call) => {
  await call('open', 'editor', 'python', 'f(")", ?)')
  await call('select', 'editor', 1)
  assert.deepEqual(await page.locator('.cm-matchingBracket').allTextContents(), ['(', ')'])
  await page.locator('.cm-lintRange-error', { hasText: '?' }).hover()
  assert.equal(await page.innerText('.cm-diagnosticText'), "unexpected character '?'")
  await page.keyboard.press('ControlOrMeta+/')
  assert.deepEqual(await call('colours', 'editor'), ['«comment»# f(")", ?)'])
})

check('indents as code is typed, and folds it from the gutter', async (page, call) => {
  await call('open', 'editor', 'python', '')
  await call('select', 'editor', 0)
  await page.keyboard.type('def f():\nreturn [\n1')
  assert.equal(await call('text', 'editor'), 'def f():\n  return [\n    1\n  ]')
  await page.locator('.cm-foldGutter [title="Fold line"]:visible').first().click()
  assert.deepEqual(await page.locator('.cm-line').allTextContents(), ['def f():…'])
})

check('shows an empty error at the end of another', async (_, call) => {
  await call('open', 'editor', 'heredoc', '"${ 12px')
  await eventually(
    async () => (await call('diagnostics', 'editor')).map((each) => each.split(' ', 2).join(' ')),
    () => ['4-8 number', '4-8 input'],
  )
})

check('opens 5 MB in slices, and colours and lints it to its end', async (page, call) => {
  const text = `${fromPackage('lodash/lodash.js').repeat(10)}return 1 \\`
  await call('open', 'editor', 'javascript', text)
  assert.match((await call('colours', 'editor'))[0], /^«comment»/)
  await eventually(
    () => call('diagnosticCount', 'editor'),
    () => 1,
  )
  await call('select', 'editor', 1)
  const lastLine = async () => (await call('colours', 'editor')).at(-1)
  await eventually(lastLine, () => '«keyword»return«» «number»1«» «invalid»\\')
})

for (const [name, host, before, margin, after] of [
  ['a fence', 'markdown', '~~~\n', '', '~~~'],
  ['a fence in a list item', 'markdown', '- ~~~\n', '  ', '  ~~~'],
  ['an element', 'html', '<code>\n', '', '</code>'],
]) {
  check(`colours a long block to its end after a change of mode, in ${name}`, async (_, call) => {
    const text = `${before}${`${margin}total = 1\n`.repeat(6000)}${margin}return 2\n${after}`
    const shown = async (word) => (await call('colours', 'editor')).find((line) => line.includes(word))?.trim()
    const expectLastLine = async () => {
      await call('select', 'editor', 1)
      await eventually(
        () => shown('return'),
        () => '«keyword»return«» «number»2',
      )
    }
    await call('open', 'editor', 'javascript', text, 'classes', host)
    await expectLastLine()
    await call('select', 'editor', 0)
    await eventually(
      () => shown('return'),
      () => undefined,
    )
    await call('insert', 'editor', before.length + margin.length, '`${')
    await expectLastLine()
  })
}

check('a page shows exactly the source of toHtml', async (_, call) => {
  const text = `\n<b>&amp;</b> "</span><i a='">" \r\n\r\x07\x9b 😀 /* <!--`
  assert.equal(await call('html', 'code', 'javascript', text, ''), text)
})

if (picture) {
  check('takes the picture', async (page, call) => {
    const text =
      'def mean(values):\n    """The arithmetic\n    mean."""\n    if not values:  # none\n        return None\n    return sum(values) ? 0x10'
    await page.addStyleTag({
      content:
        'body { display: grid; grid-template-columns: 320px 320px; gap: 8px; width: fit-content; margin: 0; padding: 8px; background: #d5d9e2 } body > div { background: white }',
    })
    for (const theme of ['default', 'dark']) await call('open', theme, 'python', text, theme)
    for (const theme of ['github', 'atom-one-dark']) {
      await call('html', theme, 'python', text, fromPackage(`highlight.js/styles/${theme}.css`))
    }
    await page.locator('#dark .cm-lintRange-error').waitFor()
    await page.locator('body').screenshot({ path: picture })
  })
}
