// Users' text on its way to a terminal, and from there perhaps into a shell.

/** Control characters, and those that break a line or reverse its direction. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The text on one line, with whatever a terminal would obey spelt out as in JSON. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escaped);

/** The same for a message that keeps its lines and tabs. */
export const printableLines = (text: string): string => text.replace(/[^\n\t]+/g, printable);

const octal = (text: string): string =>
  [...Buffer.from(text)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

/** A path or an address as one word of a command that a user may paste. */
export function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  if (/^[\w./:@+,-][\w./:@+,=-]*$/.test(word)) return word;
  // Its command prompt knows no single quotes, and its paths hold no double ones.
  if (process.platform === 'win32') return `"${word}"`;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${word.replace(/['\\]/g, '\\$&').replace(UNPRINTABLE, octal)}'`;
}
