import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { visible } from '../model/quote.js'
import type { GenerateRequest } from './arguments.js'
import { loadEsbuild, ownFileOf, OWN } from './bundler.js'
import { pathOf } from './definition.js'
import { assertReplaceable, MARK, outdated, writeAll } from './generated-files.js'
import { generation, type Subject } from './generation.js'
import { Refusal } from './refusal.js'
import type { Channels } from './tokens.js'

/** What TypeScript takes an import of this file to be. */
const asImported = (path: string): string => path.replace(/\.([cm]?)tsx?$/, '.$1js')

const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path))

function subjectOf(definition: string, output: string): Subject & { readonly name: string } {
  const file = pathOf(definition)
  const isEntry = !isAbsolute(definition) && !existsSync(definition)
  if (real(file) === real(output))
    throw new Refusal(`will not write over the definition, ${definition}; choose another name`)
  if (asImported(file) === resolve(output))
    throw new Refusal(
      `TypeScript would take an import of ${output} for the definition, ${definition}; choose another name`,
    )
  if (!/\.[cm]?[jt]sx?$/.test(file))
    throw new Refusal(`cannot load ${definition}: it is not a JavaScript or TypeScript module`)
  const own = ownFileOf(file, '')
  const fromOutput = relative(dirname(resolve(output)), asImported(file)).replaceAll(sep, '/')
  return {
    definition,
    name: isEntry ? definition : basename(file),
    path: own ? `${OWN}:${own}` : file,
    folder: dirname(real(file)),
    specifier: isEntry ? definition : fromOutput.startsWith('../') ? fromOutput : `./${fromOutput}`,
  }
}

/** Returns whether the files are as they should be. */
export async function generateModule(
  { definition, output, check }: GenerateRequest,
  { out, err }: Channels,
): Promise<boolean> {
  const subject = subjectOf(definition, output)
  const types = output.replace(/\.(m?)js$/, '.d.$1ts')
  if (!check) [output, types].forEach(assertReplaceable)
  const { module, declarations, warning } = await generation(loadEsbuild(), subject)
  const header = `${MARK} from ${visible(subject.name)}. Do not edit it: change that, and run \`lexloom generate\` again.\n/* eslint-disable */\n`
  const files = new Map([
    [output, `${header}\n${module}`],
    [types, header + declarations],
  ])
  if (warning) await err.write(`lexloom: warning: ${warning}\n`)
  if (!check) writeAll(files)
  const stale = check ? outdated(files) : []
  await out.write(
    stale
      .map(
        (path) =>
          `${visible(path)} is ${existsSync(path) ? 'out of date' : 'missing'}; run this command without --check\n`,
      )
      .join(''),
  )
  return stale.length === 0
}
