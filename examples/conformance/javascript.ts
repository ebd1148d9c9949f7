import { parse, tokTypes, type Token, type TokenType } from 'acorn'
import type { Result } from 'lexloom'
import { arbitrarySource, arbitraryText } from 'lexloom/fast-check'
import javascript from 'lexloom/languages/javascript'
import { drawn, programs, words, type Grammar } from './grammar.js'
import { compare, readInstalled, type Outcome, type Suite } from './suite.js'

type Goal = 'script' | 'module'

const SOURCES = ['lodash/lodash.js', 'typescript5/lib/typescript.js', 'jquery/dist/jquery.js', 'acorn/dist/acorn.mjs']
const MINIFIED = [
  'lodash/lodash.min.js',
  'jquery/dist/jquery.min.js',
  'bootstrap/dist/js/bootstrap.bundle.min.js',
  'prettier/plugins/babel.mjs',
  'prettier/plugins/typescript.js',
]

/**
 * `«slash»` reads as two divisions and as a regular expression, so that the parser accepts it almost anywhere.
 * The grammar leaves out the guesses that docs/languages.md lists.
 */
const GRAMMAR: Grammar = {
  program: ['«body»', '#!x /\n«body»', '--> /\n«body»', '«export»«body»'],
  body: ['«statement»', '«statement»«_»«body»', '«statement»«_»«slash»«end»', '«value»«_»«slash»«end»'],
  slash: ['/a/g', '/=a/g', '/[a]/g', '/"/+1/"/g'],
  _: ['', ' ', ' ', '\n', '/**/', '/*\n*/', '//\n', '\r\n', '\u2028', '\xa0'],
  end: [';', '\n', '; <!-- /\n', ';\n --> /\n', ';/*\n*/ /**/--> /\n'],
  export: [
    'export default «value»«_»',
    'export «function»',
    'export default «function»',
    'export default «class»',
    'export {};',
    'import {class as b} from "m";',
    'import * as b from "m";',
    'import "m"\n',
    'import b from"m"\n',
    'import.meta«slash»;',
  ],
  statement: [
    '«value»«end»',
    '{}',
    '{«body»}',
    'if«_»(«value»)«_»«statement»',
    'if(a)«statement»else«_»«statement»',
    'while(«value»)«statement»',
    'with(«value»)«statement»',
    'do «statement»while(«value»)',
    'for(«value»;«value»;«value»)«statement»',
    'for(«target» of«_»«value»)«statement»',
    'for(«target» in«_»«value»)«statement»',
    'for await(«target» of«_»«value»)«statement»',
    'for(;;){break«_»«statement»}',
    'for(;;){continue«_»«statement»}',
    '«name»:«_»«statement»',
    'switch(«value»){case«_»«value»:«body»default:«body»}',
    'try{«body»}catch(e){«body»}',
    'try{}catch{}finally{«body»}',
    'var «name»=«value»«end»',
    'let{a:{b=«value»}}=«value»«end»',
    'var a\n«statement»',
    'l:{break l\n«statement»}',
    'return«_»«statement»',
    'throw «value»«end»',
    'debugger«_»',
    '«function»',
    '«class»',
  ],
  target: ['a', 'var «name»', 'const{a}', 'let[a]', 'a.«key»', '«name»'],
  function: [
    'function f(){}',
    'function «name»(a=«value»){«body»}',
    'function«_»*f(){yield«_»«statement»«body»}',
    'async«_»function f(){await«_»«value»;«body»}',
    'async function*f(){«body»}',
  ],
  class: ['class A{}', 'class A{«member»«member»}', 'class A extends «value»{«member»}'],
  member: ['«method»', 'static «method»', '«key»=«value»;', '«key»;', 'a\n', '#p=«value»;', 'static{«body»}'],
  method: ['«key»(){«body»}', '*«key»(){yield«_»«value»}', 'async «key»(){await«_»«value»}', 'async*«key»(){«body»}'],
  property: ['a', '«key»:«value»', '«method»', 'get «key»(){«body»}', '[«value»]:«value»', '...«value»'],
  value: [
    '«name»',
    '«literal»',
    '«slash»',
    '«value»«_»«slash»',
    '«value»«_»«slash»',
    '«value»«_»«operator»«_»«value»',
    '«prefix»«_»«value»',
    'a«_»«step»«_»«slash»',
    '«step»«slash».a',
    'a=«value»',
    '«value»?«value»:«value»',
    'a?.5:«value»',
    '(«value»,«value»)',
    '(«value»)',
    '[«value»]',
    '{}',
    '{«property»,«property»}',
    '«value»(«value»)',
    'a«dot»«_»«key»',
    'a«dot»«key»(«value»)',
    'a?.(«value»)',
    'a?.[«value»]',
    '«function»',
    'function(){}',
    '«class»',
    'class{}',
    'a=>«value»',
    '()=>{«body»}',
    '(async a=>await«_»«value»)',
    'async()=>{await«_»«value»}',
    'import(«value»)',
    '`/$${«value»}}${«value»}\\``',
    'a`\\u${«value»}`',
  ],
  dot: ['.', '?.'],
  step: ['++', '--'],
  prefix: words('! - ~ typeof void delete new await yield yield*'),
  operator: words('+ - * ** % < > >>> <= === !== && ?? in instanceof'),
  name: words('a of let async yield await static get from as $ é 𝐱 \\u0061 a\\u{62} a\u200d'),
  key: words('a if for function class return in of do default async static await yield import export \\u0069f'),
  literal: [
    ...words('1 0 017 089 08.5 1. .5e-3 1_0.0_1 0xF_fn 0B1 0o7 1n 1..a 017.a this null `` /[/]\\//u'),
    ...['"/\\""', "'\\\r\n\u2028\\u{1F600}\\x41\\07'"],
  ],
}

const KINDS = new Map<TokenType, string>([
  [tokTypes.name, 'IdentifierName'],
  [tokTypes.privateId, 'PrivateIdentifier'],
  [tokTypes.num, 'NumericLiteral'],
  [tokTypes.string, 'StringLiteral'],
  [tokTypes.regexp, 'RegularExpressionLiteral'],
])

/**
 * The tokens that acorn's parser takes; `undefined` if it refuses the source, or cannot be trusted on it. It may end a
 * statement before a `/` on a new line that the specification has as division, as after `a ? b : class {}`.
 */
function parsed(source: string, sourceType: Goal): Token[] | undefined {
  const onToken: Token[] = []
  const inserted = new Set<number>()
  const onInsertedSemicolon = (offset: number) => inserted.add(offset)
  try {
    parse(source, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: true, onToken, onInsertedSemicolon })
  } catch (error) {
    if (error instanceof SyntaxError) return undefined
    throw error
  }
  const isInDoubt = ({ start, end }: Token, index: number) =>
    onToken[index + 1]?.type === tokTypes.regexp && inserted.has(end) && /^(?:\}|of)$/.test(source.slice(start, end))
  return onToken.some(isInDoubt) ? undefined : onToken
}

/** Acorn splits a template's part into its text and two delimiters, which the specification has as one token. */
function joinTemplates(tokens: readonly Token[]): string[] {
  const isText = (index: number) => /template/i.test(tokens[index]?.type.label ?? '')
  return tokens.flatMap(({ type, start, end }, index) => {
    if (type === tokTypes.eof || isText(index - 1) || isText(index + 1)) return []
    if (!isText(index)) return `${type.keyword ? 'IdentifierName' : (KINDS.get(type) ?? 'Punctuator')} ${start}-${end}`
    const [opener, closer] = [tokens[index - 1]!, tokens[index + 1]!]
    const kinds =
      opener.type === tokTypes.backQuote
        ? ['TemplateHead', 'NoSubstitutionTemplate']
        : ['TemplateMiddle', 'TemplateTail']
    return `${kinds[Number(closer.type === tokTypes.backQuote)]} ${opener.start}-${closer.end}`
  })
}

function* describe(results: Iterable<Result>) {
  for (const result of results) {
    yield result._tag === 'Left'
      ? result.left
      : `${result.right.kind} ${result.right.span.start}-${result.right.span.end}`
  }
}

/** `undefined` if acorn has no answer. */
export function compareJavaScript(name: string, input: string, goal: Goal): Outcome | undefined {
  const tokens = parsed(input, goal)
  return tokens && compare({ name, lexer: javascript, input, expected: joinTemplates(tokens), describe })
}

function file(name: string): Outcome {
  const outcome = compareJavaScript(name, readInstalled(name), name.endsWith('.mjs') ? 'module' : 'script')
  return outcome ?? { name, tokens: 0, difference: 'acorn has no answer' }
}

const program = (text: string) =>
  compareJavaScript(JSON.stringify(text), text, /^(?:export|import[ .])/.test(text) ? 'module' : 'script') ?? []

const LITERALS = [
  'IdentifierName',
  'NumericLiteral',
  'StringLiteral',
  'RegularExpressionLiteral',
  'NoSubstitutionTemplate',
] as const

/** Only short sources are likely to be programs, so each sort of literal is drawn by itself too. */
const drawnPrograms = () => [
  ...LITERALS.flatMap((kind) => drawn(arbitraryText(javascript, kind), 4000)),
  ...drawn(arbitrarySource(javascript, { size: 5 }), 15_000),
]

export const javascriptSuites: Suite[] = [
  { name: 'JavaScript: lodash, TypeScript, jQuery, acorn', outcomes: () => SOURCES.map(file) },
  { name: 'JavaScript: minified bundles', outcomes: () => MINIFIED.map(file) },
  {
    name: 'JavaScript: random programs',
    outcomes: () => programs(GRAMMAR, 100_000).flatMap(program),
  },
  { name: 'JavaScript: drawn from the rules', outcomes: () => drawnPrograms().flatMap(program) },
]
