// One list of rules for each language, from which every library's lexer is made. They are ordered so that the first
// match is also the longest, and so all libraries give the same tokens. They are plain, not exact: see ../ for exact ones.

export type Language = keyof typeof GRAMMARS

export interface Rule {
  readonly kind: string
  /** A pattern, or fixed texts with the longest first. */
  readonly match: RegExp | readonly string[]
  /** The same without a lazy quantifier, for re2c. */
  readonly longest?: RegExp
  readonly skip?: boolean
  /** Whether it can hold a line break, which moo and Chevrotain must be told. */
  readonly lineBreaks?: boolean
  /** For a rule that is one class and then any number of another. */
  readonly keywords?: readonly string[] | undefined
}

const words = (text: string): string[] => text.split(/\s+/)
const each = (texts: Iterable<string>): Rule[] => [...texts].map((text) => ({ kind: text, match: [text] }))

const SPACE: Rule = { kind: 'space', match: /[ \t\r\n]+/, skip: true, lineBreaks: true }
const BLOCK_COMMENT: Rule = { kind: 'comment', match: /\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\//, skip: true, lineBreaks: true }
const STRING: Rule = { kind: 'string', match: /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/ }
const NUMBER: Rule = { kind: 'number', match: /0[xX][\da-fA-F]+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/ }

export const GRAMMARS = {
  json: [
    SPACE,
    { kind: 'string', match: /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/ },
    ...each(',:{}[]'),
    { kind: 'number', match: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/ },
    ...each(['true', 'false', 'null']),
  ],
  javascript: [
    SPACE,
    {
      kind: 'name',
      match: /[A-Za-z_$][\w$]*/,
      keywords: words(`instanceof function continue default finally return typeof switch delete while break catch throw
        const class false else case this null true void var for new try let if in do`),
    },
    ...each('(),;{}[]'),
    { kind: 'line-comment', match: /\/\/[^\n]*/, skip: true },
    BLOCK_COMMENT,
    STRING,
    NUMBER,
    {
      kind: 'operator',
      match: words(`>>>= === !== >>> <<= >>= ... && || ?? == != <= >= => ++ -- += -= *= /= %= &= |= ^= << >>
        . = + - * / % < > ! ~ & | ^ ? :`),
    },
    { kind: 'other', match: /[\\#@"'`\u0080-\uffff]/ },
  ],
  css: [
    SPACE,
    { kind: 'name', match: /(?:--|-?[A-Za-z_])[\w-]*/ },
    ...each(':;{}(),[]'),
    { kind: 'number', match: /[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:%|[a-z]+)?/ },
    { kind: 'hash', match: /#[\w-]+/ },
    { kind: 'at-keyword', match: /@[\w-]+/ },
    STRING,
    BLOCK_COMMENT,
    { kind: 'delimiter', match: words('. > + ~ * / = ! ^ $ | - %') },
  ],
  python: [
    { kind: 'space', match: /[ \t]+/, skip: true },
    { kind: 'newline', match: /\\?\r?\n/, lineBreaks: true },
    {
      kind: 'name',
      match: /[A-Za-z_]\w*/,
      keywords: words(`continue finally return import except lambda assert class while raise yield break False elif else
        from pass with None True def for not and try del if in is or as`),
    },
    ...each('(),[]{}'),
    { kind: 'comment', match: /#[^\n]*/, skip: true },
    {
      kind: 'long-string',
      match: /"""[\s\S]*?"""|'''[\s\S]*?'''/,
      longest: /"""(?:"?"?[^"])*"""|'''(?:'?'?[^'])*'''/,
      lineBreaks: true,
    },
    STRING,
    NUMBER,
    {
      kind: 'operator',
      match: words('**= //= ** // == != <= >= -> += -= *= /= %= |= << >> . : = + - * / % < > & | ^ ~ @ ;'),
    },
  ],
  prose: [
    SPACE,
    { kind: 'word', match: /[A-Za-z\u00c0-\u052f]+/ },
    { kind: 'kana', match: /[\u3040-\u30ff]+/ },
    { kind: 'han', match: /[\u4e00-\u9fff]+/ },
    { kind: 'number', match: /\d+/ },
    { kind: 'mark', match: /[!-/:-@[-`{-\u00bf\u0530-\u303f\u3100-\u4dff\ua000-\uffff]/ },
  ],
} satisfies Record<string, Rule[]>
