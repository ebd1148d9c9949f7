// How a generated module writes its actions.
import type { Action } from './program.js'

/** Gives actions all the fields of `usual`, so that V8 sees one hidden class. */
export const actionsLike =
  (usual: Action) =>
  (own: Partial<Action>): Action => ({ ...usual, ...own })

/** The actions of fixed texts that are alike. Each text is its own kind, unless `common` has one. */
export const fixedTexts = (
  action: (own: Partial<Action>) => Action,
  texts: readonly string[],
  common?: Partial<Action>,
): Action[] => texts.map((text) => action({ kind: text, exact: text, ...common }))
