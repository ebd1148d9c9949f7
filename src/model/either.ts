// The values of fp-ts's `Either`. Its own constructors would bring a kilobyte of unrelated code into every bundle.
import type { Either } from 'fp-ts/lib/Either.js'

export const left = <E = never, A = never>(left: E): Either<E, A> => ({ _tag: 'Left', left })

export const right = <E = never, A = never>(right: A): Either<E, A> => ({ _tag: 'Right', right })

export const toUnion = <E, A>(either: Either<E, A>): E | A => (either._tag === 'Left' ? either.left : either.right)
