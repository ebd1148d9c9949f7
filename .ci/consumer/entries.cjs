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

/** A CommonJS program has its own copy of fast-check, and lexloom may load the other. */
async function drawsAndShrinks() {
  const fc = require('fast-check')
  const words = require('lexloom').lexer().whitespace().identifier().build()
  const sources = require('lexloom/fast-check').arbitrarySource(words)
  const property = fc.property(fc.array(sources), (all) => !/\w\s+\w/.test(all.join()))
  await assert.rejects(async () => fc.assert(property, { seed: 1 }), /Counterexample: \[\["a a"\]\]/)
}

async function main() {
  for (const specifier of specifiers) await check(specifier)
  if (process.argv.includes('--with-peers')) await drawsAndShrinks()
  assert.equal(require('lexloom').lexer().number().build().tokenize('0xff').next().value.right.value, 255)
}

main()
