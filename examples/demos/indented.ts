// Lexes a program with four mistakes. Each gets one error, and the lines around it are still read.
//
//   npx tsx examples/demos/indented.ts
import { collect, formatNotification } from 'lexloom'
import indented from '../indented.js'

const source = String.raw`def greet(name, times):
    while times > 0:
        print("hello,\q", name)
        times = times - 1st
      return $times
`

const { tokens, notifications } = collect(indented.tokenize(source))
console.log(tokens.map(({ kind }) => kind + (kind === 'newline' ? '\n' : ' ')).join(''))
for (const notification of notifications) {
  console.log(`\n${formatNotification(notification, { source, file: 'greet.txt', color: process.stdout.isTTY })}`)
}
