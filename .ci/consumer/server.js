// The main job, and the entry points that a browser has no use for.
import { collect, lexer } from 'lexloom'
import { toNearley } from 'lexloom/nearley'
import { fromFile } from 'lexloom/node'
import assert from 'node:assert/strict'
import { job } from './job.js'

const lines = lexer().whitespace().pattern('line', /\S.*/).build()
assert.match(collect(lines.tokenize(fromFile(new URL(import.meta.url)))).tokens[0].text, /^\/\/ The main job/)
assert.ok(toNearley(lines).has('line'))
console.log(await job())
