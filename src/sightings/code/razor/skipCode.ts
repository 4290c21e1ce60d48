const token = /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|'(?:\\.[^'\n]{0,8}|[^'\\\n])'/y;
const stringStart = /(\$+@?|@\$?|)("{3,}|")/y;
const closers: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** The end of the C# comment, character or string that starts here, or `at` where none does. */
export function skipToken(text: string, at: number): number {
  if (!`/'"$@`.includes(text[at] ?? " ")) return at;
  token.lastIndex = stringStart.lastIndex = at;
  if (token.test(text)) return token.lastIndex;
  const [, prefix, quotes] = stringStart.exec(text) ?? [];
  if (prefix === undefined || quotes === undefined) return at;
  const isVerbatim = prefix.includes("@");
  if (quotes.length >= 3 && !isVerbatim) {
    const end = text.indexOf(quotes, stringStart.lastIndex);
    return end < 0 ? text.length : end + quotes.length;
  }
  let index = at + prefix.length + 1;
  while (index < text.length && (isVerbatim || text[index] !== "\n")) {
    const pair = text.slice(index, index + 2);
    if (pair === "{{" || (isVerbatim ? pair === '""' : pair[0] === "\\")) index += 2;
    else if (pair[0] === '"') return index + 1;
    else index = pair[0] === "{" && prefix.includes("$") ? skipBrackets(text, index) : index + 1;
  }
  return index;
}

/** The end of the bracket that opens here. */
export function skipBrackets(text: string, at: number): number {
  const open = text[at] ?? "";
  let depth = 0;
  for (let index = at; index < text.length; index = Math.max(index + 1, skipToken(text, index))) {
    if (text[index] === open) depth++;
    else if (text[index] === closers[open] && --depth === 0) return index + 1;
  }
  return text.length;
}
