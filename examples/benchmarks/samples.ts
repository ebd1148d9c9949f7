// Real files in each of the package's languages.
import { PAGES } from './html.js'
import { FILES, fromGo, MARKUP } from './inputs.js'

const asToml = (tables: Record<string, object>): string =>
  Object.entries(tables)
    .flatMap(([name, table]) => [
      `\n["${name}"]`,
      ...Object.entries(table).map(([key, value]) => `${key} = ${JSON.stringify(value)}`),
    ])
    .join('\n')

export const SAMPLES: Record<string, { readonly language: string; readonly read: () => string }> = {
  ...FILES,
  'net/http/server.go': { language: 'go', read: fromGo('net/http/server.go') },
  'unicode/tables.go': { language: 'go', read: fromGo('unicode/tables.go') },
  'an SVG drawing': { language: 'xml', read: MARKUP.xml },
  'mime-db, as TOML': { language: 'toml', read: () => asToml(JSON.parse(FILES['mime-db db.json'].read())) },
  ...Object.fromEntries(Object.entries(PAGES).map(([page, read]) => [page, { language: 'html', read }])),
}
