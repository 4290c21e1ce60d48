import { FormatError } from "../../../formats/format.ts";
import { lineAt } from "../../../formats/kit/lines.ts";
import type { Found } from "../Found.ts";
import type { ScriptFacts } from "../javascript/ScriptReader.ts";
import { TemplateScript } from "../web/TemplateScript.ts";
import type { Source } from "../workspace.ts";

// What comes before the expression in a block or a tag. A closing one, `{:else}` and `{:then value}` have none.
const keyword = /^\s*(?:#(?:if|each|await|key)|:else\s+if|@(?:html|render|attach|const|debug)|\.\.\.)/;

/** Reads a component: its scripts, and all that its markup has in braces. Throws `FormatError`. */
export function readSvelte(text: string, source: Source, found: Found): ScriptFacts {
  const script = new TemplateScript(text, source);
  const next = /<!--[\s\S]*?(?:-->|$)|<(script|style)(?:\s(?:"[^"]*"|'[^']*'|[^"'>/]|\/(?!>))*)?>|\{/g;
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const [token, tag] = match;
    const start = next.lastIndex;
    if (tag) {
      const close = text.indexOf(`</${tag}`, start);
      next.lastIndex = close < 0 ? text.length : close;
      // JSON-LD and the like are no code.
      const isCode = tag === "script" && !/\btype=["']?(?!module|text\/(java|type)script|["'])/.test(token);
      if (isCode) script.addScript(start, text.slice(start, next.lastIndex));
    } else if (token === "{") {
      next.lastIndex = closingBrace(text, start);
      script.addExpression(start, expressionIn(text.slice(start, next.lastIndex)));
    }
  }
  return script.read(found);
}

function expressionIn(tag: string): string {
  const [head] = keyword.exec(tag) ?? [];
  if (head === undefined) return /^\s*([#:]|\/(?![/*]))/.test(tag) ? "" : tag;
  const code = head.replace(/.+/g, "") + tag.slice(head.length);
  if (head.endsWith("each")) return code.replace(/\sas\s(?![\s\S]*\sas\s)[\s\S]*$/, "");
  return head.endsWith("await") ? code.replace(/\s(then|catch)(\s[\s\S]*)?$/, "") : code;
}

const codeToken =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?\*\/|(?<=[(,=]\s?)\/(?:\\.|[^/\\\n])+\/|[{}`]/g;
const templateToken = /\\[\s\S]|\$\{|`/g;

/** The offset of the brace that ends the code which starts here. */
function closingBrace(text: string, start: number): number {
  const open = ["{"];
  for (let at = start; ; ) {
    const pattern = open.at(-1) === "`" ? templateToken : codeToken;
    pattern.lastIndex = at;
    const [token] = pattern.exec(text) ?? [];
    if (token === undefined)
      throw new FormatError("It cannot be parsed: a brace is never closed.", lineAt(text, start));
    at = pattern.lastIndex;
    if (token === "}" || (token === "`" && open.at(-1) === "`")) open.pop();
    else if (token === "{" || token === "${" || token === "`") open.push(token);
    if (open.length === 0) return at - 1;
  }
}
