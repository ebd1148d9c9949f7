// What the commands share that work on a whole text, and on a lexer's rules.
import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import type { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { programOf, type Lexer } from '../builder/lexer.js'
import { Decoding } from '../source/decoding.js'
import type { Flaws } from '../source/flaws.js'
import type { InputRequest } from './arguments.js'
import { fileOf } from './locate.js'
import { causeOf, Refusal } from './refusal.js'

export interface Whole {
  readonly bytes: Uint8Array
  readonly text: string
  /** `undefined` if the bytes are sound. */
  readonly flaws: Flaws | undefined
}

export async function readWhole({ file, encoding }: InputRequest, stdin: () => Readable): Promise<Whole> {
  const bytes = await (file === undefined ? buffer(stdin()) : readFile(file)).catch((error: unknown) => {
    throw new Refusal(`cannot read ${file ?? '<stdin>'}: ${causeOf(error)}`)
  })
  const decoding = new Decoding(encoding)
  const parts = [decoding.write(bytes), ...decoding.flush()]
  const { failure } = decoding
  const isSound = !failure && !parts.some(({ damaged }) => damaged.includes('\uFFFD'))
  return { bytes, text: parts.map(({ text }) => text).join(''), flaws: isSound ? undefined : { parts, failure } }
}

/** Only the copy of lexloom that built a lexer can read its rules. If that is not this one, `own` gives way to its `entry`. */
export function fittingCopy<Exports extends object>(
  lexer: Lexer,
  { command, definition }: InputRequest & { readonly command: string },
  entry: string,
  own: Exports,
): Exports {
  try {
    programOf(lexer, command)
    return own
  } catch {
    const other = required(definition, entry)
    if (Object.keys(own).every((name) => name in other)) return other as Exports
    throw new Refusal(`${definition} uses another copy of lexloom, which cannot ${command}; update that copy`)
  }
}

function required(definition: string, entry: string): object {
  try {
    return createRequire(fileOf(definition)!)(entry)
  } catch {
    return {}
  }
}
