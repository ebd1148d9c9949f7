// Bundles the playground. Browsers refuse modules and worker files on `file:` pages, so the result is one classic script
// that carries the worker as a string.
import { copyFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { readPresets } from './presets.js'

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url))

export async function buildPlayground(folder: string): Promise<void> {
  const common = { bundle: true, minify: true, format: 'iife', target: 'es2022' } as const
  const worker = await build({ ...common, entryPoints: [here('worker.ts')], write: false })
  const define = { WORKER: JSON.stringify(worker.outputFiles[0]!.text), PRESETS: JSON.stringify(await readPresets()) }
  await build({ ...common, entryPoints: [here('page.ts')], outdir: folder, define })
  for (const name of ['index.html', 'page.css', '../icon.svg']) await copyFile(here(name), join(folder, basename(name)))
}
