import { parse } from "@babel/parser";
import type { ArrayExpression, File, Node, ObjectExpression, Statement } from "@babel/types";
import { FormatError } from "../format.ts";
import { guardParser } from "../kit/guardParser.ts";
import { nestingLimit, tooDeep } from "../kit/guards.ts";
import { lineAt } from "../kit/lines.ts";
import { collectionOf, type ParsedMember } from "../kit/literals/collectionOf.ts";
import type { Code, Collection, Literal, LiteralFile, Span } from "../kit/literals/literal.ts";
import { rememberParses } from "../kit/rememberParses.ts";

export interface Module extends LiteralFile {
  /** Where the code starts, behind the comments that head the file. */
  readonly codeStart: number;
  readonly imports: readonly Import[];
  /** The names that the module's own statements declare, imported ones too. */
  readonly names: ReadonlySet<string>;
  /** Each place where one of those names is declared or used. */
  readonly uses: readonly Use[];
}

/** The span is that of the specifier, within its quotes. */
export interface Import extends Span {
  readonly specifier: string;
  readonly names: readonly string[];
  readonly isType: boolean;
}

interface Use extends Span {
  readonly name: string;
  /** What must stand before another name, in `{ name }`, so that the key or the imported name stays. */
  readonly prefix: string;
}

const parseSyntax = rememberParses((text): File => {
  try {
    return parse(text, {
      sourceType: "unambiguous",
      attachComment: false,
      createParenthesizedExpressions: true,
      plugins: ["typescript", "deprecatedImportAssert"],
    });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const line = (error as { loc?: { line: number } }).loc?.line;
    throw new FormatError(`It cannot be parsed: ${error.message.replace(/\.? \(\d+:\d+\)$/, "")}.`, line);
  }
});

const spanOf = ({ start, end }: Node): Span => ({ start: start ?? 0, end: end ?? 0 });

/** Finds the object that the module exports. `kindOfImport` says what a value is that comes from another module. */
export function parseModule(text: string, kindOfImport: (specifier: string) => Code["kind"]): Module {
  return guardParser(text, () => readModule(text, kindOfImport));
}

function readModule(text: string, kindOfImport: (specifier: string) => Code["kind"]): Module {
  const { body, directives } = parseSyntax(text).program;
  const imports = body.flatMap(importsOf);
  const values = new Map(body.flatMap(variablesOf));
  const origins = new Map(imports.flatMap(({ names, specifier }) => names.map((name) => [name, specifier] as const)));
  const object = exportedObject(text, body, values);
  const root = new ObjectReader(text, (name) =>
    origins.has(name) ? kindOfImport(origins.get(name) ?? "") : "computed",
  ).object(object, 1);
  const names = new Set([...values.keys(), ...origins.keys()]);
  return {
    text,
    root,
    imports,
    names,
    codeStart: (directives[0] ?? body[0])?.start ?? 0,
    // Only a new file needs them.
    get uses() {
      return guardParser("", () => body.flatMap((statement) => usesIn(statement, names)));
    },
  };
}

function importsOf(statement: Statement): Import[] {
  const found = (source: Node, names: string[], isType = false): Import[] => {
    const { start, end } = spanOf(source);
    return source.type === "StringLiteral"
      ? [{ start: start + 1, end: end - 1, specifier: source.value, names, isType }]
      : [];
  };
  if (statement.type === "ImportDeclaration") {
    return found(
      statement.source,
      statement.specifiers.map(({ local }) => local.name),
      statement.importKind === "type",
    );
  }
  return variablesOf(statement).flatMap(([name, value]) => {
    const isRequire =
      value?.type === "CallExpression" && value.callee.type === "Identifier" && value.callee.name === "require";
    return isRequire && value.arguments[0] ? found(value.arguments[0], [name]) : [];
  });
}

function variablesOf(statement: Statement): [name: string, value: Node | undefined][] {
  const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  if (declaration?.type !== "VariableDeclaration") return [];
  return declaration.declarations.flatMap(({ id, init }) =>
    id.type === "Identifier" ? [[id.name, init ?? undefined]] : [],
  );
}

/** The default export, or else the only named one that is an object. */
function exportedObject(
  text: string,
  body: readonly Statement[],
  values: ReadonlyMap<string, Node | undefined>,
): ObjectExpression {
  const resolve = (node: Node | undefined, depth = 0): ObjectExpression[] => {
    const bare = node && unwrap(node);
    if (!bare || depth > 8) return [];
    if (bare.type === "Identifier") return resolve(values.get(bare.name), depth + 1);
    // `Object.freeze({…})` and `defineMessages({…})` give back what they get.
    if (bare.type === "CallExpression" && bare.arguments.length === 1) return resolve(bare.arguments[0], depth + 1);
    return bare.type === "ObjectExpression" ? [bare] : [];
  };
  const main = body.flatMap((statement) => resolve(defaultExportOf(text, statement)));
  const named = body.flatMap((statement) => {
    if (statement.type !== "ExportNamedDeclaration" || statement.source) return [];
    const listed = statement.specifiers.map((each) => (each.type === "ExportSpecifier" ? each.local : undefined));
    return [...listed, ...variablesOf(statement).map(([, value]) => value)].flatMap((each) => resolve(each));
  });
  const [object, second] = new Set(main.length > 0 ? main : named);
  if (object && !second) return object;
  throw new FormatError(
    second
      ? "The module exports several objects. Make the one with the texts its default export."
      : "The module exports no written-out object, as in: export default { key: 'Text' };",
    lineAt(text, second?.start ?? text.length - 1),
  );
}

function defaultExportOf(text: string, statement: Statement): Node | undefined {
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  if (statement.type === "TSExportAssignment") return statement.expression;
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression")
    return undefined;
  const { left, right } = statement.expression;
  return /^(?:module\.exports|exports\.default)$/.test(text.slice(left.start ?? 0, left.end ?? 0)) ? right : undefined;
}

/** Takes off brackets, `as const`, `satisfies` and casts. */
function unwrap(node: Node): Node {
  const isWrapper =
    node.type === "ParenthesizedExpression" ||
    node.type === "TSAsExpression" ||
    node.type === "TSSatisfiesExpression" ||
    node.type === "TSTypeAssertion";
  return isWrapper ? unwrap(node.expression) : node;
}

/** A string, a template without expressions, or several joined by plus signs. */
function textOf(node: Node): string | undefined {
  if (node.type === "StringLiteral") return node.value;
  if (node.type === "ParenthesizedExpression") return textOf(node.expression);
  if (node.type === "TemplateLiteral") return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
  if (node.type !== "BinaryExpression" || node.operator !== "+") return undefined;
  const [left, right] = [textOf(node.left), textOf(node.right)];
  return left === undefined || right === undefined ? undefined : left + right;
}

class ObjectReader {
  readonly #text: string;
  readonly #kindOfName: (name: string) => Code["kind"];

  constructor(text: string, kindOfName: (name: string) => Code["kind"]) {
    this.#text = text;
    this.#kindOfName = kindOfName;
  }

  object(node: ObjectExpression, depth: number): Collection {
    const members = node.properties.map((property): ParsedMember => {
      const { start, end } = spanOf(property);
      const code = (from: Node | undefined, segment?: string): ParsedMember => {
        return { segment, start, keyEnd: start, value: { kind: this.#kindOfCode(from), start, end } };
      };
      if (property.type === "SpreadElement") return code(property.argument);
      const { key, computed } = property;
      const name =
        key.type === "Identifier" && !computed
          ? key.name
          : key.type === "NumericLiteral"
            ? String(key.value)
            : textOf(key);
      if (property.type === "ObjectMethod" || name === undefined) return code(undefined, name);
      // Only this spelling makes `__proto__` a key. Any other sets the prototype.
      if (name === "__proto__" && !computed) return code(undefined);
      if (property.shorthand) return code(property.value, name);
      const value = this.#value(property.value, depth);
      return {
        segment: name,
        start,
        keyEnd: computed ? this.#text.indexOf("]", spanOf(key).end) + 1 : spanOf(key).end,
        value,
      };
    });
    return this.#collection("object", node, members, depth);
  }

  #array(node: ArrayExpression, depth: number): Collection | undefined {
    const members: ParsedMember[] = [];
    for (const element of node.elements) {
      if (!element || element.type === "SpreadElement") return undefined;
      const { start } = spanOf(element);
      members.push({ segment: members.length, start, keyEnd: start, value: this.#value(element, depth) });
    }
    return this.#collection("array", node, members, depth);
  }

  #collection(kind: "object" | "array", node: Node, members: ParsedMember[], depth: number): Collection {
    const span = spanOf(node);
    if (depth > nestingLimit) throw new FormatError(tooDeep, lineAt(this.#text, span.start));
    return collectionOf(this.#text, { kind, ...span }, span.start + 1, members);
  }

  #value(node: Node, depth: number): Literal {
    const [bare, span] = [unwrap(node), spanOf(node)];
    const text = textOf(bare);
    if (text !== undefined) return { kind: "string", ...span, text };
    if (bare.type === "ObjectExpression") return { ...this.object(bare, depth + 1), end: span.end };
    const array = bare.type === "ArrayExpression" ? this.#array(bare, depth + 1) : undefined;
    return array ? { ...array, end: span.end } : { kind: this.#kindOfCode(node), ...span };
  }

  #kindOfCode(node: Node | undefined): Code["kind"] {
    const bare = node && unwrap(node);
    if (bare?.type === "MemberExpression") return this.#kindOfCode(bare.object);
    if (bare?.type === "Identifier") return this.#kindOfName(bare.name);
    if (bare?.type === "NullLiteral") return "null";
    const type = bare?.type === "UnaryExpression" ? bare.argument.type : bare?.type;
    return type === "NumericLiteral" || type === "BooleanLiteral" ? "constant" : "computed";
  }
}

function usesIn(node: Node, names: ReadonlySet<string>, prefix = ""): Use[] {
  if (node.type === "Identifier") {
    const { start } = spanOf(node);
    const own = names.has(node.name) ? [{ start, end: start + node.name.length, name: node.name, prefix }] : [];
    return node.typeAnnotation ? [...own, ...usesIn(node.typeAnnotation, names)] : own;
  }
  if (node.type === "ObjectProperty" && node.shorthand && node.key.type === "Identifier") {
    return usesIn(node.value, names, `${node.key.name}: `);
  }
  // Both names of `import { en }` are one word.
  if (node.type === "ImportSpecifier" || node.type === "ExportSpecifier") return usesIn(node.local, names);
  return Object.entries(node).flatMap(([field, value]) => {
    const isLabel = /^(?:key|property)$/.test(field) && !("computed" in node && node.computed);
    const children: unknown[] = isLabel || field === "loc" ? [] : [value].flat();
    return children.flatMap((child) => (isNode(child) ? usesIn(child, names) : []));
  });
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value;
}
