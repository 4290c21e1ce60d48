import type { Node } from "web-tree-sitter";
import { plainName, typeDeclarations } from "./Scopes.ts";

/** A local variable or a parameter. */
export interface Local {
  readonly node: Node;
  /** The code in which its name means it. */
  readonly owner: Node;
}

const declarations = [
  "variable_declarator",
  "parameter",
  "implicit_parameter",
  "declaration_pattern",
  "declaration_expression",
  "foreach_statement",
  "from_clause",
];
const owners =
  /^(?:block|compilation_unit|switch_body|(?:for|foreach|using)_statement|(?:lambda|anonymous_method|query)_expression|local_function_statement|(?!variable_).*_declaration)$/;

/** The variables of one file, and the assignments to each name. */
export class Variables {
  readonly #declared = new Map<string, Node[]>();
  readonly #assigned = new Map<string, Node[]>();
  readonly #locals = new Map<string, Local[]>();

  constructor(root: Node) {
    for (const node of root.descendantsOfType([...declarations, "assignment_expression"])) {
      const named = node.childForFieldName("name") ?? node.childForFieldName("left") ?? node;
      const name = plainName(named.text).replace(/^this\./, "");
      const map = node.type === "assignment_expression" ? this.#assigned : this.#declared;
      const nodes = map.get(name);
      if (nodes) nodes.push(node);
      else map.set(name, [node]);
    }
  }

  /** The local that a name means at this place. */
  local(name: string, at: Node): Local | undefined {
    let locals = this.#locals.get(name);
    if (!locals) {
      locals = (this.#declared.get(name) ?? []).flatMap(localOf);
      locals.sort((a, b) => a.owner.startIndex - b.owner.startIndex);
      this.#locals.set(name, locals);
    }
    return locals.findLast(({ owner }) => holds(owner, at));
  }

  /** The assignments within `owner` to a local, or without one to a member. */
  assignments(name: string, owner: Node, local?: Local): Node[] {
    return (this.#assigned.get(name) ?? []).filter((node) => {
      if (!holds(owner, node) || node.parent?.type === "initializer_expression") return false;
      return (node.firstChild?.type === "identifier" ? this.local(name, node) : undefined) === local;
    });
  }
}

function localOf(node: Node): Local[] {
  let owner: Node | null = node;
  while (owner && !owners.test(owner.type)) owner = owner.parent;
  // Fields and a primary constructor's parameters are members, which other files may declare as well.
  const isMember = !owner || owner.type.endsWith("field_declaration") || typeDeclarations.includes(owner.type);
  return owner && !isMember ? [{ node, owner }] : [];
}

function holds(outer: Node, inner: Node): boolean {
  return outer.startIndex <= inner.startIndex && inner.startIndex < outer.endIndex;
}
