// Brainfuck: eight commands, and all else is a comment. A run of one command is one token, whose value is its length.
// `demos/brainfuck.ts` runs it.
import { lexer } from 'lexloom'

const counted = { value: (text: string) => text.length }

export default lexer()
  .pattern('add', /\++/, counted)
  .pattern('subtract', /-+/, counted)
  .pattern('right', />+/, counted)
  .pattern('left', /<+/, counted)
  .singleChar({ '.': 'write', ',': 'read', '[': 'loop', ']': 'repeat' })
  .fallback('comment', { skip: true })
  .build()
