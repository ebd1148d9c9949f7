/** The flags with which a user's `RegExp` matches at its `lastIndex` alone, and finds no indices. */
export const stickyFlags = (flags: string): string => flags.replace(/[dgy]/g, '') + 'y'
