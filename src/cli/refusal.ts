/** Why the command cannot do its job. It is printed as one line, and the exit status is 2. */
export class Refusal extends Error {}

/** What was thrown, on one line. */
export function causeOf(thrown: unknown): string {
  const text = thrown instanceof Error ? thrown.message : String(thrown)
  return text.trim().replace(/(:?)\s*\n\s*/g, (_, colon) => (colon ? ': ' : '; '))
}
