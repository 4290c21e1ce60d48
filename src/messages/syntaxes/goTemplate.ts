import type { Cursor, Node, Syntax } from "../syntax.ts";

const action = /\{\{-? *([^{}]*[^{}\s-]) *-?\}\}/y;
const control = /^(?:if|else|end|range|with|block|define)\b/;

/** Go's `text/template`, as go-i18n and Hugo use it. */
export const goTemplate: Syntax = {
  name: "go-template",
  evidence: /\{\{-? *\.[A-Za-z ]/,
  starts: "{",
  reserved: "",
  opening: "{{",
  read(cursor: Cursor): Node | undefined {
    const [raw, code = ""] = cursor.take(action) ?? cursor.take(/\{\{/y) ?? [];
    if (raw === undefined) return undefined;
    if (code === "") return { kind: "mark", raw, argument: raw };
    // `{{if}}`, `{{else}}` and `{{end}}` enclose what they apply to, so they must stay in their order.
    if (control.test(code)) return { kind: "mark", raw, argument: `{{${code}}}`, sequential: true };
    return { kind: "value", raw, argument: `{{${/\.[\w.]*/.exec(code)?.[0] ?? code}}}` };
  },
};
