// A text box takes no markup. In a right-to-left one, `%1$s` shows as `s$1%` and braces face the wrong way. So the box
// holds an invisible isolate around each placeholder. They are never part of the text that is saved or copied.
const [leftToRight, rightToLeft, end] = ["\u2066", "\u2067", "\u2069"];
const isolates = new Set([leftToRight, rightToLeft, end]);
// What a person may type that the source does not have, such as `%2$d` or a new branch.
const code = String.raw`%[\d$.]*[a-z@]|\{+[!-z]+\}+|<\/?[a-z\d]+\/?>`;

/** Such as `} other {`. Its braces enclose words, so they follow the words' direction, and it is no placeholder. */
export function isSelectorSyntax(mark: string): boolean {
  return /^\s*[}|]|\{$/.test(mark);
}

/** A text with isolates of its own is left alone, since they could not be told from the box's. */
export function hasIsolates(text: string): boolean {
  return /[\u2066-\u2069]/.test(text);
}

export function withIsolates(text: string, placeholders: readonly string[]): string {
  const known = placeholders.toSorted((a, b) => b.length - a.length).map((each) => each.replace(/[^\w\s]/g, "\\$&"));
  return text.replace(
    new RegExp([...known, code].join("|"), "g"),
    (found) => (isSelectorSyntax(found) ? rightToLeft : leftToRight) + found + end,
  );
}

export function withoutIsolates(shown: string): string {
  return shown.replace(/[\u2066-\u2069]/g, "");
}

/** Where the caret goes in the box to follow this many characters of the text. At a placeholder's edge, it is outside. */
export function caretAfter(shown: string, characters: number): number {
  let at = 0;
  for (let seen = 0; seen < characters && at < shown.length; at++) if (!isolates.has(shown.charAt(at))) seen++;
  return shown[at] === end ? at + 1 : at;
}

/** Moves the caret past the isolates in its way, so that a key deletes a character that can be seen. */
export function skipIsolates(box: HTMLTextAreaElement, direction: -1 | 1): void {
  if (box.selectionStart !== box.selectionEnd) return;
  let at = box.selectionStart;
  while (isolates.has(box.value.charAt(direction < 0 ? at - 1 : at))) at += direction;
  box.setSelectionRange(at, at);
}
