// The types of the syntax tree's nodes, which tell CodeMirror how to colour a token and which bracket it matches.
import { indentNodeProp, languageDataProp, type Language } from '@codemirror/language'
import { NodeProp, NodeSet, NodeType } from '@lezer/common'
import { styleTags, tags, type Tag } from '@lezer/highlight'
import type { Action } from '../../compiler/action.js'
import type { Style } from '../styles.js'

type Look = Style | 'error' | undefined
type Props = NonNullable<Parameters<typeof NodeType.define>[0]['props']>[number][]

const TAGS: Record<Style | 'error', Tag> = {
  keyword: tags.keyword,
  string: tags.string,
  number: tags.number,
  comment: tags.comment,
  variable: tags.variableName,
  punctuation: tags.punctuation,
  operator: tags.operator,
  regexp: tags.regexp,
  escape: tags.escape,
  constant: tags.atom,
  function: tags.function(tags.variableName),
  type: tags.typeName,
  property: tags.propertyName,
  tag: tags.tagName,
  attribute: tags.attributeName,
  meta: tags.meta,
  error: tags.invalid,
}

const OPENERS = '([{'
const CLOSERS = ')]}'
/** A bracket in one of these is only text. */
const QUOTED: ReadonlySet<Look> = new Set(['string', 'comment', 'regexp', 'escape'])

/** Marks the tokens of those styles. A line that starts inside one has no indentation to follow. */
export const IS_LITERAL = new NodeProp<boolean>()

/** `styleTags` selects by a pattern of names, which a kind need not be. So it is asked about a node with a plain name. */
const tagged = (look: Look): Props =>
  look ? [styleTags({ plain: TAGS[look] })(NodeType.define({ id: 0, name: 'plain' }))!] : []

/** A token opens if it ends with an opener, as `${` and `rgb(` do, and closes if it starts with a closer. */
function bracketIn(text: string): string | undefined {
  const [first, last] = [text[0]!, text[text.length - 1]!]
  const opens = OPENERS.includes(last)
  return opens === CLOSERS.includes(first) ? undefined : opens ? last : first
}

function bracketOf({ variant, rule }: Action, style: Style | undefined, text: string): string | undefined {
  if (variant.fixed !== undefined) return bracketIn(variant.fixed)
  if (!['pattern', 'custom', 'fixed'].includes(rule.type) || QUOTED.has(style)) return undefined
  // What a pattern matched with no style may be prose, so only a bracket that stands alone counts there.
  return style || text.length === 1 ? bracketIn(text) : undefined
}

interface Made {
  readonly style: Style | undefined
  readonly bracket: string | undefined
  readonly type: NodeType
}

/** A language's node types. One is made for each action, style and bracket that are seen together. */
export class NodeTypes {
  private readonly types: NodeType[] = []
  /** By the id of an action. */
  private readonly made: Made[][] = []
  readonly set = new NodeSet(this.types)
  readonly top: NodeType
  /** Holds tokens whose brackets are balanced. */
  readonly group: NodeType
  readonly error: NodeType

  constructor(data: Language['data']) {
    // Where `indentation.ts` is not in the editor, a new line follows the last. By default it would go to the margin, or
    // line up with a bracket that happens to start a group.
    const keepsMargin: Props[number] = [indentNodeProp, () => null]
    this.top = this.define({ name: 'Document', top: true, props: [[languageDataProp, data], keepsMargin] })
    this.group = this.define({ name: 'Tokens', props: [keepsMargin] })
    this.error = this.define({ name: '⚠', error: true, props: tagged('error') })
  }

  /** The type of a token, or `undefined` for plain trivia, which needs no node. */
  of(action: Action, style: Style | undefined, text: string): NodeType | undefined {
    if (!style && action.blank) return undefined
    const bracket = bracketOf(action, style, text)
    const made = (this.made[action.id] ??= [])
    for (const each of made) if (each.style === style && each.bracket === bracket) return each.type

    const props = tagged(style)
    if (QUOTED.has(style)) props.push([IS_LITERAL, true])
    if (bracket) {
      const [opens, closes] = [OPENERS.indexOf(bracket), CLOSERS.indexOf(bracket)]
      props.push(opens >= 0 ? [NodeProp.closedBy, [CLOSERS[opens]]] : [NodeProp.openedBy, [OPENERS[closes]]])
      props.push([NodeProp.group, [action.kind]])
    }
    // CodeMirror pairs brackets by name, and they may all be of one kind.
    const type = this.define({ name: bracket ?? action.kind, props })
    made.push({ style, bracket, type })
    return type
  }

  private define(spec: { name: string; top?: boolean; error?: boolean; props?: Props }): NodeType {
    const type = NodeType.define({ ...spec, id: this.types.length })
    this.types.push(type)
    return type
  }
}
