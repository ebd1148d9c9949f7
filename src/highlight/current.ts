import type { TokenList } from '../list/token-list.js'
import type { Notification } from '../model/notification.js'
import type { Result, Token } from '../model/token.js'

/** The result that is being styled, as a scanner shows it. The kind is cheap, and the rest is read only at need. */
export interface Current {
  readonly kind: string | undefined
  readonly text: string
  result(): Result
}

/** Shows a list's results in that way. Each is built at most once. */
export class ListReader implements Current {
  kind: string | undefined = undefined
  private index = -1
  private built: Result | undefined = undefined

  constructor(private readonly list: TokenList) {}

  moveTo(index: number): this {
    this.index = index
    this.kind = this.list.kind(index)
    this.built = undefined
    return this
  }

  get item(): Token | Notification {
    const result = this.result()
    return result._tag === 'Right' ? result.right : result.left
  }

  get text(): string {
    return this.item.text
  }

  result(): Result {
    return (this.built ??= this.list.at(this.index)!)
  }
}
