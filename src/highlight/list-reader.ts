import type { List } from '../list/list.js'
import type { Notification } from '../model/notification.js'
import type { Result, Token } from '../model/token.js'
import type { Current } from './styles.js'

/** Stands at one result of a list, as a scanner does. It builds that result at most once. */
export class ListReader implements Current {
  private index = -1
  private built: Result | undefined = undefined

  constructor(private readonly list: List) {}

  moveTo(index: number): this {
    this.index = index
    this.built = undefined
    return this
  }

  get item(): Token | Notification {
    const result = this.result()
    return result._tag === 'Right' ? result.right : result.left
  }

  result(): Result {
    return (this.built ??= this.list.at(this.index)!)
  }
}
