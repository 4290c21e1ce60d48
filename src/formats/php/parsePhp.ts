import { FormatError } from "../format.ts";
import { guardParser } from "../kit/guardParser.ts";
import { nestingLimit, tooDeep } from "../kit/guards.ts";
import { lineAt } from "../kit/lines.ts";
import { collectionOf, type ParsedMember, skipComments } from "../kit/literals/collectionOf.ts";
import type { Collection, Literal, LiteralFile, Span } from "../kit/literals/literal.ts";
import { rememberParses } from "../kit/rememberParses.ts";
import { linearEngine } from "./linearEngine.ts";
import { unquotePhp } from "./phpStrings.ts";

/** The fields of php-parser's nodes that matter here. Its own types do not tell nodes apart by their kind. */
interface Node {
  readonly kind: string;
  readonly loc: Record<"start" | "end", { readonly offset: number }>;
  readonly parenthesizedExpression?: boolean;
  readonly children?: readonly Node[];
  readonly items?: readonly Node[];
  readonly key?: Node | null;
  readonly value?: unknown;
  readonly unpack?: boolean;
  readonly type?: string;
  readonly name?: unknown;
  readonly left?: Node;
  readonly right?: Node;
  readonly what?: Node;
  readonly expr?: Node | null;
  readonly expression?: Node;
}

// The parser runs out of stack on either.
const tooInvolved = `The file nests more than ${nestingLimit} levels deep, or has too many operators in one expression.`;

export const parsePhp: (text: string) => LiteralFile = rememberParses((text) =>
  guardParser(text, () => returnedArray(text)),
);

function returnedArray(text: string): LiteralFile {
  const statements = statementsOf(text).flatMap((each) => (each.kind === "namespace" ? (each.children ?? []) : each));
  const returned = statements.find(({ kind }) => kind === "return")?.expr;
  const array = returned?.kind === "variable" ? assignedOnce(statements, returned, text) : returned;
  const root = array?.kind === "array" ? readArray(text, array, 1) : undefined;
  // PHP wants a semicolon at the end of a file, and the parser does not.
  if (root && skipComments(text, root.end).at === text.length)
    throw new FormatError("The file ends without a semicolon. It may be half saved.", lineAt(text, root.end));
  if (root) return { text, root };
  const line = lineAt(text, returned?.loc.start.offset ?? text.length - 1);
  throw new FormatError("The file does not return a written-out array, as in: return ['key' => 'Text'];", line);
}

function statementsOf(text: string): readonly Node[] {
  const engine = linearEngine();
  try {
    return (engine.parseCode(text, "") as unknown as Node).children ?? [];
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if (error instanceof RangeError) throw new FormatError(tooInvolved);
    const cause = error.message.replace(/^Parse Error : | on line \d+$/g, "").replace(/\s+/g, " ");
    throw new FormatError(
      `It is not valid PHP: ${cause.slice(0, 200)}.`,
      (error as { lineNumber?: number }).lineNumber ?? 1,
    );
  }
}

/** The value of `$lines = […]; return $lines;`, where no other code could change it in between. */
function assignedOnce(statements: readonly Node[], { name }: Node, text: string): Node | undefined {
  const mentions = statements.filter(({ loc }) => text.slice(loc.start.offset, loc.end.offset).includes(`$${name}`));
  const assignment = mentions.length === 2 ? mentions[0]?.expression : undefined;
  return assignment?.kind === "assign" && assignment.left?.name === name ? assignment.right : undefined;
}

const spanOf = ({ loc }: Node): Span => ({ start: loc.start.offset, end: loc.end.offset });

/** `undefined` for a list whose positions only running it would show. */
function readArray(text: string, array: Node, depth: number): Collection | undefined {
  const { start } = spanOf(array);
  if (depth > nestingLimit) throw new FormatError(tooDeep, lineAt(text, start));
  const items = array.items ?? [];
  const isList = items.every(({ key }) => !key);
  if (items.some(({ kind, key, unpack }) => kind !== "entry" || (isList ? unpack : !key && !unpack))) return undefined;
  const members = items.map((item, index): ParsedMember => {
    const { start, end } = spanOf(item);
    const segment = isList ? index : nameOf(text, item.key);
    if (segment === undefined) return { segment, start, keyEnd: start, value: { kind: "computed", start, end } };
    const keyEnd = item.key ? spanOf(item.key).end : start;
    const valueStart = item.key ? skipComments(text, skipComments(text, keyEnd).at + "=>".length).at : start;
    return { segment, start, keyEnd, value: readValue(text, item.value as Node, { start: valueStart, end }, depth) };
  });
  const open = (text[start] === "[" ? start : skipComments(text, start + "array".length).at) + 1;
  // The parser counts a statement's semicolon to its expression, so the closing bracket is looked for.
  let close = skipComments(text, members.at(-1)?.value.end ?? open).at;
  if (text[close] === ",") close = skipComments(text, close + 1).at;
  const kind = items.length === 0 ? "either" : isList ? "array" : "object";
  return collectionOf(text, { kind, start, end: close + 1 }, open, members);
}

/** PHP takes `404` and `'404'` for one key. */
function nameOf(text: string, key: Node | null | undefined): string | undefined {
  if (!key || key.parenthesizedExpression) return undefined;
  const { start, end } = spanOf(key);
  return (
    /^-?(0|[1-9]\d*)$/.exec(text.slice(start, end))?.[0] ?? (key.kind === "string" ? textOf(text, key) : undefined)
  );
}

function readValue(text: string, node: Node, span: Span, depth: number): Literal {
  const value = textOf(text, node);
  if (value !== undefined) return { kind: "string", ...span, text: value };
  const array = node.kind === "array" && !node.parenthesizedExpression ? readArray(text, node, depth + 1) : undefined;
  const isConstant = /^(number|boolean)$/.test((node.kind === "unary" ? node.what : node)?.kind ?? "");
  return array ?? { kind: node.kind === "nullkeyword" ? "null" : isConstant ? "constant" : "computed", ...span };
}

/** A string without variables, or several joined by dots. */
function textOf(text: string, node: Node | undefined): string | undefined {
  if (node?.kind === "bin" && node.type === ".") {
    const [left, right] = [textOf(text, node.left), textOf(text, node.right)];
    return left === undefined || right === undefined ? undefined : left + right;
  }
  const isPlainHeredoc =
    node?.type === "heredoc" && (node.value as Node[]).every(({ expression }) => expression?.kind === "string");
  if (!node || !(isPlainHeredoc || node.kind === "string" || node.kind === "nowdoc")) return undefined;
  const { start, end } = spanOf(node);
  return unquotePhp(text.slice(start, end));
}
