// Builds `docs/site`: the manual and the API reference by TypeDoc, then the playground. Any warning fails it.
import { posix } from 'node:path'
import { tsImport } from 'tsx/esm/api'
import { Application, PageEvent, ReflectionKind } from 'typedoc'

const PLAYGROUND = 'playground/index.html'

const app = await Application.bootstrapWithPlugins()
const site = app.options.getValue('out')

// The site must work from any folder, and from disk. TypeDoc writes `navigationLinks` as they are; and it refers to its
// icons in a file, which browsers refuse on `file:` pages, although its script also puts them in each page.
app.renderer.on(PageEvent.END, (page) => {
  const relative = posix.relative(posix.dirname(page.url), PLAYGROUND)
  page.contents = page.contents
    .replaceAll(`href="${PLAYGROUND}"`, `href="${relative}"`)
    .replace(/href="[./]*assets\/icons\.svg#/g, 'href="#')
})

const project = await app.convert()
if (project) {
  app.validate(project)
  for (const { name, comment, signatures } of project.getReflectionsByKind(ReflectionKind.Function)) {
    const comments = [comment, ...signatures.map((signature) => signature.comment)]
    if (!comments.some((each) => each?.getTag('@example'))) app.logger.warn(`${name} has no @example`)
  }
  await app.generateOutputs(project)
  const { buildPlayground } = await tsImport('../docs/playground/build.ts', import.meta.url)
  await buildPlayground(`${site}/${posix.dirname(PLAYGROUND)}`)
}
if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1
