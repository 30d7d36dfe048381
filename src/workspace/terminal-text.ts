// Control characters move the cursor or start escape sequences; direction overrides reorder what is shown.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function escaped(character: string): string {
  if ("\n\r\t".includes(character)) return JSON.stringify(character).slice(1, -1);
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text from source as one line with nothing that a terminal would interpret. */
export function terminalSafe(text: string): string {
  return text.replace(UNSAFE, escaped);
}

/** The same for text of several lines: tabs and line ends stay. */
export function terminalSafeLines(text: string): string {
  return text.replace(UNSAFE, (character, offset: number) =>
    character === "\n" || character === "\t" || text.startsWith("\r\n", offset) ? character : escaped(character),
  );
}

/** Indented JSON with a final line break. It also escapes the controls that `JSON.stringify` lets through. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, escaped)}\n`;
}

/** An argument of a command that the user may paste into a shell. */
export function shellWord(text: string): string {
  if (/^[\w./:@+=-]+$/.test(text)) return text;
  // Double quotes work in every shell, but some shell interprets each of these characters inside them.
  return /["$`!%\\]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
