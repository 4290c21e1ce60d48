import { pluralCategories } from "../../catalog/plural.ts";
import { isWords, joinWords } from "../segment.ts";
import type { Cursor, Node, Selector, Syntax } from "../syntax.ts";

const string = '"(?:[^"\\\\\\n]|\\\\.)*"';
// An expression has no brace outside its strings, unless it is a selector or is nested.
const expression = `((?:[^{}">]|${string}){1,500}?)`;
const placeable = new RegExp(`\\{${expression}\\}`, "y");
const head = new RegExp(`\\{${expression}->[ ]*`, "y");
const escaped = /\{ *"([{}[*.])" *\}/y;
const variant = /(\s*\n *)(\*?)\[\s*([\w.-]+)\s*\]( *)/y;
const nextLine = /(?!\s*(?:\*?\[|\}))\s+/y;
const close = /\s*\}/y;
const variable = /\$[A-Za-z][\w-]*/;
const number = /^-?\d+(?:\.\d+)?$/;

/** Project Fluent's patterns. A selector whose variants are plural categories gets the target's. */
export const fluent: Syntax = {
  name: "fluent",
  evidence: /\{ *\$[A-Za-z][\w-]* *(?:\}|->)/,
  starts: "{}",
  reserved: "{}",
  hasSelectors: true,
  read(cursor: Cursor): Node | undefined {
    const character = cursor.take(escaped)?.[1];
    if (character) return character;
    const [raw, code] = cursor.take(placeable) ?? [];
    if (raw === undefined) return readSelector(cursor);
    const inside = code?.trim() ?? "";
    if (inside.startsWith('"')) return { kind: "mark", raw };
    const argument = argumentOf(inside);
    if (argument) return { kind: "value", raw, argument };
    // A translator may pass a term other parameters than the source does.
    const reference = /^-?[A-Za-z][\w.-]*/.exec(inside)?.[0];
    return { kind: "value", raw, ...(reference && { reference: `{ ${reference} }` }) };
  },
  escape: (words: string): string => words.replace(/[{}]|[[*.](?<=\n *.)/g, '{"$&"}'),
};

function argumentOf(code: string): string | undefined {
  const name = variable.exec(code.replace(new RegExp(string, "g"), ""))?.[0];
  return name && `{ ${name} }`;
}

function readSelector(cursor: Cursor): Selector | undefined {
  const [opening, code = ""] = cursor.take(head) ?? [];
  if (opening === undefined) return undefined;
  const title = `{ ${code.trim()} -> }`;
  const parent = { id: title, argument: argumentOf(code) ?? "", type: "select", offset: 0 } as const;
  const variants = new Map<string, Node[]>();
  const leads = { plain: "", fallback: "" };
  let fallback: string | undefined;
  for (let match = cursor.take(variant); match; match = cursor.take(variant)) {
    const [, lead = "", star, name = ""] = match;
    if (variants.has(name)) cursor.fail(`${title} has two [${name}] variants`);
    if (star && fallback !== undefined) cursor.fail(`${title} has two default variants`);
    if (star) fallback = name;
    leads[star ? "fallback" : "plain"] = lead.slice(lead.lastIndexOf("\n"));
    variants.set(name, readVariant(cursor, parent));
  }
  const closing = cursor.take(close)?.[0] ?? cursor.fail(`${title} is not closed`);
  if (fallback === undefined) return cursor.fail(`${title} has no default variant, as *[other] is`);

  const names = [...variants.keys()];
  const isPlural =
    parent.argument !== "" &&
    names.some((name) => pluralCategories.includes(name)) &&
    names.every((name) => pluralCategories.includes(name) || number.test(name));
  const type = !isPlural ? "select" : /type:\s*"ordinal"/.test(code) ? "ordinal" : "cardinal";
  const branches = new Map(
    [...variants].map(([name, nodes]) => [isPlural && number.test(name) ? `=${name}` : name, nodes]),
  );
  if (isPlural && !branches.has("other")) branches.set("other", variants.get(fallback) ?? []);
  const plain = leads.plain || `${leads.fallback} `;
  return {
    ...parent,
    kind: "selector",
    // Selectors with other variants may fall to their defaults for different values.
    id: isPlural ? title : `${title}${names.toSorted().join()}*${fallback}`,
    type,
    branches,
    print(texts) {
      const spelled = [...texts].map(([label, text]) => {
        const lead = label === (isPlural ? "other" : fallback) ? `${leads.fallback}*` : plain;
        return `${lead}[${label.replace(/^=/, "")}]${spellVariant(text, `${plain}    `)}`;
      });
      return `${opening.trimEnd()}${spelled.join("")}${closing.slice(Math.max(0, closing.lastIndexOf("\n")))}`;
    },
  };
}

/** A variant's pattern, without the indentation that its lines have in common. */
function readVariant(cursor: Cursor, parent: Cursor["parent"]): Node[] {
  const lines = [cursor.branch(parent, "\n}")];
  const gaps: string[] = [];
  for (let gap = cursor.take(nextLine)?.[0]; gap !== undefined; gap = cursor.take(nextLine)?.[0]) {
    gaps.push(gap);
    lines.push(cursor.branch(parent, "\n}"));
  }
  const indent = gaps.reduce((least, gap) => Math.min(least, gap.length - gap.lastIndexOf("\n") - 1), Infinity);
  const nodes = joinWords(
    lines.flatMap((line, index) => {
      const gap = gaps[index - 1] ?? "";
      return [gap.slice(0, gap.length - Math.min(gap.length, indent)), ...line];
    }),
  );
  const trimmed = nodes.map((node, index) => {
    const start = isWords(node) && index === 0 ? node.replace(/^\n+/, "") : node;
    return isWords(start) && index === nodes.length - 1 ? start.trimEnd() : start;
  });
  return joinWords(trimmed);
}

/** Several lines start below the label, since only there does the first one's indentation count. */
function spellVariant(text: string, lead: string): string {
  if (!text.includes("\n")) return ` ${text || '{""}'}`;
  const lines = text.replace(/^[[*.]/, '{"$&"}').split("\n");
  return lines.map((line) => (line ? lead + line : "\n")).join("");
}
