/**
 * The parts of the runtime that a lexer may do without, each with those that it needs in turn. They are the labels of the
 * runtime's statements.
 */
export const FEATURES = {
  // The table
  memo: [],
  branches: [],
  classes: [],
  pairs: [],
  // Values and errors
  /** Some match does more than give a token. */
  effects: [],
  values: [],
  verdicts: ['values', 'faults'],
  /** An eager action has `parse`, `refine` or `value`. */
  parsers: [],
  /** There are other notifications than those of unmatched text and of limits. */
  faults: [],
  captures: ['verdicts'],
  details: ['back'],
  /** A closer is a pattern, or is computed. */
  closers: [],
  rests: [],
  rivals: ['effects'],
  /** Something reads that is not the automaton: the native engine, the decoder, or a user's function. */
  externals: ['rivals', 'verdicts', 'previous', 'state', 'back'],
  warnings: ['faults', 'back'],
  fallbacks: [],
  recovery: [],
  stops: [],
  eof: [],
  /** Spans are not always asked for in order. */
  back: [],
  // State
  previous: [],
  state: [],
  guards: ['previous', 'state', 'back'],
  updates: ['previous', 'state'],
  // The mode stack
  frames: [],
  modes: ['frames', 'faults', 'back'],
  endsAt: ['modes'],
  terminators: ['frames'],
  templates: ['modes', 'terminators'],
  /** The action of each result is kept. */
  actions: [],
  guests: ['frames', 'actions', 'stops', 'back'],
  // Between tokens
  layout: ['effects', 'frames', 'back'],
  indentation: ['layout', 'values'],
  insertions: ['layout', 'faults', 'actions'],
} as const

export type Feature = keyof typeof FEATURES
