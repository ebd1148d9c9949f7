// The package's main job, for any runtime. It throws if a result is wrong.
import { collect, formatNotification, lexer, tokenList } from 'lexloom'
import { toHtml } from 'lexloom/highlight'
import { toSemanticTokens } from 'lexloom/lsp'

const language = lexer()
  .whitespace()
  .lineComment('#')
  .indent()
  .singleChar(':=')
  .identifier('name', { unicode: true, keywords: ['if'] })
  .number()
  .string()
  .pattern('twice', /(<+)-\1/)
  .build()

const source = 'if größe: # 😀\r\n  a = 0xff "\\u{1F600}" <<-<< ?\n'

function same(what, actual, expected) {
  const [found, wanted] = [actual, expected].map((value) => JSON.stringify(value))
  if (found !== wanted) throw new Error(`${what}: expected ${wanted}, found ${found}`)
}

const byteByByte = () =>
  new ReadableStream({
    start(controller) {
      for (const byte of new TextEncoder().encode(source)) controller.enqueue(Uint8Array.of(byte))
      controller.close()
    },
  })

async function all(results) {
  const list = []
  for await (const result of results) list.push(result)
  return list
}

/** Only the newer runtimes have modifiers. A backreference must wait for what its group's flags let in. */
function modifiers() {
  let regexp
  try {
    regexp = RegExp('(?i:(a))\\1b')
  } catch {
    return
  }
  const { tokens } = collect(lexer().pattern('twice', regexp).build().tokenize(['A', 'A', 'b']))
  same('modifiers', tokens[0]?.text, 'AAb')
}

export async function job() {
  modifiers()
  const whole = [...language.tokenize(source)]
  const { tokens, notifications } = collect(whole)
  const values = tokens.map(({ value }) => value)
  same('values', values, ['if', 'größe', ':', '\r\n', 1, 'a', '=', 255, '😀', '<<-<<', '\n', 0])
  const [heading] = formatNotification(notifications[0], { source }).split('\n')
  same('the error', heading, "2:30: error: unexpected character '?' [unexpected-character]")
  same('a stream', await all(language.tokenizeAsync(byteByByte())), whole)
  same('a transform', await all(byteByByte().pipeThrough(language.transformStream())), whole)
  same('UTF-16', collect(language.tokenize(Uint8Array.of(0xfe, 0xff, 0, 0xe9))).tokens[0].text, 'é')
  same('bad bytes', collect(language.tokenize(Uint8Array.of(0xe9, 0x20))).notifications[0].code, 'invalid-encoding')
  same('HTML', toHtml(language, '# <'), '<span class="hljs-comment"># &lt;</span>')
  same('semantic tokens', toSemanticTokens(tokenList(language, '\nif', { trivia: true })).data, [1, 0, 2, 0, 0])
  return 'the job is done'
}
