import { lineCounter } from "../../../formats/kit/lines.ts";

const choiceStart = /\{[^{},]+,\s*(?:plural|select|selectordinal)\s*,/g;
const placeholder = "<x/>";

/** The message that Angular makes of marked markup. `undefined` where it is one plural or choice, and nothing else. */
export function markedMessage(markup: string): string | undefined {
  const text = withPlaceholders(markup);
  const choices = choicesIn(text);
  const around = [0, ...choices.map(({ end }) => end)].map((start, index) => text.slice(start, choices[index]?.start));
  if (choices.length === 1 && around.join("").trim() === "") return undefined;
  return oneLine(
    around.join(placeholder).replace(/@(?:if|else|for|empty|switch|case|default)\b[^{@]*\{|\}/g, placeholder),
  );
}

/** Each plural or choice of a template is a message of its own, whether or not it is marked. */
export function choiceMessages(template: string): { text: string; line: number }[] {
  const text = withPlaceholders(template);
  const lineOf = lineCounter(text);
  return choicesIn(text).map(({ start, end }) => ({ text: oneLine(text.slice(start, end)), line: lineOf(start) }));
}

/** Tags and interpolations become placeholders. Every line stays where it is. */
function withPlaceholders(markup: string): string {
  const breaksOf = (code: string): string => code.replace(/[^\n]+/g, "");
  return markup
    .replace(/<!--[\s\S]*?(?:-->|$)/g, breaksOf)
    .replace(
      /<\/?[a-z](?:"[^"]*"|'[^']*'|[^"'<>])*>|\{\{(?!\{)[\s\S]*?(?:\}\}|$)/gi,
      (code) => placeholder + breaksOf(code),
    )
    .replaceAll("&ngsp;", " ");
}

/** The outermost ones. */
function choicesIn(text: string): { start: number; end: number }[] {
  const choices: { start: number; end: number }[] = [];
  for (const { index: start } of text.matchAll(choiceStart)) {
    if (start < (choices.at(-1)?.end ?? 0)) continue;
    let end = start + 1;
    for (let depth = 1; depth > 0 && end < text.length; end++)
      depth += text[end] === "{" ? 1 : text[end] === "}" ? -1 : 0;
    choices.push({ start, end });
  }
  return choices;
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
