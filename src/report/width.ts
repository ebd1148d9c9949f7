// How many terminal columns a text takes. Terminals disagree on rare characters; this follows the common ground.

/** Marks, and the Hangul vowels and finals, which join the character before them. */
const JOINING = '[\\p{Mn}\\p{Me}\\u1160-\\u11ff]'
/** East Asian wide and fullwidth blocks. RegExp has no property for them. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3fffd}]/u
/** A flag, or a picture with its skin tone or the selector that asks for a picture. */
const EMOJI =
  '\\p{Regional_Indicator}{2}|\\p{Emoji_Modifier_Base}\\p{Emoji_Modifier}|\\p{Emoji}\\ufe0f|\\p{Emoji_Presentation}'

/** `text` must have been through `visible`. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length
  // Not literals, whose properties would be looked up at every import.
  const [joining, emoji] = [RegExp(JOINING, 'u'), RegExp(EMOJI, 'gu')]
  let width = 0
  for (const char of text.replace(emoji, '  ')) width += joining.test(char) ? 0 : WIDE.test(char) ? 2 : 1
  return width
}
