import type { Placeholder } from "../segment.ts";
import { type Cursor, type Node, nest, type Place, type Selector, type Syntax } from "../syntax.ts";
import { pluralChoices, pluralFault } from "./smartPlurals.ts";

const opening = /\{((?:[\p{L}\p{N}_.?[\]-])*)(?:,-?\d+)?(?=[:}])/uy;
const formatter = /:([A-Za-z]+)(?:\(((?:\\.|[^\\()])*)\))?(?::|(?<=\))(?=\}))/y;
// `{0:HH:mm}` and `{0:dd|MM}` are patterns, and hold no words.
const pattern = /(?=:[dMyHhmsfFtzKg#0\\:/.,;| -]*\})/y;
const flatFormat = /(?::(?:\\.|[^\\{}|])*)?\}/y;
const condition = /(?:[&/]?(?:[<>=!]=|[<>=])-?[\d.]+)+\?/y;
const escaped = /\\(?:[\\{}:0abfnrtv]|u[\dA-Fa-f]{4})/y;
const ownEscapes: Readonly<Record<string, string>> = { "\\:": ":", "\\u0028": "(", "\\u007C": "|" };
const countName = /(?:count|number|length|total)$/i;
// In a branch these would be looked up on the value that chose it.
const member = /\{(Count|Length|Index)\b/;
const shownNumber = /\{([\p{L}\p{N}_.?[\]-]*)(?:\}|:N0?\}|:#)/gu;
// An escape, a bar or a brace. An opening brace comes with its path where a plural may follow.
const structure = /\\.|[|}]|\{(?:([\p{L}\p{N}_.?[\]-]*):(?!(?:list|choose|cond)\b))?/gsu;
const root = { id: "root", argument: "{0}" };

/** SmartFormat 3, with its default settings. */
export const smartFormat: Syntax = {
  name: "smartformat",
  evidence:
    /(?<!\{)\{[\w.?[\]]*:(?:(?:plural|choose|cond|list|isnull|ismatch|L)(?:\([^()]*\))?:|(?![dMyHhmsf#0:/.,| -]*\})[^{}]*[|{])/,
  hasSelectors: true,
  starts: "{}\\",
  reserved: "{}\\",
  read(cursor: Cursor): Node | undefined {
    const raw = cursor.take(escaped)?.[0];
    if (raw) return ownEscapes[raw] ?? { kind: "mark", raw };
    const match = cursor.take(opening);
    return match && readPlaceholder(cursor, match);
  },
  // A bar has no escape of its own, and a branch is cut at bars before \u is read.
  escape: (words: string, { parent }: Place): string => (parent ? words.replaceAll("|", "\\u007C") : words),
};

/** `{path:name(options):` */
interface Head {
  readonly opening: RegExpExecArray;
  readonly path: string;
  readonly name: string | undefined;
  readonly text: string;
}

function readPlaceholder(cursor: Cursor, start: RegExpExecArray): Node {
  const named = cursor.take(pattern) ? undefined : cursor.take(formatter);
  const head = { opening: start, path: start[1] ?? "", name: named?.[1], text: start[0] + (named?.[0] ?? ":") };
  if (!named && (cursor.take(flatFormat) ?? (cursor.take(pattern) && cursor.take(/[^}]*\}/y)))) {
    return plainValue(cursor, head);
  }
  if (!named) cursor.take(/:/y);
  const format = formatAt(start.input, cursor.at);
  const name = head.name ?? impliedName(cursor, head, format);
  if (/^(?:plural|choose|cond)$/.test(name)) return readChoice(cursor, head, format, name === "plural");
  // Without a placeholder, a list's first part is the format of its items: `N2`.
  const itemFormat = name === "list" ? cursor.take(/[^{}|]*\|/y)?.[0] : undefined;
  const whole = { ...head, text: head.text + (itemFormat ?? "") };
  const { branches } = readBranches(cursor, whole, scopeOf(whole));
  if (/^(?:scope|list|isnull|ismatch)$/.test(name)) return apart(cursor, whole, branches, spell(whole, []));
  // What follows `L` is a key, and what follows any other formatter is its own business.
  const value = { ...plainValue(cursor, head), inner: [] };
  if (head.name !== "L") return value;
  const reference = `{:L:${value.raw.slice(head.text.length)}`;
  return head.path || value.raw.includes("{", 1)
    ? { ...value, reference }
    : { kind: "value", raw: value.raw, reference, inner: [] };
}

const scopeOf = ({ text }: Head): Cursor["parent"] => ({ id: text, argument: "", type: "select", offset: 0 });

function rawOf(cursor: Cursor, { opening }: Head): string {
  return opening.input.slice(opening.index, cursor.at);
}

/** `{}` shows the value that chose its branch, so in another branch it needs that value's name. */
function plainValue(cursor: Cursor, head: Head): Placeholder {
  const raw = rawOf(cursor, head);
  if (head.path) return { kind: "value", raw, argument: `{${head.path}}` };
  const { id, argument } = cursor.parent ?? root;
  if (!argument) return { kind: "value", raw, countOf: id };
  const portable = argument.slice(0, -1) + raw.slice(1);
  return { kind: "value", raw, argument, portable, ...(surveyOf(cursor, head).hasBar && { countOf: id }) };
}

function readBranches(
  cursor: Cursor,
  head: Head,
  parent: Cursor["parent"],
): { branches: Node[][]; conditions: string[] } {
  const branches: Node[][] = [];
  const conditions: string[] = [];
  do {
    conditions.push((head.name ?? "cond") === "cond" ? (cursor.take(condition)?.[0] ?? "") : "");
    branches.push(cursor.branch(parent, "|}"));
  } while (cursor.take(/\|/y));
  if (!cursor.take(/\}/y)) cursor.fail(`${head.text} is not closed`);
  return { branches, conditions };
}

function readChoice(cursor: Cursor, head: Head, format: readonly string[], isPlural: boolean): Node {
  const { path, opening } = head;
  // The culture that an option names is the source's. Without it the plural follows the language of the text.
  const printed = isPlural ? { ...head, name: "plural", text: `${opening[0]}:plural:` } : head;
  const tests = format.map((branch) => /^[&/<>=!\d.-]+\?/.exec(branch)?.[0] ?? "");
  const id = isPlural ? `plural ${path}` : printed.text + tests.join("|");
  const identity = { kind: "selector", id, argument: path && `{${path}}`, type: "select", offset: 0 } as const;
  const { branches, conditions } = readBranches(cursor, head, identity);
  const selector: Selector = {
    ...identity,
    branches: new Map(branches.map((branch, index) => [String(index), branch])),
    print: (texts) => spell(printed, conditions)([...texts.values()]),
    ...(isPlural && {
      choices: (rules) => pluralChoices(branches.length, rules),
      faultIn: (culture) => (/\(\w/.test(head.text) ? undefined : pluralFault(branches.length, culture)),
    }),
  };
  const { shadowed, pluralSizes } = surveyOf(cursor, head);
  const hasTwin = isPlural && (pluralSizes.get(path)?.size ?? 0) > 1;
  const isolated = opening.input.length > rawOf(cursor, head).length && ((shadowed && shadowed !== path) || hasTwin);
  return path && !isolated ? selector : apart(cursor, printed, [[selector]], ([text = ""]) => text);
}

/** What a placeholder needs to know of the whole text. */
interface Survey {
  readonly hasBar: boolean;
  readonly shadowed: string | undefined;
  /** The paths whose values are shown as plain numbers. */
  readonly shown: ReadonlySet<string>;
  /** By path, how many forms its choices have. Plurals of one number can share branches only where that is the same. */
  readonly pluralSizes: ReadonlyMap<string, ReadonlySet<number>>;
}

// A cursor reads the inside of a tag as a text of its own.
const surveys = new WeakMap<Cursor, Map<string, Survey>>();

/** Made once for each text, since once for each placeholder would take quadratic time. */
function surveyOf(cursor: Cursor, { opening: { input } }: Head): Survey {
  const known = surveys.get(cursor) ?? new Map<string, Survey>();
  const survey = known.get(input) ?? {
    hasBar: input.includes("|"),
    shadowed: member.exec(input)?.[1],
    shown: new Set(Array.from(input.matchAll(shownNumber), ([, path = ""]) => path)),
    pluralSizes: pluralSizesIn(input),
  };
  surveys.set(cursor, known.set(input, survey));
  return survey;
}

function pluralSizesIn(text: string): Map<string, Set<number>> {
  const sizes = new Map<string, Set<number>>();
  const open: { path: string | undefined; branches: number }[] = [];
  for (const [token, path] of text.matchAll(structure)) {
    const inner = open.at(-1);
    if (token.startsWith("{")) open.push({ path, branches: 1 });
    else if (token === "|" && inner) inner.branches++;
    else if (token === "}" && open.pop() && inner?.path !== undefined && inner.branches > 1) {
      sizes.set(inner.path, (sizes.get(inner.path) ?? new Set<number>()).add(inner.branches));
    }
  }
  return sizes;
}

/** The unread branches of the format that starts at the offset. */
function formatAt(text: string, start: number): string[] {
  const branches: string[] = [];
  let from = start;
  for (let at = start, depth = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === "{") depth++;
    else if (depth > 0) depth -= Number(character === "}");
    else if (character === "|" || character === "}") {
      branches.push(text.slice(from, at));
      if (character === "}") break;
      from = at + 1;
    }
  }
  return branches;
}

/** Without a formatter's name the argument's type decides, and `{0:yes|no}` looks like `{0:day|days}`. */
function impliedName(cursor: Cursor, head: Head, format: readonly string[]): string {
  const { path } = head;
  const [first = "", second] = format;
  if (second === undefined) return "scope";
  if (/^(?:[^\p{L}{]+|[\s,;][^{]*\s)$/u.test(second) && /\{|^[A-Z]?\d*$/.test(first)) return "list";
  const [one = "", other = ""] = format.slice(-2);
  if (format.length > 6 || format.some((branch) => /^[<>=!]=?-?\d/.test(branch))) return "cond";
  const isShown = surveyOf(cursor, head).shown.has(path);
  const isInflected = other === `${one}s` || other === `${one}es` || other === `${one.slice(0, -1)}ies`;
  return isShown || isInflected || countName.test(path) || (other.includes("{}") && /\b(?:one|an?|1)\b|\{\}/i.test(one))
    ? "plural"
    : "cond";
}

function spell({ name, text }: Head, conditions: readonly string[]): (texts: readonly string[]) => string {
  return (texts) => {
    const format = texts.map((each, index) => (conditions[index] ?? "") + each).join("|");
    // Up to the first placeholder, a colon or a bracket would turn the words before it into a formatter's name.
    const safe = (words: string): string => words.replaceAll(":", "\\:").replaceAll("(", "\\u0028");
    return `${text}${name ? format : format.replace(/^[^{]*/, safe)}}`;
  };
}

function apart(
  cursor: Cursor,
  head: Head,
  branches: Node[][],
  print: (texts: readonly string[]) => string,
): Placeholder {
  const argument = head.path && `{${head.path}}`;
  const parent = scopeOf(head);
  const nested = nest(rawOf(cursor, head), {
    id: head.text,
    uses: argument ? [argument] : [],
    parent,
    branches,
    print,
  });
  return head.path || !cursor.parent ? nested : { ...nested, countOf: cursor.parent.id };
}
