import type { Node } from "web-tree-sitter";
import type { Call, Expression, TypeRef } from "./facts.ts";
import { literalTexts } from "./literals.ts";
import { plainName, type Scopes } from "./Scopes.ts";
import type { Local, Variables } from "./Variables.ts";

const unknown: Expression = { kind: "unknown" };
const maxDepth = 200;

/** Turns syntax into expressions that outlive the tree. */
export class Expressions {
  readonly #scopes: Scopes;
  readonly #variables: Variables;
  readonly #locals = new Map<Local, Expression>();
  #depth = 0;

  constructor(scopes: Scopes, variables: Variables) {
    this.#scopes = scopes;
    this.#variables = variables;
  }

  of(node: Node | null | undefined): Expression {
    if (!node || node.hasError || this.#depth > maxDepth) return unknown;
    this.#depth++;
    const expression = this.#read(node);
    this.#depth--;
    return expression;
  }

  /** What a variable is given: its initializer, and what is assigned to it. */
  values(declaration: Node, assignments: readonly Node[]): Expression[] {
    const children = declaration.children;
    const sign = children.findIndex((child) => child.type === "=" || child.type === "arrow_expression_clause");
    const first = children[sign]?.type === "=" ? children.slice(sign + 1).find(isCode) : children[sign]?.lastNamedChild;
    const later = assignments.map((node) =>
      /^(\?\?)?=$/.test(node.childForFieldName("operator")?.text ?? "") ? this.of(node.lastNamedChild) : unknown,
    );
    return first ? [this.of(first), ...later] : later;
  }

  #read(node: Node): Expression {
    const field = (name: string): Expression => this.of(node.childForFieldName(name));
    switch (node.type) {
      case "string_literal":
      case "verbatim_string_literal":
      case "raw_string_literal":
      case "character_literal":
        return { kind: "text", text: literalTexts([node.text]).join("") };
      case "null_literal":
        return { kind: "either", parts: [] };
      case "interpolated_string_expression":
        return this.#interpolated(node);
      case "binary_expression": {
        const operator = node.childForFieldName("operator")?.text;
        if (operator !== "+" && operator !== "??") return unknown;
        return { kind: operator === "+" ? "join" : "either", parts: [field("left"), field("right")] };
      }
      case "throw_expression":
        return { kind: "either", parts: [] };
      case "conditional_expression":
        return { kind: "either", parts: [field("consequence"), field("alternative")] };
      case "switch_expression": {
        const arms = node.namedChildren.filter((child) => child.type === "switch_expression_arm");
        return { kind: "either", parts: arms.map((arm) => this.of(arm.lastNamedChild)) };
      }
      case "parenthesized_expression":
        return this.of(node.namedChildren.find(isCode));
      case "postfix_unary_expression":
        return node.lastChild?.type === "!" ? this.of(node.firstChild) : unknown;
      case "identifier":
      case "this":
      case "base":
        return this.#name(node);
      case "alias_qualified_name":
        return field("name");
      case "member_access_expression":
      case "conditional_access_expression":
      case "element_access_expression":
      case "invocation_expression":
        return this.#access(node);
      case "typeof_expression":
      case "cast_expression":
      case "as_expression":
      case "object_creation_expression": {
        const type = this.#type(node.childForFieldName("type") ?? node.childForFieldName("right"));
        if (!type) return unknown;
        if (node.type === "typeof_expression") return { kind: "typeof", type };
        return {
          kind: "instance",
          type,
          value: this.of(node.childForFieldName("value") ?? node.childForFieldName("left")),
          first: /Resource(Manager|Loader)$/.test(type.name)
            ? this.of(node.childForFieldName("arguments")?.firstNamedChild?.lastChild)
            : undefined,
        };
      }
      default:
        return unknown;
    }
  }

  #access(node: Node): Expression {
    const { target, name, list } = partsOf(node);
    const of = target ? this.of(target) : undefined;
    if (!list) return of && name ? { kind: "member", of, name: nameOf(name) } : unknown;
    const values = argumentsOf(list);
    if (!of && name?.text === "nameof")
      return { kind: "text", text: values[0]?.text.match(/[\p{L}\p{N}_]+$/u)?.[0] ?? "" };
    const types = name?.type === "generic_name" ? this.#scopes.typeRef(name).arguments : [];
    const call: Call = {
      kind: "call",
      of,
      name: name ? nameOf(name) : "[]",
      types,
      arguments: values.slice(0, 3).map((each) => this.of(each)),
    };
    return call;
  }

  #name(node: Node): Expression {
    const name = plainName(node.text);
    const local = this.#variables.local(name, node);
    if (!local) return { kind: "name", name, scope: this.#scopes.at(node) };
    const known = this.#locals.get(local);
    if (known) return known;
    // A variable that is assigned from itself meets this.
    this.#locals.set(local, unknown);
    const isVariable = local.node.type === "variable_declarator";
    const stated = (isVariable ? local.node.parent : local.node)?.childForFieldName("type");
    const type = this.#type(stated ?? injectedType(local));
    const parts = isVariable ? this.values(local.node, this.#variables.assignments(name, local.owner, local)) : [];
    const value: Expression = parts.length > 0 ? { kind: "either", parts } : unknown;
    const expression: Expression = type ? { kind: "instance", type, value } : value;
    this.#locals.set(local, expression);
    return expression;
  }

  #interpolated(node: Node): Expression {
    const holes = node.namedChildren.filter((child) => child.type === "interpolation");
    const cuts = [node.startIndex, ...holes.flatMap((hole) => [hole.startIndex, hole.endIndex]), node.endIndex];
    const source = node.text;
    const piece = (index: number): string =>
      source.slice((cuts[2 * index] ?? 0) - node.startIndex, (cuts[2 * index + 1] ?? 0) - node.startIndex);
    const texts = literalTexts(Array.from({ length: holes.length + 1 }, (_, index) => piece(index)));
    const parts = texts.flatMap((text, index): Expression[] => {
      const inner = holes[index]?.namedChildren.filter((child) => child.type !== "interpolation_brace");
      return inner
        ? [{ kind: "text", text }, inner.length === 1 ? this.of(inner[0]) : unknown]
        : [{ kind: "text", text }];
    });
    return { kind: "join", parts };
  }

  #type(node: Node | null | undefined): TypeRef | undefined {
    return node && node.type !== "implicit_type" ? this.#scopes.typeRef(node) : undefined;
  }
}

/** The parts of `target.name(list)`, `target.name` or `target[list]`, with or without `?`. */
export function partsOf(node: Node): { target?: Node | null; name?: Node | null; list?: Node | null } {
  switch (node.type) {
    case "invocation_expression": {
      const callee = node.childForFieldName("function");
      const parts = callee?.type.endsWith("access_expression") ? partsOf(callee) : { name: callee };
      return { target: parts.target, name: parts.name ?? callee, list: node.childForFieldName("arguments") };
    }
    case "element_access_expression":
      return { target: node.firstChild, list: node.childForFieldName("subscript") };
    case "conditional_access_expression": {
      const binding = node.lastNamedChild;
      const isMember = binding?.type === "member_binding_expression";
      return { target: node.firstChild, ...(isMember ? { name: binding.lastNamedChild } : { list: binding }) };
    }
    default:
      return { target: node.firstChild, name: node.childForFieldName("name") };
  }
}

export function argumentsOf(list: Node): Node[] {
  return list.namedChildren.flatMap((child) => (child.type === "argument" && child.lastChild) || []);
}

export function nameOf(node: Node): string {
  return plainName((node.type === "generic_name" ? node.firstChild : node)?.text ?? "");
}

/** In `Configure<A, B>((options, a, b) => …)`, the type arguments are those of the parameters after the first. */
function injectedType({ node, owner }: Local): Node | undefined {
  const call = owner.type === "lambda_expression" ? owner.parent?.parent?.parent : undefined;
  const name = call?.type === "invocation_expression" ? partsOf(call).name : undefined;
  if (name?.type !== "generic_name" || !/^((Post)?Configure|Validate)$/.test(nameOf(name))) return undefined;
  const types = name.lastNamedChild?.namedChildren ?? [];
  const [, ...injected] = node.parent?.namedChildren ?? [];
  return injected.length === types.length ? types[injected.findIndex(({ id }) => id === node.id)] : undefined;
}

function isCode(node: Node): boolean {
  return node.isNamed && !node.isExtra;
}
