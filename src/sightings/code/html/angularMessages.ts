const icuStart = /\{\s*[^{},]+,\s*(?:plural|select|selectordinal)\s*,/y;
const placeholder = "<x/>";

/**
 * The messages that Angular makes of marked markup: its text, and one more for each plural or choice in it.
 * Tags, interpolations and control flow become placeholders.
 */
export function angularMessages(markup: string): string[] {
  const text = markup
    .replace(/<!--[\s\S]*?-->/g, "")
    .replace(/<\/?[a-z](?:"[^"]*"|'[^']*'|[^"'>])*>/gi, placeholder)
    .replace(/\{\{(?!\{)[\s\S]*?\}\}/g, placeholder)
    .replaceAll("&ngsp;", " ");
  const choices: string[] = [];
  let outer = "";
  for (let at = 0; at < text.length; at++) {
    icuStart.lastIndex = at;
    if (text[at] === "{" && icuStart.test(text)) {
      const end = closingBrace(text, at);
      choices.push(text.slice(at, end + 1));
      outer += placeholder;
      at = end;
    } else outer += text[at];
  }
  const words = outer.replace(/@(?:if|else|for|empty|switch|case|default)\b[^{]*\{|\}/g, placeholder);
  const isOnlyChoice = choices.length === 1 && outer.trim() === placeholder;
  return [...(isOnlyChoice ? [] : [words]), ...choices].map((each) => each.replace(/\s+/g, " ").trim());
}

function closingBrace(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    depth += text[at] === "{" ? 1 : text[at] === "}" ? -1 : 0;
    if (depth === 0) return at;
  }
  return text.length;
}
