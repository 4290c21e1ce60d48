import type { Cursor, Node, Place, Selector, Syntax } from "../syntax.ts";

const simple = /\{(\d{1,4})(?:,\s*(?:number|date|time)\s*(?:,[^{}]+)?)?\}/y;
const choice = /\{(\d{1,4}),\s*choice\s*,/y;
const limit = /\s*-?[\d.∞]+\s*[#<≤]/y;

/** `java.text.MessageFormat`, where every lone apostrophe starts a quotation. A file or a setting selects it. */
export const java: Syntax = {
  name: "java",
  evidence: /\{\d+,\s*choice\s*,/,
  hasSelectors: true,
  starts: "{'",
  reserved: "{",
  read(cursor: Cursor): Node | undefined {
    if (cursor.take(/''/y)) return "'";
    const quoted = cursor.take(/'([^']*(?:''[^']*)*)'?/y)?.[1];
    if (quoted !== undefined) return quoted && { kind: "literal", raw: quoted.replaceAll("''", "'") };
    const match = cursor.take(simple);
    return match ? { kind: "value", raw: match[0], argument: `{${match[1]}}` } : readChoice(cursor);
  },
  escape(words: string, { formatted, parent }: Place): string {
    // A choice's branch is unquoted once or twice, depending on what else it holds. A typographic apostrophe suits both.
    if (parent) return words.replaceAll("'", "’").replace(/[|#<≤]+/g, "'$&'");
    return formatted ? words.replaceAll("'", "''").replace(/[{}][{}']*/g, "'$&'") : words;
  },
};

function readChoice(cursor: Cursor): Selector | undefined {
  const index = cursor.take(choice)?.[1];
  if (index === undefined) return undefined;
  const title = `{${index},choice}`;
  const selector = { kind: "selector", id: title, argument: `{${index}}`, type: "select", offset: 0 } as const;
  const branches = new Map<string, Node[]>();
  do {
    const label = cursor.take(limit)?.[0].trim() ?? cursor.fail(`${title} has a branch without a limit`);
    branches.set(label, cursor.branch(selector, "|}"));
  } while (cursor.take(/\|/y));
  if (!cursor.take(/\}/y)) cursor.fail(`${title} is not closed`);
  return {
    ...selector,
    branches,
    print: (texts) => `{${index},choice,${[...texts].map((branch) => branch.join("")).join("|")}}`,
  };
}
