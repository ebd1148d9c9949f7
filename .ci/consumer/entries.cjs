// Every entry point loads, or names the optional peer that it lacks, and `import` and `require` give the same things.
const assert = require('node:assert/strict')
const { specifiers, peers } = require('./entries.json')

const lacksPeer = (error) =>
  !process.argv.includes('--with-peers') && peers.some((peer) => error.message.includes(peer))

async function check(specifier) {
  const imported = await import(specifier).catch((error) => assert.ok(lacksPeer(error), error))
  if (!imported) return
  const required = require(specifier)
  assert.notDeepEqual(Object.keys(imported), [])
  for (const name of Object.keys(imported))
    assert.equal(required[name], imported[name], `${specifier} has two of ${name}`)
}

async function main() {
  for (const specifier of specifiers) await check(specifier)
  assert.equal(require('lexloom').lexer().number().build().tokenize('0xff').next().value.right.value, 255)
}

main()
