const named: Record<string, string> = { n: "\n", t: "\t", r: "\r", v: "\v", e: "\x1B", f: "\f" };
const letters = new Map(Object.entries(named).map(([letter, character]) => [character, `\\${letter}`]));
const escapes = /((?:\\(?:[0-7]{1,3}|x[\dA-Fa-f]{1,2}))+)|\\u\{([\dA-Fa-f]{1,6})\}|\\([ntrvef\\$"])/g;

/** The text of a quoted string, a heredoc or a nowdoc that has no variables in it. A line end in it is `\n`. */
export function unquotePhp(spelled: string): string {
  const raw = spelled.replace(/^b/i, "").replace(/\r\n?/g, "\n");
  if (raw.startsWith("'")) return raw.slice(1, -1).replace(/\\([\\'])/g, "$1");
  if (raw.startsWith('"')) return undoEscapes(raw.slice(1, -1), true);
  const [opening = "", ...lines] = raw.split("\n");
  // The closing word's indentation is no part of any line.
  const indent = lines.pop()?.search(/\S/) ?? 0;
  const body = lines.map((line) => line.slice(indent)).join("\n");
  return opening.includes("'") ? body : undoEscapes(body, false);
}

function undoEscapes(raw: string, isQuoted: boolean): string {
  return raw.replace(escapes, (whole, bytes?: string, codePoint?: string, letter = "") => {
    if (codePoint) return String.fromCodePoint(Math.min(Number.parseInt(codePoint, 16), 0x10ffff));
    if (!bytes) return letter === '"' && !isQuoted ? whole : (named[letter] ?? letter);
    const numbers = bytes.split("\\").slice(1);
    return Buffer.from(numbers.map((each) => Number(each.startsWith("x") ? `0${each}` : `0o${each}`))).toString();
  });
}

/** Single quotes have no escape for a line break or a control character, so such a text gets double ones. */
export function quotePhp(text: string, quote: string): string {
  if (quote === "'" && !/\p{Cc}/u.test(text)) return `'${text.replace(/[\\']/g, "\\$&")}'`;
  const spell = (character: string): string =>
    letters.get(character) ??
    (/[\\"$]/.test(character) ? `\\${character}` : `\\u{${character.charCodeAt(0).toString(16)}}`);
  return `"${text.replace(/[\\"$\p{Cc}]/gu, spell)}"`;
}
